#include "src/engine/walk.h"

#include "src/engine/marks.h"

enum {
    LEAF_STEP_WORK = 3,
    START_WORK = 128,
    WORKING_NODES = 128, /* the fewest that it is worth starting with */
};

enum { TRAIL_STAYED = DOOR_BITS, TRAIL_READ = TRAIL_STAYED + 1, TRAIL_FROM = TRAIL_READ + 16 };

static Trail trail_of(const Rule *rule, int move)
{
    return (Trail)rule->from << TRAIL_FROM | (Trail)rule->effects[0].read << TRAIL_READ |
           (Trail)(move == 0) << TRAIL_STAYED |
           door_of(rule->next, move < 0 ? FROM_RIGHT : FROM_LEFT);
}

static StateId trail_state(Trail trail)
{
    return trail_door(trail) >> 1;
}

static int trail_move(Trail trail)
{
    if (trail >> TRAIL_STAYED & 1)
        return 0;
    return trail_side(trail) == FROM_RIGHT ? -1 : 1;
}

bool walk_begin(Walk *walk, Configuration *configuration, uint64_t steps, const Traps *traps,
                uint32_t nodes, Pace *pace)
{
    Engine *engine = configuration->engine;
    if (!configuration_reserve(configuration, nodes + UNWINDING_NODES + WORKING_NODES, pace) ||
        !memos_prepare(&engine->memos, pace))
        return false;
    *walk = (Walk){
        .trail = door_of(configuration->moment.state, FROM_LEFT),
        .left = steps,
        .fuel = WORK_SLICE,
        .nodes = &engine->nodes,
        .rules = &engine->rules,
        .traps = traps,
        .memos = engine->memos,
        .stamp = traps->stamp,
        .steps = steps,
    };
    return true;
}

static int64_t final_cell(const Walk *walk, CellRange span)
{
    if (walk->stopped)
        return span.from + (int64_t)walk->head;
    return trail_side(walk->trail) == FROM_RIGHT ? span.from - 1 : span.to;
}

static void update_moment(const Walk *walk, Configuration *configuration, CellRange span)
{
    Moment *moment = &configuration->moment;
    Head *head = &moment->heads[0];
    const Code read = (Code)(walk->trail >> TRAIL_READ);
    const Rule *last = rules_find(walk->rules, (StateId)(walk->trail >> TRAIL_FROM), &read, 1);
    moment_advance(moment, walk->steps - walk->left, last);
    head->cell = final_cell(walk, span);
    head->last_cell = head->cell - trail_move(walk->trail);
    head->last_symbol = alphabet_rune(configuration->engine->alphabet, read);
    head->leftmost = MIN(head->leftmost, span.to - 1 - (int64_t)walk->depth[FROM_RIGHT]);
    head->rightmost = MAX(head->rightmost, span.from + (int64_t)walk->depth[FROM_LEFT]);
    configuration_settle(configuration);
}

void walk_end(const Walk *walk, Configuration *configuration, CellRange span, Pace *pace)
{
    if (walk->left < walk->steps)
        update_moment(walk, configuration, span);
    configuration->engine->memos.written += walk->misses;
    configuration->engine->statistics.memo_hits += walk->turns - MIN(walk->misses, walk->turns);
    pace_spend(pace, (uint64_t)(START_WORK + WORK_SLICE - walk->fuel));
}

NodeId walk_leaf(Walk *walk, NodeId id, NodeId marks, unsigned level, uint64_t head)
{
    Node leaf = walk->nodes->items[id];
    const Code *cell_marks = walk->nodes->items[marks].cells;
    Sighting seen = {0};
    uint64_t low = head, high = head;
    for (uint64_t turn = 1; head < LEAF_CELLS; turn++) {
        low = MIN(low, head);
        high = MAX(high, head);
        if (turn >= PATIENCE)
            walk->left = skip_cycles(&seen, (Sighting){leaf, head, walk->left, walk->trail}, turn);
        if (walk->left == 0 || walk->fuel <= 0)
            break;
        Rule *rule = rules_find(walk->rules, trail_state(walk->trail), &leaf.cells[head], 1);
        const Effect effect = rule->effects[0];
        if ((cell_marks[head] & MARK_WATCHED && effect.write != effect.read) ||
            !traps_admit(walk->traps, walk->rules, rule))
            break;
        const int move = cell_marks[head] & MARK_WALL && effect.move < 0 ? 0 : effect.move;
        leaf.cells[head] = effect.write;
        head += (uint64_t)move;
        walk->trail = trail_of(rule, move);
        walk->left--;
        walk->fuel -= LEAF_STEP_WORK + (int64_t)rules_take_work(walk->rules);
    }
    walk->stopped = head < LEAF_CELLS;
    walk->head = head;
    walk->depth[FROM_LEFT] = high;
    walk->depth[FROM_RIGHT] = LEAF_CELLS - 1 - low;
    return nodes_intern(walk->nodes, leaf, level);
}
