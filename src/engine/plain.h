/* The plain stepper: one table look-up a step, on any number of tapes. */
#pragma once

#include "src/engine/configuration.h"

#define ALWAYS_INLINE inline __attribute__((always_inline))

/* Takes up to `steps` steps, or a slice of work, stopping early at the end of the run or before a
 * trap. Returns false if it stopped for lack of memory. */
bool plain_run(Configuration *configuration, uint64_t steps, const Traps *traps, Pace *pace);

/* Takes one step whatever the traps, of a run that has not ended. It is inline for the sake of
 * searches that look at every step. See rules_find for `tapes`. */
static ALWAYS_INLINE bool plain_step(Configuration *configuration, uint32_t tapes, Pace *pace)
{
    for (uint32_t t = 0; t < tapes; t++)
        if (!configuration_in_focus(configuration, t) && !configuration_focus(configuration, pace))
            return false;

    const Engine *engine = configuration->engine;
    const Rule *rule = configuration_rule(configuration, tapes);
    Moment *moment = &configuration->moment;
    moment->step++;
    moment->last_state = moment->state;
    moment->last_edge = rule->edge;
    moment->state = rule->next;
    moment->changed_by_hand = false;
    for (uint32_t t = 0; t < tapes; t++) {
        Head *head = &moment->heads[t];
        Tape *tape = &configuration->tapes[t];
        const int64_t from = head->cell;
        int64_t to = from + rule->effects[t].move;
        if (engine->machine->wall && to < 0)
            to = 0;
        if (!range_has(tape->dirty, from))
            tape->dirty = range_hull(tape->dirty, (CellRange){from, from + 1});
        *tape_at(tape, from) = rule->effects[t].write;
        configuration->reading[t] = *tape_at(tape, to);
        head->last_cell = from;
        head->last_symbol = head->symbol;
        head->cell = to;
        head->symbol = alphabet_rune(engine->alphabet, configuration->reading[t]);
        head->leftmost = MIN(head->leftmost, to);
        head->rightmost = MAX(head->rightmost, to);
    }
    configuration_foresee(configuration, configuration_rule(configuration, tapes));
    return true;
}
