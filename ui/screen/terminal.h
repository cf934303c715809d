/* The one module that uses curses: it shows a canvas and reads keys. Curses sends only what has
 * changed, so redrawing everything each time does not flicker. */
#pragma once

#include "ui/screen/canvas.h"

typedef enum { INPUT_NONE, INPUT_KEY, INPUT_CLICK, INPUT_WHEEL_UP, INPUT_WHEEL_DOWN } InputKind;

typedef struct {
    InputKind kind;
    Rune rune;        /* for a key that has one */
    const char *name; /* for any other key: "Right", "Shift-Up", "F2" */
    bool alt;
    int32_t x, y; /* of the mouse */
} TerminalInput;

/* False, with the reason, if this terminal cannot show a full screen. */
bool terminal_open(Text *trouble);
void terminal_close(void);

/* Hands the terminal back for a while; the next terminal_show takes it again. */
void terminal_leave(void);

/* Asks the terminal for its size anew, and has the next showing redraw everything. */
void terminal_refit(void);
int32_t terminal_width(void);
int32_t terminal_height(void);

/* How many colours there are to use: 0, 8 or 256. */
int32_t terminal_colours(void);
bool terminal_has_unicode(void);

void terminal_show(const Canvas *canvas, Theme theme, bool mouse);

/* Never waits. */
TerminalInput terminal_read(void);
