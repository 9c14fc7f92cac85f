/* Faults are planted between a known solution and the stages that it is followed through. */
#include <string.h>

#include "base/memory.h"
#include "engine/known.h"
#include "propagators/post.h"
#include "search/known_solution.h"
#include "support/faults.h"

/* The problem is `x <= y` at line 1 and `x * y = z` at line 2, to minimise z. */
typedef struct {
    Csp csp;
    Sources sources;
    Ref x, y, z;
    KnownSolution known;
} Problem;

static Argument argument_of_pair(const Problem *problem, Ref *pair) {
    pair[0] = problem->x;
    pair[1] = problem->y;
    return argument_refs(pair, 2);
}

static void begin(Problem *problem, int64_t x, int64_t y, int64_t z) {
    *problem = (Problem){0};
    Csp *csp = &problem->csp;
    csp_init(csp);
    uint32_t start = sources_add(&problem->sources, "m.mzn", strdup("a\nb\n"), 4, false)->start;
    audit_name_origins(&csp->origins, &problem->sources);
    OriginId first = csp_add_origin(csp, (Origin){ORIGIN_CONJUNCT, .span = {start, 1}});
    OriginId second = csp_add_origin(csp, (Origin){ORIGIN_CONJUNCT, .span = {start + 2, 1}});

    Ref *refs[] = {&problem->x, &problem->y, &problem->z}, pair[2];
    for (size_t i = 0; i < COUNT_OF(refs); i++) {
        *refs[i] = csp_add_range(csp, 1, 9, first);
        VEC_LAST(&csp->variables).declared = true;
    }
    csp_add_constraint(csp, CONSTRAINT_LINEAR_LE,
                       (Argument[]){argument_integers((int64_t[]){1, -1}, 2),
                                    argument_of_pair(problem, pair), argument_integer(0)},
                       first);
    csp_add_constraint(
        csp, CONSTRAINT_TIMES,
        (Argument[]){argument_ref(problem->x), argument_ref(problem->y), argument_ref(problem->z)},
        second);
    csp->goal = GOAL_MINIMIZE;
    csp->objective = problem->z;
    known_solution_init(&problem->known, csp, (int64_t[]){0, x, y, z}, NULL);
}

/* To the checks, values that break a constraint look just like a constraint that is too strong. */
static void start_from_other_values(int variant) {
    Problem problem;
    begin(&problem, 2, 3, variant == 0 ? 7 : 10);
}

CHECKED_TEST(a_propagator_that_rejects_the_solution_is_named_with_its_constraint) {
    assert_contains(failure_of(start_from_other_values, 0),
                    "the propagator times at m.mzn:2:1 excludes the known solution");
}

CHECKED_TEST(a_domain_that_lacks_the_solution_is_named) {
    assert_contains(failure_of(start_from_other_values, 1),
                    "flattening excludes the known solution by a domain at m.mzn:1:1\n");
}

/* This puts x + y <= 1 or else x <= 1 in the place of the first constraint. */
static void tighten(Problem *problem, Presolved *presolved, uint32_t terms) {
    static const int64_t coefficients[] = {1, 1};
    Constraint *copy = constraint_copy(&presolved->csp, problem->csp.constraints.items[0]);
    copy->arguments[0] = argument_integers(coefficients, terms);
    copy->arguments[1].count = terms;
    copy->arguments[2].integer = 1;
    presolved->csp.constraints.items[0] = copy;
}

static void presolve_wrongly(int variant) {
    Problem problem;
    Presolved presolved;
    begin(&problem, 2, 3, UNKNOWN_VALUE);
    presolve(&presolved, &problem.csp);
    known_solution_follow_step(&problem.known, &presolved, "sound");

    if (variant == 0) tighten(&problem, &presolved, 2);
    if (variant == 1) presolved.aliases[ref_var(problem.y)] = (Alias){ref_var(problem.x), false, 2};
    if (variant == 2)
        presolved.csp.variables.items[ref_var(problem.z)].domain =
            intset_range(&presolved.csp.arena, 7, 9);
    known_solution_follow_step(&problem.known, &presolved, "planted");
}

CHECKED_TEST_EACH(a_presolve_step_that_loses_the_solution_is_named, 3) {
    assert_contains(failure_of(presolve_wrongly, _i),
                    "the presolve step planted excludes the known solution at "
                    "m.mzn:1:1\n");
}

static void encode_wrongly(int variant) {
    (void)variant;
    Problem problem;
    Presolved presolved;
    Engine engine;
    begin(&problem, 2, 3, 6);
    presolve(&presolved, &problem.csp);
    tighten(&problem, &presolved, 1);
    engine_init(&engine, true);
    known_solution_attach(&problem.known, &engine, &presolved);
}

CHECKED_TEST(a_clause_that_rejects_the_solution_is_named_with_its_constraint) {
    const char *message = failure_of(encode_wrongly, 0);
    assert_contains(message, "the encoding of the constraint ");
    assert_contains(message, " at m.mzn:1:1 excludes the known solution by the clause");
}

/* Search finds a solution with that z and claims that it is the best, while z = 6 is known. */
static void claim_optimum(int z) {
    Problem problem;
    begin(&problem, 2, 3, UNKNOWN_VALUE);
    known_solution_compare(&problem.known, (int64_t[]){0, 1, z, z}, WANT_ONE);
    known_solution_check_status(&problem.known, SOLVE_EXHAUSTED);
    ck_assert_int_eq(problem.known.values.items[ref_var(problem.z)], 6);

    known_solution_free(&problem.known);
    sources_free(&problem.sources);
    csp_free(&problem.csp);
}

CHECKED_TEST(an_optimum_must_be_as_good_as_the_known_solution) {
    assert_contains(failure_of(claim_optimum, 7),
                    "search ended without finding the known solution");
    claim_optimum(6);
    claim_optimum(5);
}
