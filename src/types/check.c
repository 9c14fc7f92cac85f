/* Checking a whole program: declare its names, attach its data, then check item by item. */
#include "types/check.h"

#include "base/memory.h"
#include "types/make.h"

static void declare_value(Checker *c, const Item *item) {
    Global *global =
        new_global(c, item->kind == ITEM_ENUM ? GLOBAL_ENUM : GLOBAL_VALUE, item->span);
    global->item = item;
    global->definition = item->value ? item : NULL;
    declare_global(c, item->name, global);
    give_slot(c, global, item->name->text);
    global->declaration->is_output_only = has_annotation(item->annotations, WORD_OUTPUT_ONLY);
    if (item->kind != ITEM_ENUM) return;

    Enum *enumeration = global->enumeration = ARENA_NEW(c->arena, Enum);
    *enumeration = (Enum){.name = item->name->text, .set = global->declaration};
    global->declaration->type = type_set(&c->types, type_member(&c->types, enumeration), false);
    global->typing = FINISHED;
}

static void declare_alias(Checker *c, const Item *item) {
    Global *alias = new_global(c, GLOBAL_ALIAS, item->span);
    alias->item = item;
    declare_global(c, item->name, alias);
}

static void declare_function(Checker *c, const Item *item) {
    VEC_PUSH(&c->user_overloads, add_overload(c, &symbol_of(c, item->name)->user, item));
}

static void declare_goal(Checker *c, const Item *item) {
    if (c->solve_item) fail_repeated(c, item->span, c->solve_item->span, "solve", "given");
    c->solve_item = item;
}

/* Attaches an assignment to its declaration. A JSON member that the model does not declare is
 * ignored. */
static void assign(Checker *c, const Item *item) {
    bool is_json = item->kind == ITEM_JSON_ASSIGNMENT;
    Global *global = find_global(c, item->name);
    if (!global || !global->declaration) {
        if (is_json) return;
        if (!global) fail_undefined(c, item->span, item->name, false);
        type_error(c, item->span, "'%s' is a type, so it cannot be assigned", item->name->text);
    }
    if (global->definition)
        fail_repeated(c, item->span, global->definition->span, item->name->text, "assigned");

    global->definition = item;
    global->declaration->is_assigned = true;
    global->declaration->adopts_index_sets = is_json;
}

static Global *global_of(Checker *c, const Item *item) {
    return symbol_of(c, item->name)->user.global;
}

static void expand_enum(Checker *c, const Item *item) {
    Global *global = global_of(c, item);
    global->is_missing = !global->definition;
    if (global->definition) declare_enum_parts(c, global);
}

static void check_declaration(Checker *c, const Item *item) {
    Global *global = global_of(c, item);
    if (global->kind == GLOBAL_ENUM) define_enum(c, global);
    check_global(c, global);
}

static void check_alias(Checker *c, const Item *item) {
    CheckContext outer = enter_item(c, NULL, false, item->span);
    Node name = {NODE_NAME, .span = item->span, .name = item->name};
    check_type_inst(c, &name, IN_DECLARATION);
    leave_item(c, outer);
}

static void check_constraint(Checker *c, const Item *item) {
    CheckContext outer = enter_item(c, NULL, false, item->span);
    VEC_PUSH(&c->model->constraints, check_condition(c, item->value, "a constraint"));
    leave_top_level(c, outer);
}

static void check_section(Checker *c, const Node *node, OutputItem *output) {
    output->is_json =
        node->kind == NODE_CALL && name_is(node->name, WORD_JSON_SECTION) && node->count == 1;
    const Type *string = type_scalar(&c->types, TYPE_STRING, false);
    output->section =
        check_as(c, output->is_json ? node->children : node, string, "an output section");
}

static void check_output(Checker *c, const Item *item) {
    CheckContext outer = enter_item(c, NULL, false, item->span);
    OutputItem output = {0};
    if (item->annotations) check_section(c, item->annotations, &output);

    c->context.in_output = c->context.as_fixed = true;
    const Expr *text = check_expr(c, item->value);
    if (output.is_json) text = call_library(c, "showJSON", text->span, EXPRS(c, text));
    const Type *string = type_scalar(&c->types, TYPE_STRING, false);
    if (text->type == string) text = make_array(c, text->span, string, EXPRS(c, text), NULL, 1);
    output.text =
        coerce_or_fail(c, text, type_literal_array(&c->types, 1, string), "an output item");
    VEC_PUSH(&c->model->outputs, output);
    leave_top_level(c, outer);
}

typedef void ItemStep(Checker *c, const Item *item);
typedef ItemStep *const Pass[ITEM_ANNOTATION + 1];

/* Each pass runs over all items before the next starts. */
static Pass passes[] = {
    {
        [ITEM_DECLARATION] = declare_value,
        [ITEM_ENUM] = declare_value,
        [ITEM_ALIAS] = declare_alias,
        [ITEM_FUNCTION] = declare_function,
        [ITEM_ANNOTATION] = declare_function,
        [ITEM_SATISFY] = declare_goal,
        [ITEM_MINIMIZE] = declare_goal,
        [ITEM_MAXIMIZE] = declare_goal,
    },
    {[ITEM_ASSIGNMENT] = assign, [ITEM_JSON_ASSIGNMENT] = assign},
    {[ITEM_ENUM] = expand_enum},
    {
        [ITEM_DECLARATION] = check_declaration,
        [ITEM_ENUM] = check_declaration,
        [ITEM_ALIAS] = check_alias,
        [ITEM_CONSTRAINT] = check_constraint,
        [ITEM_OUTPUT] = check_output,
    },
};

