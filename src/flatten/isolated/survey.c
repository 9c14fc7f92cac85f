/* The variables in parts of a constraint that flattening had no need to read.
 *
 * In `(x > 9 /\ y = 1) \/ x = 2` the domain of x may settle the conjunction before y is met, but y
 * still belongs to the conjunct. So the expression is evaluated once more, with other `Decisions`:
 * these note each operand, post nothing, and give a stand-in for each result. No stand-in settles
 * anything, so all of the text is read, except what fixed conditions rule out.
 *
 * That may be a recursion without an end, or an error that flattening never met. A survey
 * therefore runs on a fork of the evaluator, and its failure is only a warning. */
#include "base/contract.h"
#include "flatten/isolated/isolation.h"
#include "flatten/linear.h"
#include "flatten/sets.h"

enum { DEEPEST_CALLS = 1000 };

struct Survey {
    const Expr *expr;
    Value boolean, integer; /* the stand-ins */
    uint32_t deepest_call;
};

static Value set_stand_in(Flattener *f, const IntSet *possible) {
    VarSet *set = set_new(f, possible);
    for (uint32_t i = 0; i < set->count; i++)
        set->members[i] = isolation_of(f)->survey->boolean.ref;
    return (Value){.kind = VALUE_VAR_SET, .var_set = set};
}

static Value stand_in(Flattener *f, const Type *type) {
    if (type->kind == TYPE_BOOL) return isolation_of(f)->survey->boolean;
    return type->kind == TYPE_INT ? isolation_of(f)->survey->integer : some_value(f, type);
}

/* What a set that is made of these parts may hold. */
static const IntSet *possible_members(Flattener *f, const Value *parts, uint32_t count) {
    const IntSet *all = intset_range(f->arena, 1, 0);
    for (const Value *part = parts; part < parts + count; part++) {
        const IntSet *own = all;
        if (value_is_set(*part))
            own = set_possible(*part);
        else if (value_is_number(*part))
            own = domain_of(f->evaluator, *part);
        else if (part->kind == VALUE_ARRAY && part->array->items)
            own = possible_members(f, part->array->items, part->array->count);
        all = intset_union(f->arena, all, own);
    }
    return all;
}

/* The result of an operation that uses all of these values. */
static Value result_of(Flattener *f, const Type *type, const Value *parts, uint32_t count) {
    note_read(f, value_tuple(parts, count));
    if (type->kind == TYPE_SET) return set_stand_in(f, possible_members(f, parts, count));

    for (uint32_t i = 0; i < count && type_has_parts(type); i++)
        if (!value_is_undefined(parts[i])) return parts[i];
    return stand_in(f, type);
}

/* Unlike eval_each, it goes on after an undefined one. */
static const Value *values_of(Flattener *f, ExprList list) {
    Value *values = values_new(f->arena, list.count);
    for (uint32_t i = 0; i < list.count; i++)
        values[i] = eval(f->evaluator, list.items[i]);
    return values;
}

static bool has_settling_operand(Flattener *f, const Expr *expr) {
    Operator op = expr->operation.op;
    if (op != OP_AND && op != OP_OR && op != OP_IMPLIES) return false;

    for (uint32_t i = 0; i < expr->operation.operands.count; i++) {
        const Expr *operand = expr->operation.operands.items[i];
        bool settles = op == OP_OR || (op == OP_IMPLIES && i > 0);
        if (!operand->type->is_var && eval_truth(f->evaluator, operand) == settles) return true;
    }
    return false;
}

/* A fixed variable is added to the constant, and any other only to its own coefficient. */
static Int128 size_of_term(const Flattener *f, Term term) {
    Range range = csp_bounds(f->csp, term.ref);
    Int128 factor = range.min == range.max ? MAX(wide_abs(range.min), 1) : 1;
    return MIN(wide_abs(term.coefficient) * factor, (Int128)INT_INFINITY);
}

/* Returns the most that a value can add to the constant or to a coefficient of a sum. */
static Int128 size_in_sum(const Flattener *f, Value value) {
    if (value.kind == VALUE_VAR) return size_of_term(f, (Term){1, value.ref});
    if (value.kind == VALUE_INT)
        return int_is_infinite(value.integer) ? 0 : wide_abs(value.integer);
    if (value.kind != VALUE_LINEAR) return 1;

    Int128 size = wide_abs(value.linear->constant);
    for (uint32_t i = 0; i < value.linear->count; i++)
        size += size_of_term(f, value.linear->terms[i]);
    return size;
}

/* Sums are worked out: a generator may need their bounds, and an index may be a constant that was
 * passed for a variable. That posts nothing, unless a number in the sum passes 64 bits. */
