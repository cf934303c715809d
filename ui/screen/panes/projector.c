/* The run for the back row: the state, the step and the tapes in large letters, one sentence for
 * the next step, and a banner for the outcome. */
#include "ui/screen/font.h"
#include "ui/screen/panes/marks.h"
#include "ui/screen/panes/panes.h"
#include "ui/screen/panes/tape.h"

#include <ctype.h>

enum {
    FEWEST_CELLS = 9, /* letters do not grow past the size at which this many cells fit */
    LARGEST_SCALE = 6,
    MARGIN = 2,
    LARGE_SENTENCE_WIDTH =
        170, /* from here on, either half of most sentences fits one large line */
    CAPTION_ROWS = 2 * FONT_ROWS + 1,
};

/* Sizes depend on the screen and the machine alone, so that nothing jumps from step to step. */
typedef struct {
    int32_t heading_scale; /* 0 if there is no room for a heading */
    TapeLook tape;
    int32_t caption_rows;
} Plan;

static int32_t heading_rows(int32_t scale)
{
    return scale > 0 ? 1 + FONT_ROWS * scale : 0;
}

static int32_t rows_needed(const Stage *stage, const Plan *plan)
{
    return heading_rows(plan->heading_scale) + tape_height(stage, &plan->tape) + plan->caption_rows;
}

static TapeLook large_tape(int32_t scale, bool boxed)
{
    return (TapeLook){(FONT_COLUMNS + 2) * scale + 1, FONT_ROWS * scale + (boxed && scale > 1),
                      scale, .boxed = boxed};
}

/* Starts from the least and grows each part, the most important first, for as long as all fit. */
static Plan plan_for(const Stage *stage, Surface area)
{
    Plan plan = {1, large_tape(1, false), 1};
    if (rows_needed(stage, &plan) > area.height)
        plan.heading_scale = 0;
    if (rows_needed(stage, &plan) > area.height) {
        plan.heading_scale = area.height > 12;
        plan.tape =
            tape_look_for(stage, area.width, area.height - heading_rows(plan.heading_scale) - 1);
        return plan;
    }
    for (int32_t scale = 1; scale <= LARGEST_SCALE; scale++) {
        Plan larger[] = {plan, plan, plan};
        larger[0].tape = large_tape(scale, true);
        if (area.width / larger[0].tape.pitch < FEWEST_CELLS && scale > 1)
            break;
        larger[1] = larger[0];
        larger[1].caption_rows = area.width >= LARGE_SENTENCE_WIDTH ? CAPTION_ROWS : FONT_ROWS + 2;
        larger[2] = larger[1];
        larger[2].heading_scale = scale;
        for (size_t i = 0; i < COUNT_OF(larger); i++)
            if (rows_needed(stage, &larger[i]) <= area.height)
                plan = larger[i];
    }
    return plan;
}

/* As large as fits, down to ordinary letters. */
static void paint_large(Surface area, int32_t scale, Role role, const char *text, bool to_the_right)
{
    while (scale > 0 && font_text_width(text, scale) > area.width)
        scale--;
    const int32_t width = scale > 0 ? font_text_width(text, scale) : utf8_width(text);
    const int32_t x = to_the_right ? MAX(area.width - width, 0) : 0;
    if (scale > 0)
        font_paint_text(area, x, 0, scale, role, text);
    else
        paint_fitted(area, x, 1, area.width, role, text);
}

static void paint_heading(const Stage *stage, Surface area, int32_t scale)
{
    const Moment *moment = session_moment(stage->session);
    const Grouped step = grouped(moment->step);
    area = surface_part(area, MARGIN, 0, area.width - 2 * MARGIN, area.height);
    const Surface labels = surface_take_top(&area, 1);
    paint_text(labels, 0, 0, ROLE_DIM, "STATE");
    paint_text(labels, labels.width - 4, 0, ROLE_DIM, "STEP");
    const int32_t step_room = MIN(font_text_width(step.digits, scale), area.width * 2 / 3);
    paint_large(surface_take_left(&area, area.width - step_room - 2 * MARGIN), scale,
                marks_outcome(moment->outcome).role,
                stage->session->machine->states[moment->state].name, false);
    paint_large(area, scale, ROLE_STRONG, step.digits, true);
}

static void paint_large_centred(Surface area, int32_t y, int32_t scale, Role role, const char *text)
{
    font_paint_text(area, (area.width - font_text_width(text, scale)) / 2, y, scale, role, text);
}

static void paint_banner(Surface area, Outcome outcome)
{
    const OutcomeLook look = marks_outcome(outcome);
    Text word = {0};
    if (outcome != OUTCOME_HALT)
        text_addf(&word, "%s ", utf8_of(look.sign).bytes);
    for (const char *letter = look.word; *letter; letter++)
        text_add_rune(&word, (Rune)toupper(*letter));
    const int32_t scale =
        MIN(area.height / FONT_ROWS, area.width / font_text_width(text_string(&word), 1));
    paint_fill(area, look.fill, ' ');
    if (scale > 0)
        paint_large_centred(area, (area.height - FONT_ROWS * scale + 1) / 2, scale, look.fill,
                            text_string(&word));
    else
        paint_centred(area, area.height / 2, look.fill, text_string(&word));
    text_free(&word);
}

static void paint_caption(const Stage *stage, Surface area)
{
    Text situation = {0}, action = {0};
    const Role role = sentence_add(&situation, &action, stage);
    const int32_t widest =
        MAX(font_text_width(text_string(&situation), 1), font_text_width(text_string(&action), 1));
    if (area.height >= CAPTION_ROWS && widest <= area.width) {
        paint_large_centred(area, 0, 1, ROLE_DIM, text_string(&situation));
        paint_large_centred(area, FONT_ROWS + 1, 1, role, text_string(&action));
    } else {
        sentence_paint(stage, surface_row(area, (area.height - 1) / 2));
    }
    text_free(&situation);
    text_free(&action);
}

void projector_paint(Stage *stage, Surface area)
{
    const Outcome outcome = session_moment(stage->session)->outcome;
    const Plan plan = plan_for(stage, area);
    const int32_t spare = MAX(area.height - rows_needed(stage, &plan), 0);
    surface_take_top(&area, spare / 3);
    const Surface heading = surface_take_top(&area, heading_rows(plan.heading_scale));
    surface_take_top(&area, (spare + 1) / 3);
    tape_paint(stage, surface_take_top(&area, MIN(tape_height(stage, &plan.tape), area.height - 1)),
               &plan.tape);
    surface_take_top(&area, spare > 0 && area.height > FONT_ROWS + 2);

    /* With no room for the banner below, it takes the heading's place. */
    const bool ended = outcome != OUTCOME_RUNNING, below = area.height > FONT_ROWS;
    if (ended && !below)
        paint_banner(heading, outcome);
    else if (heading.height > 0)
        paint_heading(stage, heading, plan.heading_scale);
    if (ended && below)
        paint_banner(surface_take_top(&area, area.height - 1), outcome);
    paint_caption(stage, area);
}
