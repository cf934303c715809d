/* Moves a configuration forward with whichever stepper is doing better. */
#pragma once

#include "src/engine/configuration.h"

/* Takes from one to `steps` steps of a run that has not ended, doing about a slice of work at the
 * most. No step but the last that it reaches is a candidate of the traps. Returns false, perhaps
 * after some steps, if it is out of memory or the pace was stopped before it took any. */
bool stepper_advance(Configuration *configuration, uint64_t steps, const Traps *traps, Pace *pace);
