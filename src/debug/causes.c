#include "src/debug/causes.h"

#include "base/suggest.h"
#include "src/debug/announce.h"
#include "src/debug/past.h"
#include "src/report/describe.h"

/* Something that happened longer ago than this is poor evidence, and slow to look for. */
enum { RECENT_STEPS = 100000 };

static bool fires_but_for_look_alike(const Edge *edge, const Moment *moment, uint32_t tapes,
                                     uint32_t *odd_tape)
{
    uint32_t misses = 0;
    for (uint32_t tape = 0; tape < tapes; tape++)
        if (!action_matches(&edge->actions[tape], moment->heads[tape].symbol)) {
            misses++;
            *odd_tape = tape;
        }
    return misses == 1 &&
           suggest_look_alike(edge->actions[*odd_tape].read, moment->heads[*odd_tape].symbol);
}

EdgeId causes_look_alike_edge(const Cursor *cursor, uint32_t *tape)
{
    const Machine *machine = cursor_machine(cursor);
    const Moment *moment = cursor_moment(cursor);
    for (StateId link = machine->states[moment->state].entry; link != NO_STATE;
         link = machine->states[link].fallback)
        for (uint32_t i = 0; i < machine->states[link].edge_count; i++) {
            const EdgeId edge = machine->states[link].edges[i];
            if (fires_but_for_look_alike(&machine->edges[edge], moment, machine->tape_count, tape))
                return edge;
        }
    return NO_EDGE;
}

static void add_symbol_with_kind(Text *text, Rune symbol)
{
    describe_symbol(text, symbol);
    if (symbol >= '0' && symbol <= '9')
        text_add(text, " (a digit)");
    else if (symbol >= 'A' && symbol <= 'Z')
        text_add(text, " (a capital letter)");
    else if (symbol >= 'a' && symbol <= 'z')
        text_add(text, " (a small letter)");
    else if (symbol > '~')
        text_addf(text, " (U+%04X)", symbol);
}

/* How many live edges read the symbol by name. */
static uint32_t readers_of(const Machine *machine, uint32_t tape, Rune symbol)
{
    uint32_t readers = 0;
    for (EdgeId id = 0; id < machine->edge_count; id++) {
        const Edge *edge = &machine->edges[id];
        readers += !edge->dead && edge->actions[tape].match == MATCH_SYMBOL &&
                   edge->actions[tape].read == symbol;
    }
    return readers;
}

/* Machines often use both x and X on purpose, so one of the pair must be all but unknown. */
static void look_alike(const Scene *scene, Text *cause)
{
    const Machine *machine = cursor_machine(scene->cursor);
    uint32_t tape = 0;
    const EdgeId edge =
        scene->edge_is_missing ? causes_look_alike_edge(scene->cursor, &tape) : NO_EDGE;
    if (edge == NO_EDGE)
        return;
    const Rune held = cursor_moment(scene->cursor)->heads[tape].symbol;
    const Rune read = machine->edges[edge].actions[tape].read;
    if (readers_of(machine, tape, held) > 1 && readers_of(machine, tape, read) > 1)
        return;
    text_add(cause, "a look-alike symbol. The tape has ");
    add_symbol_with_kind(cause, held);
    text_add(cause, ", but the edge ");
    announce_add_edge(cause, machine, edge);
    text_add(cause, " reads ");
    add_symbol_with_kind(cause, read);
}

static void unread_symbol(const Scene *scene, Text *cause)
{
    const Machine *machine = cursor_machine(scene->cursor);
    for (uint32_t tape = 0; scene->edge_is_missing && tape < machine->tape_count; tape++) {
        const Rune symbol = cursor_moment(scene->cursor)->heads[tape].symbol;
        if (symbol == machine->blank || readers_of(machine, tape, symbol) > 0)
            continue;
        const bool typed = scene->origins[tape].kind == ORIGIN_INPUT;
        text_add(cause, typed ? "the input contains " : "the machine has written ");
        describe_symbol(cause, symbol);
        text_add(cause, ", which no edge reads");
        return;
    }
}

static StateId near_namesake(const Machine *machine, const State *state)
{
    Suggestion suggestion = suggest_for(state->name);
    /* q1 and q2 are one edit apart too, so a state with edges of its own needs a closer match. */
    if (!state->undefined)
        suggestion.cost = MIN(suggestion.cost, state->edge_count == 0 ? 3U : 2U);
    for (StateId other = 0; other < machine->state_count; other++)
        if (!machine->states[other].undefined && !machine->states[other].wildcard)
            suggest_offer(&suggestion, machine->states[other].name);
    return suggestion.best ? machine_find_state(machine, suggestion.best) : NO_STATE;
}

