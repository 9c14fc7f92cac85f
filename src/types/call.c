/* Calls: checking the arguments, and the few functions that the checker itself expands. */
#include <string.h>

#include "base/memory.h"
#include "types/make.h"

static Overload *own_overloads(Checker *c, const Name *name) {
    return c->context.is_library ? NULL : symbol_of(c, name)->user.overloads;
}

/* The position of the parameter marked `:: annotated_expression` in an overload of the name, or
 * UINT32_MAX. */
static uint32_t subject_position(Checker *c, const Name *name) {
    Overload *lists[] = {own_overloads(c, name), library_meanings(c, name)->overloads};
    for (const Overload *overload = lists[0] ? lists[0] : lists[1]; overload;
         overload = overload->next) {
        uint32_t position = 0;
        NODE_EACH (parameter, overload->item->parameters) {
            if (has_annotation(parameter->item->annotations, WORD_ANNOTATED_EXPRESSION))
                return position;
            position++;
        }
    }
    return UINT32_MAX;
}

static void insert_subject(Checker *c, CallSite *call, const Expr *subject) {
    uint32_t position = subject ? subject_position(c, call->name) : UINT32_MAX;
    if (position > call->positional_count) return;

    ExprList arguments = reserve_exprs(c, (size_t)call->arguments.count + 1);
    for (uint32_t i = 0; i <= call->arguments.count; i++)
        append_expr(&arguments,
                    i == position ? subject : call->arguments.items[i - (i > position)]);
    call->arguments = arguments;
    call->positional_count++;
}

static void add_named_argument(Checker *c, CallSite *call, const Name **names,
                               const Node *argument) {
    uint32_t count = call->arguments.count - call->positional_count;
    const Name *name = argument->name;
    if (name->text[0] == '_')
        type_error(c, argument->span, "'%s' starts with '_', so it is passed only by position",
                   name->text);
    for (uint32_t i = 0; i < count; i++)
        if (names[i] == name)
            type_error(c, argument->span, "the argument '%s' is given twice", name->text);

    names[count] = name;
    append_expr(&call->arguments, check_expr(c, argument->left));
}

static CallSite check_arguments(Checker *c, const Node *node) {
    CallSite call = {
        .name = node->name, .span = node->span, .arguments = reserve_exprs(c, node->count)};
    const Name **names = NULL;
    NODE_EACH (argument, node->children) {
        if (argument->kind == NODE_NAMED) {
            if (!names)
                call.argument_names = names = ARENA_ARRAY(&c->scratch, const Name *, node->count);
            add_named_argument(c, &call, names, argument);
            continue;
        }
        if (names)
            type_error(c, argument->span, "an argument without a name cannot follow a named one");

        /* A model's own `sum` may treat absent items in any way, so it gets no special
         * treatment. */
        bool is_aggregated = node->count == 1 && argument->kind == NODE_ARRAY_COMPREHENSION &&
                             !own_overloads(c, node->name);
        append_expr(&call.arguments, is_aggregated ? check_comprehension(c, argument, node->name)
                                                   : check_expr(c, argument));
        call.positional_count++;
    }
    return call;
}

/* `enum_of(x)` depends only on the type of x. */
static const Expr *expand_enum_of(Checker *c, const CallSite *call) {
    if (call->arguments.count != 1) return NULL;

    const Type *type = type_innermost(call->arguments.items[0]->type);
    return type->kind <= TYPE_INT ? members_of(c, type->enumeration, call->span) : NULL;
}

/* `trace(message, x)` is `let { constraint trace(message) } in x`, so x keeps its context. */
static const Expr *expand_trace(Checker *c, const CallSite *call) {
    uint32_t own_count = name_is(call->name, WORD_TRACE_TO_SECTION) ? 2 : 1;
    if (call->positional_count != own_count + 1 || call->arguments.count != own_count + 1)
        return NULL;

    Temporaries temporaries = {0};
    ExprList own = {call->arguments.items, own_count};
    hold_constraint(c, &temporaries, call_library(c, call->name->text, call->span, own));
    return with_temporaries(c, &temporaries, call->arguments.items[own_count]);
}

typedef const Expr *CallExpansion(Checker *c, const CallSite *call);

static CallExpansion *const expansions[WORD_COUNT] = {
    [WORD_ENUM_OF] = expand_enum_of,
    [WORD_OUTPUT_TO_JSON_SECTION] = expand_output_to_section,
    [WORD_OUTPUT_TO_SECTION] = expand_output_to_section,
    [WORD_TRACE] = expand_trace,
    [WORD_TRACE_LOGSTREAM] = expand_trace,
    [WORD_TRACE_STDOUT] = expand_trace,
    [WORD_TRACE_TO_SECTION] = expand_trace,
};

