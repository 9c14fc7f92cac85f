/* Declared type-insts at run time: making new decisions in their shape, and holding a given value
 * to them. Wrong index sets are an error. A fixed value outside its domain is undefined, and a
 * decision is confined to it. */
#include <inttypes.h>

#include "base/tunables.h"
#include "eval/float_set.h"
#include "eval/reflection.h"
#include "eval/show.h"

/* A Domain whose expressions have been evaluated. That is done once for all the items of an
 * array. */
typedef struct ResolvedDomain {
    const Domain *domain;
    Value values, size; /* These are absent if the domain does not restrict them. */
    Range *index;       /* These are set for the dimensions whose index sets are declared. */
    const struct ResolvedDomain *
        *parts;  /* the element's, or each field's; NULL where anything goes */
    bool varies; /* the element's limits depend on its indices */
} ResolvedDomain;

typedef struct {
    Evaluator *evaluator;
    const char *name;
    Span span;
    bool adopts_index_sets;
    bool is_literal; /* The value is an array literal. An empty one fits any empty shape. */
    bool is_local;
    bool is_undefined;
} Subject;

static Value evaluate_limit(Subject *subject, const Expr *expr) {
    if (!expr || subject->is_undefined) return value_absent();

    Value value = eval(subject->evaluator, expr);
    subject->is_undefined = value_is_undefined(value);
    return subject->is_undefined ? value_absent() : value;
}

static const ResolvedDomain *resolve(Subject *subject, const Type *type, const Domain *domain);

static void resolve_array(Subject *subject, const Type *type, ResolvedDomain *limits) {
    Evaluator *evaluator = subject->evaluator;
    const Domain *domain = limits->domain;
    limits->index = ARENA_ARRAY(&evaluator->arena, Range, type->count);
    for (uint32_t d = 0; domain->indices && d < type->count; d++) {
        const Expr *expr = domain->indices[d].set;
        Value set = evaluate_limit(subject, expr);
        if (set.kind == VALUE_SET)
            limits->index[d] = eval_index_set(evaluator, set.set, expr->span);
        limits->varies |= domain->indices[d].variable != NULL;
    }

    limits->parts = ARENA_NEW(&evaluator->arena, const ResolvedDomain *);
    if (!limits->varies) limits->parts[0] = resolve(subject, type->element, domain->element);
}

static const ResolvedDomain *resolve(Subject *subject, const Type *type, const Domain *domain) {
    if (!domain) return NULL;

    ResolvedDomain *limits = ARENA_NEW(&subject->evaluator->arena, ResolvedDomain);
    limits->domain = domain;
    limits->values = evaluate_limit(subject, domain->values);
    limits->size = evaluate_limit(subject, domain->cardinality);

    if (type->kind == TYPE_ARRAY) resolve_array(subject, type, limits);
    if (type_has_fields(type)) {
        limits->parts =
            ARENA_ARRAY(&subject->evaluator->arena, const ResolvedDomain *, type->count);
        for (uint32_t i = 0; domain->fields && i < type->count; i++)
            limits->parts[i] = resolve(subject, type->members[i], domain->fields[i]);
    }
    return limits;
}

static const ResolvedDomain *limits_of_item(Subject *subject, const Type *type,
                                            const ResolvedDomain *limits, const Range *index,
                                            uint64_t position) {
    if (!limits->varies) return limits->parts[0];

    for (uint32_t d = type->count; d-- > 0;) {
        const Declaration *variable = limits->domain->indices[d].variable;
        int64_t value = index[d].min + (int64_t)(position % range_size(index[d]));
        if (variable) subject->evaluator->frame[variable->slot] = value_int(value);
        position /= range_size(index[d]);
    }
    return resolve(subject, type->element, limits->domain->element);
}

static bool has_index_set(const ResolvedDomain *limits, uint32_t dimension) {
    return limits && limits->domain->indices && limits->domain->indices[dimension].set;
}

#define fail_about(subject, ...)                                                                   \
    eval_fail_at((subject)->evaluator, DIAGNOSTIC_EVALUATION_ERROR, (subject)->span, __VA_ARGS__)

/* Checking a value against its declared domain. */

static bool lies_within(Value value, Value set) {
    switch (value.kind) {
    case VALUE_INT:
        return set.kind == VALUE_SET ? intset_contains(set.set, value.integer)
                                     : float_set_contains(set, (double)value.integer);
    case VALUE_FLOAT:
        return float_set_contains(set, value.real);
    case VALUE_SET:
        return set.kind == VALUE_SET ? intset_is_subset(value.set, set.set)
                                     : intset_is_empty(value.set);
    case VALUE_FLOAT_SET:
        return float_set_is_subset(value, set);
    default:
        return true;
    }
}

static bool has_size(Value set, Value size) {
    return set.kind != VALUE_SET ||
           (size.kind == VALUE_INT ? intset_size(set.set) == (uint64_t)size.integer
                                   : lies_within(value_int((int64_t)intset_size(set.set)), size));
}

