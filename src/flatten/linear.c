#include "flatten/linear.h"

#include "eval/loop.h"
#include "flatten/sharing.h"

#include "base/tunables.h"

enum { LONGEST_INSERTION_SORT = 12 };

/* A coefficient is never INT64_MIN, so it can be negated. */
static inline bool is_coefficient(Int128 wide) {
    return wide_abs(wide) <= INT64_MAX;
}

/* A constant that grows too large becomes a term. */
static inline void add_constant(Flattener *f, Sum *sum, Int128 amount) {
    sum->constant += amount;
    if (wide_abs(sum->constant) <= BOUND_FAR) return;

    VEC_PUSH(&f->terms, (Term){1, operand_of_terms(f, NULL, 0, sum->constant)});
    sum->constant = 0;
}

/* A sum whose coefficients would grow too large gets a variable. */
static void add_linear(Flattener *f, Sum *sum, Value value, int64_t coefficient) {
    const Linear *linear = value.linear;
    uint32_t before = f->terms.count;
    for (const Term *term = linear->terms; term < linear->terms + linear->count; term++) {
        Int128 product = (Int128)coefficient * term->coefficient;
        if (!is_coefficient(product)) {
            f->terms.count = before;
            sum_add(f, sum, value_of_ref(f, operand_of(f, value)), coefficient);
            return;
        }
        VEC_PUSH(&f->terms, (Term){(int64_t)product, term->ref});
    }
    add_constant(f, sum, (Int128)coefficient * linear->constant);
}

void sum_add(Flattener *f, Sum *sum, Value value, int64_t coefficient) {
    if (value.kind == VALUE_INT && int_is_infinite(value.integer)) {
        sum->infinities += COMPARE(coefficient, 0) * COMPARE(value.integer, 0);
    } else if (value.kind == VALUE_INT) {
        add_constant(f, sum, (Int128)coefficient * value.integer);
    } else if (value.kind == VALUE_VAR && ref_is_negated(value.ref)) {
        add_constant(f, sum, coefficient);
        VEC_PUSH(&f->terms, (Term){-coefficient, ref_not(value.ref)});
    } else if (value.kind == VALUE_VAR) {
        VEC_PUSH(&f->terms, (Term){coefficient, value.ref});
    } else {
        add_linear(f, sum, value, coefficient);
    }
}

static inline bool add_value(Flattener *f, Sum *sum, Value value, int64_t coefficient) {
    if (value_is_undefined(value)) return false;
    sum_add(f, sum, value, coefficient);
    return true;
}

static bool add_product(Flattener *f, Sum *sum, const Expr *expr, int64_t coefficient) {
    const Expr **operands = expr->operation.operands.items;
    bool swap = operands[0]->type->is_var && !operands[1]->type->is_var;

    Value x = eval_operand(f, operands[swap]);
    if (value_is_undefined(x)) return false;
    if (x.kind == VALUE_INT && is_coefficient((Int128)coefficient * x.integer)) {
        f->site = expr;
        return sum_add_expr(f, sum, operands[!swap], coefficient * x.integer);
    }

    Value y = eval_operand(f, operands[!swap]);
    f->site = expr;
    return !value_is_undefined(y) && add_value(f, sum, flatten_product(f, x, y), coefficient);
}

static bool add_items(Flattener *f, Sum *sum, const Expr *array, int64_t coefficient) {
    bool is_defined = true;
    Items items;
    for (items_start(f->evaluator, &items, array); is_defined && items_next(f->evaluator, &items);)
        is_defined = items.expr ? sum_add_expr(f, sum, items.expr, coefficient)
                                : add_value(f, sum, note_read(f, items.value), coefficient);
    return items_finish(f->evaluator, &items) && is_defined;
}

static bool add_operation(Flattener *f, Sum *sum, const Expr *expr, int64_t coefficient) {
    ExprList operands = expr->operation.operands;
    switch (expr->operation.op) {
    case OP_ADD:
        for (uint32_t i = 0; i < operands.count; i++)
            if (!sum_add_expr(f, sum, operands.items[i], coefficient)) return false;
        return true;
    case OP_SUBTRACT:
        return sum_add_expr(f, sum, operands.items[0], coefficient) &&
               sum_add_expr(f, sum, operands.items[1], -coefficient);
    case OP_NEGATE:
        return sum_add_expr(f, sum, operands.items[0], -coefficient);
    case OP_MULTIPLY:
        return add_product(f, sum, expr, coefficient);
    default:
        return add_value(f, sum, eval_operand(f, expr), coefficient);
    }
}

bool sum_add_expr(Flattener *f, Sum *sum, const Expr *expr, int64_t coefficient) {
    if (expr->type->is_var && expr->type->kind == TYPE_INT) {
        eval_check_depth(f->evaluator, expr);
        if (expr->kind == EXPR_OPERATION) return add_operation(f, sum, expr, coefficient);
        if (expr->kind == EXPR_COERCE) return sum_add_expr(f, sum, expr->operand, coefficient);
        if (expr->kind == EXPR_CALL && is_call_of_sum(f, expr)) {
            const Expr *argument = expr->call.arguments.items[0];
            return (argument->type->kind == TYPE_ARRAY ? add_items : sum_add_expr)(f, sum, argument,
                                                                                   coefficient);
        }
    }

    if (sum->polarity != 0 && expr->type->is_var && expr->type->kind == TYPE_BOOL &&
        expr->kind != EXPR_ANONYMOUS) {
        bool negated = (coefficient < 0) == (sum->polarity > 0);
        Ref literal = half_reify(f, expr, negated);
        return add_value(f, sum, value_of_ref(f, negated ? ref_not(literal) : literal),
                         coefficient);
    }
    return add_value(f, sum, eval_operand(f, expr), coefficient);
}

