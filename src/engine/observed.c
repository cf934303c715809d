#include "src/engine/observed.h"

/* Makes dirty all the cells that the head can reach in the steps that it returns. */
static uint64_t clear_the_way(Configuration *configuration, uint64_t steps)
{
    Tape *tape = &configuration->tapes[0];
    const int64_t cell = configuration->moment.heads[0].cell;
    const int64_t room = MIN(cell - tape->window.from, tape->window.to - 1 - cell);
    const int64_t reach = MIN(room, (int64_t)steps);
    tape->dirty = range_hull(tape->dirty, (CellRange){cell - reach, cell + reach + 1});
    return (uint64_t)reach;
}

/* For a head that has gone further than ever. Returns the way back, if that was into the wall. */
static int break_ground(Configuration *configuration)
{
    Head *head = &configuration->moment.heads[0];
    const int back = configuration->engine->machine->wall && head->cell < 0;
    head->cell += back;
    head->leftmost = MIN(head->leftmost, head->cell);
    head->rightmost = MAX(head->rightmost, head->cell);
    return back;
}

static bool observe(Configuration *configuration, uint64_t steps, Observer observer)
{
    Engine *engine = configuration->engine;
    const char *table = engine->rules.table;
    const Rune *runes = engine->alphabet->runes.items;
    Moment *moment = &configuration->moment;
    Head *head = &moment->heads[0];
    Code *at = tape_at(&configuration->tapes[0], head->cell);
    const Rule *rule = configuration_rule(configuration, 1);
    for (const uint64_t last = moment->step + steps;
         rule->edge != NO_EDGE && moment->step < last;) {
        const int8_t move = rule->effects[0].move;
        *at = rule->effects[0].write;
        at += move;
        head->last_cell = head->cell;
        head->last_symbol = head->symbol;
        head->cell += move;
        if (UNLIKELY(head->cell < head->leftmost) || UNLIKELY(head->cell > head->rightmost))
            at += break_ground(configuration);
        const Code code = configuration->reading[0] = *at;
        head->symbol = runes[code];
        moment_advance(moment, 1, rule);

        rule = (const Rule *)(table + rule->next_row + code * RULE_SIZE(1));
        if (UNLIKELY(rule->stamp == STAMP_EMPTY))
            rule = configuration_rule(configuration, 1);
        configuration_foresee(configuration, rule);
        if (UNLIKELY(observer.holds(observer.context, observer.cursor)))
            return true;
    }
    return false;
}

bool observed_run(Configuration *configuration, uint64_t steps, const Observer *observer,
                  Pace *pace)
{
    if (configuration->engine->tape_count > 1 || !configuration->engine->rules.dense)
        return false;
    const Moment *moment = &configuration->moment;
    const uint64_t last = moment->step + steps;
    while (moment->step < last && moment->next_edge != NO_EDGE &&
           configuration_focus(configuration, pace))
        if (observe(configuration, clear_the_way(configuration, last - moment->step), *observer))
            return true;
    return false;
}
