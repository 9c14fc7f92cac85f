/* Calls that may give decisions. A function's body is flattened in the place of its call, except
 * that a library predicate named after a kind of constraint is that constraint at the root. */
#include <string.h>

#include "base/memory.h"
#include "flatten/built_ins.h"
#include "flatten/junction.h"
#include "flatten/linear.h"

#define NATIVE_PREFIX "csolve_"

enum { MANY_NESTED_CALLS = 1000 };

/* What has been found out about a function, at its first call. */
struct FunctionInfo {
    bool is_known;
    bool is_native;
    bool is_remembered;           /* its results go into the memo */
    uint32_t depth, nested_calls; /* of the outermost call that is under way */
    ConstraintKind kind;
    const VariableBuiltIn *built_in;
};

FunctionInfo *function_infos_new(const Model *model) {
    return NEW_ARRAY(FunctionInfo, model->functions.count);
}

bool has_free_variable(const Expr *body) {
    if (body->kind == EXPR_IF) {
        for (uint32_t i = 0; i <= body->choice.conditions.count; i++)
            if (has_free_variable(body->choice.branches[i])) return true;
    }
    for (uint32_t i = 0; body->kind == EXPR_LET && i < body->let.item_count; i++) {
        const Declaration *declaration = body->let.items[i].declaration;
        if (declaration && !declaration->value) return true;
    }
    return body->kind == EXPR_LET && has_free_variable(body->let.body);
}

static FunctionInfo *info_of(Flattener *f, const Function *function) {
    FunctionInfo *info = &f->function_infos[function->index];
    if (info->is_known) return info;

    size_t prefix = strlen(NATIVE_PREFIX);
    info->is_known = true;
    info->is_remembered =
        function->is_cached ||
        (function->body && (function->is_total || !type_is_boolean(function->result)) &&
         has_free_variable(function->body));
    if (function->kind == FUNCTION_BUILT_IN)
        info->built_in = variable_built_in_named(function->name);
    else if (function->is_library && strncmp(function->name, NATIVE_PREFIX, prefix) == 0)
        info->is_native = kind_named(function->name + prefix, &info->kind) &&
                          strlen(kind_info(info->kind)->signature) == function->parameter_count;
    return info;
}

bool is_call_of_sum(Flattener *f, const Expr *call) {
    const VariableBuiltIn *built_in = info_of(f, call->call.function)->built_in;
    return built_in && built_in->is_sum;
}

bool is_call_of_abs(Flattener *f, const Expr *call) {
    const VariableBuiltIn *built_in = info_of(f, call->call.function)->built_in;
    return built_in && built_in->is_abs;
}

bool is_plain_expansion(Flattener *f, const Expr *call) {
    const Function *function = call->call.function;
    return function->kind == FUNCTION_DEFINED && !function->is_library && !function->is_total &&
           !function->result_domain && !info_of(f, function)->is_remembered;
}

static Argument native_argument(Flattener *f, char shape, Value value) {
    if (shape == 'v') return argument_ref(operand_of(f, value));
    if (shape == 'i') return argument_integer(value.integer);
    if (shape == 's') return argument_set(value.set);

    const Array *array = value.array;
    if (shape == 'V') {
        Ref *refs = arena_allocate(f->arena, array->count * sizeof(Ref));
        for (uint32_t i = 0; i < array->count; i++)
            refs[i] = operand_of(f, array_item(array, i));
        return argument_refs(refs, array->count);
    }

    int64_t *integers = arena_allocate(f->arena, array->count * sizeof(int64_t));
    for (uint32_t i = 0; i < array->count; i++)
        integers[i] = array_item(array, i).integer;
    return argument_integers(integers, array->count);
}

/* A global cannot tell a value that saturates from a constant at the limit, as its body can. */
static bool confuses_wide_values(Flattener *f, const char *signature) {
    bool has_wide_operand = false, has_far_constant = false;
    for (uint32_t i = 0; signature[i] && strchr(signature, 'I'); i++) {
        const Array *array = f->evaluator->frame[i].array;
        for (uint32_t j = 0; signature[i] == 'V' && j < array->count; j++)
            has_wide_operand |= bounds_pass_limit(bounds_of(f->csp, array_item(array, j)));
        for (uint32_t j = 0; signature[i] == 'I' && has_wide_operand && j < array->count; j++)
            has_far_constant |= wide_abs(array_item(array, j).integer) >= INT_LIMIT;
    }
    return has_far_constant;
}

/* The arguments are in the current frame. */
static void post_native(Flattener *f, ConstraintKind kind) {
    const char *signature = kind_info(kind)->signature;
    Argument arguments[MAX_ARGUMENTS];
    for (uint32_t i = 0; signature[i]; i++)
        arguments[i] = native_argument(f, signature[i], f->evaluator->frame[i]);
    post_constraint(f, kind, arguments);
}

/* The body of a total function, with the constraints of its `let` at the root even if it is a
 * Boolean, which would otherwise keep them to itself. */
static Value total_value(Flattener *f, const Expr *body) {
    while (body->type->is_var) {
        uint32_t undecided;
        const Expr *next = NULL;
        f->is_at_root = false;
        if (body->kind == EXPR_IF) next = eval_branch(f->evaluator, body, &undecided);
        if (body->kind == EXPR_LET) {
            Value failure;
            if (!eval_let_items(f->evaluator, body, &failure)) return failure;
            next = body->let.body;
        }
        if (!next) break;
        body = next;
    }
    return eval(f->evaluator, body);
}

static Value body_value(Flattener *f, const Expr *call) {
    const Function *function = call->call.function;
    Context outer = f->context;
    if (function->is_total) f->context = root_context(f);

    bool is_total_predicate = function->is_total && type_is_boolean(function->result);
    Value value =
        is_total_predicate ? total_value(f, function->body) : eval(f->evaluator, function->body);
    f->context = outer;
    return eval_conform_result(f->evaluator, call, value);
}

