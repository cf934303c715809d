/* Finds room for new nodes within the budget. What must be kept is step 0 and the tapes in use.
 * Tapes with a weak claim come next, then snapshots, and the fast stepper's memos last. */
#pragma once

#include "src/engine/engine.h"

typedef enum {
    NEED_NEW_STEP, /* refused early enough to leave room for going back */
    NEED_OLD_STEP,
    NEED_ABSOLUTE, /* for the input and for hand changes: granted even beyond the budget */
} Need;

/* Sees to it that `count` nodes are spare. Returns false if they do not fit, or if the pace was
 * stopped first. */
bool collector_reserve(Engine *engine, uint32_t count, Need need, Pace *pace);
