/* Faults are planted in a relaxation, and the checking build must find each. */
#include "base/memory.h"
#include "engine/known.h"
#include "relaxation/relaxation.h"
#include "relaxation/verify.h"
#include "support/faults.h"

/* It has x + y <= 10 and z <= x + y, which only together keep z from passing 10. */
typedef struct {
    Csp csp;
    Engine engine;
    Posting posting;
    Operand x, y, z;
    Relaxation *relaxation;
} Problem;

static void begin(Problem *problem) {
    Csp *csp = &problem->csp;
    csp_init(csp);
    Ref refs[3];
    for (int i = 0; i < 3; i++)
        refs[i] = csp_add_range(csp, 0, i < 2 ? 100 : 200, ORIGIN_NONE);
    static const int64_t rows[2][4] = {{1, 1, 0, 10}, {-1, -1, 1, 0}};
    for (int i = 0; i < 2; i++)
        csp_add_constraint(csp, CONSTRAINT_LINEAR_LE,
                           (Argument[]){argument_integers(rows[i], 3), argument_refs(refs, 3),
                                        argument_integer(rows[i][3])},
                           ORIGIN_NONE);

    engine_init(&problem->engine, true);
    post_csp(&problem->posting, &problem->engine, csp, NULL);
    engine_propagate(&problem->engine);
    problem->x = posting_operand(&problem->posting, refs[0]);
    problem->y = posting_operand(&problem->posting, refs[1]);
    problem->z = posting_operand(&problem->posting, refs[2]);
    problem->relaxation = relaxation_new(&(RelaxedProblem){.posting = &problem->posting});
    engine_propagate(&problem->engine);
}

static void decide(Problem *problem, Atom atom) {
    engine_decide(&problem->engine, atom);
    engine_propagate(&problem->engine);
}

/* It adds x + y <= 9, as a row or as a cut. */
static void add_false_row(Problem *problem, bool is_cut) {
    RowBuilder *builder = &problem->relaxation->builder;
    builder->point = is_cut ? problem->relaxation->active.point : NULL;
    row_add(builder, 1, problem->x);
    row_add(builder, 1, problem->y);
    row_at_most(builder, 9);
}

static void reach_an_excluded_solution(int is_cut) {
    Problem problem;
    begin(&problem);
    add_false_row(&problem, is_cut);
    decide(&problem, operand_at_least(problem.x, 10));
    decide(&problem, operand_at_least(problem.z, 10));
    audit_solution(&problem.relaxation->programme);
}

CHECKED_TEST_EACH(a_row_that_a_solution_violates_is_found, 2) {
    assert_contains(failure_of(reach_an_excluded_solution, _i),
                    _i ? "a cut of the relaxation excludes" : "a row of the relaxation excludes");
}

static void exclude_the_known_solution(int variant) {
    (void)variant;
    static const Stop never;
    Problem problem;
    begin(&problem);
    KnownValues known = {.waiver = &never};
    for (uint32_t i = 0; i < problem.engine.integers.count; i++)
        VEC_PUSH(&known.integers, i == 0 ? 0 : 5);
    VEC_PUSH(&known.booleans, !(LIT_TRUE & 1));
    problem.engine.audit->known = &known;
    add_false_row(&problem, false);
}

CHECKED_TEST(a_row_that_the_known_solution_violates_is_found_at_once) {
    assert_contains(failure_of(exclude_the_known_solution, 0),
                    "a row of the relaxation excludes the known solution");
}

typedef enum { SIGN_WRONG, BOUND_FALSE } Fault;

/* The sum of the two rows is z <= 10. */
static void deduce_wrongly(int fault) {
    Problem problem;
    begin(&problem);
    Relaxation *relaxation = problem.relaxation;
    decide(&problem, operand_at_least(problem.z, fault == SIGN_WRONG ? 11 : 5));
    active_set_read_engine(&relaxation->active);

    /* A root bound that is too high makes the explanation leave its term out. */
    Column *z = &relaxation->programme.columns.items[used_column(&relaxation->builder, problem.z)];
    if (fault == BOUND_FALSE) z->root.min = z->current.min = 11;
    VEC_PUSH(&relaxation->multiples, (Multiple){0, 1});
    VEC_PUSH(&relaxation->multiples, (Multiple){1, fault == SIGN_WRONG ? -1 : 1});
    problem.engine.audit->running = &relaxation->base;
    deduce(&relaxation->deducer, &relaxation->sum, &relaxation->multiples);
}

CHECKED_TEST(an_inequality_that_is_subtracted_is_found) {
    assert_contains(failure_of(deduce_wrongly, SIGN_WRONG), "multiplier > 0");
}

CHECKED_TEST(a_conflict_that_its_sum_does_not_imply_is_found) {
    assert_contains(failure_of(deduce_wrongly, BOUND_FALSE), "relaxation");
}
