#include "src/engine/collector.h"

#include "src/engine/configuration.h"

enum {
    FIRST_CAPACITY = 512,

    /* Shares of the nodes that step 0 leaves, in hundredths. Going back builds a second set of
     * tapes while the first still exists, so a run may only ever fill half with its own. */
    NEW_STEP_SHARE = 42,
    OLD_STEP_SHARE = 96,
    SNAPSHOT_SHARE = 70, /* these two include all that comes before them */
    MEMO_SHARE = 75,
    LEAST_GRANT_SHARE = 4, /* between collections, so that they stay rare near the limit */
};

typedef struct {
    uint32_t origin;    /* nodes of step 0 */
    uint32_t essential; /* of step 0 and the tapes in use */
} Census;

static Census mark_essentials(Engine *engine, Pace *pace)
{
    Nodes *nodes = &engine->nodes;
    nodes_unmark(nodes);
    snapshots_mark_origin(&engine->snapshots, nodes, pace);
    const uint32_t origin = nodes->marked;
    for (size_t i = 0; i < engine->configurations.count; i++)
        for (uint32_t t = 0; t < engine->tape_count; t++)
            nodes_mark(nodes, engine->configurations.items[i]->tapes[t].root, pace);
    return (Census){origin, nodes->marked};
}

static uint32_t share(const Engine *engine, Census census, unsigned hundredths)
{
    const uint64_t rest = engine->most_nodes - MIN(census.origin, engine->most_nodes);
    return (uint32_t)(rest * hundredths / 100);
}

static uint32_t ceiling(const Engine *engine, Census census, unsigned hundredths)
{
    return census.origin + share(engine, census, hundredths);
}

static void mark_snapshots(Engine *engine, uint32_t most_marked, Pace *pace)
{
    snapshots_mark_others(&engine->snapshots, &engine->nodes, pace);
    while (engine->nodes.marked > most_marked && !pace->stopped &&
           snapshots_thin(&engine->snapshots)) {
        engine->statistics.thinnings++;
        mark_essentials(engine, pace);
        snapshots_mark_others(&engine->snapshots, &engine->nodes, pace);
    }
}

/* Twice as many free as in use, so that collecting costs a constant for each node made. */
static uint32_t capacity_wanted(const Engine *engine, uint32_t count, Need need)
{
    const uint64_t marked = engine->nodes.marked;
    const uint64_t least = marked + count;
    const uint64_t roomy = MAX(3 * least, MAX(FIRST_CAPACITY, 2 * memos_count(&engine->memos)));
    if (roomy <= engine->nodes.capacity + engine->nodes.capacity / 4)
        return engine->nodes.capacity;
    if (need == NEED_ABSOLUTE && least > engine->most_nodes)
        return (uint32_t)MIN(least + least / 4, NODE_ID_MASK);
    return (uint32_t)MIN(roomy, engine->most_nodes);
}

static bool collect(Engine *engine, uint32_t count, Need need, Pace *pace)
{
    Nodes *nodes = &engine->nodes;
    const Census census = mark_essentials(engine, pace);
    const uint32_t allowed =
        ceiling(engine, census, need == NEED_NEW_STEP ? NEW_STEP_SHARE : OLD_STEP_SHARE);
    if (need != NEED_ABSOLUTE && census.essential + count > allowed)
        return false;

    const uint32_t room = engine->most_nodes - MIN(count, engine->most_nodes);
    mark_snapshots(engine, MIN(ceiling(engine, census, SNAPSHOT_SHARE), room), pace);
    const uint32_t for_memos = MIN(ceiling(engine, census, MEMO_SHARE), room - MIN(count, room));
    memos_mark(&engine->memos, nodes, for_memos, pace);
    if (pace->stopped)
        return false;

    nodes_sweep(nodes, capacity_wanted(engine, count, need), pace);
    tallies_free(&engine->tallies);
    engine->statistics.collections++;
    if (need == NEED_NEW_STEP) {
        const uint32_t grant =
            MAX(allowed - census.essential, share(engine, census, LEAST_GRANT_SHARE));
        nodes->spare = MIN(nodes->spare, grant);
    }
    return nodes->spare >= count;
}

bool collector_reserve(Engine *engine, uint32_t count, Need need, Pace *pace)
{
    if (engine->nodes.spare >= count || collect(engine, count, need, pace))
        return true;
    if (pace->stopped || engine->memos.items == NULL)
        return false;
    /* The system may have refused memory that the budget allows, or one memo held a large tree. */
    memos_clear(&engine->memos);
    return collect(engine, count, need, pace);
}
