/* Equations by algebra: small systems against brute force, and large ones around a planted point.
 */
#include "base/tunables.h"
#include "support/command.h"
#include "support/generators.h"

#include <stdlib.h>
#include <string.h>

static void add_sum(Trial *trial, ConstraintKind kind, Argument weights, Argument operands,
                    int64_t constant) {
    Argument arguments[] = {weights, operands, argument_integer(constant)};
    csp_add_constraint(&trial->csp, kind, arguments, ORIGIN_NONE);
}

/* Mostly the sum at the point, so that most systems have solutions. */
static int64_t any_sum_at(Trial *trial, Argument weights, const int64_t *point) {
    int64_t sum = any_int(trial, 0, 9) == 0;
    for (uint32_t i = 0; i < weights.count; i++)
        sum += weights.integers[i] * point[i];
    return sum;
}

static Argument any_ranges(Trial *trial, uint32_t count, int64_t width, int64_t *point) {
    Ref *refs = ARENA_ARRAY(&trial->csp.arena, Ref, count);
    for (uint32_t i = 0; i < count; i++) {
        int64_t min = width == 1 ? 0 : any_int(trial, -width, 2);
        refs[i] = operand_with(trial, intset_range(&trial->csp.arena, min, min + width));
        point[i] = any_int(trial, min, min + width);
    }
    return argument_refs(refs, count);
}

static void any_equations(Trial *trial) {
    int64_t point[4];
    uint32_t count = any_int(trial, 2, 4);
    Argument operands = any_ranges(trial, count, count == 4 ? 7 : count == 3 ? 15 : 60, point);
    for (int64_t left = any_int(trial, 1, count); left > 0; left--) {
        Argument weights = any_integers(trial, count, -7, 9);
        add_sum(trial, CONSTRAINT_LINEAR_EQ, weights, operands, any_sum_at(trial, weights, point));
    }
}

/* The last term of each equation is a quotient. */
static void any_congruences(Trial *trial) {
    static const int64_t MODULI[] = {2, 2, 3, 4, 4, 6};
    int64_t point[3];
    Argument shared = any_ranges(trial, 3, any_int(trial, 1, 3), point);
    for (int row = 0; row < 3; row++) {
        Argument small = any_integers(trial, 3, -1, 2);
        Ref quotient = operand_with(trial, intset_range(&trial->csp.arena, -1, 2));
        Ref refs[] = {shared.refs[0], shared.refs[1], shared.refs[2], quotient};
        int64_t weights[4] = {[3] = MODULI[any_int(trial, 0, 5)]};
        memcpy(weights, small.integers, 3 * sizeof *weights);
        add_sum(trial, CONSTRAINT_LINEAR_EQ, argument_integers(weights, 4), argument_refs(refs, 4),
                any_sum_at(trial, small, point));
    }
}

static void any_remainders(Trial *trial) {
    int64_t value;
    Ref x = any_ranges(trial, 1, 200, &value).refs[0];
    for (int row = 0; row < 3; row++) {
        int64_t divisor = any_int(trial, 2, 12);
        Ref rest = any_int(trial, 0, 4) ? csp_constant(&trial->csp, value % divisor)
                                        : any_operand(trial, -2, 3);
        Argument arguments[] = {argument_ref(x), argument_ref(csp_constant(&trial->csp, divisor)),
                                argument_ref(rest)};
        csp_add_constraint(&trial->csp, CONSTRAINT_MOD, arguments, ORIGIN_NONE);
        if (row > 0 || any_int(trial, 0, 1)) continue;
        arguments[2] = argument_ref(operand_with(
            trial, intset_range(&trial->csp.arena, value / divisor - 3, value / divisor + 3)));
        csp_add_constraint(&trial->csp, CONSTRAINT_DIV, arguments, ORIGIN_NONE);
    }
}

