/* Enums, reduced to integers.
 *
 * An enum is the set 1..n. Each part of its definition has a hidden global for its offset, and one
 * for the argument of its constructor. A member is then its part's offset plus its position, and a
 * constructor is a call of the library with those two globals. */
#include "types/make.h"

/* A constructor and the way it is applied. */
typedef struct {
    const EnumOperand *part;
    bool is_inverse;
    Span span;
} Application;

static bool is_concatenation(const Node *node) {
    return node->kind == NODE_BINARY && name_is(node->name, WORD_CONCATENATE);
}

/* Counts the operands of a tree of `++`, and stores them last first, ending before `end`. */
static uint32_t list_parts(Checker *c, const Node *node, const Node **end) {
    check_depth(c, node->span);
    uint32_t count = 0;
    for (; is_concatenation(node); node = node->left)
        count += list_parts(c, node->right, end ? end - count : NULL);
    if (end) *(end - count - 1) = node;
    return count + 1;
}

/* Declares `{a, b}`, which data may also write `[a, b]`. */
static void declare_names(Checker *c, const Node *list, const EnumOperand *part, EnumPart *shown) {
    const char **names = ARENA_ARRAY(c->arena, const char *, list->count);
    shown->kind = ENUM_NAMES;
    shown->names = names;
    NODE_EACH (name, list->children) {
        if (name->kind != NODE_NAME) type_error(c, name->span, "an enum's member must be a name");

        Global *member = new_global(c, GLOBAL_MEMBER, name->span);
        names[shown->name_count++] = name->name->text;
        member->part = part;
        member->position = shown->name_count;
        declare_global(c, name->name, member);
    }
}

/* Declares `C(set)`, `_(set)` or `anon_enum(size)`. */
static void declare_constructor(Checker *c, const Node *call, EnumOperand *part, EnumPart *shown) {
    part->argument = new_global(c, GLOBAL_ENUM_ARGUMENT, call->children->span);
    Item definition = {ITEM_ASSIGNMENT, call->span, call->name, .value = call->children};
    part->argument->definition = arena_copy(&c->scratch, &definition, sizeof definition);
    give_slot(c, part->argument, call->name->text);
    shown->argument = part->argument->declaration;

    shown->kind = ENUM_ANONYMOUS;
    if (name_is(call->name, WORD_UNDERSCORE) || name_is(call->name, WORD_ANON_ENUM)) return;

    shown->kind = ENUM_CONSTRUCTOR;
    shown->constructor = call->name->text;
    Symbol *symbol = symbol_of(c, call->name);
    if (symbol->constructor)
        fail_repeated(c, call->span, symbol->constructor->offset->span, call->name->text,
                      "declared");
    symbol->constructor = part;
}

static void declare_part(Checker *c, const Node *node, EnumOperand *part, EnumPart *shown) {
    part->offset = new_global(c, GLOBAL_VALUE, node->span);
    give_slot(c, part->offset, part->enumeration->name);
    part->offset->declaration->type = type_member(&c->types, NULL);
    part->offset->typing = FINISHED;
    shown->offset = part->offset->declaration;

    if (node->kind == NODE_PACKED_NAMES && node->count == 1) node = unpack_names(c, node);
    if (node->kind == NODE_SET || node->kind == NODE_ARRAY) {
        declare_names(c, node, part, shown);
    } else if (node->kind == NODE_CALL && node->count == 1 && node->children->kind != NODE_NAMED) {
        declare_constructor(c, node, part, shown);
    } else {
        diagnostics_note(c->diagnostics, "for example: {a, b} ++ Node(1..n) ++ _(1..3)");
        type_error(c, node->span, "an enum is defined by lists of names and by constructors");
    }
}

void declare_enum_parts(Checker *c, Global *global) {
    const Item *definition = global->definition;
    const Node *value = definition->kind == ITEM_JSON_ASSIGNMENT
                            ? enum_definition_of_json(c, definition->value)
                            : definition->value;
    uint32_t count = list_parts(c, value, NULL);
    const Node **nodes = ARENA_ARRAY(&c->scratch, const Node *, count);
    list_parts(c, value, nodes + count);

    EnumOperand *parts = ARENA_ARRAY(&c->scratch, EnumOperand, count);
    EnumPart *shown = ARENA_ARRAY(c->arena, EnumPart, count);
    int64_t offset = 0;
    for (uint32_t i = 0; i < count; i++) {
        parts[i] = (EnumOperand){.enumeration = global->enumeration, .known_offset = offset};
        declare_part(c, nodes[i], &parts[i], &shown[i]);
        offset = offset < 0 || parts[i].argument ? -1 : offset + shown[i].name_count;
    }

    global->part = parts;
    global->enumeration->parts = shown;
    global->enumeration->part_count = count;
}

