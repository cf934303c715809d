#include "src/debug/tally.h"

#include "src/debug/past.h"

/* Enough for the working part of most tapes; a cell that has been pushed out is looked up again. */
enum { CELL_MEMOS = 1 << 16 };

typedef enum { COUNT_NONBLANK, COUNT_SYMBOL, COUNT_VISITS } CounterKind;

typedef struct Counter {
    CounterKind kind;
    uint32_t tape;
    uint32_t subject; /* the blank, the symbol or the state */
    bool known;
    uint64_t step, value;
} Counter;

/* The cell took its value at step `changed`, and still had it at step `until`. */
typedef struct CellMemo {
    bool known;
    uint32_t tape;
    int64_t cell;
    uint64_t changed, until;
} CellMemo;

static Rune just_written(const Machine *machine, const Moment *moment, uint32_t tape)
{
    const Action *action = &machine->edges[moment->last_edge].actions[tape];
    return action_written(action, moment->heads[tape].last_symbol);
}

static bool same_name(const Machine *machine, StateId a, StateId b)
{
    return a == b || strcmp(machine->states[a].name, machine->states[b].name) == 0;
}

/* Brings a counter from the step before to this one, if that is where it stands. */
static void advance(Counter *counter, const Machine *machine, const Moment *moment)
{
    if (!counter->known || counter->step + 1 != moment->step || moment->changed_by_hand)
        return;
    counter->step = moment->step;
    if (counter->kind == COUNT_VISITS) {
        counter->value +=
            past_just_entered(moment) && same_name(machine, moment->state, counter->subject);
        return;
    }
    const bool wanted = counter->kind == COUNT_SYMBOL;
    counter->value += (just_written(machine, moment, counter->tape) == counter->subject) == wanted;
    counter->value -= (moment->heads[counter->tape].last_symbol == counter->subject) == wanted;
}

static Counter *counter_for(Tally *tally, const Cursor *cursor, Counter key)
{
    VEC_EACH (Counter, counter, &tally->counters)
        if (counter->kind == key.kind && counter->tape == key.tape &&
            counter->subject == key.subject) {
            advance(counter, cursor_machine(cursor), cursor_moment(cursor));
            return counter;
        }
    VEC_PUSH(&tally->counters, key);
    return &VEC_LAST(&tally->counters);
}

static uint64_t count_cells(Tally *tally, const Cursor *cursor, Counter key)
{
    Counter *counter = counter_for(tally, cursor, key);
    const uint64_t step = cursor_moment(cursor)->step;
    if (!counter->known || counter->step != step) {
        counter->value = key.kind == COUNT_SYMBOL ? cursor_count(cursor, key.tape, key.subject)
                                                  : cursor_nonblank(cursor, key.tape);
        counter->step = step;
        counter->known = true;
    }
    return counter->value;
}

uint64_t tally_nonblank(Tally *tally, const Cursor *cursor, uint32_t tape)
{
    const Rune blank = cursor_machine(cursor)->blank;
    return count_cells(tally, cursor, (Counter){COUNT_NONBLANK, tape, .subject = blank});
}

uint64_t tally_count(Tally *tally, const Cursor *cursor, uint32_t tape, Rune symbol)
{
    return count_cells(tally, cursor, (Counter){COUNT_SYMBOL, tape, .subject = symbol});
}

static void start_visits(Counter *counter, const Cursor *cursor)
{
    Cursor *start = cursor_new(cursor_history(cursor));
    counter->value =
        same_name(cursor_machine(cursor), cursor_moment(start)->state, counter->subject);
    counter->step = 0;
    counter->known = true;
    cursor_free(start);
}

bool tally_visits(Tally *tally, const Cursor *cursor, StateId state, uint64_t *visits)
{
    Counter *counter = counter_for(tally, cursor, (Counter){COUNT_VISITS, .subject = state});
    const uint64_t step = cursor_moment(cursor)->step;
    if (!counter->known || step < counter->step / 2)
        start_visits(counter, cursor);
    if (counter->step != step) {
        const char *name = cursor_machine(cursor)->states[state].name;
        uint64_t between = 0;
        if (!past_count_entries(cursor, name, MIN(step, counter->step), MAX(step, counter->step),
                                tally->progress, &between))
            return false;
        counter->value = step > counter->step ? counter->value + between : counter->value - between;
        counter->step = step;
    }
    *visits = counter->value;
    return true;
}

static CellMemo *memo_slot(const Tally *tally, uint32_t tape, int64_t cell)
{
    return &tally->cells[((uint64_t)cell + (uint64_t)tape * 20011) % CELL_MEMOS];
}

bool tally_changed(Tally *tally, const Cursor *cursor, uint32_t tape, int64_t cell, uint64_t *step)
{
    if (!tally->cells)
        tally->cells = memory_new(CELL_MEMOS, sizeof *tally->cells);
    const uint64_t now = cursor_moment(cursor)->step;
    CellMemo *slot = memo_slot(tally, tape, cell);
    CellMemo memo = *slot;
    if (!memo.known || memo.tape != tape || memo.cell != cell || memo.changed > now)
        memo = (CellMemo){.known = true, .tape = tape, .cell = cell};
    else if (memo.until >= tally->followed_from && now <= tally->followed_to)
        memo.until = MAX(memo.until, now); /* any change since would have replaced the memo */

    uint64_t found = 0;
    const PastAnswer answer =
        past_last_change(cursor, tape, cell, memo.until, tally->progress, &found);
    if (answer == PAST_INTERRUPTED)
        return false;
    if (answer == PAST_FOUND)
        memo.changed = found;
    memo.until = MAX(memo.until, now);
    if (now != tally->followed_to)
        tally->followed_from = tally->followed_to = now; /* an older memo may have just come back */
    *slot = memo;
    *step = memo.changed;
    return true;
}

void tally_follow(Tally *tally, const Cursor *cursor)
{
    const Machine *machine = cursor_machine(cursor);
    const Moment *moment = cursor_moment(cursor);
    VEC_EACH (Counter, counter, &tally->counters)
        advance(counter, machine, moment);

    const bool unbroken = moment->step == tally->followed_to + 1 && !moment->changed_by_hand;
    tally->followed_to = moment->step;
    if (!unbroken || !tally->cells) {
        tally->followed_from = moment->step;
        return;
    }
    for (uint32_t tape = 0; tape < machine->tape_count; tape++) {
        const Head *head = &moment->heads[tape];
        if (just_written(machine, moment, tape) != head->last_symbol)
            *memo_slot(tally, tape, head->last_cell) =
                (CellMemo){true, tape, head->last_cell, moment->step, moment->step};
    }
}

void tally_clear(Tally *tally)
{
    VEC_FREE(&tally->counters);
    free(tally->cells);
    *tally = (Tally){.progress = tally->progress};
}
