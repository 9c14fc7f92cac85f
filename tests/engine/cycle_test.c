#include "base/memory.h"
#include "support/command.h"

static const char *const cycles[] = {
    "x < y /\\ y < z /\\ z < x",
    "2 * x < 3 * y /\\ 3 * y < 2 * x",
    "x + z <= y /\\ y <= x /\\ z >= 1",
    "x = 2 * y /\\ x = 2 * z + 1",
    "x >= 0 /\\ z = max(x, y) /\\ z < x",
    "x >= 0 /\\ abs(x) < x",
    "z = max(x, y) /\\ z > x /\\ z > y",
    "x <= y /\\ y <= x /\\ all_different([x, y, z])",
    "x >= 1 /\\ y >= 1 /\\ x * y < x",
    "(x < y \\/ x < z) /\\ y <= x /\\ z <= x",
    "z in 1..2 /\\ [x, y][z] < x /\\ x <= y",
};

TEST_EACH(a_cycle_of_inequalities_is_refuted_without_counting, 2 * COUNT_OF(cycles)) {
    const char *model =
        formatted("var int: x; var int: y; var int: z; constraint %s;", cycles[_i / 2]);
    ck_assert_str_eq(output_of(model, _i % 2 ? "--no-learn -t 20000" : "-t 20000"),
                     "=====UNSATISFIABLE=====\n");
}

TEST(a_cycle_that_can_be_met_keeps_its_solutions) {
    const char *model = "var 0..1000000000000: x; var 0..1000000000000: y;"
                        "constraint 1000 * x <= 999 * y + 2 /\\ y <= x;";
    ck_assert_str_eq(solutions_of(model, ""), "x = 0; y = 0;\nx = 1; y = 1;\nx = 2; y = 2;\n");
}

#define CHAIN "constraint forall(i in 1..n - 1)(x[i] < x[i + 1]);"

TEST(a_long_cycle_is_refuted) {
    const char *model = "int: n = 5000; array[1..n] of var int: x; constraint x[n] < x[1];" CHAIN;
    ck_assert_str_eq(output_of(model, "-t 60000"), "=====UNSATISFIABLE=====\n");
}

TEST(a_long_chain_is_settled) {
    const char *model =
        "int: n = 50000; array[1..n] of var 1..n: x; output [show(x[n div 2])];" CHAIN;
    ck_assert_str_eq(solutions_of(model, "-t 60000"), "25000\n");
}
