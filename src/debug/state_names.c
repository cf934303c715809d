#include "src/debug/state_names.h"

#include "base/memory.h"
#include "src/report/describe.h"

#include <string.h>

const char *state_names_block(const Machine *machine, StateId state)
{
    const StateId block = machine->states[state].fallback;
    return block == NO_STATE || machine->states[block].wildcard ? NULL
                                                                : machine->states[block].name;
}

void state_names_add_full(Text *text, const Machine *machine, StateId state)
{
    const char *block = state_names_block(machine, state);
    text_addf(text, "%s%s%s", block ? block : "", block ? "/" : "", machine->states[state].name);
}

void state_names_add_word(Text *text, const Machine *machine, StateId state)
{
    Text full = {0};
    state_names_add_full(&full, machine, state);
    describe_state_word(text, text_string(&full));
    text_free(&full);
}

bool state_names_match(const Machine *machine, StateId state, const char *name)
{
    const char *own = machine->states[state].name, *block = state_names_block(machine, state);
    const size_t length = block ? strlen(block) : 0;
    return strcmp(name, own) == 0 || (block && strncmp(name, block, length) == 0 &&
                                      name[length] == '/' && strcmp(name + length + 1, own) == 0);
}

StateId state_names_find(const Machine *machine, const char *name)
{
    StateId found = machine_find_state(machine, name);
    for (StateId state = 0; found == NO_STATE && strchr(name, '/') && state < machine->state_count;
         state++)
        found = state_names_match(machine, state, name) ? state : NO_STATE;
    return found;
}

bool *state_names_flags(const Machine *machine, const char *name)
{
    bool *flags = memory_new(machine->state_count, sizeof *flags);
    for (StateId state = 0; state < machine->state_count; state++)
        flags[state] = !name || state_names_match(machine, state, name);
    return flags;
}
