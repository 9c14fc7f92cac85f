/* Each constraint is held to its definition in C, over all values of its variables: at the root,
 * negated, reified, and on either side of an implication. */
#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "base/memory.h"
#include "support/command.h"

enum { LEAST = -2, GREATEST = 3 };

static const char declarations[] =
    "var -2..3: x; var -2..3: y; var bool: p; var bool: r;\n"
    "array[1..3] of int: a = [5, 7, 5];\n"
    "array[0..1, 1..2] of int: m = array2d(0..1, 1..2, [4, 1, 2, 3]);\n"
    "array[1..2] of var int: v = [y, 1];\n"
    "function var 0..2: small(var int: n) = n;\n"
    "function var int: twice(var int: n) :: promise_total =\n"
    "    let { var -4..6: t; constraint t = n + n } in t;\n"
    "predicate near(var -1..2: s, var int: t) = abs(s - t) <= 1;\n"
    "function array[int] of var bool: tests(var -1..2: s, var int: t) =\n"
    "    let { constraint t > 0 } in if a[1] = 5 then [s < t, s > 0] else [] endif;\n"
    "predicate within(array[int] of var -2..3: s) = true;\n"
    "predicate below(array[int] of var 0..2: s) = true;\n"
    "predicate all_small(array[int] of var -2..3: s) = within(s) /\\ below(s);\n"
    "function var opt int: some(var bool: c, var int: n) = if c then n else <> endif;\n";

static bool within(int value, int min, int max) {
    return min <= value && value <= max;
}

static int a(int index) {
    return index == 2 ? 7 : 5;
}

static int m(int row, int column) {
    return (const int[]){4, 1, 2, 3}[2 * row + column - 1];
}

static int power(int base, int exponent) {
    int result = 1;
    for (int i = 0; i < abs(exponent); i++)
        result *= base;
    return exponent < 0 ? 1 / result : result;
}