const Expr *resolve_call(Checker *c, const CallSite *call) {
    OverloadChoice choice = choose_overload(c, call);
    CallExpansion *expansion =
        call->name->index < WORD_COUNT ? expansions[call->name->index] : NULL;
    if (expansion && (!choice.overload || choice.overload->is_library)) {
        const Expr *expanded = expansion(c, call);
        if (expanded) return expanded;
    }

    if (!choice.overload) fail_no_overload(c, call);
    return make_call(c, call, choice.overload);
}

const Expr *check_call(Checker *c, const Node *node, const Expr *subject) {
    const Name *name = node->name;
    if (c->context.is_library && name_is(name, WORD_LIFT)) return check_lifting(c, node);

    CallSite call = check_arguments(c, node);
    const EnumOperand *constructor = c->context.is_library ? NULL : symbol_of(c, name)->constructor;
    if (constructor) {
        const Overload *overload = choose_overload(c, &call).overload;
        if (!overload || overload->is_library) return check_constructor(c, constructor, &call);
    }

    if (name_is_operator(name)) return apply_operator(c, &call);
    if (!own_overloads(c, name) && !library_meanings(c, name)->overloads &&
        !name_is(name, WORD_ENUM_OF))
        fail_undefined(c, call.span, name, true);

    insert_subject(c, &call, subject);
    return resolve_call(c, &call);
}

const Expr *check_atom(Checker *c, const Node *node, const Expr *subject) {
    CallSite call = {.name = node->name, .span = node->span};
    insert_subject(c, &call, subject);
    Overload *overload = choose_overload(c, &call).overload;
    if (!overload || (overload->item->kind != ITEM_ANNOTATION && call.arguments.count == 0))
        return NULL;
    return make_call(c, &call, overload);
}

static const Expr *check_default(Checker *c, const Overload *overload, uint32_t parameter) {
    CheckContext outer = hide_locals(c, overload->is_library);
    const Expr *value = check_expr(c, overload->parameters[parameter]->value);
    show_locals(c, outer);
    return value;
}

const Expr *make_call(Checker *c, const CallSite *call, Overload *overload) {
    uint32_t count = overload->item->parameter_count;
    ExprList arguments = reserve_exprs(c, count);
    for (uint32_t i = 0; i < count; i++) {
        const Expr *given = argument_for(call, overload, i);
        append_expr(&arguments, given ? given : check_default(c, overload, i));
    }

    try_overload(c, call, overload);
    Instance *instance = instantiate(c, overload, &c->trial, !any_is_var(arguments), call->span);
    const Function *function = &instance->function;
    if (function->kind == FUNCTION_BUILT_IN && !overload->is_library)
        refuse_bodiless(c, call->span, call->name);
    for (uint32_t i = 0; i < count; i++)
        arguments.items[i] = coerce(c, arguments.items[i], function->parameters[i]->type);

    note_use(c, &instance->unit);
    c->context.has_constraint |= instance->has_constraint;
    c->context.partial_operations += instance->is_partial;
    Expr *expr = make_expr(c, EXPR_CALL, call->span, function->result);
    expr->call.function = function;
    expr->call.arguments = arguments;
    return expr;
}

const Expr *call_library(Checker *c, const char *name, Span span, ExprList arguments) {
    const Name *interned = names_intern(&c->program->names, name, strlen(name));
    CallSite call = positional_call(interned, span, arguments);
    call.only_library = true;
    return resolve_call(c, &call);
}

/* The model's overload that gives a string for exactly this call's one argument, or NULL. */
static Overload *own_formatter(Checker *c, const CallSite *call) {
    if (!own_overloads(c, call->name)) return NULL;

    OverloadChoice choice = choose_overload(c, call);
    Overload *chosen = choice.overload;
    bool is_exact = chosen && !chosen->is_library && choice.cost == chosen->base_cost;
    return is_exact && chosen->result->kind == TYPE_STRING ? chosen : NULL;
}

/* It is `format(value)`, which is `show(value)`, and the model may have its own of either. */
const Expr *format_value(Checker *c, Span span, ExprList value) {
    static const Word formatters[] = {WORD_FORMAT, WORD_SHOW};
    for (size_t i = 0; i < COUNT_OF(formatters); i++) {
        CallSite call = positional_call(names_word(&c->program->names, formatters[i]), span, value);
        Overload *own = own_formatter(c, &call);
        if (own) return make_call(c, &call, own);
    }
    return call_library(c, "format", span, value);
}
