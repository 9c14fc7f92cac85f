#include "csp/print.h"

#include "support/command.h"

TEST(each_shape_of_constraint_is_printed) {
    Csp csp;
    csp_init(&csp);
    Ref x = csp_add_range(&csp, 1, 9, ORIGIN_NONE), b = csp_add_boolean(&csp, ORIGIN_NONE);
    Ref seven = csp_constant(&csp, 7);

    Argument sum[] = {argument_integers((int64_t[]){-1, INT64_MIN}, 2),
                      argument_refs((Ref[]){x, ref_not(b)}, 2), argument_integer(-3)};
    csp_add_constraint(&csp, CONSTRAINT_LINEAR_NE, sum, ORIGIN_NONE)->control = b;

    Argument member[] = {argument_ref(x), argument_set(intset_range(&csp.arena, 2, 4))};
    Constraint *in = csp_add_constraint(&csp, CONSTRAINT_IN, member, ORIGIN_NONE);
    in->control = ref_not(b);
    in->link = LINK_IFF;

    Argument element[] = {argument_ref(b), argument_integer(0),
                          argument_refs((Ref[]){seven, REF_TRUE}, 2), argument_ref(x)};
    csp_add_constraint(&csp, CONSTRAINT_VAR_ELEMENT, element, ORIGIN_NONE)->strength =
        STRENGTH_DOMAIN;
    csp.goal = GOAL_MAXIMIZE;
    csp.objective = x;

    const char *names[8] = {0};
    names[ref_var(x)] = "x";
    Text text = {0};
    Sources sources = {0};
    csp_print(&text, &(CspPrinter){&csp, &sources, names});
    ck_assert_str_eq(text_string(&text),
                     "var 1..9: x;\n"
                     "var 0..1: _2;\n"
                     "constraint _2 -> -x - 9223372036854775808*(not _2) != -3;\n"
                     "constraint not _2 <-> in(x, 2..4);\n"
                     "constraint var_element(_2, 0, [7, 1], x) :: domain;\n"
                     "solve maximize x;\n");
    text_free(&text);
    csp_free(&csp);
}

TEST(a_line_break_in_a_file_name_does_not_end_a_comment) {
    write_file("a\nb.mzn", "var 1..3: x; var 1..3: y; constraint x < y;");
    assert_contains(run_shell("csolve --print-csp a?b.mzn").out, "a b.mzn:1:38");
}
