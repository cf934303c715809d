/* The line editor asks for one key at a time, and the event loop runs inside that request until a
 * key turns out to be the editor's. Everything else becomes a command. */
#include "ui/screen/screen.h"

#include "src/debug/command.h"
#include "src/debug/journey.h"
#include "src/debug/storage.h"
#include "ui/interrupt.h"
#include "ui/prompt/line_editor.h"
#include "ui/prompt/startup.h"
#include "ui/screen/compose.h"
#include "ui/screen/keys.h"
#include "ui/screen/panes/panes.h"
#include "ui/screen/terminal.h"
#include "ui/system/clock.h"
#include "ui/system/external_editor.h"
#include "ui/system/signals.h"
#include "ui/system/watcher.h"

#include <unistd.h>

/* In milliseconds. */
enum {
    FRAME = 25,           /* 40 drawings a second look smooth and cost little */
    PROGRESS_DELAY = 200, /* work shorter than this shows no progress, which would only flicker */
    PROGRESS_FRAME = 100,
};

typedef struct {
    Session *session;
    Stage stage;
    Canvas canvas;
    LineEditor *editor;
    Watcher watcher;
    Text strokes; /* waiting to be given to the editor */
    bool stale;   /* the screen does not show the latest state */
    bool closed;  /* the terminal has gone */
    int64_t drawn_at, progress_due;
    int64_t played_at; /* when the last step of play was due, or 0 */
} Screen;

static void show(Screen *screen)
{
    const View *view = &screen->session->view;
    terminal_show(&screen->canvas, view->theme, !view->no_mouse);
}

static void draw(Screen *screen)
{
    Text before = {0}, after = {0};
    line_editor_contents(screen->editor, &before, &after);
    stage_prepare(&screen->stage, clock_now());
    compose_screen(&screen->stage,
                   canvas_begin(&screen->canvas, terminal_width(), terminal_height()),
                   (Typed){text_string(&before), text_string(&after)});
    show(screen);
    text_free(&before);
    text_free(&after);
    screen->stale = false;
    screen->drawn_at = screen->stage.now;
}

static void answer_job_control(Screen *screen)
{
    if (signals_take_suspend()) {
        terminal_leave();
        signals_suspend();
        show(screen);
    }
    if (signals_take_resize()) {
        terminal_refit();
        screen->stale = true;
    }
}

/* The session is in mid-move, so the last picture stays and only its bottom row changes. */
static bool show_progress(void *context, const char *unit, uint64_t done, uint64_t total)
{
    Screen *screen = context;
    answer_job_control(screen);
    if (clock_now() >= screen->progress_due) {
        screen->progress_due = clock_now() + PROGRESS_FRAME;
        const Surface whole = canvas_resize(&screen->canvas, terminal_width(), terminal_height());
        progress_paint(surface_row(whole, whole.height - 1), unit, done, total);
        show(screen);
    }
    return !interrupt_is_pending() && !signals_ending();
}

static bool run_editor(void *context, const char *path, uint32_t line, Text *error)
{
    terminal_leave();
    const bool edited = external_editor_run(path, line, error);
    show(context);
    terminal_refit();
    return edited;
}

static void begin_work(Screen *screen)
{
    screen->progress_due = clock_now() + PROGRESS_DELAY;
    screen->stale = true;
}

/* Scrolling leaves the console as it is; any other command starts a new piece of it. */
static void press(Screen *screen, const char *command)
{
    Session *session = screen->session;
    begin_work(screen);
    if (strncmp(command, "scroll ", strlen("scroll ")) != 0) {
        console_begin(screen->stage.console, NULL, NULL);
        session->view.scroll[PANE_CONSOLE] = (Scroll){0};
    }
    command_press(session, command);
    if (interrupt_take())
        session->player.running = false;
}

