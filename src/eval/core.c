/* The built-ins that also have a form on decisions, here on fixed values, and those that decide
 * for themselves which of their arguments to evaluate. */
#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "eval/loop.h"
#include "eval/reflection.h"

static const Expr *argument(const Expr *call, uint32_t index) {
    return call->call.arguments.items[index];
}

/* Stops at the first item with this truth value. */
static bool find_truth(Evaluator *evaluator, Items *items, bool wanted) {
    while (items_next(evaluator, items))
        if (items_value(evaluator, items).integer == wanted) return true;
    return false;
}

static Value forall(Evaluator *evaluator, const Expr *call) {
    Items items;
    items_start(evaluator, &items, argument(call, 0));
    bool holds = !find_truth(evaluator, &items, false);
    return items_finish(evaluator, &items) ? value_bool(holds) : value_undefined();
}

/* This also serves `clause`, whose second array is negated. Both arrays must be wholly defined. */
static Value exists(Evaluator *evaluator, const Expr *call) {
    bool holds = false;
    for (uint32_t i = 0; i < call->call.arguments.count; i++) {
        Items items;
        items_start(evaluator, &items, argument(call, i));
        holds = holds || find_truth(evaluator, &items, i == 0);
        items_skip_rest(evaluator, &items);
        if (!items_finish(evaluator, &items)) return value_undefined();
    }
    return value_bool(holds);
}

static Value xorall(const Call *call) {
    const Array *array = call->arguments[0].array;
    int64_t parity = 0;
    for (uint32_t i = 0; i < array->count; i++)
        parity ^= array_item(array, i).integer;
    return value_int(parity);
}

static Value sum(Evaluator *evaluator, const Expr *call) {
    Value total = call->type->kind == TYPE_FLOAT ? value_float(0) : value_int(0);
    Items items;
    items_start(evaluator, &items, argument(call, 0));
    while (!value_is_undefined(total) && items_next(evaluator, &items)) {
        Value item = items_value(evaluator, &items);
        total =
            value_is_undefined(item) ? item : eval_operator(evaluator, call, OP_ADD, total, item);
    }
    return items_finish(evaluator, &items) ? total : value_undefined();
}

static Value extreme(const Call *call, int sign) {
    const Value *arguments = call->arguments;
    if (call->count == 2) return arguments[value_compare(arguments[1], arguments[0]) == sign];

    const Array *array = arguments[0].array;
    if (array->count == 0)
        return call_undefined(call, "an empty array has no %s", sign > 0 ? "maximum" : "minimum");

    Value best = array_item(array, 0);
    for (uint32_t i = 1; i < array->count; i++)
        if (value_compare(array_item(array, i), best) == sign) best = array_item(array, i);
    return best;
}

static Value minimum(const Call *call) {
    return extreme(call, -1);
}

static Value maximum(const Call *call) {
    return extreme(call, 1);
}

static Value absolute(const Call *call) {
    Value x = call->arguments[0];
    return x.kind == VALUE_FLOAT ? value_float(fabs(x.real)) : value_int(llabs(x.integer));
}

static Value power(const Call *call) {
    return eval_operator(call->evaluator, call->expr, OP_POWER, call->arguments[0],
                         call->arguments[1]);
}

static Value cardinality(const Call *call) {
    Value set = call->arguments[0];
    if (set.kind == VALUE_FLOAT_SET) {
        for (uint32_t i = 0; i < set.count; i++)
            if (set.float_ranges[i].min < set.float_ranges[i].max) return value_int(INT_INFINITY);
        return value_int(set.count);
    }

    uint64_t size = intset_size(set.set);
    bool is_infinite = size > 0 && (int_is_infinite(intset_min(set.set)) ||
                                    int_is_infinite(intset_max(set.set)) || size >= INT_INFINITY);
    return value_int(is_infinite ? INT_INFINITY : (int64_t)size);
}

static Value first_argument(Evaluator *evaluator, const Expr *call) {
    return eval(evaluator, argument(call, 0));
}

/* A constraint that the model marks as dispensable, with a flag that says to leave it out. */
static Value dispensable(Evaluator *evaluator, const Expr *call) {
    return value_bool(eval_truth(evaluator, argument(call, 1)) ||
                      eval_truth(evaluator, argument(call, 0)));
}

static Value occurs(const Call *call) {
    return value_bool(call->arguments[0].kind != VALUE_ABSENT);
}

static Value absent(const Call *call) {
    return value_bool(call->arguments[0].kind == VALUE_ABSENT);
}

