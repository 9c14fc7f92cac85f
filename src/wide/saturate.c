/* Constraints on variables that saturate.
 *
 * Many mean the same of saturated values as of true ones, and stay: a comparison of one such
 * variable with something small, `abs`, `min`, `max` and `element`. A linear constraint stays under
 * a guard, so that it propagates as usual until an operand reaches the limit. All else is left to
 * a calculation. */
#include "base/memory.h"
#include "csp/calculation.h"
#include "wide/steps.h"

/* The literal that says that a variable is at one of its ends, with the conjunct that has it. */
typedef struct {
    Ref literal;
    OriginId origin;
} End;

typedef struct {
    Csp *csp;
    bool isolated;
    Pieces pieces;
    Compiler compiler;
    End *ends; /* Each variable has its lower end here, and then its upper one. */
    IndexVec refs, excuses;
} Saturation;

static bool saturates(const Saturation *s, Ref ref) {
    return s->csp->variables.items[ref_var(ref)].saturates;
}

/* Lists the literal that says that the operand is saturated on this side, if it can be. */
static void excuse_at_end(Saturation *s, Ref ref, int sign) {
    if (!saturates(s, ref) || !csp_is_open(s->csp, ref, sign)) return;

    End *end = &s->ends[2 * (size_t)ref_var(ref) + (sign > 0)];
    if (end->literal == REF_FALSE || (s->isolated && end->origin != s->pieces.origin)) {
        pieces_add_term(&s->pieces, -sign, ref);
        *end = (End){pieces_sum_literal(&s->pieces, CONSTRAINT_LINEAR_LE, -INT_LIMIT),
                     s->pieces.origin};
    }
    VEC_PUSH(&s->excuses, end->literal);
}

/* A literal for the condition, with none of the listed excuses. */
static Ref unless_excused(Saturation *s, Ref condition) {
    if (condition != REF_TRUE) VEC_PUSH(&s->excuses, ref_not(condition));
    Ref any = pieces_any(&s->pieces, s->excuses.items, s->excuses.count);
    s->excuses.count = 0;
    return ref_not(any);
}

/* A literal for whether some operand is saturated, other than one that the constraint defines. */
static Ref any_at_end(Saturation *s, const Constraint *constraint) {
    VEC_EACH (ref, &s->refs) {
        if (s->csp->definitions[ref_var(*ref)] == constraint) continue;
        excuse_at_end(s, *ref, -1);
        excuse_at_end(s, *ref, 1);
    }
    return ref_not(unless_excused(s, REF_TRUE));
}

static void post_calculation(Saturation *s, Ref when, Ref result) {
    Argument arguments[] = {argument_ref(when), compiled_steps(&s->compiler),
                            compiled_inputs(&s->compiler), argument_ref(result)};
    csp_add_constraint(s->csp, CONSTRAINT_SATURATED, arguments, s->pieces.origin);
}

static void post_guarded(Saturation *s, const Argument *a, Ref guard, ConstraintKind kind, int sign,
                         int64_t constant) {
    for (uint32_t i = 0; i < a[0].count; i++)
        pieces_add_term(&s->pieces, sign * a[0].integers[i], a[1].refs[i]);
    pieces_post_sum(&s->pieces, guard, kind, constant);
}

/* condition -> sign * sum <= constant. That is true of the saturated values too, unless one of
 * them hides how far its term lowers the sum. */
static void post_inequality(Saturation *s, const Argument *a, Ref condition, int sign,
                            int64_t constant) {
    if (condition == REF_FALSE) return;

    for (uint32_t i = 0; i < a[0].count; i++)
        excuse_at_end(s, a[1].refs[i], a[0].integers[i] < 0 ? sign : -sign);
    post_guarded(s, a, unless_excused(s, condition), CONSTRAINT_LINEAR_LE, sign, constant);
}

/* Whether just one term saturates, and at the limit outweighs all the rest. */
static bool is_decided_by_saturation(const Saturation *s, const Argument *a) {
    Bounds rest = {-(Int128)a[2].integer, -(Int128)a[2].integer};
    Int128 weight = 0;
    for (uint32_t i = 0; i < a[0].count; i++) {
        if (!saturates(s, a[1].refs[i]))
            rest = bounds_add(
                rest, bounds_scale(csp_true_bounds(s->csp, a[1].refs[i]), a[0].integers[i]));
        else if (weight == 0)
            weight = wide_abs(a[0].integers[i]) * INT_LIMIT;
        else
            return false;
    }
    return bounds_magnitude(rest) < weight;
}

