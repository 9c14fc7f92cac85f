/* The shape of the CSP, which decides how fast it is solved, and where its parts came from. */
#include <string.h>

#include "base/memory.h"
#include "csp/print.h"
#include "flatten/names.h"
#include "support/command.h"
#include "types/check.h"

static void fail_on_error(void *context, const Diagnostic *diagnostic) {
    (void)context;
    ck_assert_msg(diagnostic->kind == DIAGNOSTIC_WARNING, "%s", diagnostic->message);
}

typedef enum { PLAIN, ISOLATED, WITHOUT_HOLES, MENTIONS } Mode;

/* The constraints, with `;` between those of one origin and `|` between origins. */
static void print_constraints(Text *out, const CspPrinter *printer) {
    const Csp *csp = printer->csp;
    for (uint32_t i = 0; i < csp->constraints.count; i++) {
        const Constraint *constraint = csp->constraints.items[i];
        if (i > 0)
            text_add(out,
                     constraint->origin == csp->constraints.items[i - 1]->origin ? "; " : " | ");
        csp_print_constraint(out, printer, constraint);
    }
}

static const char *constraints_of(const char *text, Mode mode) {
    const char *declarations = "var 0..9: x; var 0..9: y; var 0..9: z; var bool: p; var bool: q;";
    Input input = {INPUT_MODEL, "model.mzn", formatted("%s\n%s", declarations, text)};
    Sources sources = {0};
    Diagnostics diagnostics = {.sources = &sources, .handler = fail_on_error};
    Program *program =
        program_load(&(LoadOptions){.inputs = &input, .input_count = 1}, &sources, &diagnostics);
    Model *model = model_check(program, &(CheckOptions){0}, &diagnostics);

    FlatModel flat;
    flatten(&flat, model,
            &(FlattenOptions){.isolated = mode != PLAIN, .ignores_holes = mode == WITHOUT_HOLES},
            &diagnostics);
    VariableNames variables;
    variable_names_build(&variables, &flat);
    const char **names = NEW_ARRAY(const char *, flat.csp.variables.count);
    VEC_EACH (variable, &variables.variables)
        if (!names[ref_var(variable->ref)]) names[ref_var(variable->ref)] = variable->name;

    Text out = {0};
    if (mode != MENTIONS) print_constraints(&out, &(CspPrinter){&flat.csp, &sources, names});
    VEC_EACH (mention, &flat.mentions)
        if (mode == MENTIONS) text_format(&out, "%s ", names[mention->var]);
    const char *result = formatted("%s", text_string(&out));

    text_free(&out);
    free(names);
    variable_names_free(&variables);
    flat_model_free(&flat);
    model_free(model);
    program_free(program);
    diagnostics_free(&diagnostics);
    sources_free(&sources);
    return result;
}

#define ENCODING(name, mode, model, expected)                                                      \
    TEST(name) {                                                                                   \
        ck_assert_str_eq(constraints_of(model, mode), expected);                                   \
    }

ENCODING(nested_sums_are_one_linear_form, PLAIN,
         "constraint 2 * (x - sum([y, z, p])) + 3 * y <= 4 - (x - 1);", "3*x + y - 2*z - 2*p <= 5")
ENCODING(nested_connectives_are_one_clause, PLAIN,
         "array[1..2] of var bool: b; predicate either(var bool: s, var bool: t) = s \\/ t;"
         "constraint (p /\\ q) -> either(b[1], not forall([b[2], true]));",
         "or([not p, not q, b[1], not b[2]])")
ENCODING(a_disjunction_of_two_inequalities_takes_one_boolean, PLAIN,
         "constraint x + 2 <= y \\/ y + 3 <= x;", "_6 -> x - y <= -2; not _6 -> -x + y <= -3")
ENCODING(a_premise_guards_each_conjunct, PLAIN, "constraint p -> x < y /\\ (y != z) /\\ q;",
         "p -> x - y <= -1; p -> y - z != 0; or([not p, q])")
