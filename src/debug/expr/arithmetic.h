/* C's operators on 64-bit integers, with an error wherever C would leave the result undefined. */
#pragma once

#include "src/debug/expr/tree.h"

/* Returns NULL, or what went wrong. */
const char *arithmetic_apply(Op op, int64_t a, int64_t b, int64_t *result);

static inline bool arithmetic_compare(Op op, int64_t a, int64_t b)
{
    /* Bits 0, 1 and 2 say whether the comparison holds for a < b, a == b and a > b. */
    static const uint8_t truth[] = {
        [OP_EQUAL] = 2,      [OP_UNEQUAL] = 5, [OP_LESS] = 1,
        [OP_LESS_EQUAL] = 3, [OP_GREATER] = 4, [OP_GREATER_EQUAL] = 6,
    };
    return (truth[op] >> ((a >= b) + (a > b))) & 1;
}
