/* Turns keys, clicks and entered lines into commands, or into strokes for the line editor. */
#pragma once

#include "ui/screen/front.h"
#include "ui/screen/terminal.h"

void controls_use(Screen *screen, const TerminalInput *input);
void controls_enter(Screen *screen, const char *line);

/* Ctrl-C while nothing is being worked out. */
void controls_interrupt(Screen *screen);
