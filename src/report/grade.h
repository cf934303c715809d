/* `tmdbg test`: judges each of some machines by a cases file, or against a reference machine. */
#pragma once

#include "parser/machine.h"
#include "src/report/request.h"
#include "src/report/status.h"

typedef struct {
    const char *const *machines;
    size_t machine_count;
    const LoadOptions *load;     /* for those machines and the reference alike */
    const char *cases, *against; /* exactly one is set */
} Class;

ExitStatus grade_report(const Class *class, const Request *request);
