/* Instances of functions: the body is checked once for each list of parameter types.
 *
 * An instance for fixed arguments is assumed to give a fixed result while its body is checked. If
 * the body is a variable after all, and a recursive call relied on the assumption, the instances
 * made since are withdrawn and the body is checked again. */
#include "types/make.h"

/* Polymorphic recursion that makes a new type at each step is stopped here. */
enum { MOST_OPEN_INSTANCES = 100 };

static const Type *parameter_type(Checker *c, const Overload *overload, uint32_t index,
                                  const Bindings *bindings, bool as_fixed) {
    const Type *type = type_substitute(&c->types, overload->parameter_types[index], bindings);
    type = type_erase(&c->types, type);
    return as_fixed ? type_as_fixed(&c->types, type) : type;
}

static Instance *find_instance(Checker *c, const Overload *overload, const Bindings *bindings,
                               bool as_fixed, bool in_output) {
    for (Instance *instance = overload->instances; instance; instance = instance->next) {
        bool matches = !instance->is_withdrawn && instance->as_fixed == as_fixed &&
                       instance->in_output == in_output;
        const Function *function = &instance->function;
        for (uint32_t i = 0; matches && overload->is_generic && i < function->parameter_count; i++)
            matches =
                function->parameters[i]->type == parameter_type(c, overload, i, bindings, as_fixed);
        if (matches) return instance;
    }
    return NULL;
}

static FunctionKind kind_of(const Overload *overload) {
    if (overload->item->value) return FUNCTION_DEFINED;
    return overload->result->kind == TYPE_ANN ? FUNCTION_ANNOTATION : FUNCTION_BUILT_IN;
}

static Instance *new_instance(Checker *c, Overload *overload) {
    const Item *item = overload->item;
    Instance *instance = ARENA_NEW(c->arena, Instance);
    instance->function = (Function){
        .kind = kind_of(overload),
        .name = item->name->text,
        .span = item->span,
        .index = c->instances.count,
        .parameter_count = item->parameter_count,
        .is_library = overload->is_library,
        .is_total = has_annotation(item->annotations, WORD_PROMISE_TOTAL),
        .is_cached = has_annotation(item->annotations, WORD_CACHE_RESULT),
        .captures_annotations = item->captures_annotations,
    };
    instance->next = overload->instances;
    overload->instances = instance;
    VEC_PUSH(&c->instances, instance);
    return instance;
}

/* The types and slots come first: a domain may call this very instance, or have locals itself. */
static void declare_parameters(Checker *c, const Overload *overload, Instance *instance) {
    Function *function = &instance->function;
    Declaration **parameters = ARENA_ARRAY(c->arena, Declaration *, function->parameter_count);
    function->parameters = (const Declaration *const *)parameters;
    for (uint32_t i = 0; i < function->parameter_count; i++) {
        const Item *item = overload->parameters[i];
        const Type *type = parameter_type(c, overload, i, c->context.bindings, instance->as_fixed);
        parameters[i] = new_local(c, item->name, item->span, type);
    }

    for (uint32_t i = 0; i < function->parameter_count; i++) {
        const Item *item = overload->parameters[i];
        parameters[i]->domain = check_type_inst(c, item->type, IN_SIGNATURE).domain;
        bind_local(c, item->name, parameters[i], c->context.first_local);
    }
}

static const Expr *check_result(Checker *c, const Item *item, const Type *declared,
                                const Type **result) {
    const Expr *body = check_expr(c, item->value);
    *result = complete_type(c, declared, body->type);
    if (type_cost(body->type, *result, ENUMS_LOOSE_INDICES) != COST_IMPOSSIBLE)
        return coerce(c, body, *result);

    c->text.length = 0;
    text_format(&c->text, "the result of '%s'", item->name->text);
    return coerce_or_fail(c, body, *result, text_string(&c->text));
}

static void check_body(Checker *c, const Overload *overload, Instance *instance,
                       const Type *declared) {
    Function *function = &instance->function;
    const Type *result;
    function->body = check_result(c, overload->item, declared, &result);

    bool is_fixed =
        instance->assumes_fixed && !function->body->type->is_var && !c->context.has_constraint;
    if (instance->assumes_fixed && !is_fixed && instance->is_recursive) {
        for (uint32_t i = function->index + 1; i < c->instances.count; i++)
            c->instances.items[i]->is_withdrawn = true;
        function->result = result;
        c->context.has_constraint = false;
        function->body = check_result(c, overload->item, declared, &result);
    }
    function->result = is_fixed ? type_as_fixed(&c->types, result) : result;
    instance->has_constraint = c->context.has_constraint && !function->result->is_var;
    instance->is_partial = c->context.partial_operations > 0;
}

