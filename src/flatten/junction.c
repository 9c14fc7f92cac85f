#include "flatten/junction.h"

#include "flatten/sharing.h"

enum { LONGEST_INSERTION_SORT = 12 };

/* A literal that has one value left is that constant. */
static inline Ref simplified(const Flattener *f, Ref literal) {
    if (ref_var(literal) == 0) return literal;

    const Range *range = f->csp->variables.items[ref_var(literal)].domain->ranges;
    if (range->min != range->max) return literal;
    return (range->min != 0) != ref_is_negated(literal) ? REF_TRUE : REF_FALSE;
}

static void sort_literals(Ref *literals, uint32_t count) {
    for (uint32_t i = 1; i < count; i++) {
        Ref literal = literals[i];
        if (literals[i - 1] <= literal) continue;
        if (count > LONGEST_INSERTION_SORT) {
            qsort(literals, count, sizeof(Ref), compare_uint32);
            return;
        }

        uint32_t j = i;
        for (; j > 0 && literals[j - 1] > literal; j--)
            literals[j] = literals[j - 1];
        literals[j] = literal;
    }
}

/* Sorts a clause and drops its repeats. Returns false if it has a literal and its negation. */
static bool tidy_clause(Ref *literals, uint32_t *count) {
    sort_literals(literals, *count);

    uint32_t kept = 0;
    for (uint32_t i = 0; i < *count; i++) {
        if (kept > 0 && literals[kept - 1] == ref_not(literals[i])) return false;
        if (kept == 0 || literals[kept - 1] != literals[i]) literals[kept++] = literals[i];
    }
    *count = kept;
    return true;
}

/* No literal may be a constant. */
static void post_clause(Flattener *f, Ref *literals, uint32_t count) {
    if (!tidy_clause(literals, &count)) return;

    if (count == 0)
        post_failure(f);
    else if (count == 1 && f->mode.may_narrow)
        narrow_to_bounds(f, literals[0], (Bounds){1, 1});
    else
        post_constraint(f, CONSTRAINT_OR, (Argument[]){argument_refs(literals, count)});
}

static Ref clause_literal(Flattener *f, Ref *literals, uint32_t count, bool is_exact) {
    if (!tidy_clause(literals, &count)) return REF_TRUE;
    if (count <= 1) return count == 0 ? REF_FALSE : literals[0];

    Definition clause = {.kind = CONSTRAINT_OR, .arguments = {argument_refs(literals, count)}};
    return shared_literal(f, &clause, is_exact);
}

IndexVec *junction_literals(Flattener *f, const Junction *junction) {
    return &f->lists.items[junction->depth];
}

void junction_begin(Flattener *f, Junction *junction, JunctionKind kind, bool is_exact) {
    *junction = (Junction){.kind = kind, .is_exact = is_exact, .depth = f->depth++};
    if (junction->depth == f->lists.count) VEC_PUSH(&f->lists, (IndexVec){0});
    junction_literals(f, junction)->count = 0;
}

/* A conjunction is the negation of a clause, which must then be exact. */
Ref junction_end(Flattener *f, const Junction *junction) {
    bool is_or = junction->kind == JUNCTION_OR;
    f->depth--;
    if (junction->is_decided) return is_or ? REF_TRUE : REF_FALSE;

    IndexVec *literals = junction_literals(f, junction);
    if (literals->count == 1) return literals->items[0];
    if (is_or) return clause_literal(f, literals->items, literals->count, junction->is_exact);

    VEC_EACH (literal, literals)
        *literal = ref_not(*literal);
    return ref_not(clause_literal(f, literals->items, literals->count, true));
}

static void enforce(Flattener *f, Junction *junction, Ref literal) {
    if (literal == REF_TRUE) return;

    Ref clause[2];
    uint32_t count = 0;
    if (literal != REF_FALSE) clause[count++] = literal;
    if (junction->guard != REF_TRUE) clause[count++] = ref_not(junction->guard);
    post_clause(f, clause, count);
    if (literal == REF_FALSE && junction != &f->root) junction->is_decided = true;
}

void add_literal(Flattener *f, Context context, Ref literal) {
    Junction *junction = context.junction;
    if (junction->is_decided) return;

    literal = simplified(f, context.negated ? ref_not(literal) : literal);
    if (junction->kind == JUNCTION_ENFORCED)
        enforce(f, junction, literal);
    else if (ref_var(literal) != 0)
        VEC_PUSH(junction_literals(f, junction), literal);
    else
        junction->is_decided = (literal == REF_TRUE) == (junction->kind == JUNCTION_OR);
}

