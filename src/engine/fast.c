/* To run in a node is to run in one child after another until the head leaves it. If the head came
 * in at one end, the outcome is kept as a memo, which is used whenever it fits the steps that are
 * left. To stop, for whatever reason, a call just returns with the head still inside its node; so
 * does each call above it, and together they build the tree of the step reached. */
#include "src/engine/fast.h"

#include "src/engine/marks.h"

#include <inttypes.h>

enum {
    HIT_WORK = 2,
    MISS_WORK = 12,
    LEAF_STEP_WORK = 2,
    START_WORK = 128,
    UNWINDING_NODES = 2 * (TOP_LEVEL + 2), /* a node and a pair at each level */
    WORKING_NODES = 128,
    PATIENCE = 32, /* turns in one node before looking for a cycle */
};

/* A trail is the latest step in one word, from the top: the state before, the code read, the move
 * plus one, and the state after. */
enum { TRAIL_MOVE = STATE_BITS, TRAIL_READ = TRAIL_MOVE + 2, TRAIL_FROM = TRAIL_READ + 16 };

static uint64_t trail_of(StateId from, Code read, int move, StateId next)
{
    return (uint64_t)from << TRAIL_FROM | (uint64_t)read << TRAIL_READ |
           (uint64_t)(move + 1) << TRAIL_MOVE | next;
}

static StateId trail_state(uint64_t trail)
{
    return trail & ((1 << STATE_BITS) - 1);
}

static int trail_move(uint64_t trail)
{
    return (int)(trail >> TRAIL_MOVE & 3) - 1;
}

typedef struct {
    int64_t head;
    int64_t low, high; /* how far the head has been since it entered the innermost node */
    uint64_t trail;
    uint64_t left; /* steps */
    int64_t fuel;  /* work */
    uint64_t hits, written;

    Nodes *nodes;
    Rules *rules;
    const Traps *traps;
    Memo *memos;
    unsigned memo_bits;
    Stamp stamp;
} Walk;

/* Brent's search for a cycle, within one node. */
typedef struct {
    Node node;
    int64_t head;
    uint64_t trail, left;
} Sighting;

/* Call it on each turn from PATIENCE on. It skips as many whole cycles as fit. */
static void skip_cycles(Walk *walk, Sighting *seen, const Node *node, uint64_t turn)
{
    if ((turn & (turn - 1)) == 0)
        *seen = (Sighting){*node, walk->head, walk->trail, walk->left};
    else if (seen->head == walk->head && seen->trail == walk->trail &&
             node_equals(seen->node, *node))
        walk->left %= seen->left - walk->left;
}

static NodeId run_leaf(Walk *walk, NodeId id, NodeId marks_id, int64_t base)
{
    Node leaf = walk->nodes->items[id];
    const Node marks = walk->nodes->items[marks_id];
    Sighting seen = {0};
    for (uint64_t turn = 1; walk->left > 0 && walk->fuel > 0; turn++) {
        const uint64_t at = (uint64_t)(walk->head - base);
        if (at >= LEAF_CELLS)
            break;
        Rule *rule = rules_find(walk->rules, trail_state(walk->trail), &leaf.cells[at], 1);
        const Effect effect = rule->effects[0];
        if ((marks.cells[at] & MARK_WATCHED && effect.write != effect.read) ||
            !traps_admit(walk->traps, walk->rules, rule))
            break;
        const int move = marks.cells[at] & MARK_WALL && effect.move < 0 ? 0 : effect.move;
        leaf.cells[at] = effect.write;
        walk->head += move;
        walk->low = MIN(walk->low, walk->head);
        walk->high = MAX(walk->high, walk->head);
        walk->trail = trail_of(rule->from, effect.read, move, rule->next);
        walk->left--;
        walk->fuel -= LEAF_STEP_WORK + (int64_t)rules_take_work(walk->rules);
        if (turn >= PATIENCE)
            skip_cycles(walk, &seen, &leaf, turn);
    }
    return nodes_intern(walk->nodes, leaf, 0);
}

static NodeId run_branch(Walk *walk, NodeId id, NodeId marks, unsigned level, int64_t base);

static NodeId run_node(Walk *walk, NodeId id, NodeId marks, unsigned level, int64_t base)
{
    walk->fuel -= MISS_WORK;
    return level == 0 ? run_leaf(walk, id, marks, base) : run_branch(walk, id, marks, level, base);
}

/* Runs in a node that the head has just entered, and makes the memo for that key. */
static NodeId learn(Walk *walk, NodeId id, NodeId marks, unsigned level, int64_t base, uint64_t key)
{
    const int64_t entry = walk->head, low = walk->low, high = walk->high;
    const uint64_t left = walk->left;
    walk->low = walk->high = entry;
    const NodeId result = run_node(walk, id, marks, level, base);

    const bool left_it = (uint64_t)(walk->head - base) >> tree_width_bits(level) != 0;
    const int64_t furthest = entry == base ? walk->high : walk->low;
    const int64_t reach = furthest == walk->head ? 0 : furthest - entry;
    if (left_it && reach == (int32_t)reach) {
        walk->memos[memo_slot(key, walk->memo_bits)] =
            (Memo){key + walk->stamp, left - walk->left, walk->trail, result, (int32_t)reach};
        walk->written++;
    }
    walk->low = MIN(walk->low, low);
    walk->high = MAX(walk->high, high);
    return result;
}

