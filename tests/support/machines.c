#include "tests/support/machines.h"

#include "parser/load.h"
#include "tests/support/test.h"

Machine *machine_from(const char *text)
{
    Text messages = {0};
    Source *source = source_from_bytes("machine", text, strlen(text), &messages);
    assert_non_null(source);
    Diagnostics diagnostics = {0};
    Machine *machine = load_machine(source, &(LoadOptions){0}, &diagnostics);
    if (!machine) {
        const Sink sink = sink_into(&messages);
        diagnostics_print(&diagnostics, source, &sink);
        fail_msg("%s", text_string(&messages));
    }
    diagnostics_free(&diagnostics);
    source_release(source);
    return machine;
}

Input input_from(const Machine *machine, const char *text)
{
    Input input = {0};
    Text error = {0};
    if (!input_parse(machine, text, &input, &error))
        fail_msg("%s", text_string(&error));
    return input;
}
