#include "src/debug/expr/eval.h"

#include "src/debug/expr/arithmetic.h"

enum { LONGEST_SLICE = 1 << 22 };

Scope scope_at(const Cursor *cursor, Tally *tally)
{
    return (Scope){.cursor = cursor, .moment = cursor_moment(cursor), .tally = tally};
}

static int64_t fail(Scope *scope, const Node *node, const char *error)
{
    if (!scope->error) {
        scope->error = error;
        scope->error_span = node->span;
    }
    return 0;
}

/* Most operands are leaves, and a condition may be evaluated a billion times: spare them a call. */
static inline int64_t operand(Scope *scope, const Node *node, size_t index)
{
    const Node *child = node->operands[index];
    if (child->op == OP_LITERAL)
        return child->literal.number;
    if (child->op == OP_HEAD)
        return scope->moment->heads[child->tape].cell;
    return child->op == OP_STEP ? (int64_t)scope->moment->step : eval_number(scope, child);
}

/* States that share a name are one value. */
static int64_t eval_state(Scope *scope, const Node *node)
{
    (void)node;
    const Machine *machine = cursor_machine(scope->cursor);
    const StateId state = scope->moment->state;
    if (map_count(&machine->state_names) == machine->state_count)
        return state;
    return machine_find_state(machine, machine->states[state].name);
}

static int64_t eval_line(Scope *scope, const Node *node)
{
    (void)node;
    const EdgeId edge = scope->moment->next_edge;
    return edge == NO_EDGE ? 0 : machine_edge_line(cursor_machine(scope->cursor), edge);
}

static int64_t eval_leaf(Scope *scope, const Node *node)
{
    const Head *head = &scope->moment->heads[node->tape];
    switch (node->op) {
    case OP_STEP:
        return (int64_t)scope->moment->step;
    case OP_HEAD:
        return head->cell;
    case OP_SYMBOL:
        return head->symbol;
    case OP_LEFTMOST:
        return head->leftmost;
    case OP_RIGHTMOST:
        return head->rightmost;
    default:
        return node->literal.number;
    }
}

static int64_t eval_cell(Scope *scope, const Node *node)
{
    return cursor_cell(scope->cursor, node->tape, operand(scope, node, 0));
}

static int64_t eval_nonblank(Scope *scope, const Node *node)
{
    return (int64_t)tally_nonblank(scope->tally, scope->cursor, node->tape);
}

static int64_t eval_count(Scope *scope, const Node *node)
{
    const Rune symbol = (Rune)operand(scope, node, 0);
    if (symbol == cursor_machine(scope->cursor)->blank)
        return fail(scope, node, "the tape has endlessly many blanks; `nonblank` counts the rest");
    return (int64_t)tally_count(scope->tally, scope->cursor, node->tape, symbol);
}

static int64_t eval_past(Scope *scope, const Node *node)
{
    const int64_t argument = operand(scope, node, 0);
    uint64_t result = 0;
    const bool known =
        node->op == OP_VISITS
            ? tally_visits(scope->tally, scope->cursor, (StateId)argument, &result)
            : tally_changed(scope->tally, scope->cursor, node->tape, argument, &result);
    return known ? (int64_t)result : fail(scope, node, "the look into the past was interrupted");
}

static int64_t eval_and(Scope *scope, const Node *node)
{
    return operand(scope, node, 0) && operand(scope, node, 1);
}

static int64_t eval_or(Scope *scope, const Node *node)
{
    return operand(scope, node, 0) || operand(scope, node, 1);
}

static int64_t eval_choice(Scope *scope, const Node *node)
{
    return operand(scope, node, operand(scope, node, 0) ? 1 : 2);
}

__attribute__((noinline)) static bool compare_strings(Scope *scope, const Node *node)
{
    Value left = {0}, right = {0};
    eval_value(scope, node->operands[0], &left);
    eval_value(scope, node->operands[1], &right);
    const int32_t order = value_compare(&left, &right);
    value_free(&left);
    value_free(&right);
    return arithmetic_compare(node->op, order, 0);
}

static int64_t eval_comparison(Scope *scope, const Node *node)
{
    if (node->operands[0]->type == TYPE_STRING)
        return compare_strings(scope, node);
    const int64_t left = operand(scope, node, 0);
    return arithmetic_compare(node->op, left, operand(scope, node, 1));
}

static int64_t eval_arithmetic(Scope *scope, const Node *node)
{
    const int64_t left = operand(scope, node, 0);
    int64_t result = 0;
    const char *error = arithmetic_apply(node->op, left, operand(scope, node, 1), &result);
    return error ? fail(scope, node, error) : result;
}

int64_t eval_number(Scope *scope, const Node *node)
{
    static int64_t (*const evaluators[OP_EQUAL])(Scope *, const Node *) = {
        [OP_LITERAL] = eval_leaf,  [OP_STEP] = eval_leaf,      [OP_STATE] = eval_state,
        [OP_LINE] = eval_line,     [OP_HEAD] = eval_leaf,      [OP_SYMBOL] = eval_leaf,
        [OP_LEFTMOST] = eval_leaf, [OP_RIGHTMOST] = eval_leaf, [OP_NONBLANK] = eval_nonblank,
        [OP_COUNT] = eval_count,   [OP_VISITS] = eval_past,    [OP_CHANGED] = eval_past,
        [OP_CELL] = eval_cell,     [OP_AND] = eval_and,        [OP_OR] = eval_or,
        [OP_CHOOSE] = eval_choice,
    };
    if (node->op < OP_EQUAL)
        return evaluators[node->op](scope, node);
    return node->op < OP_ADD ? eval_comparison(scope, node) : eval_arithmetic(scope, node);
}

static void eval_slice(Scope *scope, const Node *node, Runes *string)
{
    const int64_t from = operand(scope, node, 0), to = operand(scope, node, 1);
    const uint64_t length = to > from ? (uint64_t)to - (uint64_t)from : 0;
    if (length > LONGEST_SLICE) {
        fail(scope, node, "a slice may be 4,194,304 cells long at most");
    } else if (length > 0) {
        VEC_RESERVE(string, length);
        string->count = length;
        cursor_read(scope->cursor, node->tape, (CellRange){from, to}, string->items);
    }
}

void eval_value(Scope *scope, const Node *node, Value *result)
{
    result->type = node->type;
    result->string.count = 0;
    if (node->type != TYPE_STRING) {
        result->number = eval_number(scope, node);
    } else if (node->op == OP_CHOOSE) {
        eval_value(scope, node->operands[operand(scope, node, 0) ? 1 : 2], result);
    } else if (node->op == OP_SLICE) {
        eval_slice(scope, node, &result->string);
    } else {
        VEC_EACH (const Rune, rune, &node->literal.string)
            VEC_PUSH(&result->string, *rune);
    }
}
