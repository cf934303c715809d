/* Which edges a machine's trials have fired, out of those that could. */
#pragma once

#include "src/engine/trial.h"
#include "src/report/json.h"

/* One line, then the edges not covered if they are few. */
void coverage_print(const Machine *machine, const Trial *trial, const char *indent,
                    const Sink *sink);

void coverage_put_json(const Machine *machine, const Trial *trial, json_t *report);
