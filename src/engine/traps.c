#include "src/engine/traps.h"

static const Search NO_SEARCH = {0};
const Traps NO_TRAPS = {.search = &NO_SEARCH, .stamp = STAMP_FIRES};

bool traps_concern_rules(const Search *search)
{
    return search->entered || search->edge_next || search->edge_last || search->reading_count > 0;
}

/* A tape whose bit is not in `known` may hold anything. */
static bool catches_reading(const Search *search, StateId state, const Rune *symbols,
                            uint32_t known)
{
    for (size_t i = 0; i < search->reading_count; i++) {
        const ReadingTrap *trap = &search->readings[i];
        bool caught = trap->state == state;
        for (uint32_t t = 0; caught && t < trap->symbol_count; t++)
            caught = trap->symbols[t] == symbols[t] || !(known >> t & 1);
        if (caught)
            return true;
    }
    return false;
}

static bool catches_edge(const bool *edges, EdgeId edge)
{
    return edges && edge != NO_EDGE && edges[edge];
}

static bool catches_entry(const Search *search, StateId from, StateId to)
{
    return search->entered && from != to && search->entered[to];
}

static bool catches_rule(const Search *search, const Rules *rules, const Rule *rule)
{
    if (catches_entry(search, rule->from, rule->next) ||
        catches_edge(search->edge_next, rule->edge) || catches_edge(search->edge_last, rule->edge))
        return true;
    if (search->reading_count == 0)
        return false;
    Rune symbols[MAX_TAPES] = {0};
    for (uint32_t t = 0; t < rules->tape_count; t++)
        symbols[t] = alphabet_rune(rules->alphabet, rule->effects[t].read);
    return catches_reading(search, rule->from, symbols, rules->layouts[rule->from].heeded);
}

bool traps_examine(const Traps *traps, Rules *rules, Rule *rule)
{
    if (rule->edge == NO_EDGE || catches_rule(traps->search, rules, rule))
        return false;
    rule->stamp = traps->stamp;
    if (rules->fired)
        rules->fired[rule->edge] = true;
    return true;
}

bool traps_catch(const Search *search, const Moment *moment)
{
    if (catches_entry(search, moment->last_state, moment->state) ||
        catches_edge(search->edge_next, moment->next_edge) ||
        catches_edge(search->edge_last, moment->last_edge))
        return true;
    if (search->reading_count == 0)
        return false;
    Rune symbols[MAX_TAPES];
    moment_symbols(moment, MAX_TAPES, symbols);
    return catches_reading(search, moment->state, symbols, UINT32_MAX);
}
