/* `tmdbg check`: the mistakes that show in the text, then the shortest input for each crash. */
#pragma once

#include "parser/machine.h"
#include "src/report/request.h"
#include "src/report/status.h"

ExitStatus check_report(const char *argument, const LoadOptions *load, const Request *request);
