/* Keeps count of the work that an operation has done, and consults its Progress in good time.
 *
 * The unit of work is one plain step on one tape, some 3 to 6 ns. Counting work instead of reading
 * a clock makes the engine's choice of stepper the same on every run. */
#pragma once

#include "base/progress.h"

/* For the steppers' inner loops, which are compiled once for each value of a constant argument. */
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define UNLIKELY(condition) __builtin_expect((condition), 0)

enum {
    /* The most work to do between calls of pace_spend: 1 or 2 ms, so that even work that misses the
     * processor's cache at every turn reports within 20 ms. */
    WORK_SLICE = 1 << 18,
    WORK_BETWEEN_REPORTS = WORK_SLICE / 4,
};

typedef struct {
    const Progress *progress;
    uint64_t done, total; /* in steps, as they will be reported */
    uint64_t work, reported_work;
    bool stopped;
} Pace;

/* Each returns false once the user has had enough. */
static inline bool pace_report(Pace *pace)
{
    pace->reported_work = pace->work;
    if (!pace->stopped)
        pace->stopped = !progress_report(pace->progress, "step", pace->done, pace->total);
    return !pace->stopped;
}

static inline bool pace_spend(Pace *pace, uint64_t work)
{
    pace->work += work;
    return pace->work - pace->reported_work < WORK_BETWEEN_REPORTS ? !pace->stopped
                                                                   : pace_report(pace);
}
