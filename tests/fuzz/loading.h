/* The body of the parsers' fuzz targets. */
#pragma once

#include "tests/fuzz/fuzz.h"

/* Loads the bytes in that format, or in whichever is detected if it is NULL. A machine that loads
 * is checked, given an input and edited a few times. */
int fuzz_loading(const char *format, const uint8_t *data, size_t size);
