/* Only variables without a bound move, so every Boolean keeps its value. Around the solution each
 * constraint then has a linear piece, and the step must stay in that for ever. A constraint with no
 * such piece holds its operands still. So a ray is a proof, but the lack of one proves nothing. */
#include "wide/ray.h"

#include "base/memory.h"
#include "wide/steps.h"

#define LONGEST_STEP (INT64_C(1) << 40)

typedef struct {
    const int64_t *values;
    const Ref *steps;
    Pieces pieces;
} Builder;

static int64_t value_of(const Builder *builder, Ref ref) {
    return ref_value(ref, builder->values);
}

static bool moves(const Builder *builder, Ref ref) {
    return builder->steps[ref_var(ref)] != REF_FALSE;
}

static void add_step(Builder *builder, int64_t coefficient, Ref ref) {
    if (moves(builder, ref))
        pieces_add_term(&builder->pieces, coefficient, builder->steps[ref_var(ref)]);
}

/* Relates `factor` times the step of x to the step of z. */
static void relate(Builder *builder, int64_t factor, Ref x, ConstraintKind kind, Ref z) {
    add_step(builder, factor, x);
    add_step(builder, -1, z);
    pieces_post_sum(&builder->pieces, REF_TRUE, kind, 0);
}

static void hold_still(Builder *builder, Ref ref) {
    if (moves(builder, ref)) relate(builder, 1, ref, CONSTRAINT_LINEAR_EQ, REF_FALSE);
}

/* Returns the operand's sign, with 1 for zero. */
static int keep_sign(Builder *builder, Ref ref) {
    int sign = value_of(builder, ref) < 0 ? -1 : 1;
    relate(builder, -sign, ref, CONSTRAINT_LINEAR_LE, REF_FALSE);
    return sign;
}

/* The sum stays on its side of the constant, or on it. */
static void follow_linear(Builder *builder, const Constraint *constraint) {
    const Argument *a = constraint->arguments;
    if (constraint->link == LINK_IF && !value_of(builder, constraint->control)) return;

    bool is_above = !kind_info(CONSTRAINT_LINEAR_LE)->holds(a, builder->values);
    bool is_equation = constraint->kind != CONSTRAINT_LINEAR_LE &&
                       kind_info(CONSTRAINT_LINEAR_EQ)->holds(a, builder->values);
    for (uint32_t i = 0; i < a[0].count; i++)
        add_step(builder, is_above ? -a[0].integers[i] : a[0].integers[i], a[1].refs[i]);
    pieces_post_sum(&builder->pieces, REF_TRUE,
                    is_equation ? CONSTRAINT_LINEAR_EQ : CONSTRAINT_LINEAR_LE, 0);
}

static void follow_product(Builder *builder, const Constraint *constraint) {
    const Argument *a = constraint->arguments;
    int still = moves(builder, a[0].ref);
    hold_still(builder, a[still].ref);
    relate(builder, value_of(builder, a[still].ref), a[!still].ref, CONSTRAINT_LINEAR_EQ, a[2].ref);
}

/* The dividend moves away from zero by a multiple of the divisor. */
static void follow_division(Builder *builder, const Constraint *constraint) {
    const Argument *a = constraint->arguments;
    Pieces *pieces = &builder->pieces;
    hold_still(builder, a[1].ref);
    keep_sign(builder, a[0].ref);
    if (constraint->kind == CONSTRAINT_DIV) {
        relate(builder, value_of(builder, a[1].ref), a[2].ref, CONSTRAINT_LINEAR_EQ, a[0].ref);
        return;
    }

    hold_still(builder, a[2].ref);
    pieces_add_term(pieces, value_of(builder, a[1].ref),
                    csp_add_range(pieces->csp, -LONGEST_STEP, LONGEST_STEP, ORIGIN_NONE));
    relate(builder, 0, REF_FALSE, CONSTRAINT_LINEAR_EQ, a[0].ref);
}

static void follow_abs(Builder *builder, const Constraint *constraint) {
    const Argument *a = constraint->arguments;
    relate(builder, keep_sign(builder, a[0].ref), a[0].ref, CONSTRAINT_LINEAR_EQ, a[1].ref);
}

/* The first operand that is extreme stays so. */
static void follow_extreme(Builder *builder, const Constraint *constraint) {
    const Argument *a = constraint->arguments;
    bool has_leader = false;
    for (const Ref *x = a[0].refs; x < a[0].refs + a[0].count; x++) {
        bool leads = !has_leader && value_of(builder, *x) == value_of(builder, a[1].ref);
        ConstraintKind kind = leads ? CONSTRAINT_LINEAR_EQ : CONSTRAINT_LINEAR_LE;
        has_leader |= leads;
        if (constraint->kind == CONSTRAINT_MAX)
            relate(builder, 1, *x, kind, a[1].ref);
        else
            relate(builder, 1, a[1].ref, kind, *x);
    }
}

