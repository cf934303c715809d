#include "tests/support/parsing.h"

#define FLIP "a*{\n\"0\": \"1\", R, a\n\" \": \" \", L, accept\n}\n"

TEST(layout_is_free_and_moves_take_either_case)
{
    assert_edges("a*{\"0\":\"1\",r,b\"1\":\"0\",L,a}b{}", "a 0/1/R b; a 1/0/L a");
    assert_edges("\n a\n*\n{\n\"0\"\n:\n\"1\"\n,\nl\n,\na\n}\n", "a 0/1/L a");
}

TEST(a_symbol_is_whatever_stands_between_quotes)
{
    assert_edges("a*{ \"\"\": \"}\", R, a  \",\": \"{\", R, a  \"“\": \":\", R, a }",
                 "a \"/}/R a; a ,/{/R a; a “/:/R a");
}

TEST(curly_quotes_count_as_quotes)
{
    assert_edges("a*{ “0”: “ “, R, a  “””: „1“, L, a }", "a 0/ /R a; a \"/1/L a");
    assert_run("a*{ “0”: “1”, R, a }\n“00”", NULL, "reject 2 a 11");
}

TEST(accept_comes_after_the_move_and_getting_stuck_rejects)
{
    assert_run(FLIP, "00", "accept 3 accept 11");
    assert_run(FLIP, "0x", "reject 1 a 1x");
    assert_run("a*{ \"0\": \"1\", L, a \" \": \"2\", L, accept }", "0", "accept 2 accept 21");
}

TEST(the_tape_and_the_head_are_optional_and_an_input_replaces_both)
{
    assert_run(FLIP "\"x0 0\"\n1", NULL, "accept 2 accept x1 0");
    assert_run(FLIP "\"x0\" 1", "00", "accept 3 accept 11");
    assert_run(FLIP "\"0\" -2", NULL, "accept 1 accept 0");
    assert_run(FLIP "\"a\"b\"", NULL, "reject 0 a a\"b");
    assert_run(FLIP "\"\"", NULL, "accept 1 accept");
    assert_run(FLIP "3", NULL, "accept 1 accept");
    assert_reports_with((&(LoadOptions){.one_way = true}), FLIP "\"0\" -2",
                        "5:2: error: the head starts left of cell 0");
}

TEST(states_may_be_numbers)
{
    assert_run("1{}\n0*{ \"0\": \"0\", R, 1 }\n\"0\"\n0", NULL, "reject 1 1 0");
}

TEST(doubtful_machines_load_with_warnings)
{
    const char *text =
        "a{\n\"0\": \"1\", R, a\n\"0\": \"2\", R, Accept\n}\nb{\"0\": \"0\", R, accept}";
    assert_reports(text, "1:1: warning: no state is marked as the start",
                   "2:1: warning: state `a` has another edge for `0` on line 3",
                   "3:14: warning: no state `Accept`; did you mean `accept`?");
    assert_run(text, "0", "crash 1 Accept 2");
}

TEST(the_parser_recovers_at_each_instruction)
{
    assert_reports("a*{\n\"0\": \"1\", S, a\n\"1\" \"}\", R, a\n\"2\": \"\", R, a\n\"3\": 3, R, a\n"
                   "\"45\": \"4\", R, a\n\"6\": \"6\", R,\n\"7\": \"7\" R, a\n}",
                   "2:11: error: expected the move `L` or `R`, but found `S`",
                   "3:5: error: expected `:`", "4:6: error: expected one character between",
                   "5:6: error: expected the symbol to write, in double quotes",
                   "6:1: error: expected one character, and then", "7:13: error: expected the next",
                   "8:10: error: expected `,`");
}

TEST(mistakes_in_states_are_located)
{
    assert_reports("a*{\n\"0\": \"0\", R, b\nb{\n}", "1:1: error: state `a` is not closed");
    assert_reports(FLIP "b*{}\na{}", "5:2: error: there can be only one start state",
                   "6:1: error: state `a` is already defined on line 1");
    assert_reports(FLIP "b\n\"0\": \"0\", R, b\n}", "6:1: error: expected `{`");
    assert_reports(FLIP "// a note\nb{}", "5:1: error: ...there are no comments");
    assert_reports_as("tscr", "", "1:1: error: expected at least one state");
}

TEST(mistakes_after_the_states_are_located)
{
    assert_reports(FLIP "\"01", "5:1: error: the tape has no closing quote");
    assert_reports(FLIP "\"01\" left", "5:6: error: expected the head's position");
    assert_reports(FLIP "\"01\" 1 2", "5:8: error: expected nothing after");
    assert_reports(FLIP "\"01\" 99999999999", "5:6: error: the head may start at most");
}

TEST(edits_follow_the_layout)
{
    assert_patch("a*{\n\t\"0\":\"1\", r, a\n}", "a  /\"/L accept",
                 "a*{\n\t\"0\":\"1\", r, a\n\t\" \":\"\"\", l, accept\n}");
    assert_patch("a*{ “0”: “1”, R, a }", "a 1/0/L a", "a*{ “0”: “1”, R, a “1”: “0”, L, a }");
    assert_patch("a*{}", "a 1/0/L a", "a*{ \"1\": \"0\", L, a}");
    assert_patch("a*{\n  \"}\": \"}\", R, b\n}\n\"}\"", "b 1/0/L a",
                 "a*{\n  \"}\": \"}\", R, b\n}\nb{\n  \"1\": \"0\", L, a\n}\n\"}\"");
    assert_patch("a*{\n\"0\": \"1\", R, a\n\"0\": \"2\", R, a\n}", "a 0/0/R -", "a*{\n}");
}

TEST(edits_that_cannot_be_written_are_refused)
{
    assert_refusal(FLIP, "a 1/1/S a", "tscr has no stay move");
    assert_refusal(FLIP, "accept 1/1/R a", "stops on arriving");
    assert_refusal("a*{}", "accept 1/1/R a", "stops on arriving");
    assert_refusal(FLIP, "a 1/1/R b*", "cannot name a state");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(layout_is_free_and_moves_take_either_case),
        cmocka_unit_test(a_symbol_is_whatever_stands_between_quotes),
        cmocka_unit_test(curly_quotes_count_as_quotes),
        cmocka_unit_test(accept_comes_after_the_move_and_getting_stuck_rejects),
        cmocka_unit_test(the_tape_and_the_head_are_optional_and_an_input_replaces_both),
        cmocka_unit_test(states_may_be_numbers),
        cmocka_unit_test(doubtful_machines_load_with_warnings),
        cmocka_unit_test(the_parser_recovers_at_each_instruction),
        cmocka_unit_test(mistakes_in_states_are_located),
        cmocka_unit_test(mistakes_after_the_states_are_located),
        cmocka_unit_test(edits_follow_the_layout),
        cmocka_unit_test(edits_that_cannot_be_written_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
