#include "support/command.h"

/* Presolve makes each y a view of its x, so removing one edge of the value graph removes another.
 * Gecode finds 752 solutions too. */
TEST(operands_that_share_a_variable_lose_no_solution) {
    const char *model =
        "var {1,3,4,5,8,9,10,14,15,16}: x0;"
        "var {4,5,6,9,10,11,12,13,14,16,17}: x1;"
        "var {2,6,10,11,12,13,14,15,16,17}: x2;"
        "var {1,2,3,4,5,6,8,9,10,11,12,13,14,15,16,17}: x3;"
        "var {1,2,3,4,5,7,8,9,10,11,12,14,15,16,17}: x4;"
        "var {1,2,3,4,5,6,7,8,9,10,11,13,14,15,16,17}: x5;"
        "var {2,7,8,9,12,13,15,16,17}: x6;"
        "var {1,2,3,4,6,7,8,9,10,11,12,13,14,15,16,17}: x7;"
        "var 1..17: y0; constraint y0 = 20-x0;"
        "var 1..17: y1; constraint y1 = x1+1;"
        "var 1..17: y2; constraint y2 = x2+5;"
        "var 1..17: y3; constraint y3 = 16-x3;"
        "var 1..17: y4; constraint y4 = x4+3;"
        "var 1..17: y5; constraint y5 = x5+4;"
        "var 1..17: y6; constraint y6 = 20-x6;"
        "var 1..17: y7; constraint y7 = x7+5;"
        "constraint all_different([x2,y1,x3,y5,x1,y6,y4,x7,y0,y7,y3,x6,x0,x4,x5,y2]) :: domain;";
    ck_assert_int_eq(occurrences_of(output_of(model, "-a"), "----------"), 752);
}

TEST(a_domain_that_narrows_as_it_is_encoded_keeps_its_solution) {
    const char *model = "var -1..1: k; constraint global_cardinality([0], [2, 3], [0, k]);"
                        "constraint all_different([k, 2]);";
    ck_assert_str_eq(solutions_of(model, ""), "k = 0;\n");
}
