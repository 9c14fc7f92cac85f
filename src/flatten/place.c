/* Origins. A conjunct and the loop variables and calls around it enter the CSP's tree only when
 * the conjunct leaves something there, so one that is simply true costs nothing. */
#include "base/memory.h"
#include "eval/show.h"
#include "flatten/flattener.h"

enum { MOST_RANGES_IN_A_LABEL = 16 };

static bool has_label(const Step *step) {
    Value value = *step->value;
    if (step->variable->is_hidden || value.kind == VALUE_ARRAY) return false;
    return value.kind == VALUE_SET ? value.set->count <= MOST_RANGES_IN_A_LABEL
                                   : value_is_fixed(value);
}

static OriginId add_step(Flattener *f, const Step *step, OriginId parent) {
    if (step->call)
        return csp_add_origin(
            f->csp, (Origin){.kind = ORIGIN_CALL, .parent = parent, .span = step->call->span});
    if (!has_label(step)) return parent;

    const Type *type = step->variable->type;
    Origin origin = {.kind = ORIGIN_BINDING, .parent = parent};
    origin.binding.name = step->variable->name;
    if (step->value->kind == VALUE_INT) origin.binding.value = step->value->integer;

    if (step->value->kind != VALUE_INT || type->kind != TYPE_INT || type->enumeration) {
        Text *text = evaluator_text(f->evaluator);
        show_value(f->evaluator, text, *step->value, type);
        origin.binding.label = arena_string(&f->csp->arena, text->bytes, text->length);
    }
    return csp_add_origin(f->csp, origin);
}

/* The steps without an origin are the innermost. Turning their links round for a moment lets them
 * be taken outermost first, however deep a recursion is. */
static OriginId origin_of_steps(Flattener *f, Step *step) {
    Step *inner = NULL;
    while (step && step->origin == ORIGIN_NONE) {
        Step *outer = step->outer;
        step->outer = inner;
        inner = step;
        step = outer;
    }

    while (inner) {
        Step *next = inner->outer;
        inner->outer = step;
        inner->origin = add_step(f, inner, step ? step->origin : ORIGIN_NONE);
        step = inner;
        inner = next;
    }
    return step ? step->origin : ORIGIN_NONE;
}

OriginId flatten_origin_anew(Flattener *f) {
    OriginId parent = origin_of_steps(f, f->place.step);
    Origin origin = {.kind = f->place.kind, .parent = parent, .span = f->place.span};
    return f->place.origin = csp_add_origin(f->csp, origin);
}

static void record_mention(void *context, Ref ref) {
    Flattener *f = context;
    if (f->csp->variables.items[ref_var(ref)].declared)
        VEC_PUSH(f->mentions, (Mention){flatten_origin(f), ref_var(ref)});
}

void record_mentions(Flattener *f, Value value) {
    value_visit_refs(value, record_mention, f);
}

static uint32_t find_part(uint32_t *parents, uint32_t part) {
    while (parents[part] != part)
        part = parents[part] = parents[parents[part]];
    return part;
}

/* Constraints belong together if they share a variable that was introduced for them. */
static uint32_t *connect_parts(Flattener *f, uint32_t first, VarId first_variable) {
    const Csp *csp = f->csp;
    uint32_t count = csp->constraints.count - first;
    uint32_t *parents = NEW_ARRAY(uint32_t, count);
    uint32_t *users = NEW_ARRAY(uint32_t, csp->variables.count - first_variable);

    for (uint32_t i = 0; i < count; i++) {
        parents[i] = i;
        f->refs.count = 0;
        constraint_operands(csp->constraints.items[first + i], &f->refs);
        VEC_EACH (ref, &f->refs) {
            VarId var = ref_var(*ref);
            if (var < first_variable || csp->variables.items[var].declared) continue;
            if (csp_is_fixed(csp, *ref)) continue;

            uint32_t *user = &users[var - first_variable];
            if (*user > 0) parents[find_part(parents, *user - 1)] = i;
            *user = i + 1;
        }
    }
    free(users);
    return parents;
}

void separate_conjuncts(Flattener *f, uint32_t first, VarId first_variable) {
    Csp *csp = f->csp;
    OriginId whole = flatten_origin(f);
    uint32_t *parents = connect_parts(f, first, first_variable);

    /* A part's representative is its last constraint, so that is met first. */
    for (uint32_t i = csp->constraints.count - first; i-- > 0;) {
        Constraint *constraint = csp->constraints.items[first + i];
        uint32_t part = find_part(parents, i);
        if (constraint->origin != whole) continue;
        constraint->origin = part == i ? csp_add_origin(csp, csp->origins.items[whole])
                                       : csp->constraints.items[first + part]->origin;
    }
    free(parents);

    while (f->mentions->count > 0 && VEC_LAST(f->mentions).origin == whole)
        f->mentions->count--;
}