/* The variable that saturates and has this definition, or else 0. */
static VarId defined_by(const Saturation *s, const Constraint *constraint) {
    VEC_EACH (ref, &s->refs)
        if (s->csp->definitions[ref_var(*ref)] == constraint) return ref_var(*ref);
    return 0;
}

static void saturate_linear(Saturation *s, const Constraint *constraint) {
    const Argument *a = constraint->arguments;
    int64_t c = a[2].integer;
    Ref control = constraint->control, at_end = any_at_end(s, constraint);
    bool is_exact = constraint->link == LINK_IFF;

    /* A disequality is an equation with these two the other way round. */
    bool is_denial = constraint->kind == CONSTRAINT_LINEAR_NE;
    Ref otherwise = is_exact ? ref_not(control) : REF_FALSE;
    Ref holds = is_denial ? otherwise : control, fails = is_denial ? control : otherwise;

    post_inequality(s, a, holds, 1, c);
    if (constraint->kind == CONSTRAINT_LINEAR_LE) {
        post_inequality(s, a, fails, -1, ~c);
    } else {
        post_inequality(s, a, holds, -1, -c);
        if (fails != REF_FALSE) {
            VEC_PUSH(&s->excuses, at_end);
            post_guarded(s, a, unless_excused(s, fails), CONSTRAINT_LINEAR_NE, 1, c);
        }
    }
    if (at_end == REF_FALSE) return;

    VarId defined = defined_by(s, constraint);
    if (defined != 0) {
        compile_definition(&s->compiler, defined);
        post_calculation(s, at_end, ref_of(defined));
        return;
    }

    VEC_PUSH(&s->excuses, ref_not(at_end));
    Ref when = unless_excused(s, is_exact ? REF_TRUE : control);
    Ref truth = is_exact ? control : REF_TRUE;
    compile_test(&s->compiler, constraint);
    post_calculation(s, when, is_denial ? ref_not(truth) : truth);
}

static void saturate_function(Saturation *s, Constraint *constraint) {
    ConstraintKind kind = constraint->kind;
    bool commutes = kind != CONSTRAINT_TIMES && kind != CONSTRAINT_DIV && kind != CONSTRAINT_MOD &&
                    kind != CONSTRAINT_POW;
    if (commutes) VEC_PUSH(&s->csp->constraints, constraint);

    Ref result = result_operand(constraint);
    bool is_inside = bounds_magnitude(csp_true_bounds(s->csp, result)) < INT_LIMIT;
    bool defines = defined_by(s, constraint) != 0;
    if (commutes && (defines || is_inside)) return;

    if (defines || is_inside)
        compile_result(&s->compiler, constraint);
    else
        compile_test(&s->compiler, constraint);
    post_calculation(s, REF_TRUE, defines || is_inside ? result : REF_TRUE);
}

static void saturate_constraint(Saturation *s, Constraint *constraint) {
    s->pieces.origin = constraint->origin;
    s->refs.count = 0;
    constraint_operands(constraint, &s->refs);

    bool is_affected = false;
    VEC_EACH (ref, &s->refs)
        is_affected |= saturates(s, *ref);

    if (is_affected && constraint_is_linear(constraint) &&
        (defined_by(s, constraint) != 0 || !is_decided_by_saturation(s, constraint->arguments)))
        saturate_linear(s, constraint);
    else if (is_affected && constraint_has_result(constraint))
        saturate_function(s, constraint);
    else
        VEC_PUSH(&s->csp->constraints, constraint);
}

void saturate_constraints(Csp *csp, bool isolated) {
    Saturation s = {.csp = csp,
                    .isolated = isolated,
                    .pieces.csp = csp,
                    .compiler.csp = csp,
                    .ends = NEW_ARRAY(End, 2 * (size_t)csp->variables.count)};
    ConstraintVec before = csp->constraints;
    csp->constraints = (ConstraintVec){0};
    VEC_EACH (constraint, &before)
        saturate_constraint(&s, *constraint);

    VEC_FREE(&before);
    pieces_free(&s.pieces);
    compiler_free(&s.compiler);
    free(s.ends);
    VEC_FREE(&s.refs);
    VEC_FREE(&s.excuses);
}
