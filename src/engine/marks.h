/* The cells that the fast stepper must treat specially, as a tree laid over the tape. Under a blank
 * part of it, what a node does depends on the node alone; elsewhere, on the node and its marks. */
#pragma once

#include "src/engine/cursor.h"
#include "src/engine/tree.h"

enum {
    MARK_WALL = 1,    /* a move left from this cell stays on it */
    MARK_WATCHED = 2, /* the stepper stops before changing this cell */
};

uint32_t marks_nodes_needed(const Search *search);

/* The marks for the node of this level that covers `span`. */
NodeId marks_node(Nodes *nodes, unsigned level, CellRange span, const Search *search, bool wall);
