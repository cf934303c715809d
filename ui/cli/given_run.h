/* The run that the command line asks for: its one machine, on its input. */
#pragma once

#include "src/engine/history.h"
#include "ui/cli/subcommands.h"

typedef ExitStatus RunUser(const Options *options, History *history, const Progress *progress);

/* Hands the run to `use`, or says on standard error why there is none. */
ExitStatus with_given_run(const Options *options, const Progress *progress, RunUser *use);
