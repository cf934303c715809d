/* The nodes of all the trees (tree.h) of one run. Each distinct node is stored once and never
 * changes, so equal stretches of tape have equal ids, and copying a tape is copying an id.
 *
 * Making a node cannot fail: the maker first sees to it that `spare` is high enough, by
 * collector_reserve. Nodes never move, but they are collected, so an id must not be kept across a
 * reservation unless the collector knows of it. */
#pragma once

#include "src/engine/alphabet.h"
#include "src/engine/pace.h"

typedef uint32_t NodeId;

enum {
    LEAF_CELLS = 8,
    FANOUT = 4,
    TOP_LEVEL =
        30, /* leaves are at level 0. The blank node of each level has the level as its id */
    PAIR_LEVEL = 31, /* not part of a tape: gives one id to two nodes together */
    FREE_LEVEL = 32,
    FIRST_DRAFT = TOP_LEVEL + 1, /* these ids are the fast stepper's scratch space: see fast.c */
    DRAFT_COUNT = 64 - FIRST_DRAFT,
    NODE_ID_BITS = 27,
    NODE_ID_MASK = (1 << NODE_ID_BITS) - 1,
    INDEX_SLOTS_A_NODE = 2,
    NODE_BYTES = 26, /* with its level, its mark and its share of the index */
};

typedef union {
    Code cells[LEAF_CELLS];
    NodeId children[FANOUT];
    uint64_t words[2];
} Node;

typedef struct {
    Node *items;
    uint8_t *levels;
    uint64_t *marks;
    uint32_t capacity, marked;
    uint32_t spare;     /* how many more may be made */
    uint32_t next_free; /* all before it are in use */

    /* Open addressing. A slot is 0, or an id under a tag made of its level and its hash. */
    uint32_t *index;
    uint32_t index_size;
} Nodes;

/* Holds only the blank nodes, and has none to spare. */
Nodes nodes_new(void);
void nodes_free(Nodes *nodes);

/* Collection. Marking may be abandoned at any point, and is cut short if the pace is stopped. */
void nodes_unmark(Nodes *nodes);
void nodes_mark(Nodes *nodes, NodeId id, Pace *pace);

/* Frees what is not marked, and grows to `capacity` if the system has the memory. */
void nodes_sweep(Nodes *nodes, uint32_t capacity, Pace *pace);

static inline bool node_is_blank(NodeId id)
{
    return id <= TOP_LEVEL;
}

static inline bool node_is_draft(NodeId id)
{
    return id - FIRST_DRAFT < DRAFT_COUNT;
}

static inline bool node_equals(Node a, Node b)
{
    return ((a.words[0] ^ b.words[0]) | (a.words[1] ^ b.words[1])) == 0;
}

static inline bool nodes_is_marked(const Nodes *nodes, NodeId id)
{
    return nodes->marks[id / 64] >> id % 64 & 1;
}

static inline uint64_t node_hash(Node node)
{
    const uint64_t sum = node.words[0] * 0x9e3779b97f4a7c15 + node.words[1] * 0xc2b2ae3d27d4eb4f;
    return (sum ^ sum >> 32) * 0xd6e8feb86659fd93;
}

static inline uint32_t nodes_home(const Nodes *nodes, uint64_t hash)
{
    return (uint32_t)((hash >> 32) * nodes->index_size >> 32);
}

/* Nodes with the same bytes have the same tag exactly when they have the same level. */
static inline uint32_t node_tag(uint64_t hash, unsigned level)
{
    return ((uint32_t)hash & ~(uint32_t)NODE_ID_MASK) + (level << NODE_ID_BITS);
}

/* Says that a leaf of these cells will soon be made. In a large index that saves most of the wait.
 */
static inline void nodes_prefetch(const Nodes *nodes, const Code *cells)
{
    Node leaf;
    memcpy(leaf.cells, cells, sizeof leaf.cells);
    __builtin_prefetch(&nodes->index[nodes_home(nodes, node_hash(leaf))]);
}

static inline NodeId nodes_intern(Nodes *nodes, Node node, unsigned level)
{
    if (level == 0 && node_equals(node, (Node){0}))
        return 0; /* the index cannot hold it, as 0 is an empty slot */
    const uint64_t hash = node_hash(node);
    const uint32_t tag = node_tag(hash, level);
    uint32_t slot = nodes_home(nodes, hash);
    for (; nodes->index[slot] != 0; slot = slot + 1 == nodes->index_size ? 0 : slot + 1) {
        const NodeId id = nodes->index[slot] ^ tag;
        if (id <= NODE_ID_MASK && node_equals(nodes->items[id], node))
            return id;
    }
    while (nodes->levels[nodes->next_free] != FREE_LEVEL)
        nodes->next_free++;
    const NodeId id = nodes->next_free++;
    nodes->spare--;
    nodes->items[id] = node;
    nodes->levels[id] = (uint8_t)level;
    nodes->index[slot] = tag | id;
    return id;
}
