/* What the two steppers that use memos (fast.c and hop.c) share: one call's state, running in a
 * leaf, and crossing a row of nodes by their memos.
 *
 * To stop, for whatever reason, a run in a node just returns with the head still inside. Places
 * count from an end of the node in hand, so that nothing in a memo depends on where a node is. */
#pragma once

#include "src/engine/configuration.h"

/* The latest step in one word. From the top it has the state before, the code read, whether the
 * head stayed, and the door by which the step would enter a node. */
typedef uint64_t Trail;

static inline Door trail_door(Trail trail)
{
    return trail & ((1 << DOOR_BITS) - 1);
}

static inline Side trail_side(Trail trail)
{
    return (Side)(trail & 1);
}

typedef struct {
    Trail trail;
    uint64_t left; /* steps */
    int64_t fuel;  /* work */

    /* What the latest run in a node leaves behind: whether the head is still inside, and where; and
     * how far from each end it got, which is exact unless it came in by the other. */
    bool stopped;
    uint64_t head;
    uint64_t depth[2];

    Nodes *nodes;
    Rules *rules;
    const Traps *traps;
    Memos memos;
    uint64_t stamp;
    uint64_t steps; /* how many were left at the start */
    uint64_t turns, misses;
    uint64_t drafts; /* a bit for each id in use; this and the next are for fast.c */
    uint8_t doubts[TOP_LEVEL + 1];
} Walk;

enum {
    TURN_WORK = 2,
    MISS_WORK = 20,
    UNWINDING_NODES = 2 * (TOP_LEVEL + 2) + DRAFT_COUNT, /* a node and a pair at each level */
    PATIENCE = 32, /* turns in one node before looking for a cycle; a power of two */
};

/* Gets ready to take up to `steps` steps, after the caller has made `nodes` nodes of its own. */
bool walk_begin(Walk *walk, Configuration *configuration, uint64_t steps, const Traps *traps,
                uint32_t nodes, Pace *pace);

/* Brings the moment up to date after a run in the cells of `span`, which the tape already shows. */
void walk_end(const Walk *walk, Configuration *configuration, CellRange span, Pace *pace);

/* A way to run in a node, with its marks, from the cell `head`. It returns what the node becomes.
 */
typedef NodeId Runner(Walk *walk, NodeId id, NodeId marks, unsigned level, uint64_t head);

Runner walk_leaf;

static ALWAYS_INLINE bool walk_must_stop(const Walk *walk)
{
    return walk->fuel <= 0 || walk->nodes->spare <= UNWINDING_NODES;
}

/* Brent's search for a cycle, within one node. */
typedef struct {
    Node node;
    uint64_t place, left;
    Trail trail;
} Sighting;

/* Call it on each turn from PATIENCE on. Returns the steps left after as many cycles as fit. */
static inline uint64_t skip_cycles(Sighting *seen, Sighting now, uint64_t turn)
{
    if ((turn & (turn - 1)) == 0)
        *seen = now;
    else if (seen->trail == now.trail && seen->place == now.place &&
             node_equals(seen->node, now.node))
        return now.left % (seen->left - now.left);
    return now.left;
}

/* A run along a row of nodes of one level. It is apart from the Walk so as to live in registers. */
typedef struct {
    unsigned level;
    uint64_t last;  /* the number of the last node, which is all ones in binary */
    uint64_t child; /* the node that the head is in */
    Trail trail;
    uint64_t left;
    uint64_t depth[2];
} Row;

static ALWAYS_INLINE Row row_open(const Walk *walk, unsigned level, uint64_t count, uint64_t child)
{
    return (Row){level, count - 1, child, walk->trail, walk->left, {0, 0}};
}

static ALWAYS_INLINE void row_close(const Row *row, Walk *walk)
{
    if (UNLIKELY(walk->stopped))
        walk->head += row->child << tree_width_bits(row->level);
    walk->trail = row->trail;
    walk->left = row->left;
    walk->depth[FROM_LEFT] = row->depth[FROM_LEFT];
    walk->depth[FROM_RIGHT] = row->depth[FROM_RIGHT];
}