static int compare_terms(const void *a, const void *b) {
    return COMPARE(((const Term *)a)->ref, ((const Term *)b)->ref);
}

static void sort_terms(Term *terms, uint32_t count) {
    for (uint32_t i = 1; i < count; i++) {
        Term term = terms[i];
        if (terms[i - 1].ref <= term.ref) continue;
        if (count - i > LONGEST_INSERTION_SORT) {
            qsort(terms, count, sizeof(Term), compare_terms);
            return;
        }

        uint32_t j = i;
        for (; j > 0 && terms[j - 1].ref > term.ref; j--)
            terms[j] = terms[j - 1];
        terms[j] = term;
    }
}

void sum_normalise(Flattener *f, Sum *sum) {
    uint32_t count = f->terms.count - sum->base, kept = 0;
    if (count == 0) return;

    Term *terms = f->terms.items + sum->base;
    sort_terms(terms, count);
    for (uint32_t i = 0; i < count; i++) {
        Term term = terms[i];
        while (i + 1 < count && terms[i + 1].ref == term.ref &&
               is_coefficient((Int128)term.coefficient + terms[i + 1].coefficient))
            term.coefficient += terms[++i].coefficient;

        Range range = csp_bounds(f->csp, term.ref);
        if (range.min == range.max &&
            wide_abs(sum->constant + (Int128)term.coefficient * range.min) <= BOUND_FAR)
            sum->constant += (Int128)term.coefficient * range.min;
        else if (term.coefficient != 0)
            terms[kept++] = term;
    }
    f->terms.count = sum->base + kept;
}

Value sum_finish(Flattener *f, Sum *sum) {
    sum_normalise(f, sum);
    uint32_t count = f->terms.count - sum->base;
    sum_discard(f, sum);
    if (sum->infinities != 0) flatten_fail(f, "integer overflow: this sum is infinite");

    const Term *terms = f->terms.items + sum->base;
    if (wide_abs(sum->constant) >= INT_INFINITY)
        return value_of_ref(f, operand_of_terms(f, terms, count, sum->constant));

    int64_t constant = (int64_t)sum->constant;
    if (count == 0) return value_int(constant);
    if (count == 1 && terms->coefficient == 1 && constant == 0) return value_of_ref(f, terms->ref);
    if (count == 1 && terms->coefficient == -1 && constant == 1 &&
        csp_is_boolean(f->csp, terms->ref))
        return value_of_ref(f, ref_not(terms->ref));

    Linear *linear = arena_allocate(f->arena, sizeof(Linear) + count * sizeof(Term));
    *linear = (Linear){.constant = constant, .count = count};
    for (uint32_t i = 0; i < count; i++)
        linear->terms[i] = terms[i];
    return (Value){.kind = VALUE_LINEAR, .linear = linear};
}

Value flatten_linear(Flattener *f, const Expr *expr) {
    Sum sum = sum_start(f);
    bool is_defined = sum_add_expr(f, &sum, expr, 1);
    f->site = expr;
    if (is_defined) return sum_finish(f, &sum);

    sum_discard(f, &sum);
    return value_undefined();
}

Value linear_combination(Flattener *f, Value x, int64_t coefficient, Value y) {
    Sum sum = sum_start(f);
    sum_add(f, &sum, x, 1);
    sum_add(f, &sum, y, coefficient);
    return sum_finish(f, &sum);
}

/* A constant that does not fit leaves a multiple of a fixed variable on the other side. */
void linear_arguments(Flattener *f, const Term *terms, uint32_t count, Int128 constant,
                      Argument *arguments) {
    const int64_t unit = INT_LIMIT / 2;
    bool fits = wide_abs(constant) < INT_INFINITY;
    Ref units = fits ? REF_FALSE : operand_of_terms(f, NULL, 0, constant / unit);

    VEC_RESERVE(&f->integers, count + 2);
    VEC_RESERVE(&f->refs, count + 2);
    for (uint32_t i = 0; i < count; i++) {
        f->integers.items[i] = terms[i].coefficient;
        f->refs.items[i] = terms[i].ref;
    }
    if (!fits) {
        f->integers.items[count] = -unit;
        f->refs.items[count++] = units;
        constant %= unit;
    }

    arguments[0] = argument_integers(f->integers.items, count);
    arguments[1] = argument_refs(f->refs.items, count);
    arguments[2] = argument_integer((int64_t)constant);
}

Ref operand_of_terms(Flattener *f, const Term *terms, uint32_t count, Int128 constant) {
    if (count == 0 && wide_abs(constant) <= INT_LIMIT)
        return csp_constant(f->csp, (int64_t)constant);

    Definition definition = {.kind = CONSTRAINT_LINEAR_EQ};
    linear_arguments(f, terms, count, -constant, definition.arguments);

    /* The result is one more term, with the coefficient -1. */
    uint32_t last = definition.arguments[0].count++;
    definition.arguments[1].count++;
    f->integers.items[last] = -1;
    f->refs.items[last] = REF_FALSE;
    return shared_result(
        f, &definition,
        bounds_add(bounds_of_terms(f->csp, terms, count), bounds_rounded(constant, constant)));
}

Ref operand_of(Flattener *f, Value value) {
    if (value.kind == VALUE_VAR) return value.ref;
    if (value.kind == VALUE_INT) return constant_of(f, value.integer);
    return operand_of_terms(f, value.linear->terms, value.linear->count, value.linear->constant);
}

Value name_sum(Flattener *f, Value sum) {
    return sum.linear->count <= tunables.inlined_terms ? sum : value_of_ref(f, operand_of(f, sum));
}