static void misspelt_state(const Scene *scene, Text *cause)
{
    const Machine *machine = cursor_machine(scene->end);
    const Moment *moment = cursor_moment(scene->end);
    const State *state = &machine->states[moment->state];
    const StateId meant =
        state->undefined || scene->edge_is_missing ? near_namesake(machine, state) : NO_STATE;
    if (meant == NO_STATE)
        return;
    Rune symbols[MAX_TAPES];
    for (uint32_t tape = 0; tape < machine->tape_count; tape++)
        symbols[tape] = moment->heads[tape].symbol;
    const bool would_go_on = machine_find_edge(machine, meant, symbols) != NO_EDGE ||
                             machine->states[meant].on_arrival != OUTCOME_RUNNING;
    if (state->undefined || would_go_on)
        text_addf(cause, "a misspelt state. Should `%s` be `%s`?", state->name,
                  machine->states[meant].name);
}

static bool fired_a_chosen_edge(void *chosen, const Cursor *at)
{
    const EdgeId edge = cursor_moment(at)->last_edge;
    return edge != NO_EDGE && ((const bool *)chosen)[edge];
}

static bool find_recent(const Scene *scene, const Search *search, Moment *moment)
{
    const uint64_t now = cursor_moment(scene->end)->step;
    return past_latest(scene->end, search, now - MIN(now, RECENT_STEPS), scene->progress, moment) ==
           PAST_FOUND;
}

static void overridden_edge(const Scene *scene, Text *cause)
{
    const Machine *machine = cursor_machine(scene->end);
    bool *overriders = memory_new(machine->edge_count, sizeof *overriders);
    for (EdgeId edge = 0; edge < machine->edge_count; edge++)
        if (machine->edges[edge].overridden_by != NO_EDGE)
            overriders[machine->edges[edge].overridden_by] = true;
    const Search search = {
        .edge_last = overriders, .holds = fired_a_chosen_edge, .context = overriders};
    Moment moment;
    if (memchr(overriders, true, machine->edge_count) && find_recent(scene, &search, &moment)) {
        EdgeId loser = 0;
        while (machine->edges[loser].overridden_by != moment.last_edge)
            loser++;
        text_addf(cause, "an edge overridden by a duplicate. Step %s took ",
                  grouped(moment.step).digits);
        announce_add_edge(cause, machine, moment.last_edge);
        text_add(cause, " instead of ");
        announce_add_edge(cause, machine, loser);
    }
    free(overriders);
}

static bool bumped_the_wall(void *context, const Cursor *at)
{
    (void)context;
    const Machine *machine = cursor_machine(at);
    const Moment *moment = cursor_moment(at);
    for (uint32_t tape = 0; moment->last_edge != NO_EDGE && tape < machine->tape_count; tape++)
        if (moment->heads[tape].last_cell == 0 &&
            machine->edges[moment->last_edge].actions[tape].move == MOVE_LEFT)
            return true;
    return false;
}

static void hit_the_wall(const Scene *scene, Text *cause)
{
    const Machine *machine = cursor_machine(scene->end);
    const Search search = {.every_step = true, .holds = bumped_the_wall};
    Moment moment;
    if (!machine->wall || !find_recent(scene, &search, &moment))
        return;
    text_addf(cause, "the head hit the wall. At step %s, ", grouped(moment.step).digits);
    announce_add_edge(cause, machine, moment.last_edge);
    text_add(cause, " moved left from cell 0, so the head stayed on the same cell");
}

Causes causes_find(const Scene *scene)
{
    static void (*const detectives[])(const Scene *, Text *) = {
        misspelt_state, look_alike, unread_symbol, overridden_edge, hit_the_wall};
    Causes causes = {0};
    for (size_t i = 0; i < COUNT_OF(detectives); i++) {
        Text cause = {0};
        detectives[i](scene, &cause);
        if (cause.length > 0)
            VEC_PUSH(&causes, text_take(&cause));
    }
    return causes;
}

void causes_free(Causes *causes)
{
    VEC_EACH (char *, cause, causes)
        free(*cause);
    VEC_FREE(causes);
}
