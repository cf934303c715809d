/* The plain stepper: one table look-up a step, on any number of tapes. */
#pragma once

#include "src/engine/configuration.h"

/* Takes up to `steps` steps, or a share of a slice of work, stopping early at the end of the run or
 * before a trap. Returns false if it stopped for lack of memory. */
bool plain_run(Configuration *configuration, uint64_t steps, const Traps *traps, Pace *pace);

/* Brings each head's cell and its neighbours into the dirty part of the window. */
bool plain_prepare_step(Configuration *configuration, Pace *pace);

static ALWAYS_INLINE void plain_fire(Configuration *configuration, uint32_t t, Effect effect)
{
    Head *head = &configuration->moment.heads[t];
    const int64_t from = head->cell;
    Code *at = tape_at(&configuration->tapes[t], from);
    if (UNLIKELY(from == 0) && effect.move < 0 && configuration->engine->machine->wall)
        effect.move = 0;
    const int64_t to = from + effect.move;
    *at = effect_written(&effect, configuration->reading[t]);
    configuration->reading[t] = at[effect.move];
    head->last_cell = from;
    head->last_symbol = head->symbol;
    head->cell = to;
    head->symbol = alphabet_rune(configuration->engine->alphabet, configuration->reading[t]);
    if (UNLIKELY(to < head->leftmost))
        head->leftmost = to;
    if (UNLIKELY(to > head->rightmost))
        head->rightmost = to;
}

/* Takes one step whatever the traps, by `rule`, which is configuration_rule and has an edge.
 * Returns the next rule, or NULL if it could not step. It is inline for the sake of searches that
 * look at every step. */
static ALWAYS_INLINE Rule *plain_step(Configuration *configuration, const Rule *rule,
                                      uint32_t tapes, Pace *pace)
{
    Moment *moment = &configuration->moment;
    for (uint32_t t = 0; t < tapes; t++) {
        const CellRange dirty = configuration->tapes[t].dirty;
        const int64_t cell = moment->heads[t].cell;
        if (UNLIKELY(cell <= dirty.from || cell + 1 >= dirty.to) &&
            !plain_prepare_step(configuration, pace))
            return NULL;
    }
    moment_advance(moment, 1, rule);
    for (uint32_t t = 0; t < tapes; t++)
        plain_fire(configuration, t, rule->effects[t]);
    Rule *next = rules_follow(&configuration->engine->rules, rule, configuration->reading, tapes);
    configuration_foresee(configuration, next);
    return next;
}
