/* Comparisons of values of any type, taken apart down to comparisons of integers. */
#include "flatten/junction.h"
#include "flatten/linear.h"
#include "flatten/sets.h"

static bool is_optional(Value value) {
    return value.kind == VALUE_ABSENT || value.kind == VALUE_VAR_OPT;
}

static void equate_optionals(Flattener *f, Context all, Value a, Value b) {
    Ref occurs = occurrence_of(a) == REF_TRUE ? occurrence_of(b) : occurrence_of(a);
    add_comparison(f, all, OP_EQUAL, value_of_ref(f, occurrence_of(a)),
                   value_of_ref(f, occurrence_of(b)));
    if (a.kind == VALUE_ABSENT || b.kind == VALUE_ABSENT) return;

    bool must_occur = occurrence_of(a) == REF_TRUE || occurrence_of(b) == REF_TRUE;
    Implication implication;
    Context then = implication_open(f, &implication, all, must_occur ? REF_TRUE : occurs);
    add_comparison(f, then, OP_EQUAL, payload_of(a), payload_of(b));
    implication_close(f, &implication);
}

static void equate_parts(Flattener *f, Context all, Value a, Value b) {
    for (uint32_t i = 0; i < value_part_count(a); i++)
        add_comparison(f, all, OP_EQUAL, value_part(a, i), value_part(b, i));
}

static void equate(Flattener *f, Context context, Value a, Value b) {
    Group group;
    Context all = group_open(f, &group, context, CONJUNCTION);
    if (is_optional(a) || is_optional(b))
        equate_optionals(f, all, a, b);
    else if (value_is_set(a))
        set_equate(f, all, a, b);
    else
        equate_parts(f, all, a, b);
    group_close(f, &group);
}

/* Lexicographic order, built from the last part back: a precedes b if its part is less, or if that
 * is not greater and the rest precedes. */
static Ref parts_precede(Flattener *f, Value a, Value b, bool or_equal) {
    Ref rest = or_equal ? REF_TRUE : REF_FALSE;
    for (uint32_t i = value_part_count(a); i-- > 0;) {
        Ref less = compare_literal(f, OP_LESS, value_part(a, i), value_part(b, i));
        Ref not_greater = compare_literal(f, OP_LESS_EQUAL, value_part(a, i), value_part(b, i));
        rest = literal_and(f, not_greater, literal_or(f, less, rest));
    }
    return rest;
}

static Ref precedes(Flattener *f, Value a, Value b, bool or_equal) {
    if (!is_optional(a) && !is_optional(b))
        return value_is_set(a) ? set_precedes(f, a, b, or_equal) : parts_precede(f, a, b, or_equal);

    /* Absent comes before everything else. */
    Ref a_absent = ref_not(occurrence_of(a)), b_occurs = occurrence_of(b), values = REF_FALSE;
    if (a.kind != VALUE_ABSENT && b.kind != VALUE_ABSENT)
        values =
            compare_literal(f, or_equal ? OP_LESS_EQUAL : OP_LESS, payload_of(a), payload_of(b));
    return or_equal ? literal_or(f, a_absent, literal_and(f, b_occurs, values))
                    : literal_and(f, b_occurs, literal_or(f, a_absent, values));
}

void add_comparison(Flattener *f, Context context, Operator op, Value a, Value b) {
    if (context.junction->is_decided) return;
    if (a.kind == VALUE_ARRAY) eval_check_comparable(f->evaluator, f->site, a.array, b.array);

    if (value_is_number(a) && value_is_number(b)) {
        Sum sum = sum_start(f);
        sum_add(f, &sum, a, 1);
        sum_add(f, &sum, b, -1);
        relate_to_zero(f, context, &sum, op);
    } else if (value_is_fixed(a) && value_is_fixed(b)) {
        add_truth(f, context, eval_operator(f->evaluator, f->site, op, a, b).integer);
    } else if (op == OP_EQUAL || op == OP_NOT_EQUAL) {
        equate(f, op == OP_EQUAL ? context : context_negated(context), a, b);
    } else if (op == OP_LESS || op == OP_LESS_EQUAL) {
        add_literal(f, context, precedes(f, a, b, op == OP_LESS_EQUAL));
    } else {
        add_literal(f, context, precedes(f, b, a, op == OP_GREATER_EQUAL));
    }
}

Ref compare_literal(Flattener *f, Operator op, Value a, Value b) {
    Junction junction;
    junction_begin(f, &junction, JUNCTION_AND, true);
    add_comparison(f, (Context){.junction = &junction}, op, a, b);
    return junction_end(f, &junction);
}

static bool has_number_type(const Expr *expr) {
    return !expr->type->is_opt && (expr->type->kind == TYPE_INT || expr->type->kind == TYPE_BOOL);
}

/* These return false if an operand is undefined. */