static Value deopt(const Call *call) {
    if (call->arguments[0].kind != VALUE_ABSENT) return call->arguments[0];
    return call_undefined(call, "deopt is applied to <>");
}

static Value optional(const Call *call) {
    return call->arguments[0].integer ? call->arguments[1] : value_absent();
}

static Value set_of_flags(const Call *call) {
    const Array *flags = call->arguments[1].array;
    Value possible = eval_members(call->evaluator, call->arguments[0].set, call->expr->span);
    Value *members = values_new(call->arena, flags->count);
    uint32_t count = 0;
    for (uint32_t i = 0; i < flags->count; i++)
        if (array_item(flags, i).integer) members[count++] = possible.array->items[i];
    return eval_set_of(call->evaluator, members, count, call->expr->type);
}

_Noreturn static void fail_with(Evaluator *evaluator, const Expr *call, DiagnosticKind kind,
                                const char *prefix, const Expr *message) {
    Value text = eval_item(evaluator, message);
    while (text.count > 0 && text.string[text.count - 1] == '\n')
        text.count--;
    eval_fail_at(evaluator, kind, call->span, "%s: %.*s", prefix, (int)text.count,
                 text.count ? text.string : "");
}

void eval_assertion(Evaluator *evaluator, const Expr *call) {
    if (!eval_truth(evaluator, argument(call, 0)))
        fail_with(evaluator, call, DIAGNOSTIC_ASSERTION_ERROR, "assertion failed",
                  argument(call, 1));
}

static Value assertion(Evaluator *evaluator, const Expr *call) {
    eval_assertion(evaluator, call);
    return call->call.arguments.count == 3 ? eval(evaluator, argument(call, 2)) : value_bool(true);
}

static Value abort_evaluation(Evaluator *evaluator, const Expr *call) {
    fail_with(evaluator, call, DIAGNOSTIC_EVALUATION_ERROR, "abort", argument(call, 0));
}

/* Evaluates `csolve_at_root`. A call on fixed arguments posts no constraint, so it is never in
 * root context. */
static Value at_root(const Call *call) {
    const Evaluator *evaluator = call->evaluator;
    const Step *step = evaluator->step;
    while (step && !step->call)
        step = step->outer;

    if (!evaluator->decisions || (step && !step->call->type->is_var)) return value_bool(false);
    return value_bool(evaluator->decisions->is_at_root(evaluator->flattener));
}

static const struct {
    const char *name;
    Implementation implementation;
} core[] = {
    {"abort", {.form = abort_evaluation}},
    {"abs", {.function = absolute}},
    {"absent", {.function = absent}},
    {"assert", {.form = assertion}},
    {"bool2int", {.form = first_argument}},
    {"card", {.function = cardinality}},
    {"clause", {.form = exists}},
    {"count", {.form = sum}},
    {"csolve_at_root", {.function = at_root}},
    {"csolve_optional", {.function = optional}},
    {"csolve_output_text", {.form = late_output_add_text}},
    {"csolve_set", {.function = set_of_flags}},
    {"deopt", {.function = deopt}},
    {"dom", {.function = reflect_dom}},
    {"dom_array", {.function = reflect_dom}},
    {"exists", {.form = exists}},
    {"fix", {.function = reflect_fix}},
    {"forall", {.form = forall}},
    {"has_bounds", {.function = reflect_has_bounds}},
    {"implied_constraint", {.form = dispensable}},
    {"is_fixed", {.function = reflect_is_fixed}},
    {"is_same", {.function = reflect_is_same}},
    {"lb", {.function = reflect_lb}},
    {"lb_array", {.function = reflect_lb_array}},
    {"max", {.function = maximum}},
    {"min", {.function = minimum}},
    {"occurs", {.function = occurs}},
    {"pow", {.function = power}},
    {"redundant_constraint", {.form = dispensable}},
    {"sum", {.form = sum}},
    {"symmetry_breaking_constraint", {.form = dispensable}},
    {"ub", {.function = reflect_ub}},
    {"ub_array", {.function = reflect_ub_array}},
    {"xorall", {.function = xorall}},
};

/* The least and the greatest member of a set are among the functions on sets. */
static bool is_extreme_of_set(const Function *function, Implementation implementation) {
    return (implementation.function == minimum || implementation.function == maximum) &&
           function->parameter_count == 1 && function->parameters[0]->type->kind == TYPE_SET;
}

Implementation core_implementation(const Function *function) {
    for (size_t i = 0; i < COUNT_OF(core); i++)
        if (strcmp(core[i].name, function->name) == 0 &&
            !is_extreme_of_set(function, core[i].implementation))
            return core[i].implementation;
    return (Implementation){0};
}