static Value survey_sum(Flattener *f, Operator op, const Value *operands, uint32_t count) {
    note_read(f, value_tuple(operands, count));
    Int128 size = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (value_is_undefined(operands[i])) return operands[i];
        size += size_in_sum(f, operands[i]);
    }
    if (size >= INT_INFINITY) return isolation_of(f)->survey->integer;

    Sum sum = sum_start(f);
    for (uint32_t i = 0; i < count; i++)
        sum_add(f, &sum, operands[i], op == OP_NEGATE || (op == OP_SUBTRACT && i > 0) ? -1 : 1);
    return sum_finish(f, &sum);
}

static Value survey_operation(Flattener *f, const Expr *expr) {
    Operator op = expr->operation.op;
    if (op == OP_CONCATENATE) return eval_plainly(f->evaluator, expr);
    if (has_settling_operand(f, expr)) return isolation_of(f)->survey->boolean;

    uint32_t count = expr->operation.operands.count;
    const Value *operands = values_of(f, expr->operation.operands);
    if (op == OP_NEGATE || op == OP_ADD || op == OP_SUBTRACT)
        return survey_sum(f, op, operands, count);

    bool is_arithmetic = op == OP_MULTIPLY || op == OP_POWER || op == OP_DIV || op == OP_MOD;
    if (is_arithmetic && operands[0].kind == VALUE_INT && operands[1].kind == VALUE_INT)
        return eval_operator(f->evaluator, expr, op, operands[0], operands[1]);
    return result_of(f, expr->type, operands, count);
}

static Value survey_if(Flattener *f, const Expr *expr) {
    ExprList conditions = expr->choice.conditions;
    Value *options = values_new(f->arena, conditions.count + 1);
    uint32_t count = 0, i = 0;
    for (; i < conditions.count; i++) {
        Value condition = eval_operand(f, conditions.items[i]);
        if (conditions.items[i]->type->is_var)
            options[count++] = eval(f->evaluator, expr->choice.branches[i]);
        else if (condition.integer)
            break;
    }

    options[count++] = eval(f->evaluator, expr->choice.branches[i]);
    return count == 1 ? options[0] : result_of(f, expr->type, options, count);
}

/* Lists the items that the fixed indices leave, from dimension `d` on. Returns the end. */
static Value *list_slice(const Array *array, const Value *indices, uint32_t d, uint64_t position,
                         Value *out) {
    if (d == array->dimensions) {
        *out = array_item(array, position);
        return out + 1;
    }

    Range range = array->index[d];
    if (indices[d].kind == VALUE_INT) range = (Range){indices[d].integer, indices[d].integer};
    for (uint64_t i = 0; i < range_size(range); i++) {
        uint64_t inner = position;
        if (array_step(array, d, range.min + (int64_t)i, &inner))
            out = list_slice(array, indices, d + 1, inner, out);
    }
    return out;
}

static Value survey_access(Flattener *f, const Expr *expr, const Expr *access) {
    ExprList list = access->access.indices;
    const Value *indices = values_of(f, list);
    note_read(f, value_tuple(indices, list.count));

    Value whole = eval(f->evaluator, access->access.array);
    if (value_is_undefined(whole)) return whole;

    ArenaMark mark = arena_mark(f->arena);
    Value *items = values_new(f->arena, whole.array->count);
    uint32_t count = (uint32_t)(list_slice(whole.array, indices, 0, 0, items) - items);
    for (uint32_t i = 0; i < count; i++)
        items[i] = project_fields(expr, items[i]);

    Value result = count == 1 ? items[0] : result_of(f, expr->type, items, count);
    if (value_is_immediate(result)) arena_release(f->arena, mark);
    return result;
}

/* The library counts as using all that it is given, unless it gives back a structure. */
static Value survey_call(Flattener *f, const Expr *call) {
    const Function *function = call->call.function;
    if (f->evaluator->call_depth > isolation_of(f)->survey->deepest_call)
        eval_fail_too_deep(f->evaluator, call);

    bool is_entered = function->kind == FUNCTION_DEFINED && call->type->kind == TYPE_SET;
    if (is_entered || !function->is_library || type_has_parts(call->type))
        return eval_call(f->evaluator, call);

    ExprList arguments = call->call.arguments;
    Value *values = values_new(f->arena, arguments.count);
    for (uint32_t i = 0; i < arguments.count; i++)
        values[i] = arguments.items[i]->type->kind == TYPE_STRING
                        ? value_undefined()
                        : eval(f->evaluator, arguments.items[i]);
    return result_of(f, call->type, values, arguments.count);
}