/* An absent objective is worse than any other. A fixed float is the same for every solution. */
static const Expr *check_objective(Checker *c, const Item *item) {
    const Name *name = names_word(&c->program->names, WORD_OBJECTIVE);
    Global *named = symbol_of(c, name)->user.global;
    const Expr *objective = named && named->definition == item
                                ? refer_to_global(c, named, item->value->span)
                                : check_expr(c, item->value);
    Span span = objective->span;
    const Type *type = objective->type;
    if (type->kind > TYPE_FLOAT) fail_mismatch(c, span, "an objective", "an int", type);
    if (type->kind == TYPE_FLOAT) return make_int(c, span, 0);

    if (type->is_opt) {
        const Expr *is_maximum = make_bool(c, span, item->kind == ITEM_MAXIMIZE);
        objective = call_library(c, "csolve_objective", span, EXPRS(c, objective, is_maximum));
    }
    return coerce(c, objective, type_scalar(&c->types, TYPE_INT, true));
}

static void check_solve(Checker *c, const Item *item) {
    SolveItem *solve = &c->model->solve;
    solve->span = item->span;
    solve->goal = item->kind == ITEM_SATISFY    ? GOAL_SATISFY
                  : item->kind == ITEM_MINIMIZE ? GOAL_MINIMIZE
                                                : GOAL_MAXIMIZE;

    CheckContext outer = enter_item(c, NULL, false, item->span);
    solve->annotations = check_annotations(c, item->annotations, NULL);
    if (item->value) solve->objective = check_objective(c, item);
    leave_top_level(c, outer);
}

static bool is_any_type(const Type *pattern) {
    return pattern->variable != 0 && pattern->kind == TYPE_BOTTOM;
}

/* Checks a user's function as it is declared, if no call has done so: with `int` for each `$$E`.
 * No one type can stand for a `$T`, so such a body is checked only by its calls. */
static void check_unused(Checker *c, Overload *overload) {
    const Item *item = overload->item;
    sign_overload(c, overload, item->span);
    check_distinct(c, overload);

    CheckContext outer = enter_item(c, NULL, false, item->span);
    check_annotations(c, item->annotations, NULL);
    bool has_any_type = false;
    for (uint32_t i = 0; i < item->parameter_count; i++) {
        has_any_type |= type_contains(overload->parameter_types[i], is_any_type);
        const Node *value = overload->parameters[i]->value;
        const Expr *checked = value ? check_expr(c, value) : NULL;
        if (checked && !overload->parameter_types[i]->is_generic)
            coerce_or_fail(c, checked, overload->parameter_types[i], "this default");
    }
    if (!has_any_type && (!overload->instances || overload->takes_variables))
        instantiate(c, overload, &(Bindings){0}, false, item->span);
    leave_item(c, outer);
}

static void require_data(Checker *c) {
    const Global *first = NULL;
    uint32_t count = 0;
    c->text.length = 0;
    VEC_EACH (global, &c->globals) {
        if (!(*global)->is_missing) continue;

        if (!first) first = *global;
        text_format(&c->text, "%s'%s'", count++ > 0 ? ", " : "", (*global)->declaration->name);
    }
    if (!first) return;

    diagnostics_note(c->diagnostics, "give %s in a data file, or with -D \"%s = ...;\"",
                     count > 1 ? "them" : "it", first->declaration->name);
    type_error(c, first->span, "no value for the parameter%s %s", count > 1 ? "s" : "",
               text_string(&c->text));
}

static void check_program(void *context) {
    Checker *c = context;
    for (size_t pass = 0; pass < COUNT_OF(passes); pass++) {
        VEC_EACH (item, &c->program->items)
            if (passes[pass][(*item)->kind]) passes[pass][(*item)->kind](c, *item);
    }
    if (c->solve_item) check_solve(c, c->solve_item);

    c->checks_unused = true;
    VEC_EACH (overload, &c->user_overloads)
        check_unused(c, *overload);
    c->checks_unused = false;

    /* This checks the library's constants and the checker's own globals. Checking one may add
     * more. */
    for (uint32_t slot = 0; slot < c->globals.count; slot++)
        if (c->globals.items[slot]->declaration->is_hidden) check_global(c, c->globals.items[slot]);

    if (!c->without_data) require_data(c);
    order_globals(c);
    choose_shown(c);
    VEC_EACH (instance, &c->instances)
        VEC_PUSH(&c->model->functions, &(*instance)->function);
}

Model *model_check(Program *program, const CheckOptions *options, Diagnostics *diagnostics) {
    program->diagnostics = diagnostics;
    program->stop = options->stop;
    Checker checker;
    checker_init(&checker, program);
    checker.without_data = options->without_data;

    bool is_valid = diagnostics_attempt(diagnostics, check_program, &checker);
    checker_free(&checker);
    program_drop_tree(program);
    if (is_valid) return checker.model;

    model_free(checker.model);
    return NULL;
}
