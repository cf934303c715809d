#include "src/engine/scan.h"

#include "src/engine/plain.h"

#include <time.h>

enum {
    BATCH_STEPS = 64, /* when looking at every step, between rounds of bookkeeping */
    OFFER_WORK = 4,
    OFFERS_BETWEEN_CLOCKS = 64,
    REPORT_NANOSECONDS = 4000000,
};

Scan scan_new(Cursor *cursor, uint64_t bound, const Search *search, const Progress *progress)
{
    return (Scan){
        .cursor = cursor,
        .traps = {.search = search},
        .pace = travel_pace(cursor, bound, progress),
    };
}

void scan_begin(const Scan *scan, bool from_start)
{
    const Search *search = scan->traps.search;
    if (search->begin)
        search->begin(search->context, from_start ? NULL : scan->cursor);
}

/* There is no telling what `holds` costs, so here alone the pace goes by the clock. */
static void count_offers(Scan *scan, unsigned count)
{
    scan->last_offered = scan->cursor->now->moment.step;
    scan->offers += count;
    if (scan->offers < OFFERS_BETWEEN_CLOCKS || !scan->pace.progress)
        return;
    scan->offers = 0;
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    const uint64_t now = (uint64_t)time.tv_sec * 1000000000 + (uint64_t)time.tv_nsec;
    if (scan->reported_at == 0) {
        scan->reported_at = now;
    } else if (now - scan->reported_at >= REPORT_NANOSECONDS) {
        scan->reported_at = now;
        pace_report(&scan->pace);
    }
}

bool scan_is_hit(Scan *scan)
{
    const Search *search = scan->traps.search;
    const Configuration *now = scan->cursor->now;
    const bool candidate = search->every_step || (search->holds && now->moment.changed_by_hand) ||
                           traps_catch(search, &now->moment) ||
                           history_changed_watched(scan->cursor->history, now, search);
    if (!candidate || !search->holds)
        return candidate;
    count_offers(scan, 1);
    return search->holds(search->context, scan->cursor);
}

/* Offers each step up to `last`, and meets no hand change on the way. */
static ALWAYS_INLINE Stop offer_each(Scan *scan, uint64_t last, uint32_t tapes)
{
    const Search *search = scan->traps.search;
    const Cursor *cursor = scan->cursor;
    Configuration *now = cursor->now;
    const bool dense = now->engine->rules.dense;
    const Rule *rule = configuration_rule(now, tapes);
    while (now->moment.step < last && rule->edge != NO_EDGE) {
        rule = plain_step(now, rule, tapes, &scan->pace);
        if (!rule)
            return travel_failure(&scan->pace);
        if (search->holds(search->context, cursor))
            return STOPPED_AT_HIT;
        if (!dense)
            rule = configuration_rule(now, tapes); /* `holds` may have displaced it */
    }
    return ARRIVED;
}

static Stop offer_batch(Scan *scan, uint64_t last)
{
    Engine *engine = scan->cursor->now->engine;
    const Moment *moment = &scan->cursor->now->moment;
    const uint64_t first = moment->step;
    const Stop stop = engine->tape_count == 1 ? offer_each(scan, last, 1)
                                              : offer_each(scan, last, engine->tape_count);
    const unsigned taken = (unsigned)(moment->step - first);
    travel_land(scan->cursor, taken * engine->tape_count, &scan->pace);
    pace_spend(&scan->pace,
               taken * (OFFER_WORK + engine->tape_count) + rules_take_work(&engine->rules));
    count_offers(scan, taken);
    return stop;
}

Stop scan_advance(Scan *scan, uint64_t step)
{
    Cursor *cursor = scan->cursor;
    const Search *search = scan->traps.search;
    const Moment *moment = &cursor->now->moment;
    const uint64_t present = moment->step;
    if (search->every_step) {
        const uint64_t unchanged = history_next_change(cursor->history, present) - 1;
        if (search->holds && unchanged > present && moment->next_edge != NO_EDGE &&
            !scan->pace.stopped)
            return offer_batch(scan, MIN(MIN(step, unchanged), present + BATCH_STEPS));
        step = present + 1;
    }
    engine_arm(cursor->now->engine, &scan->traps);
    const Stop stop = travel_advance(cursor, step, &scan->traps, &scan->pace);
    return moment->step > present && scan_is_hit(scan) ? STOPPED_AT_HIT : stop;
}