static void use_mouse(Screen *screen, const TerminalInput *input)
{
    const bool click = input->kind == INPUT_CLICK, up = input->kind == INPUT_WHEEL_UP;
    const Hotspot *hotspot = stage_hotspot_at(&screen->stage, input->x, input->y, click);
    if (!hotspot)
        return;
    Text command = {0};
    if (click)
        text_add(&command, hotspot->command);
    else if (hotspot->pane == PANE_TAPE)
        text_addf(&command, "scroll tape %s 3", up ? "left" : "right");
    else
        text_addf(&command, "scroll %s %s 3", view_pane_name(hotspot->pane), up ? "up" : "down");
    press(screen, text_string(&command));
    text_free(&command);
}

static void type_key(Screen *screen, const TerminalInput *input, bool prompt_is_empty)
{
    Text *strokes = &screen->strokes;
    if (input->name) {
        text_add(strokes, keys_for_editor(input->name));
    } else if (input->rune == '\f') {
        terminal_refit();
    } else if (input->rune != 0 &&
               (!input->alt || strchr("bfd\177", (int)MIN(input->rune, 0x7f)))) {
        text_add(strokes, input->alt ? "\033" : "");
        text_add_rune(strokes, input->rune);
    }
    /* To the editor, deleting on an empty line means the end of input. */
    if (prompt_is_empty && input->name && strcmp(input->name, "Delete") == 0)
        text_truncate(strokes, 0);
    screen->stale = true;
}

static void use_input(Screen *screen, const TerminalInput *input)
{
    Session *session = screen->session;
    if (input->kind == INPUT_KEY && input->name && !*input->name)
        return;
    if (session->view.showing_keys) {
        session->view.showing_keys = false;
        screen->stale = true;
        if (input->kind != INPUT_KEY || input->rune == '?' || input->rune == '\r' ||
            input->rune == ' ')
            return;
    }
    const bool empty = line_editor_is_empty(screen->editor), asking = session->question.prompt;
    const Utf8 character = utf8_of(input->rune);
    const char *key = input->name ? input->name : character.bytes;
    const char *command = asking || input->alt ? NULL : keys_command(session, key, empty);
    if (input->kind != INPUT_KEY && !asking)
        use_mouse(screen, input);
    else if (input->kind == INPUT_KEY && command)
        press(screen, command);
    else if (input->kind == INPUT_KEY)
        type_key(screen, input, empty);
}

static void use_ctrl_c(Screen *screen)
{
    Session *session = screen->session;
    const bool idle = !session->player.running && !session->question.prompt &&
                      line_editor_is_empty(screen->editor);
    if (idle)
        session_say(session, TONE_QUIET, "Nothing is running. `quit` or Ctrl-D leaves.");
    session->player.running = false;
    session->question.prompt = NULL;
    text_add(&screen->strokes, keys_for_editor("Escape"));
    screen->stale = true;
}

/* Makes the steps that are due, and returns the time until the next. A machine that cannot keep up
 * with the speed is not owed the steps that it missed. */
static int64_t play(Screen *screen)
{
    const Player *player = &screen->session->player;
    if (!player->running) {
        screen->played_at = 0;
        return WAIT_FOREVER;
    }
    const int64_t now = clock_now(), interval = MAX((int64_t)(1000 / player->speed), FRAME);
    if (screen->played_at == 0 || now >= screen->played_at + interval) {
        const bool on_time = screen->played_at != 0 && now < screen->played_at + 2 * interval;
        screen->played_at = on_time ? screen->played_at + interval : now;
        begin_work(screen);
        journey_play(screen->session, (uint64_t)MAX(player->speed * FRAME / 1000 + 0.5, 1));
    }
    const int64_t left = screen->played_at + interval - clock_now();
    return MAX(left, 0);
}

static int64_t sooner(int64_t a, int64_t b)
{
    return a == WAIT_FOREVER || b == WAIT_FOREVER ? MAX(a, b) : MIN(a, b);
}

static bool key_is_waiting(int64_t timeout, const Screen *screen)
{
    const int descriptors[] = {STDIN_FILENO, screen->watcher.descriptor};
    return signals_wait(descriptors, COUNT_OF(descriptors), timeout);
}

static bool still_idle(void *context, const char *unit, uint64_t done, uint64_t total)
{
    (void)unit, (void)done, (void)total;
    const Screen *screen = context;
    return !key_is_waiting(0, screen) && !signals_are_pending() && !screen->session->player.running;
}

