#include "tests/support/parsing.h"

#define SYMBOLS "SYMBOLS\n_\n1\nEND\n"
#define ERASE "READ 1 WRITE _ MOVE RIGHT NEXT 0\n"
#define FIRST SYMBOLS "STATE 0\n" ERASE "END\n"

TEST(the_first_symbol_is_the_blank_and_spacing_is_free)
{
    const char *text = ";; c\n SYMBOLS ;; c\n\té;; c\n;\né\n END\n\n  STATE   0\n"
                       "\tREAD é\tWRITE ;  MOVE LEFT NEXT HALT;; c\nEND";
    assert_reports(text, NULL);
    assert_run(text, "", "halt 1 HALT ;");
    assert_run(text, ";", "crash 0 0 ;");
}

TEST(states_are_numbers)
{
    assert_edges(SYMBOLS "STATE 00\nREAD 1 WRITE 1 MOVE LEFT NEXT 007\nEND\nSTATE 7\n" ERASE "END",
                 "0 1/1/L 7; 7 1/_/R 0");
}

TEST(initial_gives_a_cell_for_each_character_that_is_not_a_space)
{
    assert_run(FIRST "INITIAL 1 1\t_1 ;; 1\nanything\nINITIAL 1", NULL, "crash 2 0 1");
    assert_run(FIRST "INITIAL", NULL, "crash 0 0");
    assert_run(FIRST "INITIAL 1", "1 _ 1", "crash 1 0 1");
    assert_reports(FIRST "INITIAL 1 1l", "8:12: error: the input holds `l`...did you mean `1`?");
}

TEST(text_after_the_machine_is_ignored_unless_it_looks_like_a_state)
{
    assert_reports(FIRST "Notes\nstate 0 erases, and\ninitial input is up to you", NULL);
    assert_reports(FIRST "STAET 1\n" ERASE "END",
                   "9:1: warning: this looks like part of a state...line 8");
    assert_reports(FIRST "INITIAL 1\nSTATE 1\nEND",
                   "9:1: warning: ...below the `INITIAL` on line 8");
    assert_reports(FIRST "STAET 1\n" ERASE "END\nINITIAL 1",
                   "8:1: error: ...did you mean `STATE`?");
}

TEST(the_first_instruction_wins_and_repeated_states_merge)
{
    const char *text =
        FIRST "STATE 0\nREAD 1 WRITE 1 MOVE LEFT NEXT 0\nREAD _ WRITE 1 MOVE LEFT NEXT 5\nEND";
    assert_edges(text, "0 1/_/R 0; 0 _/1/L 5");
    assert_reports(text, "8:7: warning: ...merged",
                   "9:1: warning: ...another edge for `1` on line 6",
                   "10:31: warning: no state `5`");
}

TEST(a_keyword_in_small_letters_gets_just_that_message)
{
    assert_reports("symbols\n_\nend\nstate 0\nread _ WRITE _ Move left NEXT halt\nEND\nstate "
                   "1\nEND\ninitial _",
                   "1:1: error: keywords are written in capitals: `SYMBOLS`",
                   "3:1: error: ...`END`", "4:1: error: ...`STATE`", "5:1: error: ...`READ`",
                   "5:16: error: ...`MOVE`", "5:21: error: ...`LEFT`", "5:31: error: ...`HALT`",
                   "7:1: error: ...`STATE`", "9:1: error: ...`INITIAL`");
}

TEST(mistakes_in_instructions_are_located)
{
    assert_reports(
        SYMBOLS "STATE 0\nREAD 2 WRITE 1 MOVE LEFT NEXT 0\nREAD 1 WRITE 1 MOVE RIGTH NEXT 0\n"
                "READ 1 WRIT 1\nREAD 11\nREAD 1 WRITE 1 MOVE LEFT NEXT q\n"
                "READ 1 WRITE 1 MOVE LEFT NEXT 0 ; c\nEND",
        "6:6: error: `2` is not listed", "7:21: error: ...did you mean `RIGHT`?",
        "8:8: error: ...did you mean `WRITE`?", "9:6: error: expected a symbol of one",
        "10:31: error: expected a state's number", "11:33: error: expected the end of the line");
}

TEST(mistakes_in_sections_are_located)
{
    assert_reports(SYMBOLS, "1:1: error: ...`STATE 0`");
    assert_reports(SYMBOLS "STATE 1\nEND\nSTATE 0\nEND", "5:7: error: `STATE 0` must come first");
    assert_reports(SYMBOLS "STATE 0\nSTATE x\n" ERASE, "5:1: error: `STATE 0` has no `END`",
                   "6:1: error: `STATE x` has no `END`", "6:7: error: expected the state's number");
    assert_reports("SYMBOLS\n_ 1\nEND\nSTATE 0\n" ERASE "END",
                   "2:1: error: expected one symbol a line");
    assert_reports("SYMBOLS\nEND\nSTATE 0\n" ERASE "END", "1:1: error: list at least one symbol");
    assert_reports("STATE 0\n" ERASE "END", "1:1: error: expected `SYMBOLS` first");
}

TEST(edits_list_new_symbols)
{
    assert_patch(
        "SYMBOLS\n  _ ;; blank\n\nEND\nSTATE 0\nEND", "0 a/b/L HALT",
        "SYMBOLS\n  _ ;; blank\n  a\n  b\n\nEND\nSTATE 0\nREAD a WRITE b MOVE LEFT NEXT HALT\nEND");
    assert_patch(FIRST, "0 1/;/L 0",
                 "SYMBOLS\n_\n1\n;\nEND\nSTATE 0\nREAD 1 WRITE ; MOVE LEFT NEXT 0\nEND\n");
}

TEST(a_new_state_goes_before_what_is_ignored)
{
    assert_patch(SYMBOLS "\nSTATE 0\n  " ERASE "END ;; c\nINITIAL 1\nEND", "4 _/1/R 0",
                 SYMBOLS "\nSTATE 0\n  " ERASE
                         "END ;; c\n\nSTATE 4\n  READ _ WRITE 1 MOVE RIGHT NEXT 0\n"
                         "END\nINITIAL 1\nEND");
}

TEST(deleting_reaches_into_a_repeated_state)
{
    assert_patch(FIRST "STATE 0\n" ERASE "END", "0 1/1/R -", SYMBOLS "STATE 0\nEND\nSTATE 0\nEND");
}

TEST(edits_that_cannot_be_written_are_refused)
{
    assert_refusal(FIRST, "0 1/1/S 0", "no stay move");
    assert_refusal(FIRST, "0 1/1/R q1", "cannot name a state");
    assert_refusal(FIRST, "0 1/1/R 01", "leading zero");
    assert_refusal(FIRST, "HALT 1/1/R 0", "stops on arriving");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_symbol_is_the_blank_and_spacing_is_free),
        cmocka_unit_test(states_are_numbers),
        cmocka_unit_test(initial_gives_a_cell_for_each_character_that_is_not_a_space),
        cmocka_unit_test(text_after_the_machine_is_ignored_unless_it_looks_like_a_state),
        cmocka_unit_test(the_first_instruction_wins_and_repeated_states_merge),
        cmocka_unit_test(a_keyword_in_small_letters_gets_just_that_message),
        cmocka_unit_test(mistakes_in_instructions_are_located),
        cmocka_unit_test(mistakes_in_sections_are_located),
        cmocka_unit_test(edits_list_new_symbols),
        cmocka_unit_test(a_new_state_goes_before_what_is_ignored),
        cmocka_unit_test(deleting_reaches_into_a_repeated_state),
        cmocka_unit_test(edits_that_cannot_be_written_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
