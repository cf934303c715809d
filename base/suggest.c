#include "base/suggest.h"

#include "base/memory.h"

#include <string.h>

/* An edit costs twice a slip that the eye misses, so `q_2` is nearer to `q2` than to `q_3`. */
enum { SLIP = 1, EDIT = 2, LONGEST = 48 };

static const char *const look_alikes[] = {
    "0OoΟОοо", "1lI|", "2Z", "5S",  "8B", "_-–—−", "_ ␣□⊔", "'`´‘’", "\"“”", "aаα", "AАΑ", "BВΒ",
    "cс",      "CС",   "eе", "EЕΕ", "pр", "xх×",   "XХΧ×",  "yу",    ",.",   ":;",  "#♯",
};

/* A character with what it resembles, worked out once since it is compared many times. */
typedef struct {
    Rune rune, lower;
    uint32_t groups; /* a bit for each of the look_alikes that it is in */
} Letter;

static Letter letter_of(Rune rune)
{
    Letter letter = {rune, rune_lower(rune), 0};
    const Utf8 spelt = utf8_of(rune);
    for (size_t i = 0; i < COUNT_OF(look_alikes); i++)
        letter.groups |= (uint32_t)(strstr(look_alikes[i], spelt.bytes) != NULL) << i;
    return letter;
}

static bool look_alike(Letter a, Letter b)
{
    return a.rune != b.rune && (a.lower == b.lower || (a.groups & b.groups) != 0);
}

bool suggest_look_alike(Rune a, Rune b)
{
    return look_alike(letter_of(a), letter_of(b));
}

/* The number of characters, counting no further than one past LONGEST. */
static size_t length_of(const char *word)
{
    size_t count = 0;
    while (count <= LONGEST && utf8_next(&word) != 0)
        count++;
    return count;
}

static void spell_out(const char *word, Letter *letters)
{
    while (*word)
        *letters++ = letter_of(utf8_next(&word));
}

static uint32_t insertion_cost(Letter letter)
{
    const bool invisible = rune_visible(letter.rune) != letter.rune;
    return invisible || letter.rune == '_' || letter.rune == '-' || letter.rune == ' ' ? SLIP
                                                                                       : EDIT;
}

static uint32_t substitution_cost(Letter a, Letter b)
{
    if (a.rune == b.rune)
        return 0;
    return look_alike(a, b) ? SLIP : EDIT;
}

/* The weighted edit distance, with a swap of neighbours as one edit. */
static uint32_t distance(const Letter *a, size_t a_count, const Letter *b, size_t b_count)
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
            if (i > 1 && j > 1 && a[i - 1].rune == b[j - 2].rune && a[i - 2].rune == b[j - 1].rune)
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
        const size_t a_count = length_of(suggestion->word), b_count = length_of(candidate);
        const size_t longer = MAX(a_count, b_count);
        if (longer > LONGEST || longer - MIN(a_count, b_count) >= suggestion->cost)
            return;
        Letter a[LONGEST] = {0}, b[LONGEST] = {0};
        spell_out(suggestion->word, a);
        spell_out(candidate, b);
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