Context group_open(Flattener *f, Group *group, Context outer, Connective connective) {
    bool is_or = (connective == DISJUNCTION) != outer.negated;
    group->outer = group->inner = outer;
    group->is_open = is_or != (outer.junction->kind == JUNCTION_OR);
    if (!group->is_open) return outer;

    junction_begin(f, &group->own, is_or ? JUNCTION_OR : JUNCTION_AND, outer.junction->is_exact);
    return group->inner = (Context){.junction = &group->own, .negated = outer.negated};
}

Context group_last(Flattener *f, Group *group) {
    if (!group->is_open || group->own.is_decided) return group->inner;

    const IndexVec *others = junction_literals(f, &group->own);
    bool is_at_root = context_is_root((Context){.junction = group->outer.junction});
    if (others->count > (is_at_root ? 1 : 0)) return group->inner;

    f->depth--;
    group->is_open = false;
    if (others->count == 0) return group->inner = group->outer;

    group->own = (Junction){.kind = JUNCTION_ENFORCED, .guard = ref_not(others->items[0])};
    return group->inner;
}

void group_close(Flattener *f, Group *group) {
    if (!group->is_open) return;

    Junction *outer = group->outer.junction;
    if (outer->kind != JUNCTION_ENFORCED) {
        add_literal(f, (Context){.junction = outer}, junction_end(f, &group->own));
        return;
    }

    add_literal(f, (Context){.junction = &group->own}, ref_not(outer->guard));
    f->depth--;
    IndexVec *literals = junction_literals(f, &group->own);
    if (!group->own.is_decided) post_clause(f, literals->items, literals->count);
}

void scope_open(Flattener *f, Scope *scope, Context outer) {
    scope->saved = f->context;
    f->context = group_open(f, &scope->group, outer, CONJUNCTION);
    f->context.unrolls = false;
}

Context scope_last(Flattener *f, Scope *scope) {
    bool was_open = scope->group.is_open;
    Context context = group_last(f, &scope->group);
    if (was_open && !scope->group.is_open) f->context = scope->saved;
    return context;
}

void scope_fail(Flattener *f, Scope *scope) {
    note_skip(f);
    eval_warn_undefined(f->evaluator);
    add_truth(f, scope->group.inner, false);
}

void scope_close(Flattener *f, Scope *scope) {
    group_close(f, &scope->group);
    f->context = scope->saved;
}

Context implication_open(Flattener *f, Implication *implication, Context outer, Ref condition) {
    implication->either.is_open = implication->consequence.is_open = false;
    outer.unrolls = false;
    condition = simplified(f, condition);
    if (condition == REF_TRUE) return outer;

    if (context_is_root(outer) && condition != REF_FALSE) {
        implication->guarded = (Junction){.kind = JUNCTION_ENFORCED, .guard = condition};
        return (Context){.junction = &implication->guarded};
    }

    Context either = group_open(f, &implication->either, outer, DISJUNCTION);
    add_literal(f, either, ref_not(condition));
    return group_open(f, &implication->consequence, either, CONJUNCTION);
}

void implication_close(Flattener *f, Implication *implication) {
    group_close(f, &implication->consequence);
    group_close(f, &implication->either);
}

Ref literal_or(Flattener *f, Ref a, Ref b) {
    Junction junction;
    junction_begin(f, &junction, JUNCTION_OR, true);
    add_literal(f, (Context){.junction = &junction}, a);
    add_literal(f, (Context){.junction = &junction}, b);
    return junction_end(f, &junction);
}

Ref literal_and(Flattener *f, Ref a, Ref b) {
    return ref_not(literal_or(f, ref_not(a), ref_not(b)));
}

/* The constraint is that an odd number of a, b and the result are true, so its result says that
 * a and b are the same. */
Ref literal_xor(Flattener *f, Ref a, Ref b) {
    a = simplified(f, a);
    b = simplified(f, b);
    Ref flip = ref_is_negated(a) != ref_is_negated(b);
    Ref low = ref_of(ref_var(MIN(a, b))), high = ref_of(ref_var(MAX(a, b)));
    if (low == high) return REF_FALSE ^ flip;
    if (low == REF_FALSE) return high ^ flip;

    Ref operands[] = {low, high, REF_FALSE};
    Definition same = {.kind = CONSTRAINT_XOR, .arguments = {argument_refs(operands, 3)}};
    return ref_not(shared_result(f, &same, (Bounds){0, 1})) ^ flip;
}

void add_either(Flattener *f, Context context, Ref a, Ref b) {
    Group group;
    Context either = group_open(f, &group, context, DISJUNCTION);
    add_literal(f, either, a);
    add_literal(f, either, b);
    group_close(f, &group);
}
