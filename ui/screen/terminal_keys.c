/* The reading half of terminal.h: bytes and curses' codes to keys and clicks. */
#include "ui/screen/terminal.h"

#include "base/memory.h"

#include <curses.h>
#include <string.h>
#include <wchar.h>

enum { ESCAPE = 0x1b };

static TerminalInput read_mouse(void)
{
    MEVENT event;
    if (getmouse(&event) != OK)
        return (TerminalInput){INPUT_KEY, .name = ""};
    TerminalInput input = {INPUT_KEY, .name = "", .x = event.x, .y = event.y};
    if (event.bstate & BUTTON1_PRESSED)
        input.kind = INPUT_CLICK;
    else if (event.bstate & (BUTTON4_PRESSED | BUTTON5_PRESSED))
        input.kind = event.bstate & BUTTON4_PRESSED ? INPUT_WHEEL_UP : INPUT_WHEEL_DOWN;
    return input;
}

static const char *name_of_key(int code)
{
    static const char *const names[][2] = {
        {"KEY_RIGHT", "Right"},
        {"KEY_LEFT", "Left"},
        {"KEY_UP", "Up"},
        {"KEY_DOWN", "Down"},
        {"KEY_HOME", "Home"},
        {"KEY_END", "End"},
        {"KEY_NPAGE", "PageDown"},
        {"KEY_PPAGE", "PageUp"},
        {"KEY_DC", "Delete"},
        {"KEY_BACKSPACE", "Backspace"},
        {"KEY_ENTER", "Enter"},
        {"KEY_SRIGHT", "Shift-Right"},
        {"KEY_SLEFT", "Shift-Left"},
        {"KEY_SR", "Shift-Up"},
        {"KEY_SF", "Shift-Down"},
        {"kRIT5", "Ctrl-Right"},
        {"kLFT5", "Ctrl-Left"},
        {"kUP5", "Ctrl-Up"},
        {"kDN5", "Ctrl-Down"},
        {"kRIT3", "Alt-Right"},
        {"kLFT3", "Alt-Left"},
        {"kUP3", "Alt-Up"},
        {"kDN3", "Alt-Down"},
        {"KEY_F(1)", "F1"},
        {"KEY_F(2)", "F2"},
        {"KEY_F(3)", "F3"},
        {"KEY_F(4)", "F4"},
        {"KEY_F(5)", "F5"},
        {"KEY_F(7)", "F7"},
        {"KEY_F(8)", "F8"},
        {"KEY_F(9)", "F9"},
    };
    const char *name = keyname(code);
    for (size_t i = 0; name && i < COUNT_OF(names); i++)
        if (strcmp(names[i][0], name) == 0)
            return names[i][1];
    return "";
}

/* Like get_wch, which cannot be used: after one byte that is not a character, it throws away all
 * the keys that are waiting. */
static int read_key(wint_t *key)
{
    static mbstate_t decoding; /* of a character whose bytes have not all come yet */
    for (int code; (code = getch()) != ERR;) {
        const char byte = (char)code;
        wchar_t wide = (wchar_t)code;
        const bool whole = code < 0x80 || code >= KEY_MIN;
        const size_t length = whole ? 1 : mbrtowc(&wide, &byte, 1, &decoding);
        if (whole || length == (size_t)-1)
            decoding = (mbstate_t){0};
        *key = (wint_t)wide;
        if (length == 1)
            return code >= KEY_MIN ? KEY_CODE_YES : OK;
    }
    return ERR;
}

/* A sequence that the terminal's description lacks must not end up typed at the prompt. */
static TerminalInput read_after_escape(void)
{
    wint_t key = 0;
    if (read_key(&key) != OK)
        return (TerminalInput){INPUT_KEY, .name = "Escape"};
    if (key != '[' && key != 'O')
        return (TerminalInput){INPUT_KEY, .rune = key, .alt = true};
    size_t length = 0;
    while (read_key(&key) == OK && key < '@')
        length++;
    static const char *const arrows[] = {"Up", "Down", "Right", "Left"};
    const bool arrow = length == 0 && key >= 'A' && key <= 'D';
    return (TerminalInput){INPUT_KEY, .name = arrow ? arrows[key - 'A'] : ""};
}

TerminalInput terminal_read(void)
{
    wint_t key = 0;
    const int result = read_key(&key);
    if (result == ERR)
        return (TerminalInput){.kind = INPUT_NONE};
    if (result != KEY_CODE_YES)
        return key == ESCAPE ? read_after_escape() : (TerminalInput){INPUT_KEY, .rune = key};
    return key == KEY_MOUSE ? read_mouse()
                            : (TerminalInput){INPUT_KEY, .name = name_of_key((int)key)};
}
