/* The debugger without the screen: --batch, --no-tui, or input and output that are not a terminal.
 */
#pragma once

#include "src/debug/session.h"
#include "src/report/status.h"
#include "ui/options.h"

FrontEnd plain_front_end(const Options *options);

ExitStatus plain_run_batch(Session *session, const Options *options);
ExitStatus plain_run_prompt(Session *session, const Options *options);
