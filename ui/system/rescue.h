/* What becomes of unsaved edits when the session ends without the user's say. */
#pragma once

#include "src/debug/session.h"

/* Lists them on standard error and, after rescue_prepare, also keeps them as a script in the state
 * folder. It allocates nothing, since it also serves when memory has run out. */
void rescue_edits(const Session *session);

/* Works out the script's path ahead of need. */
void rescue_prepare(void);
