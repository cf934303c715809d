/* Searches stop where the model says, both ways, and keep their promises to `begin` and `holds`. */
#include "src/engine/travel.h"
#include "tests/support/machines.h"
#include "tests/support/random_runs.h"

enum { MOST_TRAPS = 3 };

typedef struct {
    RandomRun *run;
    Search search;
    bool *entered, *edge_next, *edge_last;
    ReadingTrap readings[MOST_TRAPS];
    CellTrap cells[MOST_TRAPS];

    uint64_t rarity;     /* `holds` is true of one step in this many */
    uint64_t unexamined; /* the first step of the stretch that `holds` has not been past */
    uint64_t offers;
    Cursor *meddler; /* moved from within `holds`, if there is one */
} Hunt;

static bool is_offered(const Hunt *hunt, uint64_t step)
{
    const Model *model = &hunt->run->model;
    return model_is_candidate(model, &hunt->search, step) ||
           (hunt->search.holds && model_moment(model, step)->changed_by_hand);
}

static bool condition(const Hunt *hunt, uint64_t step)
{
    return (step * 0x9e3779b97f4a7c15 >> 32) % hunt->rarity == 0;
}

static bool is_hit(const Hunt *hunt, uint64_t step)
{
    return is_offered(hunt, step) && (!hunt->search.holds || condition(hunt, step));
}

static void begin(void *context, const Cursor *before)
{
    Hunt *hunt = context;
    hunt->unexamined = before ? cursor_moment(before)->step + 1 : 0;
    if (before)
        model_check_moment(&hunt->run->model, cursor_moment(before));
}

/* Runs a search with other traps, whose stamps must not pass for those of the outer one. */
static void meddle(Hunt *hunt, uint64_t step)
{
    bool *nothing = memory_new(hunt->run->machine->state_count, sizeof *nothing);
    const uint64_t bound = MIN(step + 300, hunt->run->model.last_step);
    assert_int_equal(cursor_goto(hunt->meddler, step, NULL), ARRIVED);
    assert_int_equal(
        cursor_search(hunt->meddler, FORWARD, bound, &(Search){.entered = nothing}, NULL), ARRIVED);
    free(nothing);
}

static bool holds(void *context, const Cursor *at)
{
    Hunt *hunt = context;
    const uint64_t step = cursor_moment(at)->step;
    assert_true(step >= hunt->unexamined);
    for (; hunt->unexamined < step; hunt->unexamined++)
        assert_false(is_offered(hunt, hunt->unexamined));
    hunt->unexamined++;
    assert_true(is_offered(hunt, step));
    if (hunt->meddler && hunt->offers % 64 == 0)
        meddle(hunt, step);
    hunt->offers++;
    model_check_moment(&hunt->run->model, cursor_moment(at));
    return condition(hunt, step);
}

static bool *one_flag(Random *random, size_t count)
{
    bool *flags = memory_new(count, sizeof *flags);
    flags[random_below(random, MAX(count, 1))] = true;
    return flags;
}

/* Both traps are on something that happens, at a random step. */
static void add_reading(Random *random, Hunt *hunt)
{
    const Model *model = &hunt->run->model;
    const Moment *moment = model_moment(model, random_step(random, model, 0));
    ReadingTrap *trap = &hunt->readings[hunt->search.reading_count++];
    trap->state = moment->state;
    trap->symbol_count = (uint32_t)random_below(random, model->machine->tape_count + 1);
    for (uint32_t t = 0; t < trap->symbol_count; t++)
        trap->symbols[t] = moment->heads[t].symbol;
}

static void add_cells(Random *random, Hunt *hunt)
{
    const Model *model = &hunt->run->model;
    CellTrap *trap = &hunt->cells[hunt->search.cell_count++];
    trap->tape = (uint32_t)random_below(random, model->machine->tape_count);
    const int64_t cell = model_moment(model, random_step(random, model, 0))->heads[trap->tape].cell;
    const CellRange ranges[] = {{cell, cell + 1},   {cell, cell + 1},  {cell - 2, cell + 3},
                                {cell, cell + 200}, {cell, INT64_MAX}, {INT64_MIN, cell}};
    trap->cells = ranges[random_below(random, COUNT_OF(ranges))];
}

