/* The symbols that a search makes its inputs from, as they would be typed. */
#pragma once

#include "base/vec.h"
#include "parser/machine.h"

typedef VEC(Rune) Alphabet; /* without repeats; free it with VEC_FREE */

/* The machine's input symbols, as far as it shows them, without its own marks. */
Alphabet alphabet_guess(const Machine *machine);

/* Adds the input symbols of `other` that mean nothing to `machine`, though it can be given them. */
void alphabet_widen(Alphabet *alphabet, const Machine *machine, const Machine *other);

/* "01", or a list such as "0,1", "0 1" or "{0, 1}". */
bool alphabet_parse(const char *text, Alphabet *alphabet, Text *error);

/* {0, 1} */
void alphabet_describe(Text *text, const Alphabet *alphabet);

/* Whether an edge or a declaration names the symbol, or it is the blank. */
bool machine_names_symbol(const Machine *machine, Rune symbol);