const Expr *check_enum_argument(Checker *c, const Item *definition) {
    const Expr *argument = check_expr(c, definition->value);
    const Type *type = argument->type, *integer = type_member(&c->types, NULL);
    if (name_is(definition->name, WORD_ANON_ENUM) && type->kind != TYPE_SET) {
        const Expr *size = coerce_or_fail(c, argument, integer, "the size of an enum");
        return make_range(c, NULL, make_int(c, argument->span, 1), size);
    }

    bool is_of_enum = type->kind == TYPE_SET && type->element->enumeration;
    const Type *set = type_set(&c->types, is_of_enum ? type->element : integer, false);
    return retyped(c, coerce_or_fail(c, argument, set, "the argument of a constructor"), set);
}

/* The number of members up to the end of a part. */
static const Expr *end_of(Checker *c, const EnumOperand *part, uint32_t name_count, Span span) {
    if (!part->argument && part->known_offset >= 0)
        return make_int(c, span, part->known_offset + name_count);

    const Expr *size =
        part->argument
            ? call_library(c, "card", span, EXPRS(c, refer_to_global(c, part->argument, span)))
            : make_int(c, span, name_count);
    return make_sum(c, OP_ADD, refer_to_global(c, part->offset, span), size);
}

void define_enum(Checker *c, Global *global) {
    const Enum *enumeration = global->enumeration;
    for (uint32_t i = 0; i <= enumeration->part_count; i++) {
        Global *defined = i < enumeration->part_count ? global->part[i].offset : global;
        Span span = defined->span;
        CheckContext outer = enter_item(c, &defined->unit, false, span);
        const Expr *before =
            i == 0 ? make_int(c, span, 0)
                   : end_of(c, &global->part[i - 1], enumeration->parts[i - 1].name_count, span);
        if (i > 0) note_use(c, &global->part[i - 1].offset->unit);
        defined->declaration->value =
            defined == global ? make_range(c, enumeration, make_int(c, span, 1), before) : before;
        leave_top_level(c, outer);
    }
}

const Expr *check_member(Checker *c, const Global *member, Span span) {
    const EnumOperand *part = member->part;
    const Expr *value = end_of(c, part, member->position, span);
    return retyped(c, value, type_member(&c->types, part->enumeration));
}

/* `type`, a scalar or a set, with its members from `enumeration`. */
static const Type *of_enum(Checker *c, const Type *type, const Enum *enumeration) {
    const Type *member = type_member(&c->types, enumeration);
    const Type *changed = type->kind == TYPE_SET ? type_set(&c->types, member, false) : member;
    if (type->is_var) changed = type_as_var(&c->types, changed);
    return type_with_opt(&c->types, changed, type->is_opt);
}

static const Expr *apply_constructor(Checker *c, const Expr *operand, const void *context) {
    if (operand->type->kind == TYPE_ARRAY) return map_array(c, operand, apply_constructor, context);

    const Application *application = context;
    const EnumOperand *part = application->part;
    Span span = application->span;
    const Expr *offset = refer_to_global(c, part->offset, span);
    const Expr *argument = refer_to_global(c, part->argument, span);
    const Enum *inner = argument->type->element->enumeration, *outer = part->enumeration;

    const Type *expected = of_enum(c, operand->type, application->is_inverse ? outer : inner);
    operand = coerce_or_fail(c, operand, expected, "the argument of this constructor");
    const char *name = application->is_inverse ? "csolve_deconstruct" : "csolve_construct";
    const Expr *call = call_library(c, name, span, EXPRS(c, offset, argument, operand));
    return retyped(c, call, of_enum(c, call->type, application->is_inverse ? inner : outer));
}

const Expr *check_constructor(Checker *c, const EnumOperand *constructor, const CallSite *call) {
    Span span = call->span;
    if (call->arguments.count > 1 || call->positional_count < call->arguments.count)
        type_error(c, span, "the constructor '%s' takes one argument", call->name->text);
    if (call->arguments.count == 1)
        return apply_constructor(c, call->arguments.items[0],
                                 &(Application){constructor, false, span});

    const Expr *offset = refer_to_global(c, constructor->offset, span);
    const Expr *first = make_sum(c, OP_ADD, offset, make_int(c, span, 1));
    return make_range(c, constructor->enumeration, first, end_of(c, constructor, 0, span));
}

const Expr *check_inverse(Checker *c, const Node *node) {
    const EnumOperand *constructor = symbol_of(c, node->name)->constructor;
    if (!constructor)
        type_error(c, node->span, "'%s' is not an enum's constructor, so it has no inverse",
                   node->name->text);
    return apply_constructor(c, check_expr(c, node->left),
                             &(Application){constructor, true, node->span});
}

const Expr *members_of(Checker *c, const Enum *enumeration, Span span) {
    if (enumeration) return refer_to_global(c, c->globals.items[enumeration->set->slot], span);
    return make_range(c, NULL, make_int(c, span, -INT_INFINITY), make_int(c, span, INT_INFINITY));
}
