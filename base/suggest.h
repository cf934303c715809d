/* "Did you mean": picks, among the names offered, the one that a word most likely misspells. */
#pragma once

#include "base/text.h"

#include <stdint.h>

typedef struct {
    const char *word;
    const char *best; /* NULL while nothing offered is near enough; borrowed from the caller */
    uint32_t cost;
} Suggestion;

Suggestion suggest_for(const char *word);
void suggest_offer(Suggestion *suggestion, const char *candidate);

/* Adds "; did you mean `best`?" if there is a best. */
void suggest_add_hint(Text *text, const Suggestion *suggestion);

/* Whether two different characters are easily taken for each other: O and 0, a and A. */
bool suggest_look_alike(Rune a, Rune b);
