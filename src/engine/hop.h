/* The hopping stepper, for one tape. It crosses a leaf at a time by the memos, and builds no tree.
 * This suits chaotic runs, whose tapes repeat in the small but not in the large. */
#pragma once

#include "src/engine/configuration.h"

/* Like fast_run. */
bool hop_run(Configuration *configuration, uint64_t steps, const Traps *traps, Pace *pace);