ENCODING(a_comparison_shares_its_literal_with_its_negation, PLAIN,
         "constraint x < y \\/ p \\/ q; constraint y <= x \\/ not p \\/ q;",
         "_6 <-> x - y <= -1; or([p, q, _6]) | or([not p, q, not _6])")
ENCODING(unary_constraints_go_into_domains, PLAIN,
         "constraint x > 2 /\\ x != 5 /\\ y in {1, 3} /\\ p; constraint x = 5 \\/ y = 2 \\/ not p "
         "\\/ x < z;",
         "x - z <= -1")
ENCODING(a_root_equality_names_the_result, PLAIN,
         "constraint z = x * y; constraint p <-> x + y < z; constraint x * y + z <= 4 * y;",
         "times(x, y, z) | p <-> x + y - z <= -1 | -2*y + z <= 0")
ENCODING(a_distance_needs_no_variable, PLAIN, "constraint abs(x - y) != 2;",
         "x - y != 2; x - y != -2")
ENCODING(only_the_field_that_is_read_is_chosen, PLAIN,
         "constraint y = [(4, 1), (9, 7), (2, 3)][x].1;", "element(x, 1, [4, 9, 2], y)")
ENCODING(fixed_indices_slice_before_the_element, PLAIN,
         "constraint z = [| 1, 2, 3 | 7, 4, 9 |][2, x + 1];", "element(x, 0, [7, 4, 9], z)")
ENCODING(a_global_under_a_fixed_condition_stays_native, PLAIN,
         "constraint 1 > 2 \\/ redundant_constraint(all_different([x, y, z]) :: domain);",
         "all_different([x, y, z]) :: domain")
ENCODING(an_implicit_function_is_flattened_once, PLAIN,
         "function var int: root(var int: n) = let { var 0..3: r; constraint r * r = n } in r;"
         "constraint root(x) <= y /\\ root(x) <= z;",
         "times(_6, _6, x); -y + _6 <= 0 | -z + _6 <= 0")

ENCODING(isolated_conjuncts_keep_their_unary_constraints, ISOLATED,
         "constraint x > 2 /\\ x > 1 /\\ p;", "-x <= -3 | -x <= -2 | or([p])")
ENCODING(isolated_conjuncts_share_nothing, ISOLATED,
         "constraint forall(i in 1..2)(x * y != z + i);",
         "times(x, y, _6); z - _6 != -1 | times(x, y, _7); z - _7 != -2")
ENCODING(isolated_flattening_goes_on_after_a_false_conjunct, ISOLATED,
         "constraint x > 9 /\\ x < y;", "or([]) | x - y <= -1")
ENCODING(an_isolated_definition_is_a_conjunct_for_each_item, ISOLATED,
         "array[1..2] of var 1..5: d = [x, y + z];", "x - d[1] = 0 | y + z - d[2] = 0")
ENCODING(an_isolated_access_is_one_element_constraint, ISOLATED, "constraint y = [5, 6, 7][x];",
         "element(x, 1, [5, 6, 7], y)")

ENCODING(holes_can_be_hidden_from_all_but_the_model, WITHOUT_HOLES,
         "var {1, 5}: h; constraint h = 3 \\/ p; constraint x != dom_size(h);",
         "_7 <-> h = 3; or([p, _7]) | x != 2")
ENCODING(a_conjunct_mentions_what_folds_away, MENTIONS,
         "array[1..2] of var 3..3: a; constraint x + a[2] > 100 + lb(z) \\/ p;", "x a[2] p ")

TEST(a_constraint_knows_its_conjunct_and_its_loop_variables) {
    const char *csp = output_of("enum Day = {Mon, Tue}; array[Day] of var 1..5: x; var 1..5: y;\n"
                                "constraint forall(d in Day, k in 2..2)(\n"
                                "  true /\\ x[d] + k != y);\n",
                                "--dry-run --print-csp");
    assert_contains(csp, "x[Tue] - y != -2;  % model.mzn:3:11, d = Tue, k = 2\n");
}
