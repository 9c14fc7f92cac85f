/* Declarations of values, at the top level and in a `let`.
 *
 * A global's type comes first and its value later, so that globals can refer to each other in any
 * order. Only a type that is left to be inferred needs the value at once. */
#include "types/make.h"

static bool needs_value(const Type *type) {
    if (type->kind == TYPE_ARRAY) return !type->is_var || needs_value(type->element);
    if (!type->is_var) return !type->is_opt;

    for (uint32_t i = 0; i < type->count; i++)
        if (needs_value(type->members[i])) return true;
    return false;
}

/* Whether a type-inst is written with `var`, perhaps through aliases. */
static bool says_var(Checker *c, const Node *node) {
    if (node->kind == NODE_TYPE_QUALIFIED && node->count == QUALIFIER_VAR) return true;
    if (node->kind == NODE_NAME) {
        const Global *alias = find_local(c, node->name) ? NULL : find_global(c, node->name);
        return alias && alias->kind == GLOBAL_ALIAS && says_var(c, alias->item->type);
    }

    if (node->kind == NODE_TYPE_TUPLE || node->kind == NODE_TYPE_RECORD) {
        NODE_EACH (field, node->children)
            if (says_var(c, field)) return true;
    }
    return (node->kind == NODE_TYPE_ARRAY || node->kind == NODE_NAMED) && says_var(c, node->left);
}

/* Refuses a variable that has no value and that the type-inst does not bound. */
static void require_shape(Checker *c, const Declaration *declaration, const Type *type,
                          const Domain *domain) {
    if (type->kind == TYPE_SET && type->is_var && !(domain && domain->values))
        type_error(c, declaration->span,
                   "the set variable '%s' needs a finite set of members, as in "
                   "'var set of 1..n'",
                   declaration->name);

    for (uint32_t i = 0; i < type->count; i++) {
        if (type->kind != TYPE_ARRAY)
            require_shape(c, declaration, type->members[i], domain ? domain->fields[i] : NULL);
        else if (!domain || !domain->indices[i].set)
            type_error(c, declaration->span, "the array '%s' needs index sets or a value",
                       declaration->name);
    }
    if (type->kind == TYPE_ARRAY) require_shape(c, declaration, type->element, domain->element);
}

/* Returns false if the declaration must have a value. */
static bool can_lack_value(Checker *c, Declaration *declaration, const Item *item) {
    const Type *type = declaration->type;
    if (type_contains(type, type_is_float) && says_var(c, item->type)) {
        refuse_var_float(c, item->type->span);
        return true;
    }
    if (type->kind == TYPE_ANN && !type->is_opt && declaration->is_global) {
        declaration->value = call_library(c, "empty_annotation", declaration->span, (ExprList){0});
        return true;
    }
    if (needs_value(type)) return false;

    if (type->is_var)
        require_shape(c, declaration, type, declaration->domain);
    else
        declaration->value = make_absent(c, declaration->span);
    return true;
}

static const Expr *check_value(Checker *c, const Item *definition, TypeInst declared) {
    if (definition->kind == ITEM_JSON_ASSIGNMENT) return check_json(c, definition->value, declared);
    return check_expr(c, definition->value);
}

static void set_value(Checker *c, Declaration *declaration, const Expr *value) {
    if (type_cost(value->type, declaration->type, enum_rule(c, ENUMS_STRICT)) != COST_IMPOSSIBLE) {
        declaration->value = coerce(c, value, declaration->type);
        return;
    }

    c->text.length = 0;
    text_format(&c->text, "the value of '%s'", declaration->name);
    declaration->value = coerce_or_fail(c, value, declaration->type, text_string(&c->text));
}

static void infer_type(Checker *c, Declaration *declaration, const Item *item,
                       const Item *definition) {
    if (item && !item->value)
        type_error(c, declaration->span, "'%s' needs a value to take its type from",
                   declaration->name);

    declaration->value = check_expr(c, definition->value);
    declaration->type = declaration->value->type;
    const Type *content =
        declaration->type->element ? declaration->type->element : declaration->type;
    if (content->kind == TYPE_BOTTOM && !c->context.bindings && !c->context.is_library)
        type_error(c, declaration->span, "the type of '%s' cannot be told from its value",
                   declaration->name);
}

/* Sets the type and the domain, and the value too if the type depends on it. */
static void check_declared_type(Checker *c, Declaration *declaration, const Item *item,
                                const Item *definition) {
    TypeInst declared = item ? check_type_inst(c, item->type, IN_DECLARATION) : (TypeInst){0};
    declaration->domain = declared.domain;
    if (!declared.type) {
        infer_type(c, declaration, item, definition);
        return;
    }
    if (!c->context.bindings && type_contains(declared.type, type_is_named_variable))
        type_error(c, item->type->span, "a type-inst variable is allowed only in a function");

    const Expr *value =
        declared.type->is_generic && definition ? check_value(c, definition, declared) : NULL;
    declaration->type = complete_type(c, declared.type, value ? value->type : NULL);
    if (value) set_value(c, declaration, value);
}

static void check_declared_value(Checker *c, Declaration *declaration, const Item *definition) {
    if (declaration->value) return;

    TypeInst declared = {declaration->type, declaration->domain};
    set_value(c, declaration, check_value(c, definition, declared));
}

