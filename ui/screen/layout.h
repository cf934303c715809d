/* Chooses the optional panes and shares out the room among them. */
#pragma once

#include "ui/screen/stage.h"

/* Those that the user has chosen, or else those that suit the room. */
PaneSet layout_panes(const Stage *stage, Surface room);

void layout_paint(Stage *stage, Surface room, PaneSet panes);
