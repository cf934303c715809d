/* To run in a node is to run along the row of its children until the head leaves it. When a run
 * stops, so does each one above it, and on their way out they build the tree of the step reached.
 *
 * Where the head turns round on a growing tape, the nodes above it are new at every visit, and
 * their memos would never be used. So a node in which something new was made, and which the head
 * left by the way it came, is kept as a draft: changed in place, with no memo and no place in the
 * index. It becomes a real node at the first visit that is not like that, and at the latest when
 * the run stops. */
#include "src/engine/fast.h"

#include "src/engine/marks.h"
#include "src/engine/walk.h"

#include <inttypes.h>

enum {
    DRAFT_WORK = 4,
    MOST_DRAFT_TURNS = 2 * FANOUT, /* a longer visit is worth a memo, even if it may not be used */

    /* A turning point can be in so many places in a node of 2,048 cells that it seldom repeats. So
     * when one that large proves new, the next few of its level are drafts without asking. */
    LOWEST_DOUBTED_LEVEL = 4,
    DOUBTED_VISITS = 15,
};

static inline Runner enter; /* for a head that has just come in by a door */

static ALWAYS_INLINE bool has_drafts(const Node *node)
{
    bool found = false;
    for (unsigned i = 0; i < FANOUT; i++)
        found |= node_is_draft(node->children[i]);
    return found;
}

static NodeId publish(Walk *walk, Node node, unsigned level)
{
    for (unsigned i = 0; i < FANOUT; i++) {
        const NodeId child = node.children[i];
        if (node_is_draft(child)) {
            walk->drafts &= ~((uint64_t)1 << child);
            walk->fuel -= MISS_WORK;
            node.children[i] = publish(walk, walk->nodes->items[child], level - 1);
        }
    }
    return nodes_intern(walk->nodes, node, level);
}

static ALWAYS_INLINE bool cross_child(Walk *walk, Row *row, NodeId *child, NodeId marks)
{
    if (!node_is_draft(*child))
        return row_cross(row, walk, enter, child, marks);
    walk->fuel -= DRAFT_WORK;
    return row_enter(row, walk, enter, child, marks);
}

/* Returns how many turns it took. `marks` is NULL for a node with none. A node with marks makes
 * pairs even when no memo is missing, so it must keep an eye on the spare nodes at every turn. */
static ALWAYS_INLINE uint64_t cross_children(Walk *walk, Row *row, Node *node, const NodeId *marks)
{
    Sighting seen = {.place = UINT64_MAX};
    uint64_t turn = 0;
    do {
        if (UNLIKELY(++turn >= PATIENCE)) {
            if (!has_drafts(node))
                row->left =
                    skip_cycles(&seen, (Sighting){*node, row->child, row->left, row->trail}, turn);
            walk->fuel -= TURN_WORK;
        }
        if ((marks || UNLIKELY(turn >= PATIENCE)) && walk_must_stop(walk)) {
            row_stop(row, walk);
            break;
        }
    } while (cross_child(walk, row, &node->children[row->child],
                         marks ? marks[row->child] : BLANK_TREE) &&
             row_pass_on(row));
    walk->turns += turn;
    walk->fuel -= (int64_t)MIN(turn, PATIENCE) * TURN_WORK;
    return turn;
}

static ALWAYS_INLINE NodeId keep_draft(Walk *walk, NodeId id, Node node)
{
    if (!node_is_draft(id)) {
        id = (NodeId)__builtin_ctzll(~walk->drafts >> FIRST_DRAFT) + FIRST_DRAFT;
        walk->drafts |= (uint64_t)1 << id;
    }
    walk->nodes->items[id] = node;
    return id;
}

/* Makes a real node to stand for `id`, which may be a draft. */
static ALWAYS_INLINE NodeId replace(Walk *walk, NodeId id, Node node, unsigned level)
{
    if (node_is_draft(id))
        walk->drafts &= ~((uint64_t)1 << id);
    return has_drafts(&node) ? publish(walk, node, level) : nodes_intern(walk->nodes, node, level);
}

