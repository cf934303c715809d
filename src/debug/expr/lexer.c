#include "src/debug/expr/lexer.h"

#include "base/memory.h"
#include "src/debug/quoted.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

static const char decimal_digits[] = "0123456789";

static const char *skip_name(const char *at)
{
    for (const char *next = at;; at = next) {
        const Rune rune = utf8_next(&next);
        if (rune != '_' && !rune_is_alphanumeric(rune))
            return at;
    }
}

/* Passes over ",176,870", so that a number can be typed as the screen shows it. */
static const char *skip_thousands(const char *at)
{
    while (at[0] == ',' && strspn(at + 1, decimal_digits) == 3)
        at += 4;
    return at;
}

/* number = digits ["e" digits] | "0x" hex-digits
 * Returns false for a word that merely starts with a digit, which may be a state's name. */
static bool read_number(Lexer *lexer, const char *digits)
{
    const bool hex = digits[0] == '0' && (digits[1] == 'x' || digits[1] == 'X');
    char *end = NULL;
    errno = 0;
    lexer->number = strtoimax(digits, &end, hex ? 16 : 10);
    intmax_t exponent = 0;
    if (end[0] == 'e' && strspn(end + 1, decimal_digits) > 0)
        exponent = strtoimax(end + 1, &end, 10);
    bool fits = errno == 0;
    for (; fits && lexer->number != 0 && exponent > 0; exponent--)
        fits = !__builtin_mul_overflow(lexer->number, 10, &lexer->number);
    if (*end == '\0' && !fits)
        fault_at(lexer->fault, lexer->span, "this number does not fit in 64 bits");
    return *end == '\0';
}

static void read_word(Lexer *lexer, const char *start)
{
    const bool numeric = strspn(start, decimal_digits) > 0;
    const char *end = numeric ? skip_thousands(skip_name(start)) : skip_name(start);
    lexer->span.end = (uint32_t)(end - lexer->line);
    text_add_bytes(&lexer->text, start, (size_t)(end - start));

    Text digits = {0};
    for (const char *at = start; numeric && at < end; at++)
        if (*at != ',' && *at != '_')
            text_add_bytes(&digits, at, 1);
    lexer->kind = numeric && read_number(lexer, text_string(&digits)) ? TOKEN_NUMBER : TOKEN_NAME;
    text_free(&digits);
}

static void read_quoted(Lexer *lexer, const char *start)
{
    const char *end = quoted_read(start, &lexer->text);
    lexer->kind = *start == '"' ? TOKEN_STRING : TOKEN_SYMBOL;
    lexer->span.end = end ? (uint32_t)(end - lexer->line) : lexer->span.start + 1;
    if (!end)
        fault_at(lexer->fault, lexer->span, "this quote is never closed");
    else if (lexer->kind == TOKEN_SYMBOL && utf8_count(text_string(&lexer->text)) != 1)
        fault_at(lexer->fault, lexer->span,
                 "a symbol is one character; strings and states go in double quotes");
}

static void read_punctuation(Lexer *lexer, const char *start)
{
    static const char *const pairs[] = {"==", "!=", "<=", ">=", "<<", ">>", "&&", "||"};
    const char *end = start;
    utf8_next(&end);
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        if (strncmp(start, pairs[i], 2) == 0)
            end = start + 2;
    lexer->kind = TOKEN_PUNCTUATION;
    lexer->span.end = (uint32_t)(end - lexer->line);
    text_add_bytes(&lexer->text, start, (size_t)(end - start));
}

void lexer_advance(Lexer *lexer)
{
    lexer->previous_end = lexer->span.end;
    const char *start = lexer->line + lexer->span.end;
    start += strspn(start, " \t");
    lexer->span.start = lexer->span.end = (uint32_t)(start - lexer->line);
    text_truncate(&lexer->text, 0);
    if (skip_name(start) != start)
        read_word(lexer, start);
    else if (*start == '\'' || *start == '"')
        read_quoted(lexer, start);
    else if (*start != '\0')
        read_punctuation(lexer, start);
    if (*start == '\0' || fault_is_set(lexer->fault))
        lexer->kind = TOKEN_END;
}

Lexer lexer_start(const char *line, uint32_t offset, Fault *fault)
{
    Lexer lexer = {.line = line, .fault = fault, .span = {offset, offset}};
    lexer_advance(&lexer);
    return lexer;
}

static bool lexer_sees(const Lexer *lexer, const char *punctuation)
{
    return lexer->kind == TOKEN_PUNCTUATION && strcmp(text_string(&lexer->text), punctuation) == 0;
}

bool lexer_accept(Lexer *lexer, const char *punctuation)
{
    const bool seen = lexer_sees(lexer, punctuation);
    if (seen)
        lexer_advance(lexer);
    return seen;
}