/* With nothing moving, this sleeps until something happens, and so uses no processor time. */
static void idle(Screen *screen)
{
    if (watcher_take(&screen->watcher)) {
        begin_work(screen);
        storage_poll(screen->session);
    }
    int64_t timeout = sooner(play(screen), watcher_timeout(&screen->watcher));
    if (screen->stale || screen->stage.animating)
        draw(screen);
    if (spacetime_pane_catch_up(&screen->stage, &(Progress){still_idle, screen}))
        draw(screen);
    if (screen->stage.animating)
        timeout = sooner(timeout, FRAME);
    if (key_is_waiting(timeout, screen) && !isatty(STDIN_FILENO))
        screen->closed = true;
}

static bool is_over(const Screen *screen)
{
    return screen->session->finished || screen->closed || signals_ending();
}

static bool next_key(void *context, Rune *key)
{
    Screen *screen = context;
    screen->stale = true;
    while (screen->strokes.length == 0 && !is_over(screen)) {
        answer_job_control(screen);
        if (interrupt_take()) {
            use_ctrl_c(screen);
            continue;
        }
        const TerminalInput input = terminal_read();
        if (input.kind == INPUT_NONE) {
            idle(screen);
            continue;
        }
        /* Keys that come faster than frames are all obeyed, but not all drawn; a click must land on
         * what the session looks like now. */
        if (screen->stale &&
            (input.kind != INPUT_KEY || clock_now() >= screen->drawn_at + 2 * FRAME))
            draw(screen);
        use_input(screen, &input);
    }
    const char *rest = text_string(&screen->strokes);
    *key = utf8_next(&rest);
    Text remaining = {0};
    text_add(&remaining, rest);
    text_free(&screen->strokes);
    screen->strokes = remaining;
    return !is_over(screen);
}

static void enter(Screen *screen, const char *line)
{
    Session *session = screen->session;
    const uint64_t moves = session->move_count;
    const bool repeats =
        line[strspn(line, " ")] == '\0' && session->repeat && !session->question.prompt;
    console_begin(screen->stage.console, command_prompt(session), repeats ? session->repeat : line);
    session->view.scroll[PANE_CONSOLE] = (Scroll){0};
    begin_work(screen);
    command_enter(session, line);
    screen->stage.console_is_of_a_move = session->move_count != moves;
    interrupt_take();
}

static bool carry_on_starting(Session *session)
{
    (void)session;
    return !interrupt_is_pending();
}

static void converse(Screen *screen, const Options *options)
{
    Session *session = screen->session;
    if (session_is_ready(session))
        session_say(session, TONE_QUIET,
                    "The arrow keys step. Type `continue` to run, or `help` for the commands.");
    else
        session_say(session, TONE_STRONG,
                    "Mend the file with `edit`, or in any editor: it loads when it is saved.");
    begin_work(screen);
    startup_run(session, options, carry_on_starting);
    interrupt_take();
    while (!is_over(screen)) {
        char *line = line_editor_read(screen->editor, session);
        if (line)
            enter(screen, line);
        else if (session->question.prompt)
            session->finished = true;
        free(line);
    }
}

bool screen_run(Session *session, const Options *options, Console *console, Text *trouble)
{
    Screen screen = {.session = session, .stage = {.session = session, .console = console}};
    screen.editor = line_editor_new(&(LineEditorSetup){true, next_key, &screen});
    if (!screen.editor)
        return text_fail(trouble, "there is no pseudo-terminal to be had");
    const bool opened = terminal_open(trouble);
    if (opened) {
        session->front =
            (FrontEnd){console_sink(console), {show_progress, &screen}, .has_screen = true,
                       .can_answer = true,    .edit = run_editor,       .context = &screen};
        screen.stage.coloured = terminal_colours() > 0;
        screen.watcher = watcher_open(session->path);
        converse(&screen, options);
        watcher_close(&screen.watcher);
        terminal_close();
    }
    line_editor_free(screen.editor);
    stage_free(&screen.stage);
    canvas_free(&screen.canvas);
    text_free(&screen.strokes);
    return opened;
}
