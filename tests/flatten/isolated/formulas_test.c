/* Giving an expression a name must not change what any consistency level makes of it. */
#include <stdbool.h>

#include "base/memory.h"
#include "support/command.h"
#include "support/test.h"

#define DECLARATIONS "include \"globals.mzn\"; var 0..4: x; var {0, 1, 3}: y; var 0..4: z;\n"

static const char *const levels[] = {"node", "bounds", "arc", "path"};

/* Two conjuncts each, on `a` and `b`. */
static const struct {
    const char *a, *b, *conjuncts;
} examples[] = {
    {"x * x", "y * y", "a > 1 /\\ b < 9"},
    {"x * y", "x + y", "a = b /\\ a <= z"},
    {"x * x", "x * x * y", "a < 9 /\\ b != z"},
    {"x div y", "z mod y", "a + y = 4 /\\ a > b"},
    {"x + y + z + x * y", "y + z", "a - b = 2 /\\ b > 3"},
    {"[3, 1, 2][x]", "[x, z, 4][y]", "a < x /\\ b = a + 1"},
    {"if x > 2 then y else z endif", "bool2int(x < z)", "a = x /\\ a + b > 2"},
    {"nvalue([x, y])", "max(x, z)", "a + x = y /\\ all_different([a, b, z])"},
    {"card({x, 1})", "x + 0 * y", "a = 2 /\\ b > 2"},
    {"let { var 1..3: r = x } in r + 1", "let { constraint z > 0 } in z", "a < y /\\ b < y"},
    {"6 div x + 1", "z", "a > z /\\ a > b + y"},
};

/* Each takes a, b and the conjuncts. */
static const char *const namings[] = {
    "constraint let { var int: a = %s; var int: b = %s } in %s;",
    "constraint p(%s, %s); predicate p(var int: a, var int: b) = %s;",
    "constraint forall(a in [%s], b = %s)(%s);",
    "constraint p([%s, %s]); predicate q(var int: a, var int: b) = %s;"
    "predicate p(array[int] of var int: c) = q(c[1] + 0, c[2]);",
};

static const char *written_out(int example) {
    const char *text = "", *rest = examples[example].conjuncts;
    for (; *rest; rest++) {
        bool is_name = (*rest == 'a' || *rest == 'b') && rest[1] != 'l';
        text = is_name ? formatted("%s(%s)", text,
                                   *rest == 'a' ? examples[example].a : examples[example].b)
                       : formatted("%s%c", text, *rest);
    }
    return formatted(DECLARATIONS "constraint %s;", text);
}

static const char *named(int example, const char *naming) {
    return formatted(formatted(DECLARATIONS "%s", naming), examples[example].a, examples[example].b,
                     examples[example].conjuncts);
}

TEST_EACH(a_named_expression_propagates_as_if_written_out, COUNT_OF(examples)) {
    for (size_t level = 0; level < COUNT_OF(levels); level++) {
        const char *option = formatted("--propagate=%s", levels[level]);
        const char *expected = output_of(written_out(_i), option);
        for (size_t naming = 0; naming < COUNT_OF(namings); naming++)
            ck_assert_str_eq(output_of(named(_i, namings[naming]), option), expected);
    }
}

TEST(each_item_of_a_forall_and_each_local_domain_is_a_conjunct) {
    ck_assert_str_eq(
        output_of("array[1..2] of var bool: b; var 1..3: x; var 1..3: y;\n"
                  "constraint forall(b);\n"
                  "constraint let { var 1..4: s = x * x; var 2..9: t = y * y } in true;",
                  "--propagate=node"),
        "b[1] in {true};\nb[2] in {true};\nx in 1..2;\ny in 2..3;\n");
}

static const char *const array_globals[] = {"sort([x, y])", "sort([x, 2])",
                                            "global_cardinality_closed([x, z], [1, 2])",
                                            "global_cardinality([x, y, 1], [1, 3])"};