static Value survey_partial(Flattener *f, const Expr *expr) {
    const Expr *access = variable_access_in(expr);
    if (access) return survey_access(f, expr, access);

    switch (expr->kind) {
    case EXPR_ANONYMOUS:
        return stand_in(f, expr->type);
    case EXPR_SET:
        return result_of(f, expr->type, values_of(f, expr->operands), expr->operands.count);
    case EXPR_OPERATION:
        return survey_operation(f, expr);
    case EXPR_IF:
        return survey_if(f, expr);
    case EXPR_CALL:
        return survey_call(f, expr);
    default:
        return eval_plainly(f->evaluator, expr);
    }
}

static Value survey_value(Flattener *f, const Expr *expr) {
    Value value = survey_partial(f, expr);
    return value_is_undefined(value) && !type_has_parts(expr->type) ? stand_in(f, expr->type)
                                                                    : value;
}

static Value refuse_global(Flattener *f, const Declaration *declaration) {
    f->evaluator->is_being_defined[declaration->slot] = false;
    eval_fail_at(f->evaluator, DIAGNOSTIC_EVALUATION_ERROR, declaration->span,
                 "'%s' has no value yet", declaration->name);
}

static Value create(Flattener *f, const Type *type, const IntSet *domain, Span span) {
    (void)span;
    return type->kind == TYPE_SET && domain ? set_stand_in(f, domain) : stand_in(f, type);
}

static Value keep_sum(Flattener *f, Value sum) {
    (void)f;
    return sum;
}

static void confine(Flattener *f, Value value, const IntSet *domain) {
    if (!value_is_number(value) || !intset_is_subset(domain_of(f->evaluator, value), domain))
        note_read(f, value);
}

static void confine_set(Flattener *f, Value set, Value size) {
    note_read(f, value_tuple((Value[]){set, size}, 2));
}

static void require(Flattener *f, const Expr *constraint) {
    eval_operand(f, constraint);
}

static bool is_at_root(const Flattener *f) {
    (void)f;
    return false;
}

static const Decisions surveying = {
    .evaluate = survey_value,
    .define = refuse_global,
    .create = create,
    .name = keep_sum,
    .confine = confine,
    .confine_size = confine_set,
    .require = require,
    .is_at_root = is_at_root,
};

static void run(void *context) {
    Flattener *f = context;
    eval_operand(f, isolation_of(f)->survey->expr);
}

static void ignore(void *context, const Diagnostic *diagnostic) {
    (void)context;
    (void)diagnostic;
}

static bool run_on_fork(Flattener *f) {
    Evaluator *parent = f->evaluator;
    Diagnostics muted = {.sources = parent->diagnostics->sources, .handler = ignore};
    f->evaluator = evaluator_fork(parent, &muted);
    f->evaluator->decisions = &surveying;
    f->arena = &f->evaluator->arena;

    uint32_t open_terms = f->terms.count;
    bool is_complete = diagnostics_attempt(&muted, run, f);
    f->terms.count = open_terms;

    evaluator_free_fork(f->evaluator);
    diagnostics_free(&muted);
    f->evaluator = parent;
    f->arena = &parent->arena;
    return is_complete;
}

void warn_of_uncounted(Flattener *f, const Expr *expr) {
    Span span = eval_user_span(f->evaluator, expr->span);
    if (isolation_of(f)->counts_variables && eval_first_warning_at(f->evaluator, span))
        diagnostics_warn(f->evaluator->diagnostics, span,
                         "the declared domains settle a part of this, and its variables may not "
                         "all count towards the arity");
}

void survey(Flattener *f, const Expr *expr) {
    if (!isolation_of(f)->counts_variables || eval_is_library(f->evaluator, expr->span)) return;

    Csp *csp = f->csp;
    Survey survey = {
        expr,
        {.kind = VALUE_VAR, .ref = csp_add_boolean(csp, ORIGIN_NONE)},
        {.kind = VALUE_VAR, .ref = csp_add_range(csp, -INT_LIMIT, INT_LIMIT, ORIGIN_NONE)},
        f->evaluator->call_depth + DEEPEST_CALLS};
    flatten_origin(f); /* while the evaluator has the loop variables */
    isolation_of(f)->survey = &survey;
    bool is_complete = run_on_fork(f);
    isolation_of(f)->survey = NULL;
    CHECK(csp->variables.count == ref_var(survey.integer.ref) + 1);
    csp->variables.count -= 2; /* the stand-ins, which are all that a survey adds */

    if (stop_requested(f->evaluator->stop)) eval_stop(f->evaluator);
    if (!is_complete) warn_of_uncounted(f, expr);
}

Value eval_and_survey(Flattener *f, const Expr *expr) {
    bool had_unread = isolation_of(f)->has_unread;
    isolation_of(f)->has_unread = false;
    Value value = eval(f->evaluator, expr);
    if (isolation_of(f)->has_unread) survey(f, expr);
    isolation_of(f)->has_unread = had_unread;
    return value;
}
