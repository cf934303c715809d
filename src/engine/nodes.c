#include "src/engine/nodes.h"

enum {
    FIXED_COUNT = FIRST_DRAFT + DRAFT_COUNT, /* the first word of marks, always all set */
    MARK_WORK = 4,
    INDEX_WORK = 3,
    INDEX_BATCH = 64, /* one word of marks; their slots are fetched together */
    CLEARING_BATCH = 1 << 16,
};

static size_t mark_words(uint32_t capacity)
{
    return (capacity + 63) / 64;
}

Nodes nodes_new(void)
{
    Nodes nodes = {
        .items = memory_new(FIXED_COUNT, sizeof(Node)),
        .levels = memory_new(FIXED_COUNT, sizeof(uint8_t)),
        .marks = memory_new(mark_words(FIXED_COUNT), sizeof(uint64_t)),
        .capacity = FIXED_COUNT,
        .index = memory_new(FIXED_COUNT * INDEX_SLOTS_A_NODE, sizeof(uint32_t)),
        .index_size = FIXED_COUNT * INDEX_SLOTS_A_NODE,
    };
    for (NodeId id = 1; id <= TOP_LEVEL; id++) {
        nodes.items[id] = (Node){.children = {id - 1, id - 1, id - 1, id - 1}};
        nodes.levels[id] = (uint8_t)id;
    }
    return nodes;
}

void nodes_free(Nodes *nodes)
{
    free(nodes->items);
    free(nodes->levels);
    free(nodes->marks);
    free(nodes->index);
}

void nodes_unmark(Nodes *nodes)
{
    memset(nodes->marks, 0, mark_words(nodes->capacity) * sizeof *nodes->marks);
    nodes->marks[0] = UINT64_MAX;
    nodes->marked = FIXED_COUNT;
}

void nodes_mark(Nodes *nodes, NodeId id, Pace *pace)
{
    if (nodes_is_marked(nodes, id) || !pace_spend(pace, MARK_WORK))
        return;
    nodes->marks[id / 64] |= (uint64_t)1 << id % 64;
    nodes->marked++;
    if (nodes->levels[id] == 0)
        return;
    const Node node = nodes->items[id];
    for (unsigned i = 0; i < FANOUT; i++)
        if (!nodes_is_marked(nodes, node.children[i]))
            nodes_mark(nodes, node.children[i], pace);
}

/* Returns false if any array could not be given the new size, though others may have been. */
static bool resize(Nodes *nodes, uint32_t capacity)
{
    Node *items = realloc(nodes->items, capacity * sizeof *items);
    nodes->items = items ? items : nodes->items;
    uint8_t *levels = realloc(nodes->levels, capacity);
    nodes->levels = levels ? levels : nodes->levels;
    uint64_t *marks = realloc(nodes->marks, mark_words(capacity) * sizeof *marks);
    nodes->marks = marks ? marks : nodes->marks;
    uint32_t *index = realloc(nodes->index, capacity * sizeof *index * INDEX_SLOTS_A_NODE);
    nodes->index = index ? index : nodes->index;
    return items && levels && marks && index;
}

static void grow(Nodes *nodes, uint32_t capacity)
{
    if (!resize(nodes, capacity)) {
        resize(nodes, nodes->capacity); /* the rest of the program needs what there is */
        return;
    }
    const size_t old_words = mark_words(nodes->capacity);
    memset(nodes->marks + old_words, 0, (mark_words(capacity) - old_words) * sizeof *nodes->marks);
    nodes->capacity = capacity;
    nodes->index_size = capacity * INDEX_SLOTS_A_NODE;
}

static void clear_index(Nodes *nodes, Pace *pace)
{
    for (uint32_t from = 0; from < nodes->index_size; from += CLEARING_BATCH) {
        const uint32_t count = MIN(nodes->index_size - from, CLEARING_BATCH);
        memset(nodes->index + from, 0, count * sizeof *nodes->index);
        pace_spend(pace, count / 8);
    }
}

/* Indexes the marked nodes of one batch, and frees the others. Returns how many it kept. */
static unsigned sweep_batch(Nodes *nodes, NodeId first)
{
    uint32_t homes[INDEX_BATCH], entries[INDEX_BATCH];
    uint8_t levels[INDEX_BATCH];
    memset(levels, FREE_LEVEL, sizeof levels);
    unsigned count = 0;
    for (uint64_t marks = nodes->marks[first / 64]; marks != 0; marks &= marks - 1) {
        const NodeId id = first + (NodeId)__builtin_ctzll(marks);
        const uint64_t hash = node_hash(nodes->items[id]);
        levels[id - first] = nodes->levels[id];
        homes[count] = nodes_home(nodes, hash);
        entries[count] = node_tag(hash, nodes->levels[id]) | id;
        __builtin_prefetch(&nodes->index[homes[count]], 1);
        count += id != 0 && !node_is_draft(id);
    }
    memcpy(nodes->levels + first, levels, MIN(nodes->capacity - first, INDEX_BATCH));
    for (unsigned i = 0; i < count; i++) {
        uint32_t slot = homes[i];
        while (nodes->index[slot] != 0)
            slot = slot + 1 == nodes->index_size ? 0 : slot + 1;
        nodes->index[slot] = entries[i];
    }
    return count;
}

void nodes_sweep(Nodes *nodes, uint32_t capacity, Pace *pace)
{
    if (capacity > nodes->capacity)
        grow(nodes, capacity);
    clear_index(nodes, pace);
    for (NodeId first = 0; first < nodes->capacity; first += INDEX_BATCH)
        pace_spend(pace, 1 + INDEX_WORK * sweep_batch(nodes, first));
    nodes->spare = nodes->capacity - nodes->marked;
    nodes->next_free = 0;
}
