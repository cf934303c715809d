/* The plain stepper for a condition that is checked at every step, in the commonest case: one tape
 * and a dense table. It keeps the moment up to date with as little as it can. */
#pragma once

#include "src/engine/configuration.h"

typedef struct {
    bool (*holds)(void *context, const Cursor *at);
    void *context;
    const Cursor *cursor;
} Observer;

/* Takes up to `steps` steps, and returns true as soon as `holds` does after one. It leaves anything
 * unusual to plain_step, and so may take none at all. */
bool observed_run(Configuration *configuration, uint64_t steps, const Observer *observer,
                  Pace *pace);
