/* A trial is one configuration, started again for each input. Its engine lasts from run to run, so
 * the table and the memos are built once, unless an input brings a symbol not seen before. */
#include "src/engine/trial.h"

#include "src/engine/prover.h"
#include "src/engine/stepper.h"

struct Trial {
    const Machine *machine;
    size_t memory_budget;
    Alphabet alphabet;
    bool *fired;
    Engine *engine;
    Configuration *now;
};

static void build_engine(Trial *trial)
{
    trial->engine = engine_new(trial->machine, &trial->alphabet, trial->memory_budget, 0);
    trial->engine->rules.fired = trial->fired;
    trial->engine->furthest = UINT64_MAX; /* it never goes back, so it may use all the room */
    trial->now = configuration_new(trial->engine);
}

static void free_engine(Trial *trial)
{
    configuration_free(trial->now);
    engine_free(trial->engine);
}

Trial *trial_new(const Machine *machine, size_t memory_budget)
{
    Trial *trial = memory_new(1, sizeof *trial);
    trial->machine = machine;
    trial->memory_budget = memory_budget;
    trial->alphabet = alphabet_of(machine);
    trial->fired = memory_new(machine->edge_count, sizeof *trial->fired);
    build_engine(trial);
    configuration_start(trial->now, &(Input){0});
    return trial;
}

void trial_free(Trial *trial)
{
    if (!trial)
        return;
    free_engine(trial);
    alphabet_free(&trial->alphabet);
    free(trial->fired);
    free(trial);
}

Outcome trial_run(Trial *trial, const Input *input, uint64_t max_steps, const Progress *progress)
{
    if (alphabet_add_input(&trial->alphabet, input)) {
        free_engine(trial);
        build_engine(trial);
    }
    configuration_start(trial->now, input);

    max_steps = MIN(max_steps, MAX_STEP);
    const Moment *moment = &trial->now->moment;
    Pace pace = {.progress = progress, .total = max_steps == MAX_STEP ? 0 : max_steps};
    Lookout lookout = lookout_from(0);
    while (moment->outcome == OUTCOME_RUNNING) {
        if (moment->step == max_steps)
            return OUTCOME_LIMIT;
        if (lookout_is_due(&lookout, moment->step, &pace) &&
            lookout_probe(&lookout, trial->now, max_steps, &pace).period > 0)
            return OUTCOME_LOOP;
        const uint64_t steps = MIN(max_steps, lookout.next_step) - moment->step;
        if (pace.stopped || !stepper_advance(trial->now, steps, &NO_TRAPS, &pace))
            return pace.stopped ? OUTCOME_RUNNING : OUTCOME_LIMIT;
        pace.done = moment->step;
    }
    return moment->outcome;
}

const Moment *trial_moment(const Trial *trial)
{
    return &trial->now->moment;
}

Rune trial_cell(const Trial *trial, uint32_t tape, int64_t cell)
{
    return configuration_symbol(trial->now, tape, cell);
}

CellRange trial_written(const Trial *trial, uint32_t tape)
{
    return configuration_written(trial->now, tape);
}

bool trial_edge_fired(const Trial *trial, EdgeId edge)
{
    return trial->fired[edge];
}