static bool compare_numbers(Flattener *f, const Expr *expr, Operator op, Scope *scope) {
    const Expr **operands = expr->operation.operands.items;
    Sum sum = sum_start(f);
    if (op != OP_EQUAL && op != OP_NOT_EQUAL && !f->context.junction->is_exact)
        sum.polarity = (op == OP_GREATER || op == OP_GREATER_EQUAL) != f->context.negated ? 1 : -1;

    if (!sum_add_expr(f, &sum, operands[0], 1) || !sum_add_expr(f, &sum, operands[1], -1)) {
        sum_discard(f, &sum);
        return false;
    }

    f->site = expr;
    relate_to_zero(f, scope_last(f, scope), &sum, op);
    return true;
}

/* |d| against a constant k is a pair of comparisons of d, with k and with -k. That needs no
 * variables for d and |d|, through which little would be propagated. */
static bool compare_distance(Flattener *f, const Expr *expr, Operator op, Scope *scope) {
    static const Operator mirrored[] = {[OP_EQUAL] = OP_EQUAL,  [OP_NOT_EQUAL] = OP_NOT_EQUAL,
                                        [OP_LESS] = OP_GREATER, [OP_LESS_EQUAL] = OP_GREATER_EQUAL,
                                        [OP_GREATER] = OP_LESS, [OP_GREATER_EQUAL] = OP_LESS_EQUAL};
    const Expr **operands = expr->operation.operands.items;
    bool is_swapped = !operands[0]->type->is_var;
    if (is_swapped) op = mirrored[op];

    Value d = eval(f->evaluator, operands[is_swapped]->call.arguments.items[0]);
    Value k = value_is_undefined(d) ? d : eval(f->evaluator, operands[!is_swapped]);
    if (value_is_undefined(k)) return false;

    f->site = expr;
    Context context = scope_last(f, scope);
    if (k.integer < 0) {
        add_truth(f, context, eval_operator(f->evaluator, expr, op, value_int(0), k).integer);
    } else if (k.integer == 0 && (op == OP_EQUAL || op == OP_NOT_EQUAL)) {
        add_comparison(f, context, op, d, k);
    } else {
        Group group;
        bool needs_both = op == OP_NOT_EQUAL || op == OP_LESS || op == OP_LESS_EQUAL;
        add_comparison(f, group_open(f, &group, context, needs_both ? CONJUNCTION : DISJUNCTION),
                       op, d, k);
        add_comparison(f, group_last(f, &group), mirrored[op], d, value_int(-k.integer));
        group_close(f, &group);
    }
    return true;
}

static bool is_distance_comparison(Flattener *f, const Expr *expr) {
    const Expr **operands = expr->operation.operands.items;
    const Expr *variable = operands[!operands[0]->type->is_var];
    return variable->kind == EXPR_CALL && operands[0]->type->is_var != operands[1]->type->is_var &&
           f->mode.may_rewrite && is_call_of_abs(f, variable);
}

static bool compare_values(Flattener *f, const Expr *expr, Operator op, Scope *scope) {
    Value values[2];
    if (!eval_each(f->evaluator, expr->operation.operands, values)) return false;
    note_read(f, value_tuple(values, 2));

    f->site = expr;
    Context context = scope_last(f, scope);
    if (op == OP_IN)
        set_contains(f, context, values[1], values[0]);
    else if (op == OP_SUBSET || op == OP_SUPERSET)
        set_include(f, context, values[op == OP_SUPERSET], values[op == OP_SUBSET]);
    else
        add_comparison(f, context, op, values[0], values[1]);
    return true;
}

/* Where one of two Booleans is fixed, the other keeps its context, the root included. */
static bool gather_by_fixed_side(Flattener *f, const Expr *expr, Operator op, Context context) {
    const Expr **operands = expr->operation.operands.items;
    bool is_left_fixed = !operands[0]->type->is_var;
    if (!type_is_boolean(operands[0]->type) || !type_is_boolean(operands[1]->type)) return false;
    if ((op != OP_EQUAL && op != OP_NOT_EQUAL) || (!is_left_fixed && operands[1]->type->is_var))
        return false;

    bool holds = eval_truth(f->evaluator, operands[!is_left_fixed]) == (op == OP_EQUAL);
    gather_expr(f, operands[is_left_fixed], holds ? context : context_negated(context));
    return true;
}

void gather_comparison(Flattener *f, const Expr *expr, Context context) {
    const Expr **operands = expr->operation.operands.items;
    Operator op = expr->operation.op;
    if (op == OP_EQUIVALENT) op = OP_EQUAL;
    if (op == OP_XOR) op = OP_NOT_EQUAL;

    context.unrolls = false;
    if (gather_by_fixed_side(f, expr, op, context)) return;

    Scope scope;
    scope_open(f, &scope, context);
    bool on_numbers = has_number_type(operands[0]) && has_number_type(operands[1]);
    bool is_defined = !on_numbers                       ? compare_values(f, expr, op, &scope)
                      : is_distance_comparison(f, expr) ? compare_distance(f, expr, op, &scope)
                                                        : compare_numbers(f, expr, op, &scope);
    if (!is_defined) scope_fail(f, &scope);
    scope_close(f, &scope);
}