static void follow_element(Builder *builder, const Constraint *constraint) {
    const Argument *a = constraint->arguments;
    hold_still(builder, a[0].ref);
    relate(builder, 1, a[2].refs[value_of(builder, a[0].ref) - a[1].integer], CONSTRAINT_LINEAR_EQ,
           a[3].ref);
}

/* Each operand stays below the next greater one. */
static void follow_all_different(Builder *builder, const Constraint *constraint) {
    Argument xs = constraint->arguments[0];
    for (const Ref *x = xs.refs; x < xs.refs + xs.count; x++) {
        const Ref *next = NULL;
        for (const Ref *y = xs.refs; y < xs.refs + xs.count; y++)
            if (value_of(builder, *y) > value_of(builder, *x) &&
                (!next || value_of(builder, *y) < value_of(builder, *next)))
                next = y;
        if (next) relate(builder, 1, *x, CONSTRAINT_LINEAR_LE, *next);
    }
}

static void (*const followers[CONSTRAINT_KIND_COUNT])(Builder *, const Constraint *) = {
    [CONSTRAINT_LINEAR_LE] = follow_linear,
    [CONSTRAINT_LINEAR_EQ] = follow_linear,
    [CONSTRAINT_LINEAR_NE] = follow_linear,
    [CONSTRAINT_TIMES] = follow_product,
    [CONSTRAINT_DIV] = follow_division,
    [CONSTRAINT_MOD] = follow_division,
    [CONSTRAINT_ABS] = follow_abs,
    [CONSTRAINT_MAX] = follow_extreme,
    [CONSTRAINT_MIN] = follow_extreme,
    [CONSTRAINT_VAR_ELEMENT] = follow_element,
    [CONSTRAINT_ALL_DIFFERENT] = follow_all_different,
};

static void follow(Builder *builder, const Constraint *constraint, IndexVec *refs) {
    bool any_moves = false;
    refs->count = 0;
    constraint_operands(constraint, refs);
    VEC_EACH (ref, refs)
        any_moves |= moves(builder, *ref);
    if (!any_moves) return;

    if (followers[constraint->kind]) {
        followers[constraint->kind](builder, constraint);
    } else {
        VEC_EACH (ref, refs)
            hold_still(builder, *ref);
    }
}

/* A variable can go on in a direction if its domain has every value there. */
static Ref new_step(Csp *ray, const IntSet *domain, int64_t value) {
    Range first = domain->ranges[0], last = domain->ranges[domain->count - 1];
    bool falls = first.min == INT_MINUS_INFINITY && value <= first.max;
    bool rises = last.max == INT_INFINITY && value >= last.min;
    if (!falls && !rises) return REF_FALSE;
    return csp_add_range(ray, falls ? -LONGEST_STEP : 0, rises ? LONGEST_STEP : 0, ORIGIN_NONE);
}

void ray_problem_init(RayProblem *ray, const Csp *unconfined, const int64_t *values) {
    csp_init(&ray->csp);
    ray->steps = NEW_ARRAY(Ref, unconfined->variables.count);
    for (VarId var = 0; var < unconfined->variables.count; var++)
        ray->steps[var] = new_step(&ray->csp, unconfined->variables.items[var].domain, values[var]);

    Builder builder = {.values = values, .steps = ray->steps, .pieces.csp = &ray->csp};
    IndexVec refs = {0};
    VEC_EACH (constraint, &unconfined->constraints)
        follow(&builder, *constraint, &refs);

    add_step(&builder, unconfined->goal == GOAL_MINIMIZE ? 1 : -1, unconfined->objective);
    pieces_post_sum(&builder.pieces, REF_TRUE, CONSTRAINT_LINEAR_LE, -1);
    pieces_free(&builder.pieces);
    VEC_FREE(&refs);
}

void ray_problem_free(RayProblem *ray) {
    csp_free(&ray->csp);
    free(ray->steps);
}

VarId ray_runaway(const RayProblem *ray, const Csp *unconfined, const int64_t *step) {
    VarId objective = ref_var(unconfined->objective);
    for (VarId var = 0; var < unconfined->variables.count; var++)
        if (unconfined->variables.items[var].is_limited && var != objective &&
            ref_value(ray->steps[var], step) != 0)
            return var;
    return objective;
}
