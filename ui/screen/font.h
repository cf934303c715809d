/* Large letters made of half blocks. At scale 1 a letter is 5 columns by 4 rows. A character that
 * the font lacks is shown at its ordinary size, in a frame as large as a letter. */
#pragma once

#include "ui/screen/canvas.h"

enum { FONT_COLUMNS = 5, FONT_ROWS = 4 };

/* One letter in a box of FONT_COLUMNS by FONT_ROWS, times the scale. */
void font_paint_rune(Surface surface, int32_t x, int32_t y, int32_t scale, Role role, Rune rune);

/* Letters set close together. Digits are all alike in width, so that a count does not jiggle. */
void font_paint_text(Surface surface, int32_t x, int32_t y, int32_t scale, Role role,
                     const char *text);
int32_t font_text_width(const char *text, int32_t scale);