static void reject(Subject *subject, Value value, const Type *type, const char *complaint,
                   const Expr *limit, Value allowed) {
    Evaluator *evaluator = subject->evaluator;
    Text *text = evaluator_text(evaluator);
    text_add(text, "the value ");
    show_value(evaluator, text, value, type);
    text_format(text, " of '%s' %s ", subject->name, complaint);
    show_value(evaluator, text, allowed, limit->type);

    eval_undefined_at(evaluator, subject->span, "%s", text_string(text));
    subject->is_undefined = true;
}

static void check_scalar(Subject *subject, const Type *type, const ResolvedDomain *limits,
                         Value value) {
    Evaluator *evaluator = subject->evaluator;
    const Decisions *decisions = evaluator->decisions;
    const Domain *domain = limits->domain;

    if (domain->values && type->is_var && decisions)
        decisions->confine(evaluator->flattener, value, limits->values.set);
    else if (domain->values && !lies_within(value, limits->values))
        reject(subject, value, type, "is outside its domain", domain->values, limits->values);

    if (!domain->cardinality) return;
    if ((type->is_var || domain->cardinality->type->is_var) && decisions)
        decisions->confine_size(evaluator->flattener, value, limits->size);
    else if (!has_size(value, limits->size))
        reject(subject, value, type, "does not have the size", domain->cardinality, limits->size);
}

/* Returns the array with the declared index sets. It is an error if its own differ, unless it may
 * adopt the declared ones. */
static const Array *check_shape(Subject *subject, const ResolvedDomain *limits,
                                const Array *array) {
    Arena *arena = &subject->evaluator->arena;
    if (limits->domain->is_list && array->count > 0 && array->index[0].min != 1)
        fail_about(subject, "'%s' is a list, so its indices must start at 1", subject->name);

    Range *index = NULL;
    for (uint32_t d = 0; d < array->dimensions; d++) {
        Range own = array->index[d], declared = limits->index[d];
        if (!has_index_set(limits, d) || range_same(own, declared)) continue;

        bool fits = subject->adopts_index_sets && range_size(own) == range_size(declared);
        if (!fits && (array->count > 0 || !subject->is_literal))
            fail_about(subject,
                       "'%s' is declared with the index set %" PRId64 "..%" PRId64
                       "%s, but its value has %" PRId64 "..%" PRId64,
                       subject->name, declared.min, declared.max,
                       array->dimensions > 1 ? " in one dimension" : "", own.min, own.max);
        if (!index) index = arena_copy(arena, array->index, array->dimensions * sizeof(Range));
        index[d] = declared;
    }

    if (!index) return array;
    if (eval_array_size(subject->evaluator, index, array->dimensions, subject->span) !=
        array->count)
        fail_about(subject, "the index sets of '%s' are not empty, but its value is",
                   subject->name);
    return array_reshape(arena, array, index, array->dimensions);
}

/* Domains only shrink, so a long array that is passed down again and again is checked once. */
static bool is_known_to_fit(const Array *array, const ResolvedDomain *element) {
    if (array->hull.min > array->hull.max || element->values.kind != VALUE_SET) return false;

    const IntSet *domain = element->values.set;
    uint32_t at = intset_find(domain, array->hull.max);
    return at < domain->count && domain->ranges[at].min <= array->hull.min;
}

static void note_hull(const Evaluator *evaluator, const Array *array) {
    Bounds hull = {INT_INFINITY, INT_MINUS_INFINITY};
    for (uint32_t i = 0; i < array->count; i++) {
        Bounds own = bounds_of(evaluator->csp, array_item(array, i));
        hull = (Bounds){MIN(hull.min, own.min), MAX(hull.max, own.max)};
    }
    if (fits_int64(hull.min) && fits_int64(hull.max))
        ((Array *)array)->hull = (Range){(int64_t)hull.min, (int64_t)hull.max};
}

static Value check(Subject *subject, const Type *type, const ResolvedDomain *limits, Value value);

static Value check_array(Subject *subject, const Type *type, const ResolvedDomain *limits,
                         const Array *array) {
    Arena *arena = &subject->evaluator->arena;
    array = check_shape(subject, limits, array);
    if (!limits->varies && !limits->parts[0]) return value_array(array);

    bool has_hull = subject->is_local && !limits->varies && array->count >= tunables.hull_items &&
                    type->element->kind == TYPE_INT && !type->element->is_opt;
    if (has_hull && is_known_to_fit(array, limits->parts[0])) return value_array(array);

    /* Only items with arrays inside them can come out changed. */
    bool may_change = subject->adopts_index_sets && type->element->kind >= TYPE_ARRAY;
    Value *items = may_change ? values_new(arena, array->count) : NULL;
    for (uint32_t i = 0; i < array->count && !subject->is_undefined; i++) {
        const ResolvedDomain *own = limits_of_item(subject, type, limits, array->index, i);
        Value item = check(subject, type->element, own, array_item(array, i));
        if (items) items[i] = item;
    }
    if (has_hull) note_hull(subject->evaluator, array);
    return value_array(items ? array_new(arena, items, array->index, array->dimensions) : array);
}

