#include "tests/support/parsing.h"

TEST(a_semicolon_starts_a_comment_anywhere)
{
    assert_edges("; c\n0 # 🙂 R a;b\n\n0\u2003é\t§ * 00 ; c\n00 A a L halt!",
                 "0 #/🙂/R a; 0 é/§/S 00; 00 A/a/L halt!");
}

TEST(only_a_lone_bang_is_a_breakpoint)
{
    Machine *machine = machine_from("0 a a r 0 !\n0 b b r 0!");
    assert_true(machine->edges[0].breaks);
    assert_false(machine->edges[1].breaks);
    machine_free(machine);
}

TEST(a_malformed_line_is_skipped_with_a_warning)
{
    const char *text = "0 a a r\n0 b b s 0\n0 cc c r 0\n0 d d r 0 x\n"
                       "0 1 1 r 0\n0 2 2 r 0\n0 3 3 r 0\n0 4 4 r 0";
    assert_reports(text, "1:1: warning: this line is skipped: expected five parts",
                   "2:7: warning: ...expected the move", "3:3: warning: ...one character",
                   "4:11: warning: ...only `!`");
    assert_run(text, "12b", "crash 2 0 12b");
    assert_reports_as("morphett", "TAPE 101", "1:1: warning: this line is skipped",
                      "1:1: warning: a run starts in state `0`");
}

TEST(the_last_of_two_rules_wins)
{
    assert_edges("0 * a r 0\n0 * b r 0", "0 ∗/b/R 0");
    assert_reports("0 * a r 0\n0 * b r 0",
                   "1:1: warning: state `0` has another edge for `*` on line 2");
}

TEST(priority_does_not_depend_on_the_order_of_lines)
{
    const char *text = "* * 4 r halt\n* b 3 r *\n0 * 2 r x\n0 a 1 r *";
    assert_run(text, "abbc", "halt 4 halt 1234");
    assert_run("* * * r halt\n", "a", "halt 1 halt a");
}

TEST(any_name_that_starts_with_halt_stops)
{
    assert_run("0 _ 1 r HALTed\nHALTed _ 2 r 0\n* * 3 r 0", "", "halt 1 HALTed 1");
    assert_run("0 _ 1 r Halt-Accept", "", "accept 1 Halt-Accept 1");
    assert_run("0 _ 1 r halt-REJECT", "", "reject 1 halt-REJECT 1");
    assert_run("0 _ 1 r halt-accepted", "", "halt 1 halt-accepted 1");
    assert_run("0 _ 1 r accept\naccept _ 2 r reject", "", "crash 2 reject 12");
}

TEST(a_star_in_the_input_places_the_head)
{
    assert_run("0 * X r halt", "ab*c*d", "halt 1 halt abXd");
    assert_run("0 * X r halt", "a b*", "halt 1 halt a_bX");
    assert_run("0 * X r halt", " a", "halt 1 halt Xa");
}

TEST(the_last_initial_tape_comment_counts_and_costs_no_rule)
{
    assert_run("; $INITIAL_TAPE: a\n0 * X r halt ; see $INITIAL_TAPE  b*c; d\n", NULL,
               "halt 1 halt bX;_d");
    assert_run(";$INITIAL_TAPE: a\n0 * * r halt ;$INITIAL_TAPE:", NULL, "halt 1 halt");
    assert_run("0 * * r halt ; $initial_tape: a", NULL, "halt 1 halt");
}

TEST(the_start_and_the_wall_are_options)
{
    const char *text = "go a b l go\ngo b c l halt";
    assert_reports(text, "1:1: warning: a run starts in state `0`, which has no rules");
    Text messages = {0};
    Machine *machine = load_text(text, &(LoadOptions){.start = "go", .one_way = true}, &messages);
    char *result = run_notation(machine, "a");
    assert_string_equal(result, "halt 2 halt c");
    assert_int_equal(messages.length, 0);
    free(result);
    machine_free(machine);
    assert_reports_with((&(LoadOptions){.start = "Go"}), text,
                        "error: no state `Go`; did you mean `go`?");
    assert_reports_with((&(LoadOptions){.start = "*"}), "* a a r b", "error: no state `*`");
}

TEST(edits_keep_columns_comments_and_breakpoints)
{
    assert_patch("0     a b R 0 ! ; c\n1 a a r 0", "0 ∗/∗/L *",
                 "0     a b R 0 ! ; c\n0     * * L *\n1 a a r 0");
    assert_patch("0 a b r 0 ! ; c\n", "0 a/c/S halt", "0 a c * halt ! ; c\n");
    assert_patch("; c\n\n0     a b r 0\n; end", "next _/1/R 0",
                 "; c\n\n0     a b r 0\n\nnext  _ 1 r 0\n; end");
    assert_patch("0 a b r 0\n", "* _/∗/L *", "0 a b r 0\n* _ * l *\n");
    assert_patch("0 a b r 0 !\n0 b b r 0\n0 a c r 0 ; c\n", "0 a/a/R -", "0 b b r 0\n; c\n");
}

TEST(edits_that_cannot_be_written_are_refused)
{
    assert_refusal("0 a a r 0", "0 ;/a/R 0", "starts a comment");
    assert_refusal("0 a a r 0", "0 a/*/R 0", "is the wildcard");
    assert_refusal("0 a a r 0", "halting a/a/R 0", "stops on arriving");
    assert_refusal("0 a a r 0", "0 a/a/R b;c", "cannot name a state");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_semicolon_starts_a_comment_anywhere),
        cmocka_unit_test(only_a_lone_bang_is_a_breakpoint),
        cmocka_unit_test(a_malformed_line_is_skipped_with_a_warning),
        cmocka_unit_test(the_last_of_two_rules_wins),
        cmocka_unit_test(priority_does_not_depend_on_the_order_of_lines),
        cmocka_unit_test(any_name_that_starts_with_halt_stops),
        cmocka_unit_test(a_star_in_the_input_places_the_head),
        cmocka_unit_test(the_last_initial_tape_comment_counts_and_costs_no_rule),
        cmocka_unit_test(the_start_and_the_wall_are_options),
        cmocka_unit_test(edits_keep_columns_comments_and_breakpoints),
        cmocka_unit_test(edits_that_cannot_be_written_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
