/* Comparisons of integers. Each is brought to `terms <= c`, `terms = c` or `terms != c` in lowest
 * terms, and then takes the cheapest form that says the same: a constant, a narrower domain, a
 * clause, or a linear constraint that is plain, guarded or reified. */
#include "base/tunables.h"
#include "flatten/junction.h"
#include "flatten/linear.h"
#include "flatten/sharing.h"

typedef struct {
    Int128 constant;
    Bounds bounds; /* of the terms */
    Term *terms;
    uint32_t count;
    ConstraintKind kind;
} LinearRelation;

static void negate_terms(LinearRelation *relation) {
    for (uint32_t i = 0; i < relation->count; i++)
        relation->terms[i].coefficient = -relation->terms[i].coefficient;
    relation->constant = -relation->constant;
    relation->bounds = (Bounds){-relation->bounds.max, -relation->bounds.min};
}

/* Turns the relation into its negation. */
static void invert(LinearRelation *relation) {
    if (relation->kind == CONSTRAINT_LINEAR_LE) {
        negate_terms(relation);
        relation->constant--;
    } else {
        bool is_equal = relation->kind == CONSTRAINT_LINEAR_EQ;
        relation->kind = is_equal ? CONSTRAINT_LINEAR_NE : CONSTRAINT_LINEAR_EQ;
    }
}

static LinearRelation relation_of(Flattener *f, const Sum *sum, Operator op) {
    LinearRelation relation = {.constant = -sum->constant,
                               .terms = f->terms.items + sum->base,
                               .count = f->terms.count - sum->base,
                               .kind = CONSTRAINT_LINEAR_LE};
    if (op == OP_EQUAL || op == OP_NOT_EQUAL) {
        relation.kind = op == OP_EQUAL ? CONSTRAINT_LINEAR_EQ : CONSTRAINT_LINEAR_NE;
        if (relation.count > 0 && relation.terms->coefficient < 0) negate_terms(&relation);
    }
    if (op == OP_GREATER || op == OP_GREATER_EQUAL) negate_terms(&relation);
    if (op == OP_LESS || op == OP_GREATER) relation.constant--;
    return relation;
}

/* Returns false if the terms, being multiples of one number, can never equal the constant. */
static bool reduce(LinearRelation *relation) {
    Int128 divisor = relation->count > 0 ? llabs(relation->terms->coefficient) : 1;
    for (uint32_t i = 1; i < relation->count && divisor != 1; i++)
        divisor = gcd(divisor, relation->terms[i].coefficient);
    if (divisor == 1) return true;
    if (relation->kind != CONSTRAINT_LINEAR_LE && relation->constant % divisor != 0) return false;

    for (uint32_t i = 0; i < relation->count; i++)
        relation->terms[i].coefficient /= (int64_t)divisor;
    relation->constant = floor_div(relation->constant, divisor);
    return true;
}

/* Whether the domains alone make it true or false. */
static bool is_settled(const Flattener *f, LinearRelation *relation, bool *truth) {
    bool may_equal = reduce(relation);
    Bounds bounds = relation->bounds = bounds_of_terms(f->csp, relation->terms, relation->count);
    Int128 constant = relation->constant;

    if (relation->kind == CONSTRAINT_LINEAR_LE) {
        *truth = bounds.max <= constant;
        return *truth || bounds.min > constant;
    }

    may_equal = may_equal && bounds.min <= constant && constant <= bounds.max;
    if (may_equal && relation->count == 1 && wide_abs(constant) <= INT_LIMIT)
        may_equal = csp_can_be(f->csp, relation->terms->ref, (int64_t)constant);
    *truth = may_equal == (relation->kind == CONSTRAINT_LINEAR_EQ);
    return !may_equal || relation->count == 0;
}

static Definition definition_of(Flattener *f, const LinearRelation *relation) {
    Definition definition = {.kind = relation->kind};
    linear_arguments(f, relation->terms, relation->count, relation->constant, definition.arguments);
    return definition;
}

static void post_relation(Flattener *f, const LinearRelation *relation, Ref guard) {
    Definition definition = definition_of(f, relation);
    post_constraint(f, definition.kind, definition.arguments)->control = guard;
}

