/* Reading a declared type-inst as a type and a domain.
 *
 * An alias is read again at each use, so its expressions run in the frame that needs them. There
 * are no variable floats: `var float` is read as `float`, and refused where it would vary. */
#include <string.h>

#include "types/make.h"

static TypeInst read_type(Checker *c, const Node *node, TypeInstRole role);

static const Domain *new_domain(Checker *c, Domain domain) {
    return arena_copy(c->arena, &domain, sizeof domain);
}

static void require_declaration(Checker *c, TypeInstRole role, Span span, const char *what) {
    if (role != IN_DECLARATION)
        type_error(c, span, "%s is allowed only in the declaration of a variable", what);
}

/* A fixed set, standing for its members. */
static TypeInst read_values(Checker *c, const Node *node) {
    const Expr *values = check_expr(c, node);
    const Type *type = values->type;
    if (type->kind != TYPE_SET || type->is_var || type->is_opt)
        fail_mismatch(c, node->span, "a domain", "a fixed set", type);
    if (type->element->kind == TYPE_BOOL)
        fail_mismatch(c, node->span, "a domain", "a set of numbers", type);

    const Type *member =
        type->element->kind == TYPE_BOTTOM ? type_member(&c->types, NULL) : type->element;
    return (TypeInst){member, new_domain(c, (Domain){.values = values})};
}

static TypeInst read_name(Checker *c, const Node *node, TypeInstRole role) {
    Global *alias = find_local(c, node->name) ? NULL : find_global(c, node->name);
    if (!alias || alias->kind != GLOBAL_ALIAS) return read_values(c, node);
    if (alias->typing == IN_PROGRESS)
        type_error(c, node->span, "circular definition of '%s'", node->name->text);

    alias->typing = IN_PROGRESS;
    CheckContext outer = hide_locals(c, false);
    TypeInst meaning = read_type(c, alias->item->type, role);
    show_locals(c, outer);
    alias->typing = FINISHED;
    return meaning;
}

static TypeInst read_variable(Checker *c, const Node *node) {
    bool is_anonymous = node->kind == NODE_ANONYMOUS;
    Type type = {
        .kind = is_anonymous || node->name->text[1] == '$' ? TYPE_INT : TYPE_BOTTOM,
        .variable = is_anonymous ? ANONYMOUS_VARIABLE | node->span.start : node->name->index,
    };
    return (TypeInst){type_intern(&c->types, type), NULL};
}

static bool is_never_var(const Type *type) {
    if (type->kind == TYPE_SET)
        return type->element->kind == TYPE_BOOL || type->element->kind == TYPE_FLOAT;
    return type->kind == TYPE_STRING || type->kind == TYPE_ANN;
}

static bool is_var_opt_composite(const Type *type) {
    return type->is_var && type->is_opt && !type_is_scalar(type);
}

/* There is no optional array, so `opt` on an alias of one goes to its items. */
static const Type *as_optional(TypeTable *types, const Type *type) {
    if (type->kind != TYPE_ARRAY) return type_with_opt(types, type, true);
    return type_with_element(types, type, as_optional(types, type->element));
}

static bool is_array(const Type *type) {
    return type->kind == TYPE_ARRAY;
}

/* `var` reaches an array's items only through an alias. */
static bool can_be_var(const Type *type, const Node *written) {
    bool has_fields = written->kind == NODE_TYPE_TUPLE || written->kind == NODE_TYPE_RECORD;
    return !type_contains(type, is_never_var) && !(has_fields && type_contains(type, is_array));
}

static const Type *qualify(Checker *c, const Type *type, uint32_t qualifiers, const Node *written) {
    if (qualifiers & QUALIFIER_ANY) {
        Type any = *type;
        any.is_any = true;
        return type_intern(&c->types, any);
    }

    bool is_var = qualifiers & QUALIFIER_VAR;
    const Type *result = is_var                         ? type_as_var(&c->types, type)
                         : (qualifiers & QUALIFIER_PAR) ? type_as_fixed(&c->types, type)
                                                        : as_optional(&c->types, type);
    if ((is_var && !can_be_var(type, written)) ||
        (!c->context.is_library && type_contains(result, is_var_opt_composite)))
        type_error(c, written->span, "%s cannot be '%s'", type_name(c, type),
                   is_var ? "var" : "opt");
    return result;
}

static const Domain *field_domain(TypeInst whole, uint32_t index) {
    return whole.domain ? whole.domain->fields[index] : NULL;
}

static TypeInst read_qualified(Checker *c, const Node *node, uint32_t qualifiers,
                               TypeInstRole role);

