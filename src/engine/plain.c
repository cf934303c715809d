/* The inner loop calls nothing, and touches only the table and the windows. It gives up at anything
 * unusual (an empty slot, a trap, the edge of a window), and the outer loop sorts that out. It is
 * compiled once for each small number of tapes, so that the heads live in registers. */
#include "src/engine/plain.h"

enum {
    RESTART_WORK = 12,
    NEAR_CELLS = 16,
};

/* What the inner loop needs of one tape besides the head, and what it reports. */
typedef struct {
    Code *low, *high;         /* the furthest the head has been */
    const Code *first, *last; /* of the window */
    const Code *wall;         /* cell -1 if the head must not go there, else NULL */
    uint64_t left_at_bump;    /* how many steps were left when it last tried to */
} Lane;

static Lane open_lane(const Configuration *configuration, uint32_t t)
{
    const Tape *tape = &configuration->tapes[t];
    const bool walled = configuration->engine->machine->wall && range_has(tape->window, -1);
    Code *head = tape_at(tape, configuration->moment.heads[t].cell);
    return (Lane){
        .low = head,
        .high = head,
        .first = tape->cells,
        .last = tape_at(tape, tape->window.to - 1),
        .wall = walled ? tape_at(tape, -1) : NULL,
        .left_at_bump = UINT64_MAX,
    };
}

static int64_t cell_of(const Tape *tape, const Code *at)
{
    return tape->window.from + (at - tape->cells);
}

static void close_lane(Configuration *configuration, uint32_t t, const Lane *lane, const Code *at,
                       Effect last, uint64_t left)
{
    Tape *tape = &configuration->tapes[t];
    Head *head = &configuration->moment.heads[t];
    const CellRange visited = {cell_of(tape, lane->low), cell_of(tape, lane->high) + 1};
    tape->dirty = range_hull(tape->dirty, visited);
    head->cell = cell_of(tape, at);
    head->last_cell = lane->left_at_bump == left ? head->cell : head->cell - last.move;
    head->last_symbol = alphabet_rune(configuration->engine->alphabet, last.read);
    head->leftmost = MIN(head->leftmost, visited.from);
    head->rightmost = MAX(head->rightmost, visited.to - 1);
}

/* Each moves the head, and returns whether it has reached the edge of the window. */
static ALWAYS_INLINE bool go_right(Lane *lane, Code **at)
{
    if (!UNLIKELY(++*at > lane->high))
        return false;
    lane->high = *at;
    return *at == lane->last;
}

static ALWAYS_INLINE bool go_left(Lane *lane, Code **at, uint64_t left)
{
    if (!UNLIKELY(--*at < lane->low))
        return false;
    if (*at == lane->wall) {
        ++*at;
        lane->left_at_bump = left;
        return false;
    }
    lane->low = *at;
    return *at == lane->first;
}

/* Branching on the move lets the processor fetch the next cell before it has the rule. Even chaotic
 * machines are predictable enough for that to beat adding the move to the head. */
static ALWAYS_INLINE bool apply(const Effect *effect, Lane *lane, Code **at, uint64_t left)
{
    **at = effect->write;
    if (effect->move > 0)
        return go_right(lane, at);
    return effect->move < 0 && go_left(lane, at, left);
}

static ALWAYS_INLINE bool changes_watched(const Configuration *configuration, const Search *search,
                                          const Rule *rule, Code *const *at, uint32_t tapes)
{
    for (uint32_t t = 0; t < tapes; t++)
        if (traps_watch(search, t, cell_of(&configuration->tapes[t], at[t])) &&
            rule->effects[t].write != rule->effects[t].read)
            return true;
    return false;
}

/* The slot for these codes, which in a hashed table may hold another rule, and then gives NULL. */
static ALWAYS_INLINE const Rule *peek(const Rules *rules, const char *table, const Rule *last,
                                      Code *const *at, uint32_t tapes, bool dense)
{
    Code codes[MAX_TAPES];
    size_t offset = 0;
    for (uint32_t t = 0; t < tapes; t++) {
        codes[t] = *at[t];
        offset += codes[t] * (dense && t == 0 ? RULE_SIZE(tapes) : rules->weights[t]);
    }
    if (dense)
        return (const Rule *)(table + offset + last->next_row);
    const Rule *rule = rules_hashed_slot(rules, (uint32_t)offset + last->next_row);
    return rule_is_for(rule, last->next, codes, tapes) ? rule : NULL;
}