/* `x = c` and `x <= c` are literals of the engine's own, so they cost nothing to make exact. */
static Ref unary_literal(Flattener *f, LinearRelation *relation) {
    bool inverted = relation->kind == CONSTRAINT_LINEAR_NE || relation->terms->coefficient < 0;
    if (inverted) invert(relation);

    Definition definition = definition_of(f, relation);
    Ref literal = shared_literal(f, &definition, true);
    return inverted ? ref_not(literal) : literal;
}

/* A relation and its negation share one literal. */
static Ref relation_literal(Flattener *f, LinearRelation *relation, bool is_exact) {
    Ref literal;
    invert(relation);
    Definition opposite = definition_of(f, relation);
    if (find_literal(f, &opposite, true, &literal)) return ref_not(literal);

    invert(relation);
    Definition definition = definition_of(f, relation);
    return shared_literal(f, &definition, is_exact);
}

/* The values of the terms for which an equation or inequality holds. */
static Bounds allowed_by(const LinearRelation *relation) {
    bool is_equation = relation->kind == CONSTRAINT_LINEAR_EQ;
    return (Bounds){is_equation ? relation->constant : -BOUND_INFINITE, relation->constant};
}

static bool narrow_by_relation(Flattener *f, const LinearRelation *relation) {
    Ref x = relation->terms->ref;
    if (relation->kind != CONSTRAINT_LINEAR_NE) {
        Bounds allowed = allowed_by(relation);
        return narrow_to_bounds(
            f, x, relation->terms->coefficient > 0 ? allowed : bounds_negate(allowed));
    }

    if (f->csp->variables.items[ref_var(x)].domain->count > tunables.domain_ranges) return false;
    int64_t c = clamp_bound(relation->constant);
    Range rest[] = {{INT_MINUS_INFINITY, c - 1}, {c + 1, INT_INFINITY}};
    return narrow_domain(f, x, intset_of_ranges(f->arena, rest, 2));
}

/* Gives bounds to the variables of a root constraint that have none, for the sake of the results
 * that will be made from them. A mode that may not narrow does so only for the conjunct's own. */
static void bound_the_unbounded(Flattener *f, const LinearRelation *relation) {
    if (relation->kind == CONSTRAINT_LINEAR_NE || !bounds_pass_limit(relation->bounds)) return;

    const Term *end = relation->terms + relation->count;
    SumBounds sum = {0};
    for (const Term *term = relation->terms; term < end; term++)
        sum_bounds_add(&sum, bounds_of_terms(f->csp, term, 1), 1);

    for (const Term *term = relation->terms; term < end; term++) {
        Bounds own = csp_true_bounds(f->csp, term->ref);
        if (!bounds_pass_limit(own)) continue;
        if (!f->mode.may_narrow &&
            f->csp->variables.items[ref_var(term->ref)].origin != flatten_origin(f))
            continue;

        narrow_to_bounds(f, term->ref,
                         sum_bounds_solve(sum, term->coefficient, own, allowed_by(relation)));
    }
}

/* At the root, `z = x * y` makes z itself the result of the product, and needs no new variable. */
static bool name_result(Flattener *f, const LinearRelation *relation, VarId before) {
    if (relation->kind != CONSTRAINT_LINEAR_EQ || relation->count > 2) return false;

    Term result = relation->terms[relation->count - 1], name = relation->terms[0];
    if (name.coefficient != 1 || !is_fresh_result(f, result.ref, before)) return false;

    bool is_literal = csp_is_boolean(f->csp, result.ref);
    if (relation->count == 1) return narrow_to_bounds(f, result.ref, allowed_by(relation));

    if (is_literal && !csp_is_boolean(f->csp, name.ref)) return false;
    if (result.coefficient == -1 && relation->constant == 0)
        rename_fresh_result(f, name.ref);
    else if (is_literal && result.coefficient == 1 && relation->constant == 1)
        rename_fresh_result(f, ref_not(name.ref));
    else
        return false;
    return true;
}

