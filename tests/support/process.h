/* Runs the real binary, with HOME and the XDG folders in the test's scratch folder. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *input;   /* standard input; NULL for none */
    const char *program; /* instead of tmdbg; looked up in PATH */
    bool terminal;       /* standard output is a terminal, so its lines end in "\r\n" */
} ProcessSetup;

/* The strings last until the test program exits. */
typedef struct {
    int status; /* 128 plus the signal's number if one killed it */
    const char *out, *err;
} Process;

/* `arguments` ends with NULL. A process still running after a minute is killed. */
Process process_run(const ProcessSetup *setup, const char *const *arguments);

/* For other drivers: a pseudo-terminal's master side, and what a forked child does last. */
int process_open_terminal(void);
_Noreturn void process_become(const char *program, const char *const *arguments);

/* TMDBG("run", path, "0110").out */
#define TMDBG(...) TMDBG_FED(NULL, __VA_ARGS__)
#define TMDBG_FED(text, ...)                                                                       \
    process_run(&(ProcessSetup){.input = (text)}, (const char *const[]){__VA_ARGS__, NULL})

#define TMDBG_ON_TERMINAL(...)                                                                     \
    process_run(&(ProcessSetup){.terminal = true}, (const char *const[]){__VA_ARGS__, NULL})

/* A script for sh, in which $0 is tmdbg and $1 onwards are the further arguments. */
#define SHELL(script, ...)                                                                         \
    process_run(&(ProcessSetup){.program = "sh"},                                                  \
                (const char *const[]){"-c", script, TMDBG_BINARY, __VA_ARGS__, NULL})