/* What a node becomes after a short visit that the head left by the way it came. */
static ALWAYS_INLINE NodeId after_bounce(Walk *walk, NodeId id, Node node, unsigned level,
                                         bool made_nodes)
{
    if (made_nodes)
        return keep_draft(walk, id, node);
    if (walk->doubts[level] > 0) {
        walk->doubts[level]--;
        return keep_draft(walk, id, node);
    }
    const uint32_t spare = walk->nodes->spare;
    const NodeId published = replace(walk, id, node, level);
    if (level >= LOWEST_DOUBTED_LEVEL && walk->nodes->spare != spare)
        walk->doubts[level] = DOUBTED_VISITS;
    return published;
}

static ALWAYS_INLINE NodeId run_branch(Walk *walk, NodeId id, const NodeId *marks, unsigned level)
{
    const Side side = trail_side(walk->trail);
    const uint32_t spare = walk->nodes->spare;
    Node node = walk->nodes->items[id];
    Row row = row_open(walk, level - 1, FANOUT, side * (uint64_t)(FANOUT - 1));
    const uint64_t turns = cross_children(walk, &row, &node, marks);
    row_close(&row, walk);

    const bool bounced = trail_side(row.trail) != side && !walk->stopped;
    const bool has_room = node_is_draft(id) || ~walk->drafts >> FIRST_DRAFT != 0;
    if (bounced && turns <= MOST_DRAFT_TURNS && has_room)
        return after_bounce(walk, id, node, level, walk->nodes->spare != spare);
    return replace(walk, id, node, level);
}

static NodeId run_unmarked(Walk *walk, NodeId id, unsigned level)
{
    return run_branch(walk, id, NULL, level);
}

static NodeId run_marked(Walk *walk, NodeId id, NodeId marks, unsigned level)
{
    return run_branch(walk, id, walk->nodes->items[marks].children, level);
}

static inline NodeId enter(Walk *walk, NodeId id, NodeId marks, unsigned level, uint64_t head)
{
    if (level == 0)
        return walk_leaf(walk, id, marks, level, head);
    return node_is_blank(marks) ? run_unmarked(walk, id, level)
                                : run_marked(walk, id, marks, level);
}

/* For a head that may be anywhere, on the way down from the root. */
static NodeId resume(Walk *walk, NodeId id, NodeId marks, unsigned level, uint64_t head)
{
    if (level == 0)
        return walk_leaf(walk, id, marks, level, head);
    Node node = walk->nodes->items[id];
    const NodeId *child_marks = walk->nodes->items[marks].children;
    const unsigned bits = tree_width_bits(level - 1);
    Row row = row_open(walk, level - 1, FANOUT, head >> bits);
    head -= row.child << bits;
    if (row_resume(&row, walk, resume, &node.children[row.child], child_marks[row.child], head) &&
        row_pass_on(&row))
        cross_children(walk, &row, &node, child_marks);
    row_close(&row, walk);
    return publish(walk, node, level);
}

bool fast_run(Configuration *configuration, uint64_t steps, const Traps *traps, Pace *pace)
{
    Tape *tape = &configuration->tapes[0];
    const int64_t head = configuration->moment.heads[0].cell;
    const uint32_t needed = TOP_LEVEL + marks_nodes_needed(traps->search);
    steps = MIN(steps, (uint64_t)(MAX_CELL - imaxabs(head)));
    Walk walk;
    if (!configuration_flush(configuration, pace) ||
        !walk_begin(&walk, configuration, steps, traps, needed, pace))
        return false;

    const NodeId root = tree_raise(walk.nodes, tape->root, (CellRange){head, head + 1});
    const unsigned level = walk.nodes->levels[root];
    const CellRange span = tree_span(level);
    const bool wall = configuration->engine->machine->wall;
    const NodeId marks = marks_node(walk.nodes, level, span, traps->search, wall);
    tape_reset(tape, resume(&walk, root, marks, level, (uint64_t)(head - span.from)));
    walk_end(&walk, configuration, span, pace);
    return true;
}