static bool all_are_boolean(const Flattener *f, const LinearRelation *relation) {
    for (uint32_t i = 0; i < relation->count; i++)
        if (!csp_is_boolean(f->csp, relation->terms[i].ref)) return false;
    return true;
}

/* Over Booleans, an equality or disequality with a bound of the terms is turned into an
 * inequality. */
static void weaken_at_bound(LinearRelation *relation) {
    if (relation->kind == CONSTRAINT_LINEAR_LE) return;
    if (relation->constant == relation->bounds.max) negate_terms(relation);
    if (relation->constant != relation->bounds.min) return;

    bool is_equal = relation->kind == CONSTRAINT_LINEAR_EQ;
    relation->kind = CONSTRAINT_LINEAR_LE;
    if (!is_equal) invert(relation);
}

/* An inequality over Booleans may say that some, or all, of its terms are at their least. */
static bool add_as_junction(Flattener *f, Context context, const LinearRelation *relation) {
    int64_t least_step = INT64_MAX;
    for (uint32_t i = 0; i < relation->count; i++)
        least_step = MIN(least_step, llabs(relation->terms[i].coefficient));

    bool needs_all = relation->bounds.min + least_step > relation->constant;
    if (!needs_all && relation->bounds.max - least_step > relation->constant) return false;

    Group group;
    Context inner = group_open(f, &group, context, needs_all ? CONJUNCTION : DISJUNCTION);
    for (const Term *term = relation->terms; term < relation->terms + relation->count; term++)
        add_literal(f, inner, term->coefficient > 0 ? ref_not(term->ref) : term->ref);
    group_close(f, &group);
    return true;
}

/* An equality or disequality of two Booleans that has come this far says whether they are the
 * same. */
static bool add_as_equivalence(Flattener *f, Context context, LinearRelation *relation) {
    const Term *terms = relation->terms;
    if (relation->count != 2 || llabs(terms[0].coefficient) != 1 ||
        llabs(terms[1].coefficient) != 1)
        return false;

    bool is_sum = terms[0].coefficient == terms[1].coefficient;
    bool differ = is_sum == (relation->kind == CONSTRAINT_LINEAR_EQ);
    Ref a = terms[0].ref, b = differ ? ref_not(terms[1].ref) : terms[1].ref;

    if (context_is_root(context)) {
        relation->kind = CONSTRAINT_LINEAR_EQ;
        relation->terms[0].coefficient = 1;
        relation->terms[1].coefficient = differ ? 1 : -1;
        relation->constant = differ;
        relation->bounds = bounds_of_terms(f->csp, terms, 2);
        return false;
    }

    if (context.junction->kind == JUNCTION_ENFORCED) {
        add_either(f, context, a, ref_not(b));
        add_either(f, context, ref_not(a), b);
    } else {
        add_literal(f, context, ref_not(literal_xor(f, a, b)));
    }
    return true;
}

static bool add_as_logic(Flattener *f, Context context, LinearRelation *relation) {
    if (!all_are_boolean(f, relation)) return false;

    weaken_at_bound(relation);
    if (relation->kind == CONSTRAINT_LINEAR_LE) return add_as_junction(f, context, relation);
    return add_as_equivalence(f, context, relation);
}

static void add_at_root(Flattener *f, const LinearRelation *relation, VarId before) {
    if (relation->count == 1 && f->mode.may_narrow && narrow_by_relation(f, relation)) return;
    if (name_result(f, relation, before)) return;

    post_relation(f, relation, REF_TRUE);
    bound_the_unbounded(f, relation);
}

static void add_relation(Flattener *f, Context context, LinearRelation *relation, VarId before) {
    bool truth;
    Junction *junction = context.junction;

    if (is_settled(f, relation, &truth))
        add_truth(f, context, truth);
    else if (add_as_logic(f, context, relation))
        return;
    else if (context_is_root(context))
        add_at_root(f, relation, before);
    else if (relation->count == 1)
        add_literal(f, context, unary_literal(f, relation));
    else if (junction->kind == JUNCTION_ENFORCED)
        post_relation(f, relation, junction->guard);
    else
        add_literal(f, context, relation_literal(f, relation, junction->is_exact));
}

