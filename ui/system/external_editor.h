/* Runs the user's editor. The terminal must be in its ordinary state. */
#pragma once

#include "base/text.h"

bool external_editor_run(const char *path, uint32_t line, Text *error);