/* The name `p_reif` if `p` is a user's predicate with no body, and the model defines that. */
static const Name *reification_of(Checker *c, const Overload *overload) {
    if (overload->is_library || overload->result->kind != TYPE_BOOL) return NULL;

    c->text.length = 0;
    text_format(&c->text, "%s_reif", overload->item->name->text);
    const Name *name = names_intern(&c->program->names, text_string(&c->text), c->text.length);
    return symbol_of(c, name)->user.overloads ? name : NULL;
}

/* Gives `p(x)` the total body `let { var bool: b; constraint p_reif(x, b) } in b`. */
static void define_by_reification(Checker *c, Function *function, const Name *reification) {
    Span span = function->span;
    function->kind = FUNCTION_DEFINED;
    function->is_total = true;
    function->result = type_scalar(&c->types, TYPE_BOOL, true);

    Temporaries items = {0};
    const Expr *truth = hold(c, &items, make_expr(c, EXPR_ANONYMOUS, span, function->result));
    ExprList arguments = reserve_exprs(c, (size_t)function->parameter_count + 1);
    for (uint32_t i = 0; i < function->parameter_count; i++)
        append_expr(&arguments, make_local(c, span, function->parameters[i]));
    append_expr(&arguments, truth);

    CallSite request = positional_call(reification, span, arguments);
    const Expr *call = resolve_call(c, &request);
    hold_constraint(c, &items, coerce_or_fail(c, call, function->result, "a reification"));
    function->body = with_temporaries(c, &items, truth);
}

static void check_instance(Checker *c, const Overload *overload, Instance *instance) {
    Function *function = &instance->function;
    const Type *declared = type_substitute(&c->types, overload->result, c->context.bindings);
    function->result = type_erase(&c->types, declared);
    declare_parameters(c, overload, instance);
    function->result_domain = check_type_inst(c, overload->item->type, IN_SIGNATURE).domain;
    if (function->kind != FUNCTION_DEFINED) {
        const Name *reification = reification_of(c, overload);
        if (reification) define_by_reification(c, function, reification);
        return;
    }

    /* A fixed result outside its domain is an error, where a variable one only fails. */
    instance->assumes_fixed =
        instance->as_fixed && declared->is_var &&
        (!function->result_domain || instance->in_output || overload->takes_variables);
    if (instance->assumes_fixed) function->result = type_as_fixed(&c->types, function->result);
    check_body(c, overload, instance, declared);
}

Instance *instantiate(Checker *c, Overload *overload, const Bindings *bindings, bool as_fixed,
                      Span wanted_at) {
    bool has_body = overload->item->value != NULL;
    bool in_output = has_body && !overload->is_library && c->context.in_output;
    as_fixed = as_fixed && has_body;
    Instance *instance = find_instance(c, overload, bindings, as_fixed, in_output);
    if (instance) {
        instance->is_recursive |= instance->checking == IN_PROGRESS;
        return instance;
    }
    if (overload->open_instances == MOST_OPEN_INSTANCES)
        type_error(c, wanted_at, "'%s' calls itself with ever larger types",
                   overload->item->name->text);

    instance = new_instance(c, overload);
    instance->as_fixed = as_fixed;
    instance->in_output = in_output;
    instance->checking = IN_PROGRESS;
    overload->open_instances++;

    Bindings kept = {arena_copy(&c->scratch, bindings->items, bindings->count * sizeof(Binding)),
                     bindings->count, bindings->count};
    CheckContext outer = enter_item(c, &instance->unit, overload->is_library, wanted_at);
    c->context.bindings = overload->is_generic ? &kept : NULL;
    c->context.in_output = in_output;
    c->context.as_fixed = in_output || (as_fixed && overload->takes_variables);
    check_instance(c, overload, instance);
    instance->function.frame_size = leave_item(c, outer);

    overload->open_instances--;
    instance->checking = FINISHED;
    return instance;
}
