#include "ui/screen/terminal.h"

#include "base/memory.h"
#include "ui/system/signals.h"

#define NCURSES_WIDECHAR 1
#include <curses.h>
#include <langinfo.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termcap.h>
#include <termios.h>
#include <unistd.h>
#include <wchar.h>

/* In milliseconds: long enough for a key's bytes to arrive together, even over a network. */
enum { ESCAPE_DELAY = 25 };
enum { LARGEST_SIDE = 2000 };

/* There is one terminal, and a signal handler must be able to reach it. */
static struct {
    SCREEN *screen;
    volatile sig_atomic_t taken;
    struct termios found;
    char leaving[256]; /* what to send to leave the full screen */
    bool unicode, mouse;
    int32_t colours;
    Theme theme;
    int16_t pairs[INK_COUNT][INK_COUNT], pair_count;
} terminal;

static const char *capability(const char *name)
{
    const char *value = tigetstr(name);
    return value && (intptr_t)value != -1 ? value : "";
}

/* Asked before curses starts, which would leave its mark even on a terminal that it cannot use. */
static bool can_place_cursor(const char *type)
{
    return type && *type && tgetent(NULL, type) == 1 && *capability("cup");
}

static int32_t count_colours(void)
{
    const char *refusal = getenv("NO_COLOR");
    if ((refusal && *refusal) || !has_colors() || start_color() == ERR || COLORS < 8)
        return 0;
    /* A direct-colour terminal takes colour numbers past the first few as RGB values. */
    return COLORS == 256 ? 256 : 8;
}

/* Curses is not safe in a signal handler, so this does without it. */
static void restore_in_haste(void)
{
    if (!terminal.taken)
        return;
    terminal.taken = false;
    (void)!write(STDOUT_FILENO, terminal.leaving, strlen(terminal.leaving));
    tcsetattr(STDIN_FILENO, TCSANOW, &terminal.found);
}

bool terminal_open(Text *trouble)
{
    const char *type = getenv("TERM");
    tcgetattr(STDIN_FILENO, &terminal.found);
    terminal.screen = can_place_cursor(type) ? newterm(type, stdout, stdin) : NULL;
    if (!terminal.screen)
        return text_fail(trouble, "TERM=%s cannot show a full screen", type ? type : "");
    snprintf(terminal.leaving, sizeof terminal.leaving, "%s%s%s%s%s",
             *capability("kmous") ? "\033[?1006;1000l" : "", capability("sgr0"), capability("rmkx"),
             capability("cnorm"), capability("rmcup"));
    terminal.taken = true;
    signals_on_fatal(restore_in_haste);
    terminal.unicode = strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
    terminal.colours = count_colours();
    cbreak();
    noecho();
    nonl();
    noqiflush();
    curs_set(0);
    typeahead(-1);
    keypad(stdscr, TRUE);
    nodelay(stdscr, TRUE);
    set_escdelay(ESCAPE_DELAY);
    mouseinterval(0);
    return true;
}

void terminal_leave(void)
{
    if (!isendwin())
        endwin();
    terminal.taken = false;
}

void terminal_close(void)
{
    terminal_leave();
    delscreen(terminal.screen);
    terminal.screen = NULL;
}

void terminal_refit(void)
{
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 && size.ws_col > 0)
        resize_term(MIN(size.ws_row, LARGEST_SIDE), MIN(size.ws_col, LARGEST_SIDE));
    clearok(curscr, TRUE);
}

int32_t terminal_width(void)
{
    return COLS;
}

int32_t terminal_height(void)
{
    return LINES;
}

int32_t terminal_colours(void)
{
    return terminal.colours;
}

bool terminal_has_unicode(void)
{
    return terminal.unicode;
}

static int16_t colour_of(uint8_t ink)
{
    return theme_colour(terminal.theme, (Ink)ink, terminal.colours > 8);
}

/* With eight colours there are few pairs, but also few different ones. */
static int16_t pair_for(Style style)
{
    if (terminal.colours == 0)
        return 0;
    const bool rich = terminal.colours > 8;
    int16_t *pair = rich ? &terminal.pairs[style.ink][style.paper]
                         : &terminal.pairs[colour_of(style.ink)][colour_of(style.paper)];
    if (*pair == 0 && terminal.pair_count + 1 < COLOR_PAIRS) {
        *pair = ++terminal.pair_count;
        init_pair(*pair, colour_of(style.ink), colour_of(style.paper));
    }
    return *pair;
}

static attr_t attributes_for(Style style)
{
    uint8_t emphasis = terminal.colours > 0 ? style.emphasis : style.plain_emphasis;
    if (terminal.colours == 8) {
        /* There is no grey to be had, and bold black would turn into one. */
        emphasis |= terminal.theme == THEME_DARK ? style.plain_emphasis & FAINT : 0;
        emphasis &= colour_of(style.ink) == COLOR_BLACK ? (uint8_t)~BOLD : UINT8_MAX;
    }
    return (emphasis & BOLD ? A_BOLD : 0) | (emphasis & UNDERLINE ? A_UNDERLINE : 0) |
           (emphasis & REVERSE ? A_REVERSE : 0) | (emphasis & FAINT ? A_DIM : 0);
}

/* A character that the C library measures differently would shift the rest of its row. */
static bool can_show(Rune rune)
{
    return rune < 0x80 || (terminal.unicode && wcwidth((wchar_t)rune) == rune_width(rune));
}

static void show_cell(const Cell *cell, int32_t x, int32_t y)
{
    wchar_t text[3] = {(wchar_t)cell->rune, can_show(cell->mark) ? (wchar_t)cell->mark : 0, 0};
    if (cell->rune == 0 && can_show(cell[-1].rune))
        return;
    if (cell->rune == 0 || !can_show(cell->rune))
        text[0] = cell->rune == 0 ? ' ' : theme_ascii(cell->rune);
    cchar_t character;
    setcchar(&character, text, attributes_for(cell->style), pair_for(cell->style), NULL);
    mvadd_wch(y, x, &character);
}

static void apply_settings(Theme theme, bool mouse)
{
    if (theme != terminal.theme) {
        terminal.theme = theme;
        terminal.pair_count = 0;
        memset(terminal.pairs, 0, sizeof terminal.pairs);
        clearok(curscr, TRUE);
    }
    if (mouse != terminal.mouse)
        mousemask(mouse ? BUTTON1_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED : 0, NULL);
    terminal.mouse = mouse;
}

void terminal_show(const Canvas *canvas, Theme theme, bool mouse)
{
    terminal.taken = true;
    apply_settings(theme, mouse);
    erase();
    for (int32_t y = 0; y < canvas->height; y++)
        for (int32_t x = 0; x < canvas->width; x++)
            show_cell(&canvas->cells[y * canvas->width + x], x, y);
    move(canvas->cursor_y, canvas->cursor_x);
    refresh();
}
