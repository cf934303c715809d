#include "parser/format.h"

#include "parser/formats/formats.h"

#include <string.h>

/* Those with a mark of their own at the top come first, and those that share words later. */
static const Format *const formats[] = {
    &bb_format,    &jflap_format,  &tur_format,      &tml_format,  &yaml_format,
    &tmsim_format, &stanza_format, &morphett_format, &tscr_format,
};

const Format *format_at(size_t index)
{
    return index < COUNT_OF(formats) ? formats[index] : NULL;
}

const Format *format_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (strcmp(formats[i]->name, name) == 0)
            return formats[i];
    return NULL;
}