/* Notes that the head has been this deep into the present node from one side. */
static ALWAYS_INLINE void row_deepen(Row *row, Side side, uint64_t depth)
{
    const uint64_t before = row->child ^ (row->last & -(uint64_t)side);
    depth += before << tree_width_bits(row->level);
    row->depth[side] = MAX(row->depth[side], depth);
}

/* The head's place in the node that it has just entered. */
static ALWAYS_INLINE uint64_t row_entry(const Row *row)
{
    const uint64_t side = trail_side(row->trail);
    return (side << tree_width_bits(row->level)) - side;
}

/* Moves on to the next node. Returns false if the head has left the row. */
static ALWAYS_INLINE bool row_pass_on(Row *row)
{
    row->child += 1 - 2 * (uint64_t)trail_side(row->trail);
    return row->child <= row->last;
}

/* Stops with the head just inside the present node. */
static ALWAYS_INLINE void row_stop(Row *row, Walk *walk)
{
    row_deepen(row, trail_side(row->trail), 0);
    walk->head = row_entry(row);
    walk->stopped = true;
}

static ALWAYS_INLINE void row_descend(Row *row, Walk *walk, Runner *runner, NodeId *id,
                                      NodeId marks, uint64_t head)
{
    walk->trail = row->trail;
    walk->left = row->left;
    *id = runner(walk, *id, marks, row->level, head);
    row->trail = walk->trail;
    row->left = walk->left;
}

/* Runs in the present node from any place in it. Returns whether the head left it. */
static ALWAYS_INLINE bool row_resume(Row *row, Walk *walk, Runner *runner, NodeId *id, NodeId marks,
                                     uint64_t head)
{
    row_descend(row, walk, runner, id, marks, head);
    row_deepen(row, FROM_LEFT, walk->depth[FROM_LEFT]);
    row_deepen(row, FROM_RIGHT, walk->depth[FROM_RIGHT]);
    return !walk->stopped;
}

/* Runs in the node that the head has just entered, without a memo. Returns whether it left. */
static ALWAYS_INLINE bool row_enter(Row *row, Walk *walk, Runner *runner, NodeId *id, NodeId marks)
{
    if (UNLIKELY(walk_must_stop(walk))) {
        row_stop(row, walk);
        return false;
    }
    const Side side = trail_side(row->trail);
    row_descend(row, walk, runner, id, marks, row_entry(row));
    row_deepen(row, side, walk->depth[side]);
    return !walk->stopped;
}

/* The same by the node's memo, which it makes if there is none. */
static ALWAYS_INLINE bool row_cross(Row *row, Walk *walk, Runner *runner, NodeId *id, NodeId marks)
{
    const Node pair = {.children = {*id, marks}};
    const NodeId subject = node_is_blank(marks) ? *id : nodes_intern(walk->nodes, pair, PAIR_LEVEL);
    const uint64_t key = memo_key(subject, trail_door(row->trail), walk->stamp);
    const Side side = trail_side(row->trail);
    Memo *memo = memos_slot(&walk->memos, key);
    if (memo_answers(memo, key) && memo->steps <= row->left) {
        row_deepen(row, side, memo->depth);
        row->trail = memo->trail;
        row->left -= memo->steps;
        *id = memo->result;
        return true;
    }

    walk->misses++;
    walk->fuel -= MISS_WORK;
    const uint64_t left = row->left;
    if (!row_enter(row, walk, runner, id, marks))
        return false;
    const uint64_t depth = trail_side(row->trail) == side ? 0 : walk->depth[side];
    if (depth <= UINT32_MAX && !node_is_draft(*id))
        *memo = (Memo){key, left - row->left, row->trail, *id, (uint32_t)depth};
    return true;
}
