/* Sinks onto standard output and standard error. */
#pragma once

#include "base/sink.h"

/* Warnings and errors go to standard error and the rest to standard output. Control characters are
 * shown, never sent. Tones are coloured on a terminal unless NO_COLOR is set. */
Sink stream_console(void);

/* The same, with everything on standard error. */
Sink stream_messages(void);

/* Flushes standard output. False, after saying why, if anything written to it was lost. */
bool stream_finish(void);