/* A name, the constraint in MiniZinc, and the same in C. */
#define CASES(CASE)                                                                                \
    CASE(linear, "2 * x - 4 * y < 3", 2 * x - 4 * y < 3)                                           \
    CASE(odd_sum, "2 * x + 4 * y != 3 * p", 2 * x + 4 * y != 3 * p)                                \
    CASE(counting, "(x > 0) + (x < y) - 2 * p >= 1", (x > 0) + (x < y) - 2 * p >= 1)               \
    CASE(all_or_none, "(x > 0) + (y > 0) + p = 3", x > 0 && y > 0 && p)                            \
    CASE(connectives, "(x < y \\/ p) /\\ not (x + y = 1 -> p)", x < y && x + y == 1 && !p)         \
    CASE(both_ways, "(x < y \\/ p) /\\ (x >= y \\/ x = 0)", (x < y || p) && (x >= y || x == 0))    \
    CASE(parity, "xorall([p, x > 0, x = y]) xor (y = 1)", (p ^ (x > 0) ^ (x == y)) != (y == 1))    \
    CASE(product, "x * y = 2 * p * x", (x * y) == 2 * p * x)                                       \
    CASE(quotient, "x div y = -1", y != 0 && x / y == -1)                                          \
    CASE(modulus, "x mod y != -1", y != 0 && x % y != -1)                                          \
    CASE(powers, "pow(x, y) <= 0", (x != 0 || y >= 0) && power(x, y) <= 0)                         \
    CASE(extremes, "max([x, y, 1]) - min(x, p) = abs(y - x)",                                      \
         (x > y && x > 1 ? x : MAX(y, 1)) - MIN(x, p) == abs(y - x))                               \
    CASE(near, "abs(x - y) < 2 /\\ 1 != abs(x)", abs(x - y) < 2 && abs(x) != 1)                    \
    CASE(apart, "3 <= abs(x - 2 * y)", abs(x - 2 * y) >= 3)                                        \
    CASE(distance, "abs(6 div x - y) = 2", x != 0 && abs(6 / x - y) == 2)                          \
    CASE(no_distance, "abs(x) > -1 /\\ abs(y) > 0 /\\ not (abs(x) < 0)", y != 0)                   \
    CASE(field, "[(a: 1, b: (y, 0)), (a: 2, b: (1, y))][x].b.1 = 1", x == 2 || (x == 1 && y == 1)) \
    CASE(membership, "x + y in {-1, 2, 3}", x + y == -1 || within(x + y, 2, 3))                    \
    CASE(element, "a[x + 1] > y + 3", within(x, 0, 2) && a(x + 1) > y + 3)                         \
    CASE(far_index, "a[10 * x + y] = 5", x == 0 && within(y, 1, 3) && a(y) == 5)                   \
    CASE(matrix, "m[x, y] >= 3", within(x, 0, 1) && within(y, 1, 2) && m(x, y) >= 3)               \
    CASE(var_element, "v[x] = x", (x == 1 && y == 1))                                              \
    CASE(bool_element, "[p, y > 0, true][x]", x == 3 || (x == 1 && p) || (x == 2 && y > 0))        \
    CASE(bool_table, "[false, true][x]", x == 2)                                                   \
    CASE(choice, "if p then x elseif x > y then 1 else 6 div y endif = 3",                         \
         p ? x == 3 : x <= y && y == 2)                                                            \
    CASE(bool_choice, "if p then a[x] = 7 else y > 1 endif", p ? x == 2 : y > 1)                   \
    CASE(local, "let { var 0..2: t = x + y; constraint t != 1 } in t >= x",                        \
         (x + y == 0 || x + y == 2) && y >= 0)                                                     \
    CASE(domains, "near(x, small(y))", within(x, -1, 2) && within(y, 0, 2) && abs(x - y) <= 1)     \
    CASE(total, "twice(x) = y", 2 * x == y)                                                        \
    CASE(fallback, "(a[x] default y) = 5 - 3 * p", (within(x, 1, 3) ? a(x) : y) == 5 - 3 * p)      \
    CASE(array_fallback, "((let { constraint x > 1 } in [y]) default [2])[1] = 2",                 \
         x <= 1 || y == 2)                                                                         \
    CASE(zero_distance, "abs(x - y) = 0", x == y)                                                  \
    CASE(index_in_holes, "a[4 * p] = 5 \\/ x = 1", x == 1)                                         \
    CASE(plain_tables, "[5, 5, 5][x] = [4, 5, 6][y]", within(x, 1, 3) && y == 2)                   \
    CASE(optional_order, "(some(p, x), 1) < (some(x > 0, y), 1)", x > 0 && (!p || x < y))          \
    CASE(optional_lists, "[some(p, x)] <= [some(x > 0, y)]", !p || (x > 0 && x <= y))              \
    CASE(sized_set, "let { var set(y) of -2..3: s = {x, 1} } in 1 in s", y == 1 + (x != 1))        \
    CASE(ranged_set, "let { var set(2..3) of -2..3: s = {x, y} } in 1 in s",                       \
         x != y && (x == 1 || y == 1))                                                             \
    CASE(long_sum, "sum(i in 1..20)([x, y, p][1 + (20 - i) mod 3]) = 6",                           \
         7 * x + 7 * y + 6 * p == 6)                                                               \
    CASE(long_array, "all_small([x | i in 1..40]) /\\ y = 0", within(x, 0, 2) && y == 0)           \
    CASE(filtered, "exists(i in 0..2 where i > x)(i = y)", within(y, 0, 2) && y > x)               \
    CASE(partial_source, "exists(t in [6 div x])(t > y \\/ p)", x != 0 && (6 / x > y || p))        \
    CASE(constrained_source, "exists(i in (let { constraint x > 0 } in 1..2))(y = i) \\/ p",       \
         (x > 0 && within(y, 1, 2)) || p)                                                          \
    CASE(undefined_source, "exists(i in 3..4, j in 1..a[i])(y = j) \\/ p", p)                      \
    CASE(later_undefined_source, "exists(i in 3..4, j in 1..a[i])(y = j \\/ j = 2) \\/ p", p)      \
    CASE(fixed_undefined_source, "exists(i in 3..4, j in 1..a[i])(j = 2) \\/ p", p)                \
    CASE(later_partial_source, "exists(i in 0..1, t in [6 div (x + i)])(i = 0 \\/ t = y)",         \
         x != 0 && x != -1)                                                                        \
    CASE(undefined_part, "exists([true] ++ [y = j | j in 1..a[4]]) \\/ p", p)                      \
    CASE(undefined_clause, "clause([true], [j = 1 | j in 1..a[4]]) \\/ p", p)                      \
    CASE(all_of_result, "forall(tests(x, y))", within(x, -1, 2) && y > 0 && x < y && x > 0)        \
    CASE(any_of_result, "exists(tests(x, y)) \\/ p",                                               \
         (within(x, -1, 2) && y > 0 && (x < y || x > 0)) || p)                                     \
    CASE(counted, "count([x > 0, x < y, p]) >= 2", (x > 0) + (x < y) + p >= 2)                     \
    CASE(optionals, "some(p, x) = some(y > 0, y)", p ? y > 0 && x == y : y <= 0)                   \
    CASE(tuples, "(x, p) < (y, x > 0)", x < y || (x == y && !p && x > 0))                          \
    CASE(tuple_element, "[(1, y), (y, 2)][x] = (1, 2)", (x == 1 && y == 2) || (x == 2 && y == 1))  \
    CASE(sets, "card({x, y} symdiff {0, 1}) = 2 /\\ x in {y, 2}", x == 2 && (y == 0 || y == 1))    \
    CASE(set_order, "{x, y} <= {0, 1}", MIN(x, y) < 0 || (MIN(x, y) == 0 && MAX(x, y) <= 1))       \
    CASE(set_element, "{y} subset [{0}, 1..2][x]",                                                 \
         (x == 1 && y == 0) || (x == 2 && within(y, 1, 2)))

