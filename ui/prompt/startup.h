/* The commands that run before the first prompt: the start-up file, then -ex and -x in order. */
#pragma once

#include "src/debug/session.h"
#include "ui/options.h"

/* `after_each` lets the front end finish what a command has begun, and returns false to give up.
 * The result is false if a command from the command line failed. */
bool startup_run(Session *session, const Options *options, bool (*after_each)(Session *session));
