#include "parser/format.h"
#include "tests/support/parsing.h"

#include <glob.h>

static const struct {
    const char *file, *format, *input, *result;
} runs[] = {
    {"decrement.tm", "tml", NULL, "accept 10 done $10011"},
    {"decrement.tm", "tml", "$00", "reject 7 zero $11"},
    {"negate.tscr", "tscr", NULL, "accept 18 accept 11101100"},
    {"reverse.stanza", "stanza", "aab", "accept 7 done aab baa"},
    {"tally-sum.tur", "tur", NULL, "halt 8 HALT |||||"},
    {"sort.morphett", "morphett", NULL, "halt 34 halt aabbb"},
    {"multiple-of-three.tmsim", "tmsim", "10010", "accept 6 yes 10010"},
    {"multiple-of-three.tmsim", "tmsim", "10011", "reject 5 rem1 10011"},
    {"gray-code.yaml", "yaml", NULL, "halt 14 done 111010"},
    {"ends-alike.jff", "jflap", "abba", "accept 7 alike abba"},
    {"ends-alike.jff", "jflap", "ba", "reject 4 found ba"},
    {"three-states.bb", "bb", NULL, "halt 13 Z 111111"},
};

TEST(each_example_loads_without_a_word_and_does_what_it_says)
{
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        Text path = {0}, messages = {0};
        text_addf(&path, "%s/examples/formats/%s", TMDBG_SOURCE_DIR, runs[i].file);
        const Sink sink = sink_into(&messages);
        Machine *machine = load_and_report(path.bytes, &(LoadOptions){0}, &sink);
        assert_string_equal(text_string(&messages), "");
        assert_non_null(machine);
        assert_string_equal(machine->format->name, runs[i].format);
        char *result = run_notation(machine, runs[i].input);
        assert_string_equal(result, runs[i].result);
        free(result);
        machine_free(machine);
        text_free(&path);
    }
}

TEST(no_example_and_no_format_is_left_out)
{
    glob_t found;
    assert_int_equal(glob(TMDBG_SOURCE_DIR "/examples/formats/*", 0, NULL, &found), 0);
    size_t files = 0, formats = 0;
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        files += i == 0 || strcmp(runs[i].file, runs[i - 1].file) != 0;
        formats += i == 0 || strcmp(runs[i].format, runs[i - 1].format) != 0;
    }
    assert_int_equal(found.gl_pathc, files);
    assert_null(format_at(formats));
    globfree(&found);
}

TEST(the_machine_on_each_page_of_the_manual_loads_without_a_word)
{
    for (size_t i = 0; format_at(i); i++) {
        Text path = {0}, messages = {0};
        text_addf(&path, "%s/docs/formats/%s.md", TMDBG_SOURCE_DIR, format_at(i)->name);
        char *page = read_whole_file(path.bytes);
        char *start = strstr(page, "```");
        assert_non_null(start);
        start += strcspn(start, "\n") + 1;
        start += format_at(i)->one_liner ? strlen("tmdbg ") : 0;
        start[strcspn(start, "`")] = '\0';
        Machine *machine = load_text(start, &(LoadOptions){0}, &messages);
        assert_string_equal(text_string(&messages), "");
        assert_non_null(machine);
        assert_ptr_equal(machine->format, format_at(i));
        machine_free(machine);
        free(page);
        text_free(&path);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_example_loads_without_a_word_and_does_what_it_says),
        cmocka_unit_test(no_example_and_no_format_is_left_out),
        cmocka_unit_test(the_machine_on_each_page_of_the_manual_loads_without_a_word),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
