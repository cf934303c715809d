/* The command line, parsed. Strings point into argv. */
#pragma once

#include "base/vec.h"
#include "parser/machine.h"

typedef enum { MODE_DEBUG, MODE_RUN, MODE_CHECK, MODE_TEST, MODE_EXPORT } Mode;

/* One -ex COMMAND or -x FILE. */
typedef struct {
    bool is_file;
    const char *text;
} StartupCommand;

typedef struct {
    Mode mode;
    VEC(const char *) machines; /* exactly one, except for `test` */
    const char *input;          /* NULL if none was given */
    const char *input_file;
    LoadOptions load;
    size_t memory_budget;

    /* The debugger. */
    VEC(StartupCommand) commands;
    bool batch, no_tui, projector;
    bool no_init; /* --nx: skip the start-up file */
} Options;