/* `var A ++ B` qualifies both names, but not an operand that has a keyword of its own. */
static TypeInst read_joined(Checker *c, const Node *node, uint32_t qualifiers, TypeInstRole role) {
    TypeInst a = read_qualified(c, node->left, qualifiers, role);
    TypeInst b =
        read_qualified(c, node->right, node->right->kind == NODE_NAME ? qualifiers : 0, role);
    if (!type_has_fields(a.type) || a.type->kind != b.type->kind)
        type_error(c, node->span, "'++' joins two tuple types or two record types, not %s and %s",
                   type_name(c, a.type), type_name(c, b.type));

    uint32_t *origins;
    const Type *type = join_fields(c, node->span, a.type, b.type, &origins);
    const Domain **fields = ARENA_ARRAY(c->arena, const Domain *, type->count);
    for (uint32_t i = 0; i < type->count; i++)
        fields[i] = origins[i] < a.type->count ? field_domain(a, origins[i])
                                               : field_domain(b, origins[i] - a.type->count);
    return (TypeInst){type,
                      a.domain || b.domain ? new_domain(c, (Domain){.fields = fields}) : NULL};
}

static TypeInst read_qualified(Checker *c, const Node *node, uint32_t qualifiers,
                               TypeInstRole role) {
    check_depth(c, node->span);
    bool is_joined = node->kind == NODE_BINARY && name_is(node->name, WORD_CONCATENATE);
    if (is_joined && qualifiers != QUALIFIER_OPT) return read_joined(c, node, qualifiers, role);

    TypeInst result = read_type(c, node, role);
    if (qualifiers) result.type = qualify(c, result.type, qualifiers, node);
    return result;
}

static TypeInst read_set(Checker *c, const Node *node, TypeInstRole role) {
    TypeInst member = read_type(c, node->left, role);
    if (member.type->kind > TYPE_FLOAT || member.type->is_opt || member.type->is_var)
        fail_mismatch(c, node->left->span, "a set's member", "a fixed int, enum, bool or float",
                      member.type);

    TypeInst set = {type_set(&c->types, member.type, false), member.domain};
    if (!node->right) return set;

    require_declaration(c, role, node->right->span, "a set's cardinality");
    const Expr *cardinality = check_expr(c, node->right);
    const Type *type = cardinality->type;
    if ((type->kind == TYPE_SET ? type->element : type)->kind != TYPE_INT || type->is_opt)
        fail_mismatch(c, node->right->span, "a cardinality", "an int or a set of int", type);

    const Expr *values = member.domain ? member.domain->values : NULL;
    set.domain = new_domain(c, (Domain){.values = values, .cardinality = cardinality});
    return set;
}

static bool is_literal(const Expr *expr, int64_t value) {
    return expr->kind == EXPR_INT && expr->integer == value;
}

/* Whether an index set is `1..infinity`, the only one that may be infinite. */
static bool is_list_range(Checker *c, const Expr *set) {
    if (set->kind != EXPR_OPERATION || set->operation.op != OP_RANGE) return false;

    const Expr **bounds = set->operation.operands.items;
    if (!is_literal(bounds[1], INT_INFINITY)) return false;
    if (!is_literal(bounds[0], 1))
        type_error(c, set->span, "an infinite index set must start at 1");
    return true;
}

/* Reads one dimension into `index`, and returns its type. */
static const Type *read_index(Checker *c, const Node *node, TypeInstRole role, IndexDomain *index) {
    bool is_named = node->kind == NODE_GENERATOR;
    if (is_named) require_declaration(c, role, node->span, "a named index");

    TypeInst read = is_named                       ? read_values(c, node->left)
                    : node->kind == NODE_ANONYMOUS ? read_variable(c, node)
                                                   : read_type(c, node, role);
    const Type *type = read.type;
    if ((type->kind != TYPE_INT && !type->variable) || type->is_var || type->is_opt)
        fail_mismatch(c, node->span, "an array's index", "a fixed int or enum", type);

    index->set = read.domain ? read.domain->values : NULL;
    if (is_named) {
        index->variable = new_local(c, node->name, node->span, type);
        bind_local(c, node->name, index->variable, c->locals.count);
    }
    return type;
}

static TypeInst read_array(Checker *c, const Node *node, TypeInstRole role) {
    uint32_t dimensions = node->count > 0 ? node->count : 1, scope = c->locals.count;
    const Type **types = ARENA_ARRAY(c->arena, const Type *, dimensions);
    IndexDomain *indices = ARENA_ARRAY(c->arena, IndexDomain, dimensions);
    Domain domain = {.indices = indices, .is_list = node->count == 0};
    types[0] = type_member(&c->types, NULL);

    uint32_t i = 0;
    bool has_sets = false;
    NODE_EACH (index, node->children) {
        types[i] = read_index(c, index, role, &indices[i]);
        if (indices[i].set && is_list_range(c, indices[i].set)) {
            indices[i].set = NULL;
            domain.is_list = dimensions == 1;
        }
        has_sets |= indices[i++].set != NULL;
    }

    TypeInst element = read_type(c, node->left, role);
    unbind_locals(c, scope);
    domain.element = element.domain;
    bool restricts = has_sets || domain.is_list || domain.element;
    return (TypeInst){type_array(&c->types, dimensions, types, element.type),
                      restricts ? new_domain(c, domain) : NULL};
}