static void any_parities(Trial *trial) {
    int64_t point[8];
    Argument bits = any_ranges(trial, 8, 1, point);
    for (int64_t left = any_int(trial, 3, 8); left > 0; left--) {
        Ref refs[5];
        for (int i = 0; i < 5; i++)
            refs[i] = bits.refs[any_int(trial, 0, 7)] ^ any_int(trial, 0, 1);
        Argument some = argument_refs(refs, any_int(trial, 3, 5));
        if (any_int(trial, 0, 2)) {
            csp_add_constraint(&trial->csp, CONSTRAINT_XOR, &some, ORIGIN_NONE);
            continue;
        }
        ConstraintKind kind = any_int(trial, 0, 1) ? CONSTRAINT_LINEAR_EQ : CONSTRAINT_LINEAR_NE;
        int64_t sign = any_int(trial, 0, 1) ? 1 : -1;
        add_sum(trial, kind, argument_integers((int64_t[]){1, sign}, 2), argument_refs(refs, 2),
                any_int(trial, 0, 1));
        VEC_LAST(&trial->csp.constraints)->link = LINK_IFF;
        VEC_LAST(&trial->csp.constraints)->control = refs[2];
    }
}

/* With no threshold, even a small system is restated: once as a table, and once by its steps. */
TEST_EACH(small_systems_keep_every_solution, 5) {
    static Generator *const GENERATORS[] = {any_equations, any_equations, any_congruences,
                                            any_remainders, any_parities};
    Tunables standard = tunables;
    tunables.algebra_bits = 0;
    if (_i > 0) tunables.algebra_points = 0;
    check_against_brute_force(GENERATORS[_i], 100);
    tunables = standard;
}

typedef struct {
    int rows, columns;
    int64_t largest_weight, largest_value;
    int64_t modulus; /* or 0 */
    const char *type, *equation;
} PlantedSystem;

#define SUM "sum(j in J)(a[i, j] * x[j])"
#define CHOSEN "[x[j] | j in J where a[i, j] = 1]"

static const PlantedSystem PLANTED[] = {
    {40, 40, 9, 1000, 0, "0..1000", SUM " = r[i]"},
    {40, 40, 1, 1000, 0, "0..1000", SUM " = r[i]"},
    {15, 15, 99, 1000000000000, 0, "int", SUM " = r[i]"},
    {12, 12, 9, 1000, 0, "0..1000", SUM " <= r[i] /\\ " SUM " >= r[i]"},
    {27, 30, 9, 1000, 0, "0..1000", SUM " = r[i]"},
    {8, 12, 9, 1000, 0, "0..1000", SUM " = r[i]"},
    {10, 20, 9, 1000, 0, "0..1000", SUM " = r[i]"},
    {8, 12, 9, 1000, 0, "int", SUM " = r[i]"},
    {20, 40, 9, 1, 0, "0..1", SUM " = r[i]"},
    {70, 70, 1, 1, 2, "0..1", SUM " mod 2 = r[i]"},
    {50, 80, 1, 1, 2, "0..1", "let {var int: k} in " SUM " = 2 * k + r[i]"},
    {50, 60, 1, 1, 2, "bool", "xorall(" CHOSEN ") = (r[i] = 1)"},
    {50, 50, 1, 1, 2, "0..1", SUM " in {2 * k + r[i] | k in 0..50}"},
    {40, 40, 1, 9, 2, "0..9", SUM " mod 2 = r[i]"},
    {25, 30, 6, 6, 7, "0..6", SUM " mod 7 = r[i]"},
    {16, 16, 255, 255, 256, "0..255", SUM " mod 256 = r[i]"},
    {12, 12, 25, 25, 26, "0..25", SUM " mod 26 = r[i]"},
};

/* The first right-hand side is off by `error`. */
static const char *model_of(PlantedSystem system, int64_t error) {
    Random random = {system.rows};
    int64_t point[100];
    for (int j = 0; j < system.columns; j++)
        point[j] = random_between(&random, 0, system.largest_value);
    Text weights = {0}, sums = {0};
    for (int i = 0; i < system.rows; i++) {
        int64_t sum = i == 0 ? error : 0;
        for (int j = 0; j < system.columns; j++) {
            int64_t weight = random_between(&random, 0, system.largest_weight);
            text_format(&weights, "%lld,", (long long)weight);
            sum += weight * point[j];
        }
        text_format(&sums, "%lld,", (long long)(system.modulus ? sum % system.modulus : sum));
    }
    const char *model = formatted(
        "set of int: I = 1..%d; set of int: J = 1..%d; array[I, J] of int: a = array2d(I, J, [%s]);"
        "array[I] of int: r = [%s]; array[J] of var %s: x; constraint forall(i in I)(%s);",
        system.rows, system.columns, text_string(&weights), text_string(&sums), system.type,
        system.equation);
    text_free(&weights);
    text_free(&sums);
    return model;
}

