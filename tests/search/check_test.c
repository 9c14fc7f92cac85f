/* Each assignment is checked against the CSP, so a fault in the engine cannot become an answer. */
#include "search/solve.h"
#include "support/test.h"

typedef struct {
    Constraint *constraint;
    int solutions;
} Sabotage;

/* The engine has its own copy of the constraint, so from here on the two disagree. */
static bool tighten_constraint(void *context, const int64_t *values) {
    (void)values;
    Sabotage *sabotage = context;
    sabotage->constraint->arguments[2].integer = -1;
    sabotage->solutions++;
    return true;
}

TEST(an_assignment_that_breaks_the_csp_is_never_reported) {
    Csp csp;
    csp_init(&csp);
    OriginId origin = csp_add_origin(&csp, (Origin){.kind = ORIGIN_CONJUNCT});
    Ref refs[] = {csp_add_range(&csp, 0, 3, origin), csp_add_range(&csp, 0, 3, origin)};
    for (int i = 0; i < 2; i++)
        csp.variables.items[ref_var(refs[i])].declared = true;
    Argument sum[] = {argument_integers((int64_t[]){1, 1}, 2), argument_refs(refs, 2),
                      argument_integer(4)};
    Sabotage sabotage = {csp_add_constraint(&csp, CONSTRAINT_LINEAR_LE, sum, origin), 0};

    SolveOptions options = {
        .wanted = WANT_ALL_DECLARED, .context = &sabotage, .on_solution = tighten_constraint};
    SolveResult result = solve(&csp, &options);
    ck_assert_int_eq(result.status, SOLVE_FAULTY);
    ck_assert_uint_eq(result.culprit, origin);
    ck_assert_int_eq(sabotage.solutions, 1);
    csp_free(&csp);
}
