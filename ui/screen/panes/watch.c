/* The values that `display` keeps in view. One that has just changed is marked. */
#include "ui/screen/panes/marks.h"
#include "ui/screen/panes/panes.h"

static Size wanted(const Stage *stage)
{
    return (Size){24, MAX((int32_t)stage->session->displays.all.count, 1)};
}

static void paint_display(Surface row, const Display *display)
{
    paint_textf(row, 1, 0, ROLE_FAINT, "%u", display->number);
    int32_t x = paint_fitted(row, 4, 0, row.width / 2 - 2, ROLE_DIM, display->formula.text);
    x = paint_text(row, x, 0, ROLE_FAINT, " = ");
    Role role = display->changed ? ROLE_CALM_FILL : ROLE_STRONG;
    if (display->failed)
        role = ROLE_WARNING;
    x = paint_fitted(row, x, 0, row.width - x - 2, role, display->shown);
    paint_rune(row, x + 1, 0, ROLE_KEY, display->changed ? MARK_LAST : ' ');
}

static void paint(Stage *stage, Surface body, Surface title)
{
    const Displays *displays = &stage->session->displays;
    const int64_t count = (int64_t)displays->all.count;
    const int64_t top =
        stage_follow(&stage->cameras[PANE_WATCH].down,
                     &stage->session->view.scroll[PANE_WATCH].down, 0, body.height, count);
    if (count == 0)
        paint_text(body, 1, 0, ROLE_FAINT, "Try: display head");
    for (int32_t y = 0; y < body.height && top + y < count; y++)
        paint_display(surface_row(body, y), &displays->all.items[top + y]);
    marks_paint_more(title, top > 0, top + body.height < count, false, false);
}

const Pane watch_pane = {"Watch", wanted, paint};
