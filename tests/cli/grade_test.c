#include "tests/support/process.h"
#include "tests/support/test.h"

/* Each accepts the words with an even number of a's, but for its fault. */
#define RIGHT                                                                                      \
    "even = {start, (a->a,R,odd), (b->b,R,even), (#->#,S,yes)}\nodd = {(a->a,R,even), "            \
    "(b->b,R,odd)}\nyes = {accept}\nRejectMissingEdges()"
#define WRONG                                                                                      \
    "even = {start, (a->a,R,odd), (b->b,R,even), (#->#,S,yes)}\nodd = {(a->a,R,even), "            \
    "(b->b,R,even)}\nyes = {accept}\nRejectMissingEdges()"
#define RIGHT_IN_RULES                                                                             \
    "0 a a r 1\n0 b b r 0\n1 a a r 0\n1 b b r 1\n0 _ _ * halt-accept\n1 _ _ * halt-reject\n"
#define ENDLESS "0 * * l 1\n1 * 1 r 2\n2 1 1 r 2\n2 * 1 l 3\n3 1 1 l 3\n3 * 1 r 2\n"

static Process on_cases(const char *cases, const char *machine)
{
    return TMDBG("test", "--cases", scratch_file("cases.csv", cases),
                 scratch_file("machine", machine));
}

static Process against(const char *reference, const char *machine)
{
    return TMDBG("test", "--json", "--length", "5", "--max-steps", "500", "--against",
                 scratch_file("reference", reference), scratch_file("machine", machine));
}

TEST(failures_and_coverage_are_shown)
{
    const Process process = on_cases("aa,accept\nab,reject\n", WRONG);
    assert_int_equal(process.status, 1);
    assert_contains(process.out, "machine: FAIL, 1 of 2 cases passed\n");
    assert_contains(process.out,
                    "cases.csv:2: on \"ab\": expected reject, got accept after 3 steps\n");
    assert_contains(
        process.out,
        "Edge coverage: 4 of 5; not covered on line 1\n    line 1: even (b->b,R,even)\n");
}

TEST(tapes_are_compared_whatever_the_blank)
{
    const char *erase = "q = {start, (0->0,R,q), (1->#,R,q), (#->#,S,y)}\ny = {accept}";
    assert_int_equal(
        on_cases("input,tape\n010,0#0\n010,0_0\n1001,_00__\n11,ε\nε,_\n'00,=\"00\"\n", erase)
            .status,
        0);
    assert_contains(on_cases("010,accept,00", erase).out, "expected the tape \"00\", got \"0#0\"");
    assert_int_equal(on_cases("00,accept,0", erase).status, 1);
    assert_int_equal(on_cases("0,accept,00", erase).status, 1);
    assert_int_equal(on_cases("0,accept,ε", erase).status, 1);
}

TEST(an_endless_run_can_be_expected)
{
    assert_int_equal(on_cases("input,outcome,max steps\na,loop,100\n", ENDLESS).status, 0);
    assert_int_equal(on_cases("a,loop\n", RIGHT).status, 1);
}

TEST(a_refused_input_fails_its_case)
{
    const Process process = on_cases(
        "2,halt\n1,halt", "SYMBOLS\n.\n1\nEND\nSTATE 0\nREAD 1 WRITE 1 MOVE LEFT NEXT HALT\nEND\n");
    assert_contains(process.out, "1 of 2 cases passed");
    assert_contains(process.out, "not among the machine's symbols");
}

TEST(one_bad_machine_does_not_stop_a_class)
{
    const char *cases = scratch_file("cases.csv", "aa,accept\nab,reject\n");
    const char *broken = scratch_file("broken.tm", "q = {start, (a->}"),
               *endless = scratch_file("endless.tm", ENDLESS);
    const char *right = scratch_file("right.tm", RIGHT);
    const Process text =
        TMDBG("test", "--max-steps", "999", "--cases", cases, broken, endless, right);
    assert_int_equal(text.status, 2);
    assert_contains(text.out, "got limit after 999 steps");
    assert_contains(text.out, "3 machines: 1 passed, 1 failed, 1 could not be tested\n");

    const Process json = TMDBG("test", "--json", "--cases", cases, broken, right);
    assert_contains(json.out, "broken.tm\",\"result\":\"error\",\"format\":null,\"error\":\"");
    assert_contains(json.out, "\"cases\":2,\"passed\":0,\"failed\":2}\n{\"file\":");
    assert_contains(
        json.out,
        "right.tm\",\"result\":\"pass\",\"format\":\"tml\",\"cases\":2,\"passed\":2,\"failed\":0,");
}

TEST(a_bad_cases_file_tests_nothing)
{
    const Process process = on_cases("aa,accept\nab,rejcet\n", RIGHT);
    assert_int_equal(process.status, 2);
    assert_string_equal(process.out, "");
    assert_contains(process.err, "cases.csv:2:4: error: ");
}

TEST(a_shortest_difference_is_found_across_formats)
{
    const Process same = against(RIGHT_IN_RULES, RIGHT), different = against(RIGHT_IN_RULES, WRONG);
    assert_int_equal(same.status, 0);
    assert_contains(same.out, "\"counterexample\":null");
    assert_contains(same.out, "\"alphabet\":\"ab\",\"length\":5,\"max_steps\":500,\"inputs\":63,");
    assert_int_equal(different.status, 1);
    assert_contains(different.out,
                    "\"counterexample\":\"ab\",\"outcome\":\"accept\",\"expected\":\"reject\"");
}

TEST(outcomes_are_compared_exactly)
{
    assert_contains(against("0 * * * halt-accept", "0 * * * halt").out, "\"counterexample\":\"\"");
    assert_contains(against("0 * * * halt-reject", "0 a a * halt-reject").out,
                    "\"counterexample\":\"\",\"outcome\":\"crash\"");
    assert_contains(against("0 * * * halt", "0 _ _ * halt\n0 a a * 0").out,
                    "\"counterexample\":\"a\",\"outcome\":\"loop\"");
}

TEST(a_run_that_is_cut_off_decides_nothing)
{
    const Process process = against(RIGHT, ENDLESS);
    assert_int_equal(process.status, 0);
    assert_contains(process.out, "\"result\":\"undecided\"");
    assert_contains(process.out, "\"counterexample\":null");
    assert_lacks(process.out, "\"no_verdict\":0");
}

TEST(an_output_column_may_hold_outcomes)
{
    const char *outcomes =
        scratch_file("outcomes.csv", "Input,Expected output\nabba,True\nab,False\n");
    assert_int_equal(TMDBG("test", "--cases", outcomes, "examples/palindrome.tm").status, 0);
    const char *tapes = scratch_file("tapes.csv", "Input,Expected output\n10,11\n0,1\n");
    assert_int_equal(TMDBG("test", "--cases", tapes, "examples/increment.tm").status, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(failures_and_coverage_are_shown),
        cmocka_unit_test(tapes_are_compared_whatever_the_blank),
        cmocka_unit_test(an_endless_run_can_be_expected),
        cmocka_unit_test(a_refused_input_fails_its_case),
        cmocka_unit_test(one_bad_machine_does_not_stop_a_class),
        cmocka_unit_test(a_bad_cases_file_tests_nothing),
        cmocka_unit_test(a_shortest_difference_is_found_across_formats),
        cmocka_unit_test(outcomes_are_compared_exactly),
        cmocka_unit_test(a_run_that_is_cut_off_decides_nothing),
        cmocka_unit_test(an_output_column_may_hold_outcomes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