static const Declaration *check_local(Checker *c, const Item *item, uint32_t scope) {
    Declaration *local = new_local(c, item->name, item->span, NULL);
    check_declared_type(c, local, item, item->value ? item : NULL);
    if (item->value)
        check_declared_value(c, local, item);
    else if (!can_lack_value(c, local, item))
        type_error(c, item->span, "the parameter '%s' needs a value", local->name);

    if (c->context.as_fixed && local->value && !local->value->type->is_var)
        local->type = type_as_fixed(&c->types, local->type);
    bind_local(c, item->name, local, scope);
    if (item->annotations)
        local->annotations =
            check_annotations(c, item->annotations, make_local(c, item->span, local));
    return local;
}

const Expr *check_let(Checker *c, const Node *node) {
    Temporaries items = {0};
    uint32_t scope = c->locals.count;
    bool has_variable = false, has_constraint = false;
    NODE_EACH (child, node->children) {
        const Expr *constraint;
        if (child->item->kind == ITEM_CONSTRAINT) {
            constraint = check_condition(c, child->item->value, "a constraint");
        } else {
            uint32_t partial_before = c->context.partial_operations;
            const Declaration *local = check_local(c, child->item, scope);
            bool is_partial = c->context.partial_operations > partial_before;
            hold_declaration(c, &items, local);
            has_variable |= local->type->is_var;
            has_constraint |= local->type->is_var && local->value &&
                              (local->domain || (is_partial && !c->context.is_library));
            if (has_annotation(child->item->annotations, WORD_OUTPUT))
                hold_constraint(c, &items, output_of_local(c, child->item, local));
            constraint = effects_of(c, local->annotations);
        }
        if (constraint) hold_constraint(c, &items, constraint);
        has_constraint |= constraint && constraint->type->is_var;
    }

    const Expr *body = check_expr(c, node->left);
    unbind_locals(c, scope);
    c->context.partial_operations += has_constraint;
    c->context.has_constraint |= has_constraint || (has_variable && body->type->kind == TYPE_BOOL);
    return make_let(c, node->span, &items, body);
}

static CheckContext enter_global(Checker *c, Global *global, Span wanted_at) {
    bool is_library =
        global->is_library && (!global->definition || global->definition == global->item);
    CheckContext outer = enter_item(c, &global->unit, is_library, wanted_at);
    c->context.in_output = c->context.as_fixed =
        global->declaration->is_output_only && global->before_solving != global;
    return outer;
}

static void type_global(Checker *c, Global *global, Span wanted_at) {
    if (global->typing == FINISHED) return;
    if (global->typing == IN_PROGRESS)
        type_error(c, wanted_at, "circular definition of '%s'", global->declaration->name);

    global->typing = IN_PROGRESS;
    CheckContext outer = enter_global(c, global, wanted_at);
    Declaration *declaration = global->declaration;
    if (global->kind == GLOBAL_ENUM_ARGUMENT) {
        declaration->value = check_enum_argument(c, global->definition);
        declaration->type = declaration->value->type;
    } else {
        check_declared_type(c, declaration, global->item, global->definition);
    }
    leave_top_level(c, outer);
    global->typing = FINISHED;
}

/* An output_only definition is checked as if every variable were fixed, so it cannot be evaluated
 * before solving. What needs it that early gets a hidden copy, which is checked like any other
 * definition, and evaluated only on demand. */
static Global *before_solving(Checker *c, Global *global) {
    if (global->before_solving) return global->before_solving;

    Global *copy = new_global(c, GLOBAL_VALUE, global->span);
    copy->item = global->item;
    copy->definition = global->definition;
    give_slot(c, copy, global->declaration->name);
    copy->declaration->is_hidden = copy->declaration->is_output_only = true;
    copy->declaration->adopts_index_sets = global->declaration->adopts_index_sets;
    return global->before_solving = copy->before_solving = copy;
}

const Expr *refer_to_global(Checker *c, Global *global, Span span) {
    if (global->declaration->is_output_only && global->kind == GLOBAL_VALUE && global->definition &&
        !c->context.in_output && !c->checks_unused)
        global = before_solving(c, global);

    type_global(c, global, span);
    note_use(c, &global->unit);

    const Declaration *declaration = global->declaration;
    const Type *type = declaration->type;
    Expr *expr = make_expr(c, EXPR_GLOBAL, span,
                           c->context.in_output ? type_as_fixed(&c->types, type) : type);
    expr->name.slot = declaration->slot;
    expr->name.declaration = declaration;
    return expr;
}

void check_global(Checker *c, Global *global) {
    type_global(c, global, global->span);
    Declaration *declaration = global->declaration;
    const Item *item = global->item;
    CheckContext outer = enter_global(c, global, global->span);
    if (global->kind == GLOBAL_VALUE && global->definition)
        check_declared_value(c, declaration, global->definition);
    else if (global->kind == GLOBAL_VALUE && item)
        global->is_missing = !can_lack_value(c, declaration, item);

    if (declaration->is_output_only && declaration->type->is_var)
        type_error(c, global->span, "'%s' is output_only, so it must be fixed", declaration->name);

    c->context.unit = NULL;
    if (item && item->annotations)
        declaration->annotations =
            check_annotations(c, item->annotations, refer_to_global(c, global, global->span));
    const Expr *effects = effects_of(c, declaration->annotations);
    if (effects) VEC_PUSH(&c->model->constraints, effects);
    leave_top_level(c, outer);
}
