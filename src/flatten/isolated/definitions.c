/* Top-level definitions. In isolated mode a defined variable is no mere name for its value: it gets
 * variables of its own, and the definition is a conjunct that equates the two. */
#include "flatten/isolated/isolation.h"
#include "flatten/sets.h"

/* New variables in the shape of a value. An integer that is declared without a domain has the
 * bounds of its value; any other variable is yet to be confined. */
static Value create_like(Flattener *f, const Type *type, const Domain *domain, Value value) {
    if (!type->is_var) return value;

    if (value.kind == VALUE_ARRAY) {
        const Array *array = value.array;
        Value *items = values_new(f->arena, array->count);
        for (uint32_t i = 0; i < array->count; i++)
            items[i] = create_like(f, type->element, domain ? domain->element : NULL,
                                   array_item(array, i));
        return value_array(array_new(f->arena, items, array->index, array->dimensions));
    }

    if (value.kind == VALUE_TUPLE) {
        Value *fields = values_new(f->arena, value.count);
        for (uint32_t i = 0; i < value.count; i++)
            fields[i] =
                create_like(f, type->members[i],
                            domain && domain->fields ? domain->fields[i] : NULL, value.fields[i]);
        return value_tuple(fields, value.count);
    }

    /* While it is absent, a free copy would count as several solutions, and a pinned one would
     * give `deopt` another value than it has in ordinary solving. */
    if (occurrence_of(value) != REF_TRUE) return without_sums(f, value);

    if (type->kind == TYPE_INT) {
        Bounds bounds = domain && domain->values ? ALL_INTEGERS : bounds_of(f->csp, value);
        return (Value){.kind = VALUE_VAR, .ref = new_result(f, bounds)};
    }

    Type present = *type;
    present.is_opt = false;
    const IntSet *possible = type->kind == TYPE_SET ? set_possible(value) : NULL;
    return create_decision(f, &present, possible, f->origin.span);
}

static void equate_each_part(Flattener *f, Value own, Value value) {
    if (own.kind == VALUE_ARRAY || own.kind == VALUE_TUPLE) {
        for (uint32_t i = 0; i < value_part_count(own); i++)
            equate_each_part(f, value_part(own, i), value_part(value, i));
    } else {
        f->origin.id = ORIGIN_NONE;
        add_comparison(f, f->context, OP_EQUAL, note_read(f, own), note_read(f, value));
    }
}

static bool has_posted(const Flattener *f, uint32_t first) {
    for (uint32_t i = first; i < f->csp->constraints.count; i++)
        if (f->csp->constraints.items[i]->origin == f->origin.id) return true;
    return false;
}

/* Each part of an array or tuple is a conjunct, unless some constraint makes them all at once. */
Value define_in_isolation(Flattener *f, const Declaration *declaration) {
    if (!is_users_own(declaration)) return define_as_name(f, declaration);

    uint32_t first = f->csp->constraints.count;
    PendingOrigin declared = f->origin;
    f->origin = (PendingOrigin){.kind = ORIGIN_CONJUNCT, .span = declaration->value->span};
    isolation_of(f)->is_above_conjuncts = type_has_parts(declaration->type);
    Value value = eval_and_survey(f, declaration->value);
    bool has_parts = isolation_of(f)->is_above_conjuncts && !has_posted(f, first);
    isolation_of(f)->is_above_conjuncts = false;
    if (value_is_undefined(value)) return value;

    PendingOrigin conjunct = f->origin;
    f->origin = declared;
    f->site = declaration->value;
    f->mode.may_narrow = true;
    Value own = create_like(f, declaration->type, declaration->domain, value);
    own = eval_conform(f->evaluator, declaration, own);
    f->mode.may_narrow = false;
    if (value_is_undefined(own)) return own;

    f->origin = conjunct;
    f->site = declaration->value;
    mark_declared(f, own);
    if (has_parts)
        equate_each_part(f, own, value);
    else
        add_comparison(f, f->context, OP_EQUAL, note_read(f, own), note_read(f, value));
    return own;
}

void hide_holes(Flattener *f, VarId first) {
    for (VarId var = first; var < f->csp->variables.count; var++) {
        Variable *variable = &f->csp->variables.items[var];
        const IntSet *domain = variable->domain;
        if (!variable->declared || domain->count == 1) continue;

        VEC_PUSH(&f->evaluator->hidden_holes, (HiddenHoles){var, domain});
        variable->domain = intset_range(&f->csp->arena, intset_min(domain), intset_max(domain));
    }
}
