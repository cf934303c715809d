#include "base/file.h"
#include "tests/support/parsing.h"

#define SPACES_KEPT "a*{}"

static void check_cells(TestPlace place, Input *input, const char *wanted)
{
    Text cells = {0};
    for (size_t i = 0; i < input->count; i++)
        text_add_rune(&cells, input->cells[i]);
    check_equal(place, text_string(&cells), wanted);
    text_free(&cells);
    input_free(input);
}

TEST(typed_input_is_decoded_like_a_file)
{
    Machine *machine = machine_from(SPACES_KEPT);
    Input input = input_from(machine, "e\u0301\u00a0🙂");
    check_cells(HERE, &input, "\u00e9 🙂");
    input = input_from(machine, "\xe9");
    check_cells(HERE, &input, "\u00e9");
    machine_free(machine);
}

TEST(line_ends_at_the_end_of_a_file_are_not_cells)
{
    static const char bytes[] = "\xff\xfe \0\xe9\0 \0\r\0\n\0\r\0\n\0";
    Machine *machine = machine_from(SPACES_KEPT);
    const char *path = scratch_path("input");
    Input input = {0};
    Text error = {0};
    assert_true(file_replace(path, bytes, sizeof bytes - 1, &error));
    assert_true(input_read(machine, path, &input, &error));
    check_cells(HERE, &input, " \u00e9 ");
    assert_false(input_read(machine, "/dev/zero", &input, &error));
    assert_contains(text_string(&error), "limit");
    text_free(&error);
    machine_free(machine);
}

static bool can_hold(const char *text, Rune symbol)
{
    Machine *machine = machine_from(text);
    const bool can = input_can_hold(machine, symbol);
    machine_free(machine);
    return can;
}

TEST(some_symbols_cannot_be_typed)
{
    assert_true(can_hold(SPACES_KEPT, ' '));
    assert_true(can_hold("0 a a r 0", '_'));
    assert_false(can_hold("0 a a r 0", ' '));
    assert_false(can_hold("0 a a r 0", '*'));
    assert_false(can_hold("a = {start}", ' '));
    assert_false(can_hold("start: a\naccept: y\nreject: n", ':'));
    assert_false(can_hold("SYMBOLS\n_\nEND\nSTATE 0\nEND", '1'));
}

TEST(an_input_counts_towards_the_limit_on_symbols)
{
    Machine *machine = machine_from(SPACES_KEPT);
    Text text = {0}, error = {0};
    for (Rune i = 0; i < MAX_SYMBOLS - 1; i++)
        text_add_rune(&text, 0xf0000 + i);
    text_add(&text, "  ");
    Input input = input_from(machine, text.bytes);
    input_free(&input);
    text_add(&text, "x");
    assert_false(input_parse(machine, text.bytes, &input, &error));
    assert_contains(text_string(&error), "65,000 symbols");
    text_free(&text);
    text_free(&error);
    machine_free(machine);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(typed_input_is_decoded_like_a_file),
        cmocka_unit_test(line_ends_at_the_end_of_a_file_are_not_cells),
        cmocka_unit_test(some_symbols_cannot_be_typed),
        cmocka_unit_test(an_input_counts_towards_the_limit_on_symbols),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
