#include "src/debug/horizon.h"

/* A drifting value, measured over one period. */
typedef struct {
    size_t quarry;
    Node node;
    bool has_threshold; /* if not, any drift makes the expression unpredictable */
    int64_t threshold;
    int64_t first, last, lowest, highest;
} Gauge;

typedef struct {
    const Hunt *hunt;
    const Loop *loop;
    size_t quarry; /* the one being examined */
    VEC(Gauge) gauges;
    bool *reached;       /* by quarry: its place occurs in the loop */
    bool *unpredictable; /* by quarry */
} Survey;

static void add_gauge(Survey *survey, Node node, const Node *threshold)
{
    const bool fixed = threshold && node_is_literal(threshold);
    VEC_PUSH(&survey->gauges, (Gauge){.quarry = survey->quarry,
                                      .node = node,
                                      .has_threshold = fixed,
                                      .threshold = fixed ? threshold->literal.number : 0,
                                      .lowest = INT64_MAX,
                                      .highest = INT64_MIN});
}

/* `rival` is what the node is compared with, if anything. */
static void examine(Survey *survey, const Node *node, const Node *rival)
{
    const Node head = {.op = OP_HEAD, .tape = node->tape};
    const bool travels = survey->loop->shift[node->tape] != 0;
    bool *unpredictable = &survey->unpredictable[survey->quarry];
    switch (node->op) {
    case OP_COUNT:
    case OP_VISITS:
        *unpredictable |= !node_is_literal(node->operands[0]);
        add_gauge(survey, *node, rival);
        return;
    case OP_STEP:
    case OP_HEAD:
    case OP_NONBLANK:
        add_gauge(survey, *node, rival);
        return;
    case OP_LEFTMOST:
    case OP_RIGHTMOST:
        *unpredictable |= travels;
        return;
    case OP_CHANGED:
        *unpredictable |= !travels;
        add_gauge(survey, head, node->operands[0]);
        break;
    case OP_CELL:
    case OP_SLICE:
        add_gauge(survey, head, node->operands[0]);
        add_gauge(survey, head, node->operands[node->op == OP_SLICE]);
        break;
    default:
        break;
    }
    for (size_t i = 0; i < COUNT_OF(node->operands) && node->operands[i]; i++)
        examine(survey, node->operands[i], op_is_comparison(node->op) ? node->operands[!i] : NULL);
}

static bool measure(void *context, const Cursor *at)
{
    Survey *survey = context;
    const Hunt *hunt = survey->hunt;
    Scope scope = scope_at(at, hunt->tally);
    VEC_EACH (Gauge, gauge, &survey->gauges) {
        gauge->last = eval_number(&scope, &gauge->node);
        gauge->lowest = MIN(gauge->lowest, gauge->last);
        gauge->highest = MAX(gauge->highest, gauge->last);
    }
    for (size_t i = 0; i < hunt->quarries.count; i++)
        survey->reached[i] |= point_is_at(hunt->quarries.items[i].point, scope.moment);
    return false;
}

static bool measure_one_period(Survey *survey, const Cursor *cursor, const Progress *progress)
{
    measure(survey, cursor);
    VEC_EACH (Gauge, gauge, &survey->gauges)
        gauge->first = gauge->last;
    const Search search = {.every_step = true, .holds = measure, .context = survey};
    const uint64_t end = MIN(cursor_moment(cursor)->step + survey->loop->period, MAX_STEP);
    Cursor *probe = cursor_clone(cursor);
    const Stop stop = cursor_search(probe, FORWARD, end, &search, progress);
    cursor_free(probe);
    return stop == ARRIVED;
}

/* After how many periods the gauge stays on the far side of its threshold. */
static uint64_t periods_to_settle(const Gauge *gauge)
{
    if (gauge->last == gauge->first)
        return 0;
    if (!gauge->has_threshold)
        return MAX_STEP;
    const bool rising = gauge->last > gauge->first;
    const int64_t from = rising ? gauge->lowest : gauge->threshold;
    const int64_t to = rising ? gauge->threshold : gauge->highest;
    const uint64_t drift = (uint64_t)llabs(gauge->last - gauge->first);
    return from > to ? 0 : MIN(((uint64_t)to - (uint64_t)from) / drift, MAX_STEP - 1) + 1;
}

static uint64_t periods_needed(const Survey *survey)
{
    uint64_t periods = 0;
    for (size_t i = 0; i < survey->hunt->quarries.count; i++)
        if (survey->reached[i] && survey->unpredictable[i])
            return MAX_STEP;
    VEC_EACH (const Gauge, gauge, &survey->gauges)
        if (survey->reached[gauge->quarry])
            periods = MAX(periods, periods_to_settle(gauge));
    return periods;
}

bool horizon_find(const Hunt *hunt, const Cursor *cursor, const Loop *loop,
                  const Progress *progress, uint64_t *horizon)
{
    const size_t count = hunt->quarries.count;
    Survey survey = {hunt, loop, .reached = memory_new(count, sizeof(bool)),
                     .unpredictable = memory_new(count, sizeof(bool))};
    for (; survey.quarry < count; survey.quarry++) {
        const Point *point = hunt->quarries.items[survey.quarry].point;
        if (point->watched.expr)
            examine(&survey, point->watched.expr->root, NULL);
        if (point->condition.expr)
            examine(&survey, point->condition.expr->root, NULL);
    }
    const bool measured = measure_one_period(&survey, cursor, progress);

    /* One period for the extents to settle, and one to see everything. */
    const uint64_t periods = periods_needed(&survey) + 2, now = cursor_moment(cursor)->step;
    *horizon = periods > (MAX_STEP - now) / loop->period ? MAX_STEP : now + periods * loop->period;
    VEC_FREE(&survey.gauges);
    free(survey.reached);
    free(survey.unpredictable);
    return measured;
}
