/* Lays out and paints the whole screen. */
#pragma once

#include "ui/screen/stage.h"

/* The line being typed, in two parts around the cursor. */
typedef struct {
    const char *before, *after;
} Typed;

void compose_screen(Stage *stage, Surface screen, Typed typed);
