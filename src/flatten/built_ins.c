#include "flatten/built_ins.h"

#include <string.h>

#include "base/memory.h"
#include "flatten/junction.h"
#include "flatten/sets.h"

static Flattener *flattener_of(const Call *call) {
    Flattener *f = call->evaluator->flattener;
    f->site = call->expr;
    note_read(f, value_tuple(call->arguments, call->count));
    return f;
}

static void gather_assertion(Flattener *f, const Expr *call, Context context) {
    eval_assertion(f->evaluator, call);
    gather_expr(f, call->call.arguments.items[2], context);
}

/* The second argument says whether the model has asked for such constraints to be left out. */
static void gather_dispensable(Flattener *f, const Expr *call, Context context) {
    const Expr **arguments = call->call.arguments.items;
    if (eval_truth(f->evaluator, arguments[1]))
        add_truth(f, context, true);
    else
        gather_expr(f, arguments[0], context);
}

static Value xorall(const Call *call) {
    Flattener *f = flattener_of(call);
    const Array *array = call->arguments[0].array;
    Ref parity = REF_FALSE;
    for (uint32_t i = 0; i < array->count; i++)
        parity = literal_xor(f, parity, literal_of(array_item(array, i)));
    return value_of_ref(f, parity);
}

static Value extreme(const Call *call, int sign) {
    if (call->count == 2) return flatten_extreme(flattener_of(call), call->arguments, 2, sign);

    const Array *array = call->arguments[0].array;
    if (array->count == 0)
        return call_undefined(call, "an empty array has no %s", sign > 0 ? "maximum" : "minimum");

    Value *values = values_new(call->arena, array->count);
    for (uint32_t i = 0; i < array->count; i++)
        values[i] = array_item(array, i);
    return flatten_extreme(flattener_of(call), values, array->count, sign);
}

static Value minimum(const Call *call) {
    return extreme(call, -1);
}

static Value maximum(const Call *call) {
    return extreme(call, 1);
}

static Value absolute(const Call *call) {
    return flatten_abs(flattener_of(call), call->arguments[0]);
}

static Value power(const Call *call) {
    return flatten_power(flattener_of(call), call->arguments[0], call->arguments[1]);
}

static Value cardinality(const Call *call) {
    return set_size(flattener_of(call), call->arguments[0]);
}

static Value occurs(const Call *call) {
    return value_of_ref(flattener_of(call), occurrence_of(call->arguments[0]));
}

static Value absent(const Call *call) {
    return value_of_ref(flattener_of(call), ref_not(occurrence_of(call->arguments[0])));
}

/* On a decision it is total: what is absent stands for some value of its type. */
static Value deopt(const Call *call) {
    if (call->arguments[0].kind != VALUE_ABSENT) return payload_of(call->arguments[0]);
    return some_value(flattener_of(call), call->expr->type);
}

static Value optional(const Call *call) {
    return optional_of(flattener_of(call), literal_of(call->arguments[0]), call->arguments[1]);
}

static Value set_of_flags(const Call *call) {
    Flattener *f = flattener_of(call);
    VarSet *set = set_new(f, call->arguments[0].set);
    for (uint32_t i = 0; i < set->count; i++)
        set->members[i] = literal_of(array_item(call->arguments[1].array, i));
    return set_value(f, set);
}

static const VariableBuiltIn built_ins[] = {
    {"abs", .function = absolute, .is_abs = true},
    {"absent", .function = absent},
    {"assert", .gather = gather_assertion},
    {"bool2int", .is_sum = true},
    {"card", .function = cardinality},
    {"clause", .gather = gather_exists},
    {"count", .is_sum = true},
    {"csolve_optional", .function = optional},
    {"csolve_set", .function = set_of_flags},
    {"deopt", .function = deopt},
    {"exists", .gather = gather_exists},
    {"forall", .gather = gather_forall},
    {"implied_constraint", .gather = gather_dispensable},
    {"max", .function = maximum},
    {"min", .function = minimum},
    {"occurs", .function = occurs},
    {"pow", .function = power},
    {"redundant_constraint", .gather = gather_dispensable},
    {"sum", .is_sum = true},
    {"symmetry_breaking_constraint", .gather = gather_dispensable},
    {"xorall", .function = xorall},
};

const VariableBuiltIn *variable_built_in_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(built_ins); i++)
        if (strcmp(built_ins[i].name, name) == 0) return &built_ins[i];
    return NULL;
}