static inline NodeId recall(Walk *walk, const Memo *memo, int64_t base, int64_t width)
{
    const int64_t furthest = walk->head + memo->reach;
    walk->head = trail_move(memo->trail) < 0 ? base - 1 : base + width;
    walk->low = MIN(walk->low, MIN(furthest, walk->head));
    walk->high = MAX(walk->high, MAX(furthest, walk->head));
    walk->trail = memo->trail;
    walk->left -= memo->steps;
    walk->fuel -= HIT_WORK;
    walk->hits++;
    return memo->result;
}

static inline NodeId run_child(Walk *walk, NodeId id, NodeId marks, unsigned level, int64_t base)
{
    const int64_t width = (int64_t)1 << tree_width_bits(level);
    const bool from_right = walk->head != base;
    if (from_right && walk->head != base + width - 1)
        return run_node(walk, id, marks, level, base);

    const NodeId subject =
        node_is_blank(marks)
            ? id
            : nodes_intern(walk->nodes, (Node){.children = {id, marks}}, PAIR_LEVEL);
    const uint64_t key = memo_key(subject, trail_state(walk->trail), from_right);
    const Memo *memo = &walk->memos[memo_slot(key, walk->memo_bits)];
    if (memo_answers(memo, key, walk->stamp) && memo->steps <= walk->left)
        return recall(walk, memo, base, width);
    return learn(walk, id, marks, level, base, key);
}

static NodeId run_branch(Walk *walk, NodeId id, NodeId marks_id, unsigned level, int64_t base)
{
    Nodes *nodes = walk->nodes;
    Node node = nodes->items[id];
    const Node *marks = &nodes->items[marks_id];
    const unsigned bits = tree_width_bits(level - 1);
    Sighting seen = {0};
    uint64_t child = ((uint64_t)walk->head - (uint64_t)base) >> bits;
    for (uint64_t turn = 1; walk->fuel > 0 && nodes->spare > UNWINDING_NODES; turn++) {
        node.children[child] = run_child(walk, node.children[child], marks->children[child],
                                         level - 1, base + (int64_t)(child << bits));
        const uint64_t next = ((uint64_t)walk->head - (uint64_t)base) >> bits;
        if (next == child || next >= FANOUT)
            break;
        child = next;
        if (turn >= PATIENCE)
            skip_cycles(walk, &seen, &node, turn);
    }
    return nodes_intern(nodes, node, level);
}

static void arrive(Configuration *configuration, const Walk *walk, uint64_t taken)
{
    Moment *moment = &configuration->moment;
    Head *head = &moment->heads[0];
    const Code read = (Code)(walk->trail >> TRAIL_READ);
    moment->step += taken;
    moment->state = trail_state(walk->trail);
    moment->last_state = (StateId)(walk->trail >> TRAIL_FROM);
    moment->last_edge = rules_find(walk->rules, moment->last_state, &read, 1)->edge;
    moment->changed_by_hand = false;
    head->cell = walk->head;
    head->last_cell = walk->head - trail_move(walk->trail);
    head->last_symbol = alphabet_rune(configuration->engine->alphabet, read);
    head->leftmost = MIN(head->leftmost, walk->low);
    head->rightmost = MAX(head->rightmost, walk->high);
    configuration_settle(configuration);
}

bool fast_run(Configuration *configuration, uint64_t steps, const Traps *traps, Pace *pace)
{
    Engine *engine = configuration->engine;
    Nodes *nodes = &engine->nodes;
    const int64_t head = configuration->moment.heads[0].cell;
    const uint32_t needed =
        TOP_LEVEL + marks_nodes_needed(traps->search) + UNWINDING_NODES + WORKING_NODES;
    if (!configuration_flush(configuration, pace) ||
        !configuration_reserve(configuration, needed, pace) || !memos_prepare(&engine->memos, pace))
        return false;

    const NodeId root =
        tree_raise(nodes, configuration->tapes[0].root, (CellRange){head, head + 1});
    const unsigned level = nodes->levels[root];
    const NodeId marks = marks_tree(nodes, level, traps->search, engine->machine->wall);
    if (level == TOP_LEVEL)
        steps = MIN(steps, (uint64_t)(MAX_CELL - imaxabs(head)));
    Walk walk = {
        .head = head,
        .low = head,
        .high = head,
        .trail = configuration->moment.state,
        .left = steps,
        .fuel = WORK_SLICE,
        .nodes = nodes,
        .rules = &engine->rules,
        .traps = traps,
        .memos = engine->memos.items,
        .memo_bits = engine->memos.bits,
        .stamp = traps->stamp,
    };
    tape_reset(&configuration->tapes[0],
               run_node(&walk, root, marks, level, tree_span(level).from));
    if (walk.left < steps)
        arrive(configuration, &walk, steps - walk.left);
    engine->memos.written += walk.written;
    engine->statistics.memo_hits += walk.hits;
    pace_spend(pace, (uint64_t)(START_WORK + WORK_SLICE - walk.fuel));
    return true;
}
