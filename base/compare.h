/* Orderings for qsort and bsearch. */
#pragma once

#include <stdint.h>

/* For runes and ids too, and for any struct that begins with one. */
static inline int compare_uint32(const void *left, const void *right)
{
    const uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}