static const char *solve_easily(const char *model, const char *arguments) {
    const char *out = output_of(model, formatted("-s -t 20000 %s", arguments));
    ck_assert_int_le(atoi(strstr(out, "failures=") + strlen("failures=")), 200);
    return out;
}

TEST_EACH(a_planted_system_is_solved_with_hardly_a_conflict, sizeof PLANTED / sizeof *PLANTED) {
    assert_contains(solve_easily(model_of(PLANTED[_i], 0), ""), "----------");
}

TEST_EACH(an_impossible_system_is_refuted_without_search, 3) {
    static const PlantedSystem SYSTEMS[] = {
        {30, 30, 9, 1000, 0, "0..1000", SUM " = r[i]"},
        {18, 20, 9, 1000, 0, "0..1000", SUM " = r[i]"},
        {80, 60, 1, 1, 2, "0..1", SUM " mod 2 = r[i]"},
    };
    assert_contains(solve_easily(model_of(SYSTEMS[_i], 1), ""), "=====UNSATISFIABLE=====");
}

TEST(a_table_and_steps_list_and_count_the_same_solutions) {
    const char *model = model_of((PlantedSystem){6, 9, 9, 300, 0, "0..300", SUM " = r[i]"}, 0);
    const char *listed = solutions_of(model, "");
    int count = occurrences_of(listed, "\n");
    ck_assert_int_gt(count, 1);
    ck_assert_str_eq(solutions_of(model, "--tune algebra_points=0"), listed);
    ck_assert_str_eq(solutions_of(model, "--tune algebra_points=0 -p 2"), listed);
    ck_assert_int_eq(atoi(output_of(model, "--count")), count);
    ck_assert_int_eq(atoi(output_of(model, "--count --tune algebra_points=0")), count);
}

TEST(steps_repeat_no_solution_when_only_some_variables_are_shown) {
    const char *model = "var 0..300: x; var 0..300: y; var 0..300: z; output [show(x div 100)];"
                        "constraint 1009 * x + 2003 * y - 3001 * z = 5;";
    ck_assert_str_eq(solutions_of(model, "--tune algebra_points=0"),
                     solutions_of(model, "--no-presolve"));
}

TEST_EACH(remainders_and_single_equations_need_no_stepping, 5) {
    static const char *const CASES[][2] = {
        {"var 1..100000000000000: x; constraint forall(p in [101, 103, 107, 109, 113, 127])"
         "(x mod p = 123456789012 mod p); solve minimize x;",
         "x = 123456789012;"},
        {"var 0..1000000000000000000: x; constraint forall(p in 2..60)"
         "((x + 1) mod p = 987654321987654322 mod p);",
         "x = 987654321987654321;"},
        {"var 1..1000000006: x; constraint 123456789 * x mod 1000000007 = 1;", "x = 18633540;"},
        {"var 0..1000000000000: x; var 0..1000000000000: y;"
         "constraint 1000003 * x - 999983 * y = 17; solve minimize x;",
         "x = 50000;"},
        {"array[0..12] of var 1..1000000000000000: c; constraint forall(i in 1..12)"
         "(c[i - 1] mod 11 = 1 /\\ c[i] = 10 * (c[i - 1] div 11)); solve minimize c[0];",
         "3138428376711,"},
    };
    assert_contains(solve_easily(CASES[_i][0], ""), CASES[_i][1]);
}

TEST(an_odd_number_of_odd_degrees_is_refuted) {
    const char *model = "array[1..21, 1..21] of var 0..1: e;"
                        "constraint forall(i, j in 1..21)(e[i, j] = e[j, i] /\\ e[i, i] = 0);"
                        "constraint forall(i in 1..21)(sum(e[i, ..]) = 7);";
    assert_contains(solve_easily(model, ""), "=====UNSATISFIABLE=====");
}

TEST_EACH(a_model_that_needs_no_algebra_is_searched_as_without_it, 3) {
    static const char *const MODELS[] = {"send-more-money", "magic-square", "magic-sequence"};
    const char *path = project_path(formatted("models/%s.mzn", MODELS[_i]));
    const char *data = _i ? "-D n=5" : "";
    const char *command = "csolve -s %s %s %s | grep -e nodes= -e failures= -e propagations=";
    const char *with = run_shell(command, "", data, path).out;
    assert_contains(with, "nodes=");
    ck_assert_str_eq(with, run_shell(command, "--tune presolve_algebra=0", data, path).out);
}