static Value check(Subject *subject, const Type *type, const ResolvedDomain *limits, Value value) {
    if (!limits || subject->is_undefined || value.kind == VALUE_ABSENT) return value;
    if (value.kind == VALUE_ARRAY) return check_array(subject, type, limits, value.array);
    if (value.kind != VALUE_TUPLE) {
        check_scalar(subject, type, limits, value);
        return value;
    }

    Value *fields = values_new(&subject->evaluator->arena, value.count);
    for (uint32_t i = 0; i < value.count; i++)
        fields[i] = check(subject, type->members[i], limits->parts[i], value.fields[i]);
    return value_tuple(fields, value.count);
}

static Value conform(Subject subject, const Type *type, const Domain *domain, Value value) {
    if (!domain || value_is_undefined(value)) return value;

    value = check(&subject, type, resolve(&subject, type, domain), value);
    return subject.is_undefined ? value_undefined() : value;
}

static Subject subject_of(Evaluator *evaluator, const Declaration *declaration) {
    const Expr *value = declaration->value;
    while (value && value->kind == EXPR_COERCE)
        value = value->operand;

    return (Subject){.evaluator = evaluator,
                     .name = declaration->name,
                     .span = declaration->span,
                     .adopts_index_sets =
                         declaration->adopts_index_sets || (value && expr_is_sorted_array(value)),
                     .is_literal =
                         declaration->adopts_index_sets || (value && value->kind == EXPR_ARRAY),
                     .is_local = !declaration->is_global};
}

Value eval_conform(Evaluator *evaluator, const Declaration *declaration, Value value) {
    if (value.kind == VALUE_LINEAR) value = evaluator->decisions->name(evaluator->flattener, value);
    return conform(subject_of(evaluator, declaration), declaration->type, declaration->domain,
                   value);
}

Value eval_conform_result(Evaluator *evaluator, const Expr *call, Value value) {
    const Function *function = call->call.function;
    Subject subject = {.evaluator = evaluator, .name = function->name, .span = call->span};
    return conform(subject, function->result, function->result_domain, value);
}

/* Making new decisions. */

static Value create(Subject *subject, const Type *type, const ResolvedDomain *limits);

static Value create_array(Subject *subject, const Type *type, const ResolvedDomain *limits) {
    for (uint32_t d = 0; d < type->count; d++)
        if (!has_index_set(limits, d))
            fail_about(subject, "'%s' has no value, so it needs explicit index sets",
                       subject->name);

    Evaluator *evaluator = subject->evaluator;
    uint32_t count = eval_array_size(evaluator, limits->index, type->count, subject->span);
    const ResolvedDomain *element = limits->parts[0];
    if (type->element->kind == TYPE_SET && element && element->values.kind == VALUE_SET &&
        count > 1 && intset_size(element->values.set) > MAX_ARRAY_ITEMS / count)
        fail_about(subject, "the sets of '%s' have more than %d possible members in all",
                   subject->name, MAX_ARRAY_ITEMS);

    Value *items = values_new(&evaluator->arena, count);
    for (uint32_t i = 0; i < count; i++)
        items[i] =
            create(subject, type->element, limits_of_item(subject, type, limits, limits->index, i));
    return value_array(array_new(&evaluator->arena, items, limits->index, type->count));
}

/* A local name of the library would mean nothing to the user. */
_Noreturn static void fail_without_value(const Subject *subject) {
    const Expr *call = eval_user_call(subject->evaluator, subject->span);
    if (!call) fail_about(subject, "'%s' needs a value", subject->name);

    diagnostics_note(subject->evaluator->diagnostics, "define a variable by it, and show that");
    fail_about(subject, "'%s' cannot be worked out in an output item", call->call.function->name);
}

static Value create(Subject *subject, const Type *type, const ResolvedDomain *limits) {
    Evaluator *evaluator = subject->evaluator;
    if (subject->is_undefined) return value_undefined();
    if (type->kind == TYPE_ARRAY) return create_array(subject, type, limits);

    if (type_has_fields(type)) {
        Value *fields = values_new(&evaluator->arena, type->count);
        for (uint32_t i = 0; i < type->count; i++)
            fields[i] = create(subject, type->members[i], limits ? limits->parts[i] : NULL);
        return value_tuple(fields, type->count);
    }

    if (type->is_opt && !type->is_var) return value_absent();
    if (!type->is_var || !evaluator->decisions) fail_without_value(subject);

    const IntSet *domain = limits && limits->domain->values ? limits->values.set : NULL;
    Value value = evaluator->decisions->create(evaluator->flattener, type, domain, subject->span);
    if (limits && limits->domain->cardinality)
        evaluator->decisions->confine_size(evaluator->flattener, value, limits->size);
    return value;
}

Value eval_declaration(Evaluator *evaluator, const Declaration *declaration) {
    if (declaration->value)
        return eval_conform(evaluator, declaration, eval(evaluator, declaration->value));

    Subject subject = subject_of(evaluator, declaration);
    const ResolvedDomain *limits = resolve(&subject, declaration->type, declaration->domain);
    Value value = create(&subject, declaration->type, limits);
    return subject.is_undefined ? value_undefined() : value;
}