static TypeInst read_fields(Checker *c, const Node *node, TypeInstRole role) {
    const Node **fields = ARENA_ARRAY(&c->scratch, const Node *, node->count);
    uint32_t count = 0;
    NODE_EACH (field, node->children)
        fields[count++] = field;
    const char *const *names =
        node->kind == NODE_TYPE_RECORD ? sort_fields(c, fields, count) : NULL;

    const Type **members = ARENA_ARRAY(c->arena, const Type *, count);
    const Domain **domains = ARENA_ARRAY(c->arena, const Domain *, count);
    bool restricts = false;
    for (uint32_t i = 0; i < count; i++) {
        TypeInst field = read_type(c, names ? fields[i]->left : fields[i], role);
        members[i] = field.type;
        domains[i] = field.domain;
        restricts |= field.domain != NULL;
    }
    return (TypeInst){type_fields(&c->types, count, members, names),
                      restricts ? new_domain(c, (Domain){.fields = domains}) : NULL};
}

static TypeInst read_by_kind(Checker *c, const Node *node, TypeInstRole role) {
    static const TypeKind scalars[] = {
        [NODE_TYPE_BOOL] = TYPE_BOOL,   [NODE_TYPE_INT] = TYPE_INT,
        [NODE_TYPE_FLOAT] = TYPE_FLOAT, [NODE_TYPE_STRING] = TYPE_STRING,
        [NODE_TYPE_ANN] = TYPE_ANN,
    };

    switch (node->kind) {
    case NODE_TYPE_BOOL:
    case NODE_TYPE_INT:
    case NODE_TYPE_FLOAT:
    case NODE_TYPE_STRING:
    case NODE_TYPE_ANN:
        return (TypeInst){type_scalar(&c->types, scalars[node->kind], false), NULL};
    case NODE_TYPE_INFERRED:
        type_error(c, node->span, "'any' alone can only be the whole type of a declaration");
    case NODE_TYPE_VARIABLE:
        return read_variable(c, node);
    case NODE_TYPE_QUALIFIED:
        return read_qualified(c, node->left, node->count, role);
    case NODE_TYPE_SET:
        return read_set(c, node, role);
    case NODE_TYPE_ARRAY:
        return read_array(c, node, role);
    case NODE_TYPE_TUPLE:
    case NODE_TYPE_RECORD:
        return read_fields(c, node, role);
    case NODE_NAME:
        return read_name(c, node, role);
    default:
        if (node->kind == NODE_BINARY && name_is(node->name, WORD_CONCATENATE))
            return read_joined(c, node, 0, role);
        return read_values(c, node);
    }
}

static TypeInst read_type(Checker *c, const Node *node, TypeInstRole role) {
    check_depth(c, node->span);
    TypeInst result = read_by_kind(c, node, role);
    check_type_size(c, result.type, node->span);
    return result;
}

TypeInst check_type_inst(Checker *c, const Node *node, TypeInstRole role) {
    if (role == IN_DECLARATION && node->kind == NODE_TYPE_INFERRED) return (TypeInst){0};

    TypeInst result = read_type(c, node, role);
    result.type = type_substitute(&c->types, result.type, c->context.bindings);
    return result;
}

const Type *complete_type(Checker *c, const Type *pattern, const Type *value) {
    if (!pattern->is_generic) return pattern;

    c->trial.count = 0;
    if (value && type_bind(&c->types, &c->trial, pattern, value, ENUMS_LOOSE))
        pattern = type_substitute(&c->types, pattern, &c->trial);
    return type_erase(&c->types, pattern);
}

static int compare_fields(const void *a, const void *b) {
    const Node *x = *(const Node *const *)a, *y = *(const Node *const *)b;
    int order = strcmp(x->name->text, y->name->text);
    return order != 0 ? order : x->span.start < y->span.start ? -1 : 1;
}

const char *const *sort_fields(Checker *c, const Node **fields, uint32_t count) {
    qsort(fields, count, sizeof *fields, compare_fields);
    const char **names = ARENA_ARRAY(c->arena, const char *, count);
    for (uint32_t i = 0; i < count; i++) {
        names[i] = fields[i]->name->text;
        if (i > 0 && names[i] == names[i - 1])
            fail_repeated(c, fields[i]->span, fields[i - 1]->span, names[i], "a field");
    }
    return names;
}

const Type *join_fields(Checker *c, Span span, const Type *a, const Type *b, uint32_t **origins) {
    uint32_t count = a->count + b->count;
    const Type **members = ARENA_ARRAY(c->arena, const Type *, count);
    const char **names = a->field_names ? ARENA_ARRAY(c->arena, const char *, count) : NULL;
    *origins = ARENA_ARRAY(&c->scratch, uint32_t, count);

    for (uint32_t i = 0, j = 0; i + j < count;) {
        int order = i == a->count             ? 1
                    : j == b->count || !names ? -1
                                              : strcmp(a->field_names[i], b->field_names[j]);
        if (order == 0) type_error(c, span, "both records have a field '%s'", a->field_names[i]);

        uint32_t at = i + j;
        const Type *source = order < 0 ? a : b;
        uint32_t index = order < 0 ? i++ : j++;
        members[at] = source->members[index];
        (*origins)[at] = order < 0 ? index : a->count + index;
        if (names) names[at] = source->field_names[index];
    }
    return type_fields(&c->types, count, members, names);
}
