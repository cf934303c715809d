#include "src/debug/expr/arithmetic.h"

static const char too_large[] = "the result does not fit in 64 bits";

static const char *divide(Op op, int64_t a, int64_t b, int64_t *result)
{
    if (b == 0)
        return "division by zero";
    if (b == -1) {
        *result = 0;
        return op == OP_DIVIDE && __builtin_sub_overflow(0, a, result) ? too_large : NULL;
    }
    *result = op == OP_DIVIDE ? a / b : a % b;
    return NULL;
}

static const char *shift(Op op, int64_t a, int64_t b, int64_t *result)
{
    if (b < 0 || b > 63)
        return "a shift must be by 0 to 63 bits";
    if (op == OP_SHIFT_LEFT)
        return __builtin_mul_overflow(a, (uint64_t)1 << b, result) ? too_large : NULL;
    *result = a < 0 ? ~(~a >> b) : a >> b;
    return NULL;
}

const char *arithmetic_apply(Op op, int64_t a, int64_t b, int64_t *result)
{
    switch (op) {
    case OP_ADD:
        return __builtin_add_overflow(a, b, result) ? too_large : NULL;
    case OP_SUBTRACT:
        return __builtin_sub_overflow(a, b, result) ? too_large : NULL;
    case OP_MULTIPLY:
        return __builtin_mul_overflow(a, b, result) ? too_large : NULL;
    case OP_DIVIDE:
    case OP_REMAINDER:
        return divide(op, a, b, result);
    case OP_SHIFT_LEFT:
    case OP_SHIFT_RIGHT:
        return shift(op, a, b, result);
    case OP_BIT_AND:
        *result = a & b;
        return NULL;
    case OP_BIT_OR:
        *result = a | b;
        return NULL;
    default:
        *result = a ^ b;
        return NULL;
    }
}
