#include "base/suggest.h"

#include "base/memory.h"

#include <string.h>

/* An edit costs twice a slip that the eye misses, so `q_2` is nearer to `q2` than to `q_3`. */
enum { SLIP = 1, EDIT = 2, LONGEST = 48 };

static const char *const look_alikes[] = {
    "0OoΟОοо", "1lI|", "2Z", "5S",  "8B", "_-–—−", "_ ␣□⊔", "'`´‘’", "\"“”", "aаα", "AАΑ", "BВΒ",
    "cс",      "CС",   "eе", "EЕΕ", "pр", "xх×",   "XХΧ×",  "yу",    ",.",   ":;",  "#♯",
};

bool suggest_look_alike(Rune a, Rune b)
{
    if (a == b)
        return false;
    if (rune_lower(a) == rune_lower(b))
        return true;
    const Utf8 first = utf8_of(a), second = utf8_of(b);
    for (size_t i = 0; i < COUNT_OF(look_alikes); i++)
        if (strstr(look_alikes[i], first.bytes) && strstr(look_alikes[i], second.bytes))
            return true;
    return false;
}

/* Returns the number of runes, or more than LONGEST if they do not fit. */
static size_t spell_out(const char *word, Rune runes[LONGEST])
{
    size_t count = 0;
    while (*word && count < LONGEST)
        runes[count++] = utf8_next(&word);
    return *word ? LONGEST + 1 : count;
}

static uint32_t insertion_cost(Rune rune)
{
    return rune == '_' || rune == '-' || rune == ' ' ? SLIP : EDIT;
}

static uint32_t substitution_cost(Rune a, Rune b)
{
    if (a == b)
        return 0;
    return suggest_look_alike(a, b) ? SLIP : EDIT;
}

/* The weighted edit distance, with a swap of neighbours as one edit. */
static uint32_t distance(const Rune *a, size_t a_count, const Rune *b, size_t b_count)
{
    uint32_t cost[LONGEST + 1][LONGEST + 1];
    cost[0][0] = 0;
    for (size_t j = 1; j <= b_count; j++)
        cost[0][j] = cost[0][j - 1] + insertion_cost(b[j - 1]);
    for (size_t i = 1; i <= a_count; i++) {
        cost[i][0] = cost[i - 1][0] + insertion_cost(a[i - 1]);
        for (size_t j = 1; j <= b_count; j++) {
            uint32_t best = cost[i - 1][j - 1] + substitution_cost(a[i - 1], b[j - 1]);
            best = MIN(best, cost[i - 1][j] + insertion_cost(a[i - 1]));
            best = MIN(best, cost[i][j - 1] + insertion_cost(b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = MIN(best, cost[i - 2][j - 2] + EDIT);
            cost[i][j] = best;
        }
    }
    return cost[a_count][b_count];
}

static bool same_but_for_case(const char *a, const char *b)
{
    while (*a && *b)
        if (rune_lower(utf8_next(&a)) != rune_lower(utf8_next(&b)))
            return false;
    return *a == *b;
}

Suggestion suggest_for(const char *word)
{
    /* One edit is allowed for every three characters; a single character may only slip. */
    const size_t length = MIN(utf8_count(word), 9);
    const uint32_t allowed = length < 2 ? SLIP : (uint32_t)MAX(length / 3, 1) * EDIT;
    return (Suggestion){.word = word, .cost = allowed + 1};
}

void suggest_offer(Suggestion *suggestion, const char *candidate)
{
    if (strcmp(suggestion->word, candidate) == 0)
        return;
    uint32_t cost = 0;
    if (!same_but_for_case(suggestion->word, candidate)) {
        Rune a[LONGEST], b[LONGEST];
        const size_t a_count = spell_out(suggestion->word, a), b_count = spell_out(candidate, b);
        const size_t longer = MAX(a_count, b_count);
        if (longer > LONGEST || longer - MIN(a_count, b_count) >= suggestion->cost)
            return;
        cost = distance(a, a_count, b, b_count);
    }
    if (cost < suggestion->cost) {
        suggestion->best = candidate;
        suggestion->cost = cost;
    }
}

void suggest_add_hint(Text *text, const Suggestion *suggestion)
{
    if (suggestion->best)
        text_addf(text, "; did you mean `%s`?", suggestion->best);
}
