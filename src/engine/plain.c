/* The inner loop calls nothing, and touches only the table and the windows. It gives up at anything
 * unusual (an empty slot, a trap, the edge of a window), and the outer loop sorts that out. It is
 * compiled once for each small number of tapes, so that the heads live in registers. */
#include "src/engine/plain.h"

enum {
    RESTART_WORK = 12,
    NEAR_CELLS = 16, /* made dirty ahead of a single step, so that the next few need not be */
};

/* Unrolled early enough for the compiler to keep arrays indexed by `t` in registers. */
// NOLINTNEXTLINE(bugprone-macro-parentheses): a declared name cannot be parenthesised.
#define EACH_TAPE(t, tapes) _Pragma("GCC unroll 4") for (uint32_t t = 0; t < (tapes); t++)

/* What the inner loop needs of one tape, and what it reports. */
typedef struct {
    Code *at;
    Code *low, *high;         /* the furthest the head has ever been, short of the window's edges */
    const Code *first, *last; /* of the window */
    const Code *wall;         /* cell -1 if the head must not go there, else NULL */
    uint64_t left_at_bump;    /* how many steps were left when it last tried to */
    Code read;                /* in the last step; with one tape the rule says instead */
} Lane;

static ALWAYS_INLINE Lane open_lane(const Configuration *configuration, uint32_t t)
{
    const Tape *tape = &configuration->tapes[t];
    const Head *head = &configuration->moment.heads[t];
    const bool walled = configuration->engine->machine->wall && range_has(tape->window, -1);
    return (Lane){
        .at = tape_at(tape, head->cell),
        .low = tape_at(tape, MAX(head->leftmost, tape->window.from + 1)),
        .high = tape_at(tape, MIN(head->rightmost, tape->window.to - 2)),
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

/* The loop does not note which cells it wrote, so all that the head could have reached are dirty.
 */
static ALWAYS_INLINE void close_lane(Configuration *configuration, uint32_t t, const Lane *lane,
                                     int move, uint64_t taken)
{
    Tape *tape = &configuration->tapes[t];
    Head *head = &configuration->moment.heads[t];
    const int64_t from = head->cell, to = cell_of(tape, lane->at);
    const int64_t detour = ((int64_t)taken - (MAX(from, to) - MIN(from, to))) / 2;
    const CellRange reachable = {MIN(from, to) - detour, MAX(from, to) + detour + 1};
    const CellRange visited = {cell_of(tape, lane->low), cell_of(tape, lane->high) + 1};
    tape->dirty = range_hull(tape->dirty, range_overlap(reachable, visited));
    head->cell = to;
    head->last_cell = to - move;
    head->last_symbol = alphabet_rune(configuration->engine->alphabet, lane->read);
    head->leftmost = MIN(head->leftmost, visited.from);
    head->rightmost = MAX(head->rightmost, visited.to - 1);
}

/* How many steps the loop has left, and at how many it must stop. */
typedef struct {
    uint64_t left, stop_at;
} Countdown;

static ALWAYS_INLINE void check_right(Lane *lane, Countdown *countdown)
{
    if (!UNLIKELY(lane->at > lane->high))
        return;
    lane->high = lane->at;
    if (lane->at == lane->last)
        countdown->stop_at = countdown->left;
}

static ALWAYS_INLINE void check_left(Lane *lane, Countdown *countdown)
{
    if (!UNLIKELY(lane->at < lane->low))
        return;
    if (lane->at == lane->wall) {
        lane->at++;
        lane->left_at_bump = countdown->left;
        return;
    }
    lane->low = lane->at;
    if (lane->at == lane->first)
        countdown->stop_at = countdown->left;
}

/* With one tape, branching on the move lets the processor fetch the next cell before it has the
 * rule. With more, the branches cost more than they save. */
static ALWAYS_INLINE void apply_alone(const Effect *effect, Lane *lane, Countdown *countdown)
{
    const int8_t move = effect->move;
    *lane->at = effect->write;
    if (move > 0) {
        lane->at++;
        check_right(lane, countdown);
    } else if (move < 0) {
        lane->at--;
        check_left(lane, countdown);
    }
}

static ALWAYS_INLINE void apply(const Effect *effect, Lane *lane, Countdown *countdown)
{
    const int8_t move = effect->move;
    lane->read = *lane->at;
    *lane->at = effect_written(effect, lane->read);
    lane->at += move;
    check_left(lane, countdown);
    check_right(lane, countdown);
}

static ALWAYS_INLINE bool changes_watched(const Configuration *configuration, const Search *search,
                                          const Rule *rule, const Lane *lanes, uint32_t tapes)
{
    EACH_TAPE (t, tapes)
        if (traps_watch(search, t, cell_of(&configuration->tapes[t], lanes[t].at)) &&
            effect_written(&rule->effects[t], *lanes[t].at) != *lanes[t].at)
            return true;
    return false;
}

/* Like rules_follow, but it fills nothing: the slot may be empty, or it may give NULL. */
static ALWAYS_INLINE const Rule *peek(const Rules *rules, const char *table, const Rule *last,
                                      const Lane *lanes, uint32_t tapes, bool dense)
{
    if (dense && tapes == 1)
        return (const Rule *)(table + *lanes[0].at * RULE_SIZE(1) + last->next_row);
    Code codes[MAX_TAPES];
    uint32_t key = last->next_row;
    EACH_TAPE (t, tapes) {
        codes[t] = *lanes[t].at;
        key += codes[t] * last->effects[t].next_weight;
    }
    if (dense)
        return (const Rule *)(table + key);
    const Rule *rule = rules_hashed_slot(rules, key);
    return rule_is_for(rules, rule, last->next, codes, tapes) ? rule : NULL;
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
    EACH_TAPE (t, tapes)
        lanes[t] = open_lane(configuration, t);

    const Rule *last = NULL;
    Countdown countdown = {.left = steps};
    do {
        if (UNLIKELY(watching) && changes_watched(configuration, traps->search, rule, lanes, tapes))
            break;
        last = rule;
        countdown.left--;
        EACH_TAPE (t, tapes)
            (tapes == 1 ? apply_alone : apply)(&rule->effects[t], &lanes[t], &countdown);
        if (UNLIKELY(countdown.left == countdown.stop_at))
            break;
        rule = peek(rules, table, last, lanes, tapes, dense);
    } while ((dense || rule) && rule->stamp >= stamp);
    if (!last)
        return 0;

    const uint64_t taken = steps - countdown.left;
    if (tapes == 1)
        lanes[0].read = last->effects[0].read;
    EACH_TAPE (t, tapes)
        close_lane(configuration, t, &lanes[t],
                   lanes[t].left_at_bump == countdown.left ? 0 : last->effects[t].move, taken);
    moment_advance(&configuration->moment, taken, last);
    configuration_settle(configuration);
    return taken;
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
    case 4:
        return spin_on(configuration, rule, steps, traps, 4);
    default:
        return spin_on(configuration, rule, steps, traps, configuration->engine->tape_count);
    }
}

bool plain_run(Configuration *configuration, uint64_t steps, const Traps *traps, Pace *pace)
{
    Rules *rules = &configuration->engine->rules;
    const uint32_t tapes = rules->tape_count;
    const uint64_t last_work = pace->work + WORK_BETWEEN_REPORTS;
    steps = MIN(steps, WORK_BETWEEN_REPORTS / tapes);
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
