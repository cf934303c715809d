/* Text that a format ignores by its rules, but that its author plainly meant to count. */
#include "tests/support/parsing.h"

TEST(tml_after_a_statement)
{
    assert_reports("a = {start, (0->1,R,a)}, (1->0,R,a)}\n",
                   "1:24: warning: this is ignored; edges go");
    assert_reports("a = {start} b = {accept}\n", "1:13: warning: this is ignored; each state");
    assert_reports("a = {start} // (1->0,R,a)\nb = {} like (1->0,R,a) (really)\nc = {} //d={}\n",
                   NULL);
}

TEST(tml_near_misses)
{
    assert_reports("Input(01);\na = {start}\n", "1:10: error: expected a space or the end");
    assert_reports("a {start, (0->1,R,b)}\nb {accept}\n", "1:3: error: expected `=`",
                   "2:3: error: expected `=`");
}

TEST(a_tape_in_the_wrong_place)
{
    assert_reports("a*{\n\"0\": \"1\", R, a\n}\n0110\n",
                   "4:1: warning: this is taken for the head's");
    assert_reports("SYMBOLS\n_\n0\nEND\nSTATE 0\nEND\nINITIAL\n00\n",
                   "8:1: warning: this is ignored; the cells");
}

TEST(a_hash_meant_as_a_symbol)
{
    assert_reports(
        "start: a\naccept: y\nreject: n\nstate: a\n  # # r a\n  # 0 0 r a\n  # go on now\n",
        "5:3: warning: this line is a comment");
    assert_reports("blank: _\nstart state: a\ntable:\n  a:\n    #: R\n",
                   "5:5: warning: this line is a comment");
}

TEST(yaml_names_the_mark_that_needs_quotes)
{
    assert_reports("blank: _\nstart state: a\ntable:\n  a:\n    *: L\n", "5:...`*` needs quotes");
    assert_reports("blank: _\nstart state: a\ntable:\n  a:\n    x: {write: &, R}\n",
                   "5:...`&` needs quotes");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tml_after_a_statement),
        cmocka_unit_test(tml_near_misses),
        cmocka_unit_test(a_tape_in_the_wrong_place),
        cmocka_unit_test(a_hash_meant_as_a_symbol),
        cmocka_unit_test(yaml_names_the_mark_that_needs_quotes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
