/* A machine at one step: its Moment and its tapes. It knows nothing of history or hand changes.
 * Whatever can fail here does so for lack of memory or because the pace was stopped, and leaves the
 * configuration at the step where it was. */
#pragma once

#include "src/engine/collector.h"
#include "src/engine/tape.h"

/* Whether the collector must keep the tapes. */
typedef enum { CLAIM_FIRM, CLAIM_WEAK, CLAIM_LOST } Claim;

struct Configuration {
    Engine *engine;
    Moment moment;
    Code reading[MAX_TAPES]; /* the codes under the heads */
    uint64_t calm;           /* steps since it was last set, or stopped by a trap */
    Claim claim;
    Tape tapes[];
};

/* It has no moment until it is started or restored. */
Configuration *configuration_new(Engine *engine);
Configuration *configuration_clone(const Configuration *original);
void configuration_free(Configuration *configuration);

/* Gives it the moment and the tapes of another, which is then good only for freeing. */
void configuration_take(Configuration *configuration, Configuration *other);

/* Puts it at step 0. Every symbol of the input is in the engine's alphabet. */
void configuration_start(Configuration *configuration, const Input *input);

bool configuration_save(Configuration *configuration, SnapshotKind kind, Pace *pace);
void configuration_restore(Configuration *configuration, const Snapshot *snapshot);

/* Sees to it that the nodes are spare, with the need that befits the present step. */
bool configuration_reserve(Configuration *configuration, uint32_t count, Pace *pace);

/* Brings the tree of each tape up to date. */
bool configuration_flush(Configuration *configuration, Pace *pace);

/* Moves the windows so that each holds its head's cell and a leaf's width either side. */
bool configuration_focus(Configuration *configuration, Pace *pace);

/* Sets one cell, even beyond the budget. The caller settles afterwards. */
void configuration_write(Configuration *configuration, uint32_t tape, int64_t cell, Code code);

/* Works out the rest of the moment from the state, the tapes and the places of the heads. */
void configuration_settle(Configuration *configuration);

static inline Code configuration_code(const Configuration *configuration, uint32_t tape,
                                      int64_t cell)
{
    return tape_cell(&configuration->tapes[tape], &configuration->engine->nodes, cell);
}

static inline Rune configuration_symbol(const Configuration *configuration, uint32_t tape,
                                        int64_t cell)
{
    return alphabet_rune(configuration->engine->alphabet,
                         configuration_code(configuration, tape, cell));
}

static inline CellRange configuration_written(const Configuration *configuration, uint32_t tape)
{
    return tape_written(&configuration->tapes[tape], &configuration->engine->nodes);
}

/* The rule for the next step. See rules_find for how long it lasts, and for `tapes`. */
static inline Rule *configuration_rule(const Configuration *configuration, uint32_t tapes)
{
    return rules_find(&configuration->engine->rules, configuration->moment.state,
                      configuration->reading, tapes);
}

static inline bool configuration_in_focus(const Configuration *configuration, uint32_t tape)
{
    const int64_t cell = configuration->moment.heads[tape].cell;
    const CellRange window = configuration->tapes[tape].window;
    return cell - LEAF_CELLS >= window.from && cell + LEAF_CELLS < window.to;
}

/* Records, except for the heads, that steps have been taken and that `last` was the last of them.
 */
static inline void moment_advance(Moment *moment, uint64_t steps, const Rule *last)
{
    moment->step += steps;
    moment->state = last->next;
    moment->last_state = last->from;
    moment->last_edge = last->edge;
    moment->changed_by_hand = false;
}

/* Records what the moment's next step will be. */
static inline void configuration_foresee(Configuration *configuration, const Rule *rule)
{
    Moment *moment = &configuration->moment;
    moment->next_edge = rule->edge;
    moment->outcome = OUTCOME_RUNNING;
    if (UNLIKELY(rule->edge == NO_EDGE)) {
        const State *state = &configuration->engine->machine->states[moment->state];
        moment->outcome =
            state->on_arrival != OUTCOME_RUNNING ? state->on_arrival : state->when_stuck;
    }
}
