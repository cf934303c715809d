/* How a long operation reports on itself and learns that the user has had enough. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    /* Called at least every 20 ms of work. `unit` is what is counted, in the singular ("step"),
     * and `total` is 0 if unknown. Returns false to stop the operation. */
    bool (*report)(void *context, const char *unit, uint64_t done, uint64_t total);
    void *context;
} Progress;

/* A NULL progress, or one with no callback, never stops anything. */
static inline bool progress_report(const Progress *progress, const char *unit, uint64_t done,
                                   uint64_t total)
{
    return !progress || !progress->report || progress->report(progress->context, unit, done, total);
}
