#include "flatten/sharing.h"

#include <string.h>

/* The argument that ends with the result, unless the constraint is reified. */
static uint32_t result_argument(const char *signature) {
    uint32_t last = 0;
    for (uint32_t i = 0; signature[i]; i++)
        if (signature[i] == 'v' || signature[i] == 'V') last = i;
    return last;
}

static Ref *result_of(Constraint *constraint) {
    if (!constraint_is_plain(constraint)) return &constraint->control;

    const char *signature = kind_info(constraint->kind)->signature;
    uint32_t last = result_argument(signature);
    Argument *argument = &constraint->arguments[last];
    return signature[last] == 'v' ? &argument->ref : (Ref *)&argument->refs[argument->count - 1];
}

/* An argument as plain bytes, without the result. */
typedef struct {
    const void *bytes;
    size_t size;
} ArgumentBytes;

static inline ArgumentBytes input_of(const Argument *argument, char shape, bool has_result) {
    switch (shape) {
    case 'v':
        return (ArgumentBytes){&argument->ref, has_result ? 0 : sizeof(Ref)};
    case 'V':
        return (ArgumentBytes){argument->refs, (argument->count - has_result) * sizeof(Ref)};
    case 'i':
        return (ArgumentBytes){&argument->integer, sizeof(int64_t)};
    case 'I':
        return (ArgumentBytes){argument->integers, argument->count * sizeof(int64_t)};
    default:
        return (ArgumentBytes){argument->set->ranges, argument->set->count * sizeof(Range)};
    }
}

/* If the mode may not share, the origin is part of the key. A table is kept once, so its address
 * stands for it. */
static Constraint *find(Flattener *f, Definition *definition) {
    const char *signature = kind_info(definition->kind)->signature;
    uint32_t last = definition->is_reified ? UINT32_MAX : result_argument(signature);
    OriginId origin = f->mode.may_share ? ORIGIN_NONE : flatten_origin(f);

    ArgumentBytes inputs[MAX_ARGUMENTS];
    definition->hash = (uint64_t)origin << 8 | definition->kind;
    for (uint32_t i = 0; signature[i]; i++) {
        inputs[i] = input_of(&definition->arguments[i], signature[i], i == last);
        bool is_table = signature[i] == 'I' && definition->kind == CONSTRAINT_ELEMENT;
        definition->hash = is_table ? hash_mix(definition->hash, (uintptr_t)inputs[i].bytes)
                                    : hash_bytes(definition->hash, inputs[i].bytes, inputs[i].size);
    }

    HashProbe probe = hash_probe(&f->definitions, definition->hash);
    while (hash_next(&f->definitions, &probe)) {
        Constraint *known = f->csp->constraints.items[probe.index];
        bool same = known->kind == definition->kind &&
                    constraint_is_plain(known) != definition->is_reified &&
                    (f->mode.may_share || known->origin == origin);
        for (uint32_t i = 0; same && signature[i]; i++) {
            ArgumentBytes input = input_of(&known->arguments[i], signature[i], i == last);
            same = input.size == inputs[i].size &&
                   (input.bytes == inputs[i].bytes ||
                    memcmp(input.bytes, inputs[i].bytes, input.size) == 0);
        }
        if (same) return known;
    }
    return NULL;
}

bool find_result(Flattener *f, Definition *definition, Ref *result) {
    Constraint *known = find(f, definition);
    if (known) *result = *result_of(known);
    return known != NULL;
}

Constraint *add_result(Flattener *f, const Definition *definition, Ref result) {
    hash_insert(&f->definitions, definition->hash, f->csp->constraints.count);
    Constraint *constraint = post_constraint(f, definition->kind, definition->arguments);
    *(definition->is_reified ? &constraint->control : result_of(constraint)) = result;
    f->last_definition = f->csp->constraints.count;
    return constraint;
}

Ref shared_result(Flattener *f, Definition *definition, Bounds bounds) {
    Ref result;
    if (find_result(f, definition, &result)) return result;

    add_result(f, definition, result = new_result(f, bounds));
    return result;
}

/* A literal that only implies its constraint is never wanted false, so it can be made exact. */
bool find_literal(Flattener *f, Definition *definition, bool is_exact, Ref *literal) {
    definition->is_reified = true;
    Constraint *known = find(f, definition);
    if (!known) return false;

    if (is_exact) known->link = LINK_IFF;
    *literal = known->control;
    return true;
}

Ref shared_literal(Flattener *f, Definition *definition, bool is_exact) {
    Ref literal;
    if (find_literal(f, definition, is_exact, &literal)) return literal;

    literal = csp_add_boolean(f->csp, flatten_origin(f));
    add_result(f, definition, literal)->link = is_exact ? LINK_IFF : LINK_IF;
    return literal;
}

bool is_fresh_result(const Flattener *f, Ref ref, VarId before) {
    const Csp *csp = f->csp;
    VarId var = ref_var(ref);
    if (var + 1 != csp->variables.count || var < before || var < f->sealed) return false;
    if (f->last_definition == 0 || f->last_definition != csp->constraints.count) return false;

    Constraint *last = VEC_LAST(&csp->constraints);
    return *result_of(last) == ref && (constraint_is_plain(last) || last->link == LINK_IFF);
}

void rename_fresh_result(Flattener *f, Ref name) {
    *result_of(VEC_LAST(&f->csp->constraints)) = name;
    f->last_definition = 0;
    retract_variable(f, name);
}
