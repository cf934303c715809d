#include "src/engine/rules.h"

enum {
    MOST_DENSE_BYTES = 32 << 20,
    MOST_HASHED_BYTES = 8 << 20,
    FEWEST_RULES = 16,
    FILL_WORK = 16,
};

/* Leaves the weights unusable if the table would not fit. */
static bool lay_out_densely(Rules *rules, size_t most_bytes)
{
    uint64_t bytes = rules->rule_size;
    for (uint32_t t = 0; t < rules->tape_count; t++) {
        rules->weights[t] = (uint32_t)bytes;
        bytes *= rules->alphabet->runes.count;
        if (bytes > most_bytes)
            return false;
    }
    rules->row_weight = (uint32_t)bytes;
    bytes *= rules->machine->state_count;
    rules->rule_count = (uint32_t)(bytes / rules->rule_size);
    return bytes <= most_bytes;
}

static void lay_out_hashed(Rules *rules, size_t most_bytes)
{
    uint64_t random = 0x9e3779b97f4a7c15;
    rules->row_weight = (uint32_t)(random >> 32);
    for (uint32_t t = 0; t < rules->tape_count; t++) {
        random = random * 6364136223846793005 + 1442695040888963407;
        rules->weights[t] = (uint32_t)(random >> 32) | 1;
    }
    rules->rule_count = (uint32_t)MAX(most_bytes / rules->rule_size, FEWEST_RULES);
}

Rules rules_new(const Machine *machine, const Alphabet *alphabet, size_t most_bytes)
{

    Rules rules = {
        .machine = machine,
        .alphabet = alphabet,
        .tape_count = machine->tape_count,
        .rule_size = (uint32_t)RULE_SIZE(machine->tape_count),
    };
    rules.dense = lay_out_densely(&rules, MIN(most_bytes, MOST_DENSE_BYTES));
    if (!rules.dense)
        lay_out_hashed(&rules, MIN(most_bytes, MOST_HASHED_BYTES));
    rules.table = calloc(rules.rule_count, rules.rule_size);
    if (!rules.table) {
        rules.dense = false;
        lay_out_hashed(&rules, 0);
        rules.table = memory_new(rules.rule_count, rules.rule_size);
    }
    return rules;
}

void rules_free(Rules *rules)
{
    free(rules->table);
}

size_t rules_bytes(const Rules *rules)
{
    return (size_t)rules->rule_count * rules->rule_size;
}

static uint64_t edges_to_try(const Machine *machine, StateId state)
{
    uint64_t count = 0;
    for (StateId s = machine->states[state].entry; s != NO_STATE; s = machine->states[s].fallback)
        count += machine->states[s].edge_count;
    return count;
}

void rules_fill(Rules *rules, Rule *rule, StateId state, const Code *codes)
{
    const Machine *machine = rules->machine;
    Rune symbols[MAX_TAPES] = {0};
    for (uint32_t t = 0; t < rules->tape_count; t++) {
        symbols[t] = alphabet_rune(rules->alphabet, codes[t]);
        rule->effects[t] = (Effect){.read = codes[t], .write = codes[t]};
    }
    rule->stamp = STAMP_FILLED;
    rule->from = rule->next = state;
    rule->edge = machine_find_edge(machine, state, symbols);
    rules->work += FILL_WORK + edges_to_try(machine, state);
    if (rule->edge == NO_EDGE)
        return;

    const Edge *edge = &machine->edges[rule->edge];
    rule->next = edge_target(edge, state);
    rule->next_row = rules_row(rules, rule->next);
    for (uint32_t t = 0; t < rules->tape_count; t++) {
        const Action *action = &edge->actions[t];
        rule->effects[t].write = alphabet_code(rules->alphabet, action_written(action, symbols[t]));
        rule->effects[t].move = (int16_t)action->move;
    }
}

void rules_forget_traps(Rules *rules)
{
    for (size_t offset = 0; offset < rules_bytes(rules); offset += rules->rule_size) {
        Rule *rule = (Rule *)(rules->table + offset);
        if (rule->stamp > STAMP_FIRES)
            rule->stamp = STAMP_FIRES;
    }
}