void relate_to_zero(Flattener *f, Context context, Sum *sum, Operator op) {
    if (sum->infinities != 0) {
        Value far = value_int(sum->infinities);
        add_truth(f, context, eval_operator(f->evaluator, f->site, op, far, value_int(0)).integer);
    } else if (!context.junction->is_decided) {
        sum_normalise(f, sum);
        LinearRelation relation = relation_of(f, sum, op);
        if (context.negated) invert(&relation);
        add_relation(f, (Context){.junction = context.junction}, &relation, sum->before);
    }
    sum_discard(f, sum);
}

static void relate_to_range(Flattener *f, Context context, Value x, Range range) {
    if (range.min == range.max) {
        add_comparison(f, context, OP_EQUAL, x, value_int(range.min));
        return;
    }

    Group group;
    Context both = group_open(f, &group, context, CONJUNCTION);
    Bounds bounds = bounds_of(f->csp, x);
    bool needs_max = bounds.max > range.max && range.max != INT_INFINITY;
    if (bounds.min < range.min && range.min != INT_MINUS_INFINITY)
        add_comparison(f, needs_max ? both : group_last(f, &group), OP_GREATER_EQUAL, x,
                       value_int(range.min));
    if (needs_max) add_comparison(f, group_last(f, &group), OP_LESS_EQUAL, x, value_int(range.max));
    group_close(f, &group);
}

static void relate_to_scattered(Flattener *f, Context context, Ref x, const IntSet *set) {
    const IntSet *domain = domain_of_ref(f, x);
    const IntSet *inside = intset_intersect(f->arena, domain, set);
    const IntSet *outside = intset_subtract(f->arena, domain, set);
    const IntSet *wanted = context.negated ? outside : inside;
    const Junction *junction = context.junction;

    if (intset_is_empty(inside) || intset_is_empty(outside)) {
        add_truth(f, context, intset_is_empty(outside));
    } else if (intset_size(inside) == 1 || intset_size(outside) == 1) {
        bool is_inside = intset_size(inside) == 1;
        add_comparison(f, context, is_inside ? OP_EQUAL : OP_NOT_EQUAL, value_of_ref(f, x),
                       value_int(intset_min(is_inside ? inside : outside)));
    } else if (junction->kind != JUNCTION_ENFORCED) {
        Definition in = {.kind = CONSTRAINT_IN,
                         .arguments = {argument_ref(x), argument_set(inside)}};
        add_literal(f, context, shared_literal(f, &in, true));
    } else if (junction->guard == REF_TRUE && f->mode.may_narrow) {
        narrow_domain(f, x, wanted);
    } else {
        post_constraint(f, CONSTRAINT_IN, (Argument[]){argument_ref(x), argument_set(wanted)})
            ->control = junction->guard;
    }
}

/* Whether a range of the set starts or ends where a value that saturates could not be placed. */
static bool is_cut_at_limit(const IntSet *set) {
    for (const Range *range = set->ranges; range < set->ranges + set->count; range++)
        if ((wide_abs(range->min) >= INT_LIMIT && !int_is_infinite(range->min)) ||
            (wide_abs(range->max) >= INT_LIMIT && !int_is_infinite(range->max)))
            return true;
    return false;
}

static void relate_to_each_range(Flattener *f, Context context, Value x, const IntSet *set) {
    Group group;
    Context any = group_open(f, &group, context, DISJUNCTION);
    for (uint32_t i = 0; i < set->count; i++)
        relate_to_range(f, any, x, set->ranges[i]);
    group_close(f, &group);
}

void relate_to_set(Flattener *f, Context context, Value x, const IntSet *set) {
    if (x.kind == VALUE_INT || intset_is_empty(set))
        add_truth(f, context, x.kind == VALUE_INT && intset_contains(set, x.integer));
    else if (set->count == 1)
        relate_to_range(f, context, x, set->ranges[0]);
    else if (bounds_pass_limit(bounds_of(f->csp, x)) && is_cut_at_limit(set))
        relate_to_each_range(f, context, x, set);
    else
        relate_to_scattered(f, context, operand_of(f, x), set);
}
