/* Questions about a finished machine. */
#include "parser/machine.h"

#include "base/compare.h"
#include "base/memory.h"
#include "base/suggest.h"

#include <stdlib.h>
#include <string.h>

/* Comparing two names takes microseconds, so past this many states only those that differ from
 * the word in one short stretch are compared. */
enum { FEW_STATES = 200, SHORT_STRETCH = 2 };

void machine_free(Machine *machine)
{
    if (!machine)
        return;
    for (StateId state = 0; state < machine->state_count; state++)
        free(machine->states[state].name);
    free(machine->states);
    free(machine->edges);
    free(machine->symbols);
    free(machine->input.cells);
    free(machine->removals);
    map_free(&machine->state_names);
    free(machine->actions);
    free(machine->edge_order);
    source_release(machine->source);
    free(machine);
}

StateId machine_find_state(const Machine *machine, const char *name)
{
    uint64_t state = NO_STATE;
    map_get(&machine->state_names, name, strlen(name), &state);
    return (StateId)state;
}

static bool differ_briefly(const char *a, size_t a_length, const char *b)
{
    size_t b_length = strlen(b), same = 0;
    while (same < a_length && a[same] == b[same])
        same++;
    while (a_length > same && b_length > same && a[a_length - 1] == b[b_length - 1])
        a_length--, b_length--;
    return MAX(a_length, b_length) - same <= SHORT_STRETCH;
}

const char *machine_suggest_state(const Machine *machine, const char *name)
{
    Suggestion suggestion = suggest_for(name);
    const size_t length = strlen(name);
    for (StateId id = 0; id < machine->state_count; id++) {
        const State *state = &machine->states[id];
        if (!state->undefined && !state->wildcard &&
            (machine->state_count <= FEW_STATES || differ_briefly(name, length, state->name)))
            suggest_offer(&suggestion, state->name);
    }
    return suggestion.best;
}

static bool edge_matches(const Edge *edge, const Rune *symbols, uint32_t tape_count)
{
    for (uint32_t tape = 0; tape < tape_count; tape++)
        if (!action_matches(&edge->actions[tape], symbols[tape]))
            return false;
    return true;
}

bool machine_names_symbol(const Machine *machine, Rune symbol)
{
    return symbol == machine->blank ||
           bsearch(&symbol, machine->symbols + 1, machine->symbol_count - 1, sizeof symbol,
                   compare_uint32) != NULL;
}

EdgeId machine_find_edge(const Machine *machine, StateId state, const Rune *symbols)
{
    if (machine->states[state].on_arrival != OUTCOME_RUNNING)
        return NO_EDGE;
    for (StateId link = machine->states[state].entry; link != NO_STATE;) {
        const State *owner = &machine->states[link];
        for (uint32_t i = 0; i < owner->edge_count; i++)
            if (edge_matches(&machine->edges[owner->edges[i]], symbols, machine->tape_count))
                return owner->edges[i];
        link = owner->fallback;
    }
    return NO_EDGE;
}

uint32_t machine_edge_line(const Machine *machine, EdgeId edge)
{
    return source_line_of(machine->source, machine->edges[edge].span.start);
}

int32_t actions_compare_reads(const Action *a, const Action *b, uint32_t tape_count)
{
    for (uint32_t tape = 0; tape < tape_count; tape++) {
        if (a[tape].match != b[tape].match)
            return a[tape].match < b[tape].match ? -1 : 1;
        if (a[tape].match != MATCH_ANY && a[tape].read != b[tape].read)
            return a[tape].read < b[tape].read ? -1 : 1;
    }
    return 0;
}

static Rune plain_write(const Action *action)
{
    return action->match == MATCH_SYMBOL ? action_written(action, action->read) : action->write;
}

bool actions_equal(const Action *a, const Action *b, uint32_t tape_count)
{
    for (uint32_t tape = 0; tape < tape_count; tape++)
        if (a[tape].move != b[tape].move || plain_write(&a[tape]) != plain_write(&b[tape]))
            return false;
    return actions_compare_reads(a, b, tape_count) == 0;
}

const char *outcome_name(Outcome outcome)
{
    static const char *const names[] = {
        [OUTCOME_RUNNING] = "running", [OUTCOME_ACCEPT] = "accept", [OUTCOME_REJECT] = "reject",
        [OUTCOME_HALT] = "halt",       [OUTCOME_CRASH] = "crash",   [OUTCOME_LIMIT] = "limit",
        [OUTCOME_LOOP] = "loop",
    };
    return names[outcome];
}
