/* Origins. A conjunct and the loop variables and calls around it enter the CSP's tree only when
 * the conjunct leaves something there, so one that is simply true costs nothing. */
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
    OriginId parent = origin_of_steps(f, f->origin.step);
    Origin origin = {.kind = f->origin.kind, .parent = parent, .span = f->origin.span};
    return f->origin.id = csp_add_origin(f->csp, origin);
}
