#include "ui/debugger.h"

#include <stdio.h>

ExitStatus debugger_main(const Options *options)
{
    fprintf(stderr, "tmdbg: cannot debug %s: this build has no debugger\n",
            options->machines.items[0]);
    return STATUS_ERROR;
}
