#include "src/engine/travel.h"

#include "src/engine/stepper.h"

enum {
    LOWEST_RUNG = 2048, /* replaying this many steps takes microseconds */
    RUNG_RATIO = 8,     /* each rung is this much nearer to the goal than the one before */
    WORTH_A_JUMP = 256, /* steps saved, for restoring a snapshot to beat stepping up to it */
};

static void save_milestone(Cursor *cursor, Pace *pace)
{
    const uint64_t step = cursor->now->moment.step;
    if (snapshots_milestone_before(&cursor->now->engine->snapshots, step) <= cursor->unsaved_from)
        configuration_save(cursor->now, SNAPSHOT_MILESTONE, pace);
    cursor->unsaved_work = 0;
    cursor->unsaved_from = step;
}

void travel_land(Cursor *cursor, uint64_t work, Pace *pace)
{
    History *history = cursor->history;
    Engine *engine = history->engine;
    const Moment *moment = &cursor->now->moment;
    if (history->setup.change_count > 0 && !moment->changed_by_hand)
        history_apply_changes(history, cursor->now);
    engine->furthest = MAX(engine->furthest, moment->step);
    history->ended |= moment->next_edge == NO_EDGE;
    pace->done = moment->step;
    cursor->unsaved_work += work;
    if (cursor->unsaved_work >= engine->snapshots.spacing)
        save_milestone(cursor, pace);
}

Stop travel_advance(Cursor *cursor, uint64_t step, const Traps *traps, Pace *pace)
{
    const Moment *moment = &cursor->now->moment;
    if (moment->next_edge == NO_EDGE)
        return STOPPED_AT_END;
    if (pace->stopped)
        return STOPPED_BY_USER;
    const uint64_t work = pace->work;
    step = MIN(step, history_next_change(cursor->history, moment->step));
    const bool moved = stepper_advance(cursor->now, step - moment->step, traps, pace);
    travel_land(cursor, pace->work - work, pace);
    return moved ? ARRIVED : travel_failure(pace);
}

static Stop run_to(Cursor *cursor, uint64_t step, Pace *pace)
{
    Stop stop = ARRIVED;
    while (stop == ARRIVED && cursor->now->moment.step < step)
        stop = travel_advance(cursor, step, &NO_TRAPS, pace);
    return stop;
}

static void jump_towards(Cursor *cursor, uint64_t step)
{
    const uint64_t present = cursor->now->moment.step;
    if (step >= present && step - present < WORTH_A_JUMP)
        return;
    const Snapshot *snapshot = snapshots_before(&cursor->now->engine->snapshots, step);
    if (step >= present && snapshot->step < present + WORTH_A_JUMP)
        return;
    configuration_restore(cursor->now, snapshot);
    cursor->unsaved_work = 0;
    cursor->unsaved_from = snapshot->step;
}

Stop travel_to(Cursor *cursor, uint64_t step, Pace *pace)
{
    jump_towards(cursor, step);
    const Moment *moment = &cursor->now->moment;
    while (step - moment->step > LOWEST_RUNG) {
        const Stop stop = run_to(cursor, step - (step - moment->step) / RUNG_RATIO, pace);
        if (stop != ARRIVED)
            return stop;
        configuration_save(cursor->now, SNAPSHOT_RUNG, pace);
    }
    return run_to(cursor, step, pace);
}

Stop travel_undo_failure(Cursor *cursor, Configuration *before, Stop stop)
{
    if (stop == STOPPED_BY_USER || stop == STOPPED_BY_MEMORY) {
        configuration_swap(cursor->now, before);
        cursor->unsaved_from = cursor->now->moment.step;
    }
    configuration_free(before);
    return stop;
}

Stop travel_to_or_stay(Cursor *cursor, uint64_t step, Pace *pace)
{
    if (step >= cursor->now->moment.step)
        return travel_to(cursor, step, pace);
    Configuration *before = configuration_clone(cursor->now);
    return travel_undo_failure(cursor, before, travel_to(cursor, step, pace));
}
