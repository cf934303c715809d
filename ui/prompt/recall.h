/* The prompt's history on disk: a UTF-8 file in the state folder, one command a line, oldest first.
 * Lines are appended as they are entered, so that several sessions can share it and a crash loses
 * none. If it cannot be read or written, history simply lasts for the session. */
#pragma once

enum { RECALL_LINES = 1000 };

/* Gives `take` the last RECALL_LINES lines. */
void recall_load(void (*take)(void *context, const char *line), void *context);
void recall_append(const char *line);
