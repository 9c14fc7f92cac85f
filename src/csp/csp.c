#include "csp/csp.h"

#include <string.h>

#include "base/memory.h"
#include "base/tunables.h"

void csp_init(Csp *csp) {
    *csp = (Csp){.goal = GOAL_SATISFY, .objective = REF_FALSE};
    csp->boolean_domain = intset_range(&csp->arena, 0, 1);
    csp_add_origin(csp, (Origin){0});
    csp_add_range(csp, 0, 0, ORIGIN_NONE);
}

void csp_borrow(Csp *copy, const Csp *csp) {
    *copy = (Csp){.goal = csp->goal,
                  .objective = csp->objective,
                  .boolean_domain = csp->boolean_domain,
                  .definitions = csp->definitions};
    VEC_EACH (variable, &csp->variables)
        VEC_PUSH(&copy->variables, *variable);
    VEC_EACH (constraint, &csp->constraints)
        VEC_PUSH(&copy->constraints, *constraint);
    VEC_EACH (origin, &csp->origins)
        VEC_PUSH(&copy->origins, *origin);
}

void csp_free(Csp *csp) {
    arena_free(&csp->arena);
    VEC_FREE(&csp->variables);
    VEC_FREE(&csp->constraints);
    VEC_FREE(&csp->origins);
    VEC_FREE(&csp->plan.phases);
    VEC_FREE(&csp->plan.hints);
    hash_free(&csp->constants);
    VEC_FREE(&csp->lists);
    hash_free(&csp->list_index);
}

Ref csp_add_variable(Csp *csp, const IntSet *domain, OriginId origin) {
    if (csp->variables.count == UINT32_MAX >> 2) memory_exhausted();
    VEC_PUSH(&csp->variables, (Variable){.domain = domain, .initial = domain, .origin = origin});
    return ref_of(csp->variables.count - 1);
}

Ref csp_add_range(Csp *csp, int64_t min, int64_t max, OriginId origin) {
    return csp_add_variable(csp, intset_range(&csp->arena, min, max), origin);
}

Ref csp_add_boolean(Csp *csp, OriginId origin) {
    return csp_add_variable(csp, csp->boolean_domain, origin);
}

Ref csp_constant(Csp *csp, int64_t value) {
    if (value == 0) return REF_FALSE;
    if (value == 1) return REF_TRUE;

    uint64_t hash = hash_mix(0, (uint64_t)value);
    HashProbe probe = hash_probe(&csp->constants, hash);
    while (hash_next(&csp->constants, &probe))
        if (csp_can_be(csp, ref_of(probe.index), value)) return ref_of(probe.index);

    Ref constant = csp_add_range(csp, value, value, ORIGIN_NONE);
    hash_insert(&csp->constants, hash, ref_var(constant));
    return constant;
}

OriginId csp_add_origin(Csp *csp, Origin origin) {
    VEC_PUSH(&csp->origins, origin);
    return csp->origins.count - 1;
}

/* Models pass one table to many constraints, so long lists of integers are kept only once. */
static Argument copy_integers(Csp *csp, Argument list) {
    size_t size = list.count * sizeof(int64_t);
    if (list.count < tunables.shared_list_items)
        return argument_integers(arena_copy(&csp->arena, list.integers, size), list.count);

    uint64_t hash = hash_bytes(0, list.integers, size);
    HashProbe probe = hash_probe(&csp->list_index, hash);
    while (hash_next(&csp->list_index, &probe)) {
        Argument known = csp->lists.items[probe.index];
        if (known.count == list.count && memcmp(known.integers, list.integers, size) == 0)
            return known;
    }

    hash_insert(&csp->list_index, hash, csp->lists.count);
    VEC_PUSH(&csp->lists,
             argument_integers(arena_copy(&csp->arena, list.integers, size), list.count));
    return VEC_LAST(&csp->lists);
}

static Argument copy_argument(Csp *csp, char shape, Argument argument) {
    Arena *arena = &csp->arena;
    if (shape == 'V')
        argument.refs = arena_copy(arena, argument.refs, argument.count * sizeof(Ref));
    else if (shape == 'I')
        argument = copy_integers(csp, argument);
    else if (shape == 's')
        argument.set = intset_copy(arena, argument.set);
    return argument;
}

static Constraint *new_constraint(Csp *csp, const Constraint *head, const Argument *arguments) {
    const char *signature = kind_info(head->kind)->signature;
    size_t count = strlen(signature);

    Constraint *constraint =
        arena_allocate(&csp->arena, sizeof(Constraint) + count * sizeof(Argument));
    *constraint = *head;
    for (size_t i = 0; i < count; i++)
        constraint->arguments[i] = copy_argument(csp, signature[i], arguments[i]);
    return constraint;
}

Constraint *csp_add_constraint(Csp *csp, ConstraintKind kind, const Argument *arguments,
                               OriginId origin) {
    Constraint head = {.kind = (uint8_t)kind, .control = REF_TRUE, .origin = origin};
    Constraint *constraint = new_constraint(csp, &head, arguments);
    VEC_PUSH(&csp->constraints, constraint);
    return constraint;
}

Constraint *constraint_copy(Csp *csp, const Constraint *constraint) {
    return new_constraint(csp, constraint, constraint->arguments);
}

void constraint_rename(Constraint *constraint, Ref (*rename)(void *context, Ref), void *context) {
    constraint->control = rename(context, constraint->control);

    Argument *argument = constraint->arguments;
    for (const char *shape = kind_info(constraint->kind)->signature; *shape; shape++, argument++) {
        if (*shape == 'v') argument->ref = rename(context, argument->ref);
        for (uint32_t i = 0; *shape == 'V' && i < argument->count; i++)
            ((Ref *)argument->refs)[i] = rename(context, argument->refs[i]);
    }
}

void constraint_operands(const Constraint *constraint, IndexVec *refs) {
    const Argument *argument = constraint->arguments;
    for (const char *shape = kind_info(constraint->kind)->signature; *shape; shape++, argument++) {
        if (*shape == 'v') VEC_PUSH(refs, argument->ref);
        for (uint32_t i = 0; *shape == 'V' && i < argument->count; i++)
            VEC_PUSH(refs, argument->refs[i]);
    }
    if (!constraint_is_plain(constraint)) VEC_PUSH(refs, constraint->control);
}