#define DEFINE(name, text, definition)                                                             \
    static bool holds_##name(int x, int y, int p) {                                                \
        return (void)x, (void)y, (void)p, (definition);                                            \
    }
CASES(DEFINE)

#define ROW(name, text, definition) {text, holds_##name},
static const struct {
    const char *text;
    bool (*holds)(int x, int y, int p);
} cases[] = {CASES(ROW)};

/* `allowed` has a bit for each of the four combinations of r and the constraint. */
static const struct {
    const char *before, *after;
    unsigned allowed;
} contexts[] = {
    {"r /\\ (", ")", 0x8}, {"r /\\ not (", ")", 0x4}, {"r <-> (", ")", 0x9},
    {"r -> (", ")", 0xB},  {"(", ") -> r", 0xD},
};

static const char *expected_solutions(int row, unsigned allowed) {
    Text text = {0};
    for (int x = LEAST; x <= GREATEST; x++)
        for (int y = LEAST; y <= GREATEST; y++)
            for (int bits = 0; bits < 4; bits++)
                if (allowed >> ((bits & 2) | cases[row].holds(x, y, bits & 1)) & 1)
                    text_format(&text, "%d %d %d\n----------\n", x, y, bits);

    const char *sorted = sorted_solutions(text_string(&text));
    text_free(&text);
    return sorted;
}

TEST_EACH(a_constraint_means_the_same_in_every_context, COUNT_OF(cases)) {
    for (size_t i = 0; i < COUNT_OF(contexts); i++) {
        const char *constraint =
            formatted("%s%s%s", contexts[i].before, cases[_i].text, contexts[i].after);
        const char *model = formatted("%sconstraint %s;\noutput [\"\\(x) \\(y) \\(p + 2 * r)\"];\n",
                                      declarations, constraint);
        ck_assert_msg(
            strcmp(solutions_of(model, ""), expected_solutions(_i, contexts[i].allowed)) == 0,
            "wrong solutions of %s", constraint);
    }
}