/* Starts with `rule`, which the traps admit. Returns how many steps it took. */
static ALWAYS_INLINE uint64_t spin(Configuration *configuration, const Rule *rule, uint64_t steps,
                                   const Traps *traps, uint32_t tapes, bool dense)
{
    const Rules *rules = &configuration->engine->rules;
    const bool watching = traps->search->cell_count > 0;
    const Stamp stamp = traps->stamp;
    const char *table = rules->table;
    Lane lanes[MAX_TAPES];
    Code *at[MAX_TAPES];
    for (uint32_t t = 0; t < tapes; t++) {
        lanes[t] = open_lane(configuration, t);
        at[t] = lanes[t].low;
    }

    const Rule *last = NULL;
    uint64_t left = steps;
    do {
        if (UNLIKELY(watching) && changes_watched(configuration, traps->search, rule, at, tapes))
            break;
        last = rule;
        left--;
        bool at_edge = false;
        for (uint32_t t = 0; t < tapes; t++)
            at_edge |= apply(&rule->effects[t], &lanes[t], &at[t], left);
        if (UNLIKELY(at_edge) || UNLIKELY(left == 0))
            break;
        rule = peek(rules, table, last, at, tapes, dense);
    } while ((dense || rule) && rule->stamp >= stamp);
    if (!last)
        return 0;

    Moment *moment = &configuration->moment;
    moment->step += steps - left;
    moment->state = last->next;
    moment->last_state = last->from;
    moment->last_edge = last->edge;
    moment->changed_by_hand = false;
    for (uint32_t t = 0; t < tapes; t++)
        close_lane(configuration, t, &lanes[t], at[t], last->effects[t], left);
    configuration_settle(configuration);
    return steps - left;
}

static ALWAYS_INLINE uint64_t spin_on(Configuration *configuration, const Rule *rule,
                                      uint64_t steps, const Traps *traps, uint32_t tapes)
{
    return configuration->engine->rules.dense
               ? spin(configuration, rule, steps, traps, tapes, true)
               : spin(configuration, rule, steps, traps, tapes, false);
}

static uint64_t spin_any(Configuration *configuration, const Rule *rule, uint64_t steps,
                         const Traps *traps)
{
    switch (configuration->engine->tape_count) {
    case 1:
        return spin_on(configuration, rule, steps, traps, 1);
    case 2:
        return spin_on(configuration, rule, steps, traps, 2);
    case 3:
        return spin_on(configuration, rule, steps, traps, 3);
    default:
        return spin_on(configuration, rule, steps, traps, configuration->engine->tape_count);
    }
}

bool plain_run(Configuration *configuration, uint64_t steps, const Traps *traps, Pace *pace)
{
    Rules *rules = &configuration->engine->rules;
    const uint32_t tapes = rules->tape_count;
    const uint64_t last_work = pace->work + WORK_SLICE;
    steps = MIN(steps, WORK_SLICE / tapes);
    while (steps > 0 && pace->work < last_work && configuration->moment.next_edge != NO_EDGE) {
        if (!configuration_focus(configuration, pace))
            return false;
        Rule *rule = configuration_rule(configuration, tapes);
        const uint64_t taken =
            traps_admit(traps, rules, rule) ? spin_any(configuration, rule, steps, traps) : 0;
        steps -= taken;
        if (!pace_spend(pace, (taken + RESTART_WORK) * tapes + rules_take_work(rules)) ||
            taken == 0)
            break;
    }
    return true;
}

bool plain_prepare_step(Configuration *configuration, Pace *pace)
{
    if (!configuration_focus(configuration, pace))
        return false;
    for (uint32_t t = 0; t < configuration->engine->tape_count; t++) {
        Tape *tape = &configuration->tapes[t];
        const int64_t cell = configuration->moment.heads[t].cell;
        const CellRange near = {cell - NEAR_CELLS, cell + NEAR_CELLS + 1};
        tape->dirty = range_hull(tape->dirty, range_overlap(near, tape->window));
    }
    return true;
}