TEST_EACH(a_named_array_that_a_global_makes_propagates_as_if_written_out, COUNT_OF(array_globals)) {
    const char *array = array_globals[_i];
    for (size_t level = 0; level < COUNT_OF(levels); level++) {
        const char *option = formatted("--propagate=%s", levels[level]);
        const char *with_name = formatted("let { any: s = %s } in s[1] * s[2] = 3 - x", array);
        const char *without = formatted("%s[1] * %s[2] = 3 - x", array, array);
        ck_assert_str_eq(output_of(formatted(DECLARATIONS "constraint %s;", with_name), option),
                         output_of(formatted(DECLARATIONS "constraint %s;", without), option));
    }
}

TEST(an_array_that_a_global_defines_is_one_constraint) {
    const char *model = DECLARATIONS "array[1..2] of var 0..1: s = sort([x, z]);";
    assert_contains(run_model(model, "--dot=network").out, "sort([x, z])\"");
}

TEST(a_conflict_has_a_named_global_as_one_constraint) {
    const char *model = DECLARATIONS "constraint let { any: s = sort([x, z]) } in s[1] > s[2];";
    assert_contains(output_of(model, "--why"), "sort([x, z])");
}

TEST(each_constraint_of_a_let_that_gives_an_array_is_a_conjunct) {
    const char *model = DECLARATIONS
        "function array[int] of var int: f() = let { constraint x > 1 /\\ y > 1 } in [x, z];\n"
        "constraint let { any: c = f() } in c[2] < 3;";
    ck_assert_str_eq(output_of(model, "--propagate=node"), "x in 2..4;\ny in {3};\nz in 0..2;\n");
}

TEST(a_local_domain_that_its_value_fits_is_still_a_conjunct) {
    const char *model = DECLARATIONS "constraint let { var 0..9: t = 6 div x } in t > z;";
    assert_contains(output_of(model, "--propagate=node"), "x in 1..4;");
}

TEST(a_name_that_only_passes_a_formula_on_is_no_conjunct) {
    const char *model =
        DECLARATIONS "constraint let { var int: t = 6 div x; var int: u = t + 1 } in u > z;";
    assert_contains(output_of(model, "--propagate=node"), "x in 0..4;");
}

TEST_EACH(deopt_of_an_absent_definition_is_the_same_at_every_level, COUNT_OF(levels)) {
    const char *model = "var 0..3: x; var opt 1..2: o = if x = 2 then x else <> endif;\n"
                        "constraint deopt(o) != x;";
    ck_assert_str_eq(output_of(model, formatted("--consistency=%s", levels[_i])),
                     output_of(model, ""));
}

TEST(a_formula_that_nothing_uses_must_still_be_defined) {
    ck_assert_str_eq(output_of("var 0..2: y; constraint let { var int: t = 6 div y } in true;",
                               "--propagate=node"),
                     "y in 1..2;\n");
}

TEST_EACH(conjuncts_agree_on_what_a_formula_leaves_open, COUNT_OF(levels)) {
    const char *model =
        "var 1..2: x; var 1..2: y;\n"
        "function var int: either() = 2 * let { var 1..2: r } in r;\n"
        "constraint let { var int: t = either() } in t = 2 * x /\\ t = 2 * y; constraint x != y;";
    ck_assert_str_eq(output_of(model, formatted("--consistency=%s", levels[_i])),
                     "=====UNSATISFIABLE=====\n");
}

TEST(a_formula_too_large_to_repeat_is_shared_with_a_warning) {
    Run run = run_model("int: n = 1500; array[1..n] of var 0..1: x; array[1..n] of var 0..n: y;\n"
                        "constraint let { var int: t = sum(x) } in forall(i in 1..n)(t >= y[i]);",
                        "--propagate=node");
    assert_contains(run.err, "too large to be repeated");
    assert_contains(run.out, "y[1500] in 0..1500;");
}
