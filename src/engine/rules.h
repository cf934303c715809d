/* The transition table that the steppers use: a cache of machine_find_edge, filled on demand.
 *
 * A rule is for a state and the symbols on the tapes that it heeds, which are those on which some
 * edge asks for a symbol. If there is room for every such combination the table is dense, and is
 * indexed directly. Otherwise it is hashed, and a rule may displace another. Either way wildcards
 * are never expanded ahead of need. */
#pragma once

#include "src/engine/alphabet.h"
#include "src/engine/pace.h"

/* What is known of a rule, or of a stretch of steps. A stepper goes on for as long as the stamps it
 * meets are at least its own, so one comparison covers empty slots, halts and traps (traps.h). */
typedef uint16_t Stamp;

enum {
    STAMP_EMPTY,
    STAMP_FILLED,
    STAMP_FIRES,       /* it has an edge */
    STAMP_FIRST_TRAPS, /* from here up: it springs none of the traps that have this stamp */
    STAMP_BITS = 16,
};

typedef struct {
    uint32_t next_weight; /* of this tape in the next state */
    Code read;            /* blank if the tape is not heeded; a single tape always is */
    Code write;
    int8_t keep; /* all ones to keep whatever an unheeded cell holds, and then `write` is 0 */
    int8_t move;
} Effect;

static inline Code effect_written(const Effect *effect, Code present)
{
    return (Code)((present & effect->keep) | effect->write);
}

typedef struct {
    uint32_t next_row; /* the row of `next` */
    StateId from, next;
    EdgeId edge; /* NO_EDGE if the machine stops here */
    Stamp stamp;
    Effect effects[]; /* one a tape */
} Rule;

#define RULE_SIZE(tapes) (offsetof(Rule, effects) + (tapes) * sizeof(Effect))

typedef struct {
    uint32_t row;
    uint32_t heeded; /* a bit for each tape */
} StateLayout;

typedef struct {
    const Machine *machine;
    const Alphabet *alphabet;
    uint32_t tape_count;
    bool dense;

    /* A rule's key is its state's row, plus the code on its first heeded tape times the first
     * weight, and so on. In a dense table that is its offset in bytes. */
    StateLayout *layouts;
    uint32_t weights[MAX_TAPES];
    char *table;
    uint32_t rule_size, rule_count;

    bool *fired;   /* by edge; NULL unless the owner wants to know */
    uint64_t work; /* spent on filling, and not yet accounted for */
} Rules;

/* Borrows the machine and the alphabet, which must not grow afterwards. */
Rules rules_new(const Machine *machine, const Alphabet *alphabet, size_t most_bytes);
void rules_free(Rules *rules);

size_t rules_bytes(const Rules *rules);
void rules_fill(Rules *rules, Rule *rule, StateId state, const Code *codes);

/* Lowers every stamp that stands for a set of traps, so that those stamps can be used again. */
void rules_forget_traps(Rules *rules);

static inline uint64_t rules_take_work(Rules *rules)
{
    const uint64_t work = rules->work;
    rules->work = 0;
    return work;
}

static inline bool rules_heed(const Rules *rules, StateId state, uint32_t tape)
{
    return rules->layouts[state].heeded >> tape & 1;
}

static inline Rule *rules_hashed_slot(const Rules *rules, uint32_t key)
{
    const uint64_t slot = (uint64_t)key * rules->rule_count >> 32;
    return (Rule *)(rules->table + slot * rules->rule_size);
}

static ALWAYS_INLINE bool rule_is_for(const Rules *rules, const Rule *rule, StateId state,
                                      const Code *codes, uint32_t tapes)
{
    uint32_t differing = 0;
    for (uint32_t t = 0; t < tapes; t++)
        differing |= (uint32_t)(rule->effects[t].read != codes[t]) << t;
    return rule->from == state && (differing & rules->layouts[state].heeded) == 0;
}

static ALWAYS_INLINE Rule *rules_at_key(Rules *rules, uint32_t key, StateId state,
                                        const Code *codes, uint32_t tapes)
{
    Rule *rule = rules->dense ? (Rule *)(rules->table + key) : rules_hashed_slot(rules, key);
    if (UNLIKELY(rule->stamp == STAMP_EMPTY) ||
        (!rules->dense && !rule_is_for(rules, rule, state, codes, tapes)))
        rules_fill(rules, rule, state, codes);
    return rule;
}

/* In a hashed table the result lasts only until the next look-up. `tapes` repeats the tape count,
 * so that a caller who knows it gets the loops unrolled. */
static ALWAYS_INLINE Rule *rules_find(Rules *rules, StateId state, const Code *codes,
                                      uint32_t tapes)
{
    uint32_t key = rules->layouts[state].row;
    const uint32_t *weight = rules->weights;
    for (uint32_t t = 0; t < tapes; t++)
        if (tapes == 1 || rules_heed(rules, state, t))
            key += codes[t] * *weight++;
    return rules_at_key(rules, key, state, codes, tapes);
}

/* The same, in the state that `last` leads to. */
static ALWAYS_INLINE Rule *rules_follow(Rules *rules, const Rule *last, const Code *codes,
                                        uint32_t tapes)
{
    uint32_t key = last->next_row;
    for (uint32_t t = 0; t < tapes; t++)
        key += codes[t] * last->effects[t].next_weight;
    return rules_at_key(rules, key, last->next, codes, tapes);
}
