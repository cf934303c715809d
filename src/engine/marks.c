#include "src/engine/marks.h"

#include "src/engine/traps.h"

typedef struct {
    Nodes *nodes;
    const Search *search;
    bool wall;
} Marker;

uint32_t marks_nodes_needed(const Search *search)
{
    /* At each level: one node for each end of a range, one for the wall, and one watched whole. */
    return (uint32_t)(2 * search->cell_count + 2) * (TOP_LEVEL + 1);
}

static NodeId watched_whole(Nodes *nodes, unsigned level)
{
    Node node;
    if (level == 0) {
        for (unsigned i = 0; i < LEAF_CELLS; i++)
            node.cells[i] = MARK_WATCHED;
    } else {
        const NodeId child = watched_whole(nodes, level - 1);
        node = (Node){.children = {child, child, child, child}};
    }
    return nodes_intern(nodes, node, level);
}

static NodeId mark_leaf(const Marker *marker, int64_t from)
{
    Node leaf;
    for (int64_t i = 0; i < LEAF_CELLS; i++)
        leaf.cells[i] = (Code)((traps_watch(marker->search, 0, from + i) ? MARK_WATCHED : 0) |
                               (marker->wall && from + i == 0 ? MARK_WALL : 0));
    return nodes_intern(marker->nodes, leaf, 0);
}

static NodeId mark_span(const Marker *marker, unsigned level, CellRange span)
{
    const bool walled = marker->wall && range_has(span, 0);
    bool watched = false;
    for (size_t i = 0; i < marker->search->cell_count; i++) {
        const CellRange part = range_overlap(marker->search->cells[i].cells, span);
        if (!walled && part.from == span.from && part.to == span.to)
            return watched_whole(marker->nodes, level);
        watched |= !range_is_empty(part);
    }
    if (!walled && !watched)
        return level;
    if (level == 0)
        return mark_leaf(marker, span.from);

    Node node;
    const int64_t width = (int64_t)1 << tree_width_bits(level - 1);
    for (unsigned i = 0; i < FANOUT; i++) {
        const int64_t from = span.from + i * width;
        node.children[i] = mark_span(marker, level - 1, (CellRange){from, from + width});
    }
    return nodes_intern(marker->nodes, node, level);
}

NodeId marks_node(Nodes *nodes, unsigned level, CellRange span, const Search *search, bool wall)
{
    return mark_span(&(Marker){nodes, search, wall}, level, span);
}
