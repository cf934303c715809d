/* Runs one machine on many inputs, with no history and next to no cost for each start. */
#pragma once

#include "base/progress.h"
#include "src/engine/moment.h"

typedef struct Trial Trial;

/* Borrows the machine. */
Trial *trial_new(const Machine *machine, size_t memory_budget);
void trial_free(Trial *trial); /* accepts NULL */

/* Gives the machine's own outcome; or OUTCOME_LOOP, as soon as it is cheaply proved; or
 * OUTCOME_LIMIT at `max_steps` or the end of the memory budget; or OUTCOME_RUNNING if `progress`,
 * which only long runs consult, stopped it. */
Outcome trial_run(Trial *trial, const Input *input, uint64_t max_steps, const Progress *progress);

/* Where the latest run ended. See cursor.h. */
const Moment *trial_moment(const Trial *trial);
Rune trial_cell(const Trial *trial, uint32_t tape, int64_t cell);
CellRange trial_written(const Trial *trial, uint32_t tape);

/* Whether the edge has fired in any run so far. */
bool trial_edge_fired(const Trial *trial, EdgeId edge);