static void add_trap(Random *random, Hunt *hunt)
{
    const Machine *machine = hunt->run->machine;
    const uint64_t kind = random_below(random, 12);
    if (kind < 2 && !hunt->entered)
        hunt->search.entered = hunt->entered = one_flag(random, machine->state_count);
    else if (kind < 4 && !hunt->edge_next)
        hunt->search.edge_next = hunt->edge_next = one_flag(random, machine->edge_count);
    else if (kind < 6 && !hunt->edge_last)
        hunt->search.edge_last = hunt->edge_last = one_flag(random, machine->edge_count);
    else if (kind < 7)
        add_reading(random, hunt);
    else if (kind < 8)
        hunt->search.every_step = true;
    else
        add_cells(random, hunt);
}

static void start_hunt(Random *random, RandomRun *run, Hunt *hunt)
{
    *hunt = (Hunt){.run = run, .rarity = 1 << random_below(random, 13), .unexamined = UINT64_MAX};
    hunt->search = (Search){.readings = hunt->readings, .cells = hunt->cells, .context = hunt};
    for (uint64_t traps = 1 + random_below(random, 4) / 3 * 2; traps > 0; traps--)
        add_trap(random, hunt);
    if (random_below(random, 2) == 0) {
        hunt->search.begin = begin;
        hunt->search.holds = holds;
        hunt->meddler = random_below(random, 4) == 0 ? cursor_new(run->history) : NULL;
    }
}

static void end_hunt(Hunt *hunt)
{
    free(hunt->entered);
    free(hunt->edge_next);
    free(hunt->edge_last);
    cursor_free(hunt->meddler);
}

/* Returns whether there was a hit. */
static bool search_and_check(Hunt *hunt, Cursor *cursor, uint64_t bound)
{
    uint64_t step = cursor_moment(cursor)->step;
    const Direction direction = bound < step ? BACKWARD : FORWARD;
    bool found = false;
    while (!found && step != bound) {
        step += (uint64_t)(int64_t)direction;
        found = is_hit(hunt, step);
    }
    const Stop stop = cursor_search(cursor, direction, bound, &hunt->search, NULL);
    assert_int_equal(cursor_moment(cursor)->step, step);
    assert_int_equal(stop, found ? STOPPED_AT_HIT : ARRIVED);
    model_check_cursor(&hunt->run->model, cursor);
    return found;
}

static int hunt_in(Random *random, RandomRun *run)
{
    int hits = 0;
    Cursor *cursor = cursor_new(run->history);
    for (int i = 0; i < 8; i++) {
        Hunt hunt;
        start_hunt(random, run, &hunt);
        random_run_disturb(random, run);
        assert_int_equal(cursor_goto(cursor, random_step(random, &run->model, 0), NULL), ARRIVED);
        for (int j = 0; j < 2; j++)
            hits += search_and_check(&hunt, cursor, random_step(random, &run->model, 0));
        end_hunt(&hunt);
    }
    cursor_free(cursor);
    return hits;
}

TEST(searches_stop_where_the_model_does)
{
    Random random = {11};
    Statistics total = {0};
    int hits = 0;
    for (int i = 0; i < 250; i++) {
        RandomRun run = random_run(&random, (RunKind){5000, 4, true});
        /* The stamps run out, and start again, a few searches in. */
        run.history->engine->stamp_serial = (1 << STAMP_BITS) - 12;
        hits += hunt_in(&random, &run);
        random_run_free(&run, &total);
    }
    assert_in_range(hits, 1000, 3500);
    assert_true(total.memo_hits > 10000);
    assert_true(total.steps[GEAR_FAST] > 100000 && total.steps[GEAR_HOP] > 100000);
}

static bool is_early(void *context, const Cursor *at)
{
    ++*(uint64_t *)context;
    return cursor_moment(at)->step <= 5000000;
}

TEST(a_backward_search_skips_most_of_many_hits)
{
    Machine *machine = machine_from("1RB1LA_0LA0RB");
    const RunSetup setup = {machine, &(Input){0}, .memory_budget = DEFAULT_MEMORY_BUDGET};
    History *history = history_new(&setup);
    Cursor *cursor = cursor_new(history);
    assert_int_equal(cursor_goto(cursor, 5100000, NULL), ARRIVED);
    uint64_t offers = 0;
    const Search search = {.every_step = true, .holds = is_early, .context = &offers};
    assert_int_equal(cursor_search(cursor, BACKWARD, 0, &search, NULL), STOPPED_AT_HIT);
    assert_int_equal(cursor_moment(cursor)->step, 5000000);
    assert_in_range(offers, 100000, 300000);
    cursor_free(cursor);
    history_free(history);
    machine_free(machine);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(searches_stop_where_the_model_does),
        cmocka_unit_test(a_backward_search_skips_most_of_many_hits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
