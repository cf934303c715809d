/* `tmdbg MACHINE`: sets up a session and hands it to the screen, the plain prompt or --batch. */
#pragma once

#include "src/report/status.h"
#include "ui/options.h"

ExitStatus debugger_main(const Options *options);
