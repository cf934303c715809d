#include "src/report/run.h"
#include "parser/input.h"
#include "parser/load.h"
#include "ui/cli/given_input.h"
#include "ui/cli/subcommands.h"
#include "ui/interrupt.h"
#include "ui/stream.h"

#include <stdio.h>
#include <unistd.h>

/* At the end of standard input the trace goes on without waiting. */
static bool wait_for_enter(void)
{
    fflush(stdout);
    int key = 0;
    while (key != '\n' && key != EOF)
        key = getchar();
    return !ferror(stdin);
}

static ExitStatus run_from_start(const Options *options, Cursor *cursor, const Progress *progress)
{
    const Sink results = stream_results(), messages = stream_messages();
    const RunRequest request = {
        .json = options->json,
        .trace = options->trace,
        .limited = options->max_steps.given,
        .max_steps = options->max_steps.value,
        .abridged = isatty(STDOUT_FILENO),
        .results = &results,
        .messages = &messages,
        .progress = progress,
        .pause = isatty(STDIN_FILENO) ? wait_for_enter : NULL,
    };
    const Outcome outcome = run_report(cursor, &request);
    if (interrupt_take()) {
        sink_printf(&messages, TONE_WARNING, "tmdbg: interrupted at step %s\n",
                    grouped(cursor_moment(cursor)->step).digits);
        return STATUS_INTERRUPTED;
    }
    return run_status(outcome);
}

ExitStatus cli_run(const Options *options, const Progress *progress)
{
    const Sink messages = stream_messages();
    Machine *machine = load_and_report(options->machines.items[0], &options->load, &messages);
    Input input;
    ExitStatus status = STATUS_ERROR;
    if (machine && given_input(options, machine, &messages, &input)) {
        History *history = history_new(&(RunSetup){
            .machine = machine, .input = &input, .memory_budget = options->memory_budget});
        input_free(&input);
        Cursor *cursor = cursor_new(history);
        status = run_from_start(options, cursor, progress);
        cursor_free(cursor);
        history_free(history);
    }
    machine_free(machine);
    return status;
}
