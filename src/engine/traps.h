/* A search's traps, as the steppers see them. A stepper stops before any step that leads from or to
 * a candidate, and leaves that step to its caller.
 *
 * Nothing is prepared for a search but a new stamp, higher than all before it. Rules and memos are
 * checked as they are met and then stamped, so they stay good for runs without traps. */
#pragma once

#include "src/engine/cursor.h"
#include "src/engine/rules.h"

typedef struct {
    const Search *search;
    Stamp stamp;
    uint64_t serial; /* which of the engine's stamps this is; they wrap, and this does not */
} Traps;

extern const Traps NO_TRAPS;

/* Whether any of the traps depends on the rule alone, and so needs a stamp. */
bool traps_concern_rules(const Search *search);

/* Whether a stepper may fire the rule, as far as the rule alone can say. Call it only when the rule
 * is then sure to fire. */
bool traps_examine(const Traps *traps, Rules *rules, Rule *rule);

static inline bool traps_admit(const Traps *traps, Rules *rules, Rule *rule)
{
    return rule->stamp >= traps->stamp || traps_examine(traps, rules, rule);
}

static inline bool traps_watch(const Search *search, uint32_t tape, int64_t cell)
{
    for (size_t i = 0; i < search->cell_count; i++) {
        const CellTrap *trap = &search->cells[i];
        if (trap->tape == tape && cell >= trap->cells.from && cell < trap->cells.to)
            return true;
    }
    return false;
}

/* Whether the moment is a candidate by any trap other than those on cells. */
bool traps_catch(const Search *search, const Moment *moment);
