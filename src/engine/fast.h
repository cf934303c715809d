/* The fast stepper, for one tape. It runs on the tape's tree, and skips any node that the head has
 * crossed before in the same state. It is exact: it can stop at any step, and before any trap. */
#pragma once

#include "src/engine/configuration.h"

/* Like plain_run, but it may also stop early, even at once, for reasons of its own. */
bool fast_run(Configuration *configuration, uint64_t steps, const Traps *traps, Pace *pace);
