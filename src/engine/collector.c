#include "src/engine/collector.h"

#include "src/engine/configuration.h"

enum {
    FIRST_CAPACITY = 512,

    /* Shares of the nodes that step 0 leaves, in hundredths, that the tapes in use may take. The
     * difference lets a second cursor, and some snapshots, look at the steps before the last. */
    NEW_STEP_SHARE = 75,
    OLD_STEP_SHARE = 96,
    LEAST_GRANT_SHARE = 4, /* between collections, so that they stay rare near the limit */

    /* Shares of what the tapes in use leave. The second includes the first. */
    SNAPSHOT_SHARE = 60,
    MEMO_SHARE = 70,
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

/* A share of the nodes that are left when `taken` are. */
static uint32_t share(const Engine *engine, uint32_t taken, unsigned hundredths)
{
    const uint64_t rest = engine->most_nodes - MIN(taken, engine->most_nodes);
    return (uint32_t)(rest * hundredths / 100);
}

/* Returns false if there were none. */
static bool drop_weak_claims(Engine *engine)
{
    bool dropped = false;
    for (size_t i = 0; i < engine->configurations.count; i++) {
        Configuration *configuration = engine->configurations.items[i];
        if (configuration->claim != CLAIM_WEAK)
            continue;
        configuration->claim = CLAIM_LOST;
        for (uint32_t t = 0; t < engine->tape_count; t++)
            tape_reset(&configuration->tapes[t], BLANK_TREE);
        dropped = true;
    }
    return dropped;
}

/* Marking again is slow when the tapes are large, so each round thins more than the last. */
static void mark_snapshots(Engine *engine, uint32_t most_marked, Pace *pace)
{
    snapshots_mark_others(&engine->snapshots, &engine->nodes, pace);
    for (unsigned round = 1; engine->nodes.marked > most_marked && !pace->stopped; round++) {
        if (!snapshots_thin(&engine->snapshots, round))
            return;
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
    const uint64_t roomy = MAX(3 * least, MAX(FIRST_CAPACITY, 4 * memos_count(&engine->memos)));
    if (roomy <= engine->nodes.capacity + engine->nodes.capacity / 4)
        return engine->nodes.capacity;
    if (need == NEED_ABSOLUTE && least > engine->most_nodes)
        return (uint32_t)MIN(least + least / 4, NODE_ID_MASK);
    return (uint32_t)MIN(roomy, engine->most_nodes);
}

static uint32_t allowance(const Engine *engine, Census census, Need need)
{
    return census.origin +
           share(engine, census.origin, need == NEED_NEW_STEP ? NEW_STEP_SHARE : OLD_STEP_SHARE);
}

/* How many of the spare nodes new steps may not use. The next collection must come before the tapes
 * are far past their allowance, and before all nodes are taken, in case the system has no more. */
static uint32_t to_hold_back(const Engine *engine, Census census)
{
    const Nodes *nodes = &engine->nodes;
    const uint32_t allowed = allowance(engine, census, NEED_NEW_STEP);
    if (census.essential >= allowed)
        return nodes->spare;
    const uint32_t grant =
        MAX(allowed - census.essential, share(engine, census.origin, LEAST_GRANT_SHARE));
    const uint32_t in_case = nodes->capacity < engine->most_nodes ? nodes->spare / 5 : 0;
    return MAX(nodes->spare - MIN(grant, nodes->spare), in_case);
}

static bool has_spare(Engine *engine, uint32_t count, Need need)
{
    if (need == NEED_NEW_STEP) {
        engine->nodes.spare -= MIN(engine->nodes.spare, engine->held_back);
        engine->held_back = 0;
    }
    return engine->nodes.spare >= count;
}

static bool collect(Engine *engine, uint32_t count, Need need, Pace *pace)
{
    Nodes *nodes = &engine->nodes;
    const Census census = mark_essentials(engine, pace);
    const uint32_t needed = census.essential + count;
    if (need != NEED_ABSOLUTE && needed > allowance(engine, census, need))
        return false;

    mark_snapshots(engine, census.essential + share(engine, needed, SNAPSHOT_SHARE), pace);
    memos_mark(&engine->memos, nodes, census.essential + share(engine, needed, MEMO_SHARE), pace);
    if (pace->stopped)
        return false;

    const uint32_t capacity = capacity_wanted(engine, count, need);
    nodes_sweep(nodes, capacity, pace);
    if (nodes->capacity < capacity) /* the system has less than the budget allows */
        engine->most_nodes = MIN(engine->most_nodes, nodes->capacity);
    tallies_free(&engine->tallies);
    engine->held_back = to_hold_back(engine, census);
    engine->statistics.collections++;
    return has_spare(engine, count, need);
}

/* For when one memo holds a large tree. */
static bool drop_memos(Engine *engine)
{
    const bool had_some = engine->memos.items != NULL;
    memos_clear(&engine->memos);
    return had_some;
}

bool collector_reserve(Engine *engine, uint32_t count, Need need, Pace *pace)
{
    while (!has_spare(engine, count, need) && !collect(engine, count, need, pace))
        if (pace->stopped || !(drop_memos(engine) || drop_weak_claims(engine)))
            return false;
    return true;
}
