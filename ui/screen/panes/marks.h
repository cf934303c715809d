/* The marks that several panes share, so that a thing looks the same wherever it appears. */
#pragma once

#include "ui/screen/stage.h"

#define MARK_NEXT U'►'
#define MARK_LAST U'•'
#define MARK_HOLE U'✗'

typedef struct {
    const char *word, *capitals; /* "accept", "ACCEPT" */
    Rune sign;
    Role role, fill;
} OutcomeLook;

OutcomeLook marks_outcome(Outcome outcome);

/* The breakpoint's dot, hollow if it is switched off, or a space: for a state and the symbols that
 * an edge reads, or the edge's line; and for a line of the source. */
Rune marks_edge_breakpoint(const Session *session, StateId state, const Rune *symbols, EdgeId edge);
Rune marks_line_breakpoint(const Session *session, uint32_t line);

/* What a state without edges, or one that stops the run, is for: "✓ accept". False for any other.
 */
bool marks_paint_ending(Surface row, int32_t x, const State *state);

/* A state's name at the start of a table's row, with its marks and its click. */
void marks_paint_state(Stage *stage, Surface area, StateId state);

/* Makes a click on `area` toggle a breakpoint on the state and those symbols. */
void marks_toggle_on_click(Stage *stage, Surface area, StateId state, const Rune *symbols,
                           uint32_t count);

/* A note at the right end of a pane's title. */
void marks_paint_note(Surface title, const char *format, ...) PRINTF_LIKE(2, 3);

/* A note with an arrow for each way in which there is more to see. */
void marks_paint_more(Surface title, bool up, bool down, bool left, bool right);
