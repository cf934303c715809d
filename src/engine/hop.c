/* The window around the head is seen as a strip of leaves. Each is made when the head first comes
 * to it, and all are copied back to the window at the end. */
#include "src/engine/hop.h"

#include "src/engine/marks.h"
#include "src/engine/walk.h"

enum { STRIP_LEAVES = 2048, LOAD_WORK = 4, HOP_WORK = 3 };

typedef struct {
    Tape *tape;
    bool wall;
    CellRange span;
    uint64_t first, last; /* the leaves made so far */
    NodeId leaves[STRIP_LEAVES], marks[STRIP_LEAVES];
} Strip;

static CellRange leaf_span(const Strip *strip, uint64_t leaf)
{
    const int64_t from = strip->span.from + (int64_t)leaf * LEAF_CELLS;
    return (CellRange){from, from + LEAF_CELLS};
}

/* Returns false if the leaf is not all in the window. */
static bool load(Strip *strip, Walk *walk, uint64_t leaf)
{
    const CellRange span = leaf_span(strip, leaf);
    if (span.from <= strip->tape->window.from || span.to >= strip->tape->window.to)
        return false;
    Node node;
    memcpy(node.cells, tape_at(strip->tape, span.from), sizeof node.cells);
    strip->leaves[leaf] = nodes_intern(walk->nodes, node, 0);
    strip->marks[leaf] = marks_node(walk->nodes, 0, span, walk->traps->search, strip->wall);
    strip->first = MIN(strip->first, leaf);
    strip->last = MAX(strip->last, leaf);
    walk->fuel -= LOAD_WORK;
    return true;
}

static void store(const Strip *strip, const Nodes *nodes)
{
    for (uint64_t leaf = strip->first; leaf <= strip->last; leaf++) {
        const CellRange span = leaf_span(strip, leaf);
        memcpy(tape_at(strip->tape, span.from), nodes->items[strip->leaves[leaf]].cells,
               sizeof(Node));
        strip->tape->dirty = range_hull(strip->tape->dirty, span);
    }
}

static void hop(Strip *strip, Walk *walk, uint64_t head)
{
    Row row = row_open(walk, 0, STRIP_LEAVES, strip->first);
    bool moving =
        row_resume(&row, walk, walk_leaf, &strip->leaves[row.child], strip->marks[row.child], head);
    while (moving && row_pass_on(&row)) {
        const bool is_new = row.child < strip->first || row.child > strip->last;
        if (UNLIKELY(walk_must_stop(walk)) || (UNLIKELY(is_new) && !load(strip, walk, row.child))) {
            row_stop(&row, walk);
            break;
        }
        walk->turns++;
        walk->fuel -= HOP_WORK;
        moving =
            row_cross(&row, walk, walk_leaf, &strip->leaves[row.child], strip->marks[row.child]);
    }
    row_close(&row, walk);
}

bool hop_run(Configuration *configuration, uint64_t steps, const Traps *traps, Pace *pace)
{
    Walk walk;
    if (!configuration_focus(configuration, pace) ||
        !walk_begin(&walk, configuration, steps, traps, 0, pace))
        return false;

    /* The leaves line up with the tree's, so that both steppers can use the same memos. */
    const int64_t head = configuration->moment.heads[0].cell;
    const uint64_t place = (uint64_t)(head - tree_span(0).from) % LEAF_CELLS;
    const int64_t from = head - (int64_t)place - STRIP_LEAVES / 2 * LEAF_CELLS;
    Strip strip;
    strip.tape = &configuration->tapes[0];
    strip.wall = configuration->engine->machine->wall;
    strip.span = (CellRange){from, from + STRIP_LEAVES * LEAF_CELLS};
    strip.first = strip.last = STRIP_LEAVES / 2;
    if (!load(&strip, &walk, strip.first))
        return true;
    hop(&strip, &walk, place);
    store(&strip, walk.nodes);
    walk_end(&walk, configuration, strip.span, pace);
    return true;
}
