/* Each model has a total whose least value propagation cannot see. The rows of one kind of
 * constraint, without any general cut, refute anything less at the root. */
#include "base/memory.h"
#include "support/command.h"

#define ROWS_ALONE "-a -s --no-presolve --tune relaxation_delay=0 --tune cut_rounds=0 "

#define BOOLEANS "array[1..6] of var bool: b;"
#define DIGITS "array[1..4] of var 1..4: x;"
#define WIDE "var -2000..2000: x; var -2000..2000: y;"
#define PRICES "array[1..4] of int: price = [9, 1, 7, 4];"

static const struct {
    const char *kind, *declarations, *constraint, *total;
    int least;
} cases[] = {
    {"linear", WIDE "var 0..2000: z;", "x + y >= 10 /\\ y + z >= 10 /\\ x + z >= 10", "x + y + z",
     15},
    {"implied linear", BOOLEANS "array[1..6] of var 0..2000: x;",
     "forall(i in 1..6)(b[i] -> x[i] >= 10) /\\ sum(b) >= 3", "sum(x)", 30},
    {"clause", BOOLEANS, "forall(i in 1..3)(b[i] \\/ b[i + 3])", "sum(b)", 3},
    {"xor", BOOLEANS, "xorall(b[1..3]) /\\ xorall(b[4..6])", "sum(b)", 2},
    {"membership", BOOLEANS "array[1..6] of var 0..2000: x;",
     "forall(i in 1..6)(b[i] -> x[i] in {10, 12, 17}) /\\ sum(b) >= 3", "sum(x)", 30},
    {"value literals", DIGITS, "count(x, 1) <= 1", "sum(x)", 7},
    {"product", "array[1..3] of var 2..2000: x; array[1..3] of var bool: b;", "sum(b) >= 2",
     "sum(i in 1..3)(b[i] * x[i])", 4},
    {"square", "array[1..4] of var 0..2000: x;", "sum(x) = 40", "sum(i in 1..4)(x[i] * x[i])", 400},
    {"power", DIGITS, "count(x, 1) <= 1", "sum(i in 1..4)(pow(x[i], 3))", 25},
    {"division", "array[1..4] of var 0..2000: x;", "sum(x) >= 436", "sum(i in 1..4)(x[i] div 10)",
     40},
    {"remainder", DIGITS, "count(x, 3) <= 1", "sum(i in 1..4)(x[i] mod 3)", 3},
    {"abs", WIDE "var -2000..2000: z;", "x + y + z = 30", "abs(x) + abs(y) + abs(z)", 30},
    {"max", "array[1..4] of var 0..2000: x;", "sum(x) = 400", "max(x[1], x[2]) + max(x[3], x[4])",
     200},
    {"min", "array[1..4] of var 0..2000: x;", "sum(x) = 400", "-min(x[1], x[2]) - min(x[3], x[4])",
     -200},
    {"element", DIGITS PRICES, "count(x, 2) <= 1", "sum(i in 1..4)(price[x[i]])", 13},
    {"variable element", DIGITS "var 1..2: a; var 5..6: c;", "count(x, 1) <= 1",
     "sum(i in 1..4)([a, c, c, c][x[i]])", 16},
    {"all_different", "array[1..4] of var 1..9: x;", "all_different(x)", "sum(x)", 10},
    {"wide all_different", "array[1..4] of var 1..3000: x;", "all_different(x)", "sum(x)", 10},
    {"cardinality", DIGITS, "global_cardinality(x, [1, 2], [0, 0], [1, 2])", "sum(x)", 8},
    {"table", DIGITS, "forall(i in {1, 3})(table([x[i], x[i + 1]], [|1, 4|2, 3|3, 2|4, 1|4, 4|]))",
     "sum(x)", 10},
    {"regular", "array[1..8] of var 1..2: x;", "regular(x, 2, 2, [|2, 1|0, 1|], 1, 1..2)", "sum(x)",
     12},
    {"inverse", DIGITS "array[1..4] of var 1..4: y;", "inverse(x, y)", "sum(x) + sum(y)", 20},
    {"circuit", "array[1..6] of var 1..6: x;", "circuit(x)",
     "sum(i in 1..6)([bool2int(i <= 3 xor j <= 3) | j in 1..6][x[i]])", 2},
    {"disjunctive", "array[1..4] of var 0..99: x;", "disjunctive(x, [3, 3, 3, 3])", "sum(x)", 18},
    {"cumulative", "array[1..6] of var 0..2: x; var 1..12: c;",
     "cumulative(x, [2 | i in 1..6], [2 | i in 1..6], c)", "c", 6},
};

static const char *model_with_total_at_most(int index, int limit) {
    return formatted("include \"globals.mzn\"; %s constraint %s; constraint %s <= %d;",
                     cases[index].declarations, cases[index].constraint, cases[index].total, limit);
}

TEST_EACH(the_rows_of_a_kind_give_the_exact_bound, COUNT_OF(cases)) {
    const char *beyond = model_with_total_at_most(_i, cases[_i].least - 1);
    const char *relaxed = output_of(beyond, ROWS_ALONE);
    const char *plain = output_of(beyond, ROWS_ALONE "--tune relaxation=0");
    assert_contains(relaxed, "=====UNSATISFIABLE=====");
    ck_assert_msg(occurrences_of(relaxed, "nodes=0\n"), "%s needs search", cases[_i].kind);
    ck_assert_msg(!occurrences_of(plain, "nodes=0\n"), "%s needs no rows", cases[_i].kind);

    assert_contains(output_of(model_with_total_at_most(_i, cases[_i].least), ROWS_ALONE "-n 1"),
                    "----------");
}
