/* What tmdbg is measured against: a table, an array and a loop, with no history and no checks. */
#pragma once

#include <stdint.h>

/* Runs a machine in bbchallenge notation from a blank tape, and prints its step, head and count of
 * non-blank cells as tmdbg's `print` would. Returns an exit status. */
int baseline_main(const char *machine, uint64_t most_steps);