/* Flattens the body in the current frame: a predicate's, or else a function's with its conditions,
 * as a member of the context. */
static Value expand(Flattener *f, const Expr *call, Context context, bool as_predicate) {
    if (as_predicate) {
        gather_expr(f, call->call.function->body, context);
        return value_bool(true);
    }

    Context outer = f->context;
    f->context = context;
    Value value = body_value(f, call);
    f->context = outer;
    return value;
}

/* Flattens the call into a junction of its own. Returns a pair: its value, and the literal that it
 * adds to any context of this kind. */
static Value expand_apart(Flattener *f, const Expr *call, Context context, bool as_predicate) {
    Value *parts = values_new(f->arena, 2);
    if (context_is_root(context)) {
        parts[0] = expand(f, call, context, as_predicate);
        parts[1] = value_bool(true);
        return value_tuple(parts, 2);
    }

    Junction own;
    junction_begin(f, &own, context.negated ? JUNCTION_OR : JUNCTION_AND,
                   context.junction->is_exact);
    parts[0] =
        expand(f, call, (Context){.junction = &own, .negated = context.negated}, as_predicate);
    parts[1] = value_of_ref(f, junction_end(f, &own));
    return value_tuple(parts, 2);
}

/* Flattens the call at most once for equal arguments. Common subexpression elimination would merge
 * two such calls anyway, unless the body makes free variables. But it would not save the time of
 * the second, which in a recursion can be exponential. */
static Value expand_once(Flattener *f, const Expr *call, Context context, bool as_predicate) {
    const Function *function = call->call.function;
    bool is_anywhere = context_is_root(context) || (function->is_total && !function->result_domain);
    uint32_t variant = is_anywhere ? 0 : 1U + context.negated + 2U * context.junction->is_exact;
    MemoKey key = {function, f->evaluator->frame, 2 * variant + as_predicate};

    const Value *known = memo_find(&f->evaluator->memo, key);
    Value parts =
        known ? *known
              : expand_apart(f, call, is_anywhere ? root_context(f) : context, as_predicate);
    if (!known && !value_is_undefined(parts.fields[0])) {
        eval_remember(f->evaluator, key, parts);
        f->sealed = f->csp->variables.count;
    }

    if (!is_anywhere)
        add_literal(f, (Context){.junction = context.junction}, literal_of(parts.fields[1]));
    return parts.fields[0];
}

static Value expand_call(Flattener *f, const Expr *call, Context context, bool as_predicate) {
    const Function *function = call->call.function;
    FunctionInfo *info = info_of(f, function);
    if (!f->mode.may_share) return expand(f, call, context, as_predicate);
    if (info->is_remembered) return expand_once(f, call, context, as_predicate);

    info->nested_calls = info->depth++ > 0 ? info->nested_calls + 1 : 0;
    info->is_remembered = info->nested_calls > MANY_NESTED_CALLS && !function->is_library;
    Value value = expand(f, call, context, as_predicate);
    info->depth--;
    return value;
}

static bool enter_call(Flattener *f, const Expr *call, Activation *activation) {
    if (!eval_enter(f->evaluator, call, activation)) return false;

    if (f->mode.on_call) f->mode.on_call(f, call->call.function);
    return true;
}

Value flatten_call(Flattener *f, const Expr *call) {
    const Function *function = call->call.function;
    if (function->kind != FUNCTION_DEFINED) {
        const VariableBuiltIn *built_in = info_of(f, function)->built_in;
        if (built_in && built_in->is_sum) return flatten_linear(f, call);
        if (built_in && built_in->function)
            return eval_apply(f->evaluator, call, built_in->function);
        return eval_call(f->evaluator, call);
    }

    Activation activation;
    bool is_defined = enter_call(f, call, &activation);
    Value value = is_defined ? expand_call(f, call, f->context, false) : value_undefined();
    eval_leave(f->evaluator, &activation);
    return value;
}

static void gather_predicate(Flattener *f, const Expr *call, Context context) {
    const Function *function = call->call.function;
    const FunctionInfo *info = info_of(f, function);
    context.unrolls &= !function->is_library;

    Scope scope;
    Activation activation;
    scope_open(f, &scope, context);
    if (!enter_call(f, call, &activation)) {
        scope_fail(f, &scope);
    } else if (info->is_native && context_is_root(context) &&
               !confuses_wide_values(f, kind_info(info->kind)->signature)) {
        f->site = call;
        post_native(f, info->kind);
    } else {
        expand_call(f, call, scope_last(f, &scope), true);
    }
    eval_leave(f->evaluator, &activation);
    scope_close(f, &scope);
}

/* Whether the body of a defined predicate can go straight into the context of its call. */
static bool can_gather_body(const Function *function, Context context) {
    return !function->result_domain && (!function->is_total || context_is_root(context));
}

bool is_unrolled_call(Flattener *f, const Expr *call, Context context) {
    const Function *function = call->call.function;
    if (function->kind == FUNCTION_DEFINED)
        return !function->is_library && can_gather_body(function, context);

    const VariableBuiltIn *built_in = info_of(f, function)->built_in;
    return built_in && built_in->gather == gather_forall;
}

bool gather_call(Flattener *f, const Expr *call, Context context) {
    const Function *function = call->call.function;
    if (function->kind == FUNCTION_DEFINED) {
        if (!can_gather_body(function, context)) return false;
        gather_predicate(f, call, context);
        return true;
    }

    const VariableBuiltIn *built_in = info_of(f, function)->built_in;
    if (built_in && built_in->gather) built_in->gather(f, call, context);
    return built_in && built_in->gather;
}
