#pragma once

#include <stdint.h>

/* Milliseconds since some fixed moment. */
int64_t clock_now(void);
