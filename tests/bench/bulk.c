#include "tests/bench/rows.h"

static const char PALINDROME[] = TMDBG_SOURCE_DIR "/examples/palindrome.tm";

enum { LONGEST_WORD = 19, WORD_COUNT = (2 << LONGEST_WORD) - 1 };

static void report_inputs(Bench *bench, const char *work, const Measurement *own)
{
    report(bench, (Result){.work = work,
                           .seconds = own->seconds,
                           .figure = own->seconds * 1e6 / WORD_COUNT,
                           .unit = "microseconds an input"});
}

static void write_palindrome_cases(void)
{
    FILE *file = scratch_open("cases");
    fputs("input,outcome\n", file);
    for (int length = 0; length <= LONGEST_WORD; length++) {
        for (uint32_t word = 0; word < 1U << length; word++) {
            bool same = true;
            for (int i = 0; i < length; i++) {
                fputc("ab"[word >> i & 1], file);
                same = same && (word >> i & 1) == (word >> (length - 1 - i) & 1);
            }
            fputs(same ? ",accept\n" : ",reject\n", file);
        }
    }
    scratch_close(file);
}

void bench_inputs(Bench *bench)
{
    Measurement own = MEASURE(bench, "check", "--json", "--alphabet=ab", "--length=19", PALINDROME);
    expect(&own, "\"inputs\":%d,\"no_verdict\":0", WORD_COUNT);
    expect(&own, "\"crashes\":[]");
    report_inputs(bench, "check, a million inputs", &own);

    own = MEASURE(bench, "test", "--json", "--alphabet=ab", "--length=19", "--against", PALINDROME,
                  PALINDROME);
    expect(&own, "\"inputs\":%d,\"no_verdict\":0", WORD_COUNT);
    expect(&own, "\"counterexample\":null");
    report_inputs(bench, "test --against, a million inputs", &own);

    write_palindrome_cases();
    own = MEASURE(bench, "test", "--json", "--cases", "cases", PALINDROME);
    expect(&own, "\"passed\":%d", WORD_COUNT);
    report_inputs(bench, "test --cases, a million inputs", &own);
}

/* Each state writes a 1 and moves on to the next. */
static Measurement load_states(Bench *bench, int count)
{
    FILE *file = scratch_open("machine");
    for (int i = 0; i < count; i++)
        fprintf(file, "q%d = {%s(#->1,R,q%d), (0->1,R,q%d), (1->0,L,q%d)}\n", i,
                i == 0 ? "start, " : "", i + 1, i / 2, i / 3);
    fprintf(file, "q%d = {accept}\n", count);
    scratch_close(file);
    const Measurement own = measure_script(bench, "machine", NULL, "finish\nprint nonblank");
    expect(&own, "$1 = %d\n", count);
    return own;
}

/* Returns how many of the letters are `a`. */
static int write_letters(int count)
{
    FILE *file = scratch_open("input");
    uint64_t random = 1;
    int found = 0;
    for (int i = 0; i < count; i++) {
        random = random * 6364136223846793005 + 1442695040888963407;
        const int letter = (int)((random >> 33) % 26);
        fputc('a' + letter, file);
        found += letter == 0;
    }
    scratch_close(file);
    return found;
}

static Measurement load_input(Bench *bench, int count)
{
    const int found = write_letters(count);
    const Measurement own =
        MEASURE(bench, "--batch", "-ex", "print count('a')", "--input-file", "input", PALINDROME);
    expect(&own, "$1 = %d\n", found);
    return own;
}

static void report_growth(Bench *bench, const char *small_work, Measurement small,
                          const char *large_work, Measurement large)
{
    static const char UNIT[] = "x the time of the smaller";
    report(bench,
           (Result){.work = small_work, .seconds = small.seconds, .figure = 1, .unit = UNIT});
    report(bench, (Result){.work = large_work,
                           .seconds = large.seconds,
                           .figure = large.seconds / small.seconds,
                           .unit = UNIT});
}

void bench_load(Bench *bench)
{
    const Measurement few = load_states(bench, 10000), many = load_states(bench, 100000);
    report_growth(bench, "load 10,000 states", few, "load 100,000 states", many);
    const Measurement small = load_input(bench, 1000000), large = load_input(bench, 10000000);
    report_growth(bench, "load a 1 MB input", small, "load a 10 MB input", large);
}

/* Every letter of a large random input changes, so no part of the tape can be shared. */
void bench_memory(Bench *bench)
{
    enum { LETTERS = 10000000 };
    FILE *file = scratch_open("machine");
    fputs("start: next\naccept: yes\nreject: no\nstate: next\n _ _ n yes\n", file);
    for (int i = 0; i < 26; i++)
        fprintf(file, " %c %c r next\n", 'a' + i, 'a' + (i + 1) % 26);
    scratch_close(file);
    const int found = write_letters(LETTERS);
    const Measurement own = MEASURE(bench, "--batch", "-ex", "finish", "-ex", "back", "-ex",
                                    "print count('b')", "--input-file", "input", "machine");
    expect(&own, "$1 = %d\n", found);
    report(bench, (Result){.work = "rewrite a 10 MB input, and go back",
                           .seconds = own.seconds,
                           .figure = own.seconds * 1e9 / LETTERS,
                           .unit = "nanoseconds a step"});
}
