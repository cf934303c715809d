/* cmocka, with the headers it needs before it, and assertions on text. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <stdlib.h>

/* cmocka does not declare that a failed assertion never returns; this tells the analyser. */
#ifdef __clang_analyzer__
#undef assert_non_null
#undef assert_true
#define assert_non_null(pointer) ((pointer) ? (void)0 : abort())
#define assert_true(condition) ((condition) ? (void)0 : abort())
#endif

/* Declares a test that needs no fixture. */
#define TEST(name) static void name(__attribute__((unused)) void **fixture)

#define assert_contains(text, part) check_contains(text, part, 1, __FILE__, __LINE__)
#define assert_lacks(text, part) check_contains(text, part, 0, __FILE__, __LINE__)

void check_contains(const char *text, const char *part, int wanted, const char *file, int line);

/* A seeded generator, so that a property test fails the same way every time. */
typedef struct {
    uint64_t state;
} Random;

uint64_t random_below(Random *random, uint64_t bound);

/* A path in a folder of this test program's own, which is removed when it exits. The string lasts
 * until then too. */
const char *scratch_path(const char *name);

/* The same, with the file written. */
const char *scratch_file(const char *name, const char *content);

/* A whole file; the caller frees it. */
char *read_whole_file(const char *path);
