/* A value that the data assigns to a variable is a fact, like its domain, and is not blamed unless
 * it lies outside that. So a candidate solution comes out as a constraint that it breaks.
 *
 * A conjunct that is a conflict alone has only the domains to conflict with, and so their
 * declarations are named with it. */
#include "analysis/why.h"

#include <string.h>

#include "analysis/core.h"
#include "base/arith.h"
#include "base/memory.h"
#include "types/model.h"

typedef struct {
    Filter *filter;
    const Narrator *narrator;
    Arena *arena;
    IndexVec facts, suspects;
    const IntSet **assigned; /* by VarId: the value that a fact gives it, or NULL */
    VEC(Culprit) culprits;
    Text text;
} Inquiry;

/* Whether the value comes from an item of its own, and not from the declaration. */
static bool is_assigned_apart(const Narrator *narrator, const Declaration *declaration) {
    Span name = declaration->span, value = declaration->value->span;
    if (value.start < name.start ||
        sources_file_of(narrator->sources, name) != sources_file_of(narrator->sources, value))
        return true;
    return memchr(sources_text_of(narrator->sources, name), ';', value.start - name.start) != NULL;
}

static bool record_if_fact(Inquiry *inquiry, Conjunct *conjunct) {
    const Declaration *declaration = defined_by(inquiry->narrator, conjunct);
    if (!declaration || conjunct->arity != 1 || !is_assigned_apart(inquiry->narrator, declaration))
        return false;

    VarId var = conjunct->variables[0];
    const IntSet *domain = inquiry->filter->network->domains[var];
    if (filter_conjunct(inquiry->filter, conjunct, LEVEL_ARC, &domain, 0) != FILTER_EXACT ||
        !is_singleton(domain))
        return false;
    inquiry->assigned[var] = domain;
    return true;
}

static void sort_conjuncts(Inquiry *inquiry) {
    Filter *filter = inquiry->filter;
    const Network *network = filter->network;
    for (uint32_t index = 0; index < network->conjuncts.count; index++) {
        if (record_if_fact(inquiry, &network->conjuncts.items[index]))
            VEC_PUSH(&inquiry->facts, index);
        else
            VEC_PUSH(&inquiry->suspects, index);
    }
    memcpy(filter->domains, network->domains, network->csp->variables.count * sizeof(IntSet *));
}

static const char *take_text(Inquiry *inquiry) {
    const char *text =
        arena_string(inquiry->arena, text_string(&inquiry->text), inquiry->text.length);
    inquiry->text.length = 0;
    return text;
}

static void blame_conjunct(Inquiry *inquiry, const Conjunct *conjunct) {
    const Origins *origins = &inquiry->filter->network->csp->origins;
    Culprit culprit = {.span = origin_span(origins, conjunct->origin)};
    narrate_text(&inquiry->text, inquiry->narrator, conjunct);
    culprit.text = take_text(inquiry);
    origin_print_bindings(&inquiry->text, origins, conjunct->origin);
    culprit.bindings = take_text(inquiry);
    VEC_PUSH(&inquiry->culprits, culprit);
}

static void blame_declaration(Inquiry *inquiry, Span name) {
    VEC_EACH (culprit, &inquiry->culprits)
        if (culprit->span.start == name.start) return;
    narrate_declaration(&inquiry->text, inquiry->narrator, name);
    VEC_PUSH(&inquiry->culprits, (Culprit){name, take_text(inquiry), ""});
}

static bool has_stated_domain(const Inquiry *inquiry, VarId var) {
    const NamedVariable *named = inquiry->narrator->named[var];
    const IntSet *domain = inquiry->filter->network->domains[var];
    return named && named->type->kind != TYPE_BOOL &&
           (domain->count > 1 || intset_min(domain) > -INT_LIMIT || intset_max(domain) < INT_LIMIT);
}

static void blame_domains(Inquiry *inquiry, const Conjunct *conjunct) {
    const Csp *csp = inquiry->filter->network->csp;
    for (uint32_t i = 0; i < conjunct->arity; i++)
        if (inquiry->assigned[conjunct->variables[i]]) return;

    for (uint32_t i = 0; i < conjunct->arity; i++) {
        VarId var = conjunct->variables[i];
        if (has_stated_domain(inquiry, var))
            blame_declaration(inquiry,
                              origin_span(&csp->origins, csp->variables.items[var].origin));
    }

    const Declaration *declaration = defined_by(inquiry->narrator, conjunct);
    if (declaration && declaration->domain) blame_declaration(inquiry, declaration->span);
}

static const char *describe_given(Inquiry *inquiry) {
    const Network *network = inquiry->filter->network;
    bool *is_involved = NEW_ARRAY(bool, network->csp->variables.count);
    VEC_EACH (index, &inquiry->suspects)
        for (uint32_t i = 0; i < network->conjuncts.items[*index].arity; i++)
            is_involved[network->conjuncts.items[*index].variables[i]] = true;

    VEC_EACH (var, &network->variables) {
        if (!is_involved[*var] || !inquiry->assigned[*var]) continue;
        if (inquiry->text.length > 0) text_add(&inquiry->text, ", ");
        narrate_variable(&inquiry->text, inquiry->narrator, *var);
        text_add(&inquiry->text, " = ");
        narrate_value(&inquiry->text, inquiry->narrator, *var, intset_min(inquiry->assigned[*var]));
    }
    free(is_involved);
    return take_text(inquiry);
}

/* Conjuncts of one place stay in the order of unrolling. */
static int compare_culprits(const void *a, const void *b) {
    const Culprit *x = *(const Culprit *const *)a, *y = *(const Culprit *const *)b;
    return x->span.start != y->span.start ? COMPARE(x->span.start, y->span.start) : COMPARE(x, y);
}

static const Culprit *sorted_culprits(const Inquiry *inquiry) {
    uint32_t count = inquiry->culprits.count;
    const Culprit **order = ARENA_ARRAY(inquiry->arena, const Culprit *, count);
    for (uint32_t i = 0; i < count; i++)
        order[i] = &inquiry->culprits.items[i];
    qsort(order, count, sizeof *order, compare_culprits);

    Culprit *sorted = ARENA_ARRAY(inquiry->arena, Culprit, count);
    for (uint32_t i = 0; i < count; i++)
        sorted[i] = *order[i];
    return sorted;
}

static Conflict describe(Inquiry *inquiry, bool is_minimal) {
    const Conjunct *conjuncts = inquiry->filter->network->conjuncts.items;
    IndexVec *suspects = &inquiry->suspects;
    if (suspects->count > 1)
        qsort(suspects->items, suspects->count, sizeof(uint32_t), compare_uint32);
    VEC_EACH (index, suspects)
        blame_conjunct(inquiry, &conjuncts[*index]);
    if (suspects->count == 1) blame_domains(inquiry, &conjuncts[suspects->items[0]]);

    return (Conflict){sorted_culprits(inquiry), inquiry->culprits.count, describe_given(inquiry),
                      is_minimal};
}

bool find_conflict(Filter *filter, const Narrator *narrator, Arena *arena, Conflict *conflict) {
    Inquiry inquiry = {.filter = filter,
                       .narrator = narrator,
                       .arena = arena,
                       .assigned =
                           NEW_ARRAY(const IntSet *, filter->network->csp->variables.count)};
    sort_conjuncts(&inquiry);
    CoreStatus status = minimise_core(filter, &inquiry.facts, &inquiry.suspects);
    if (status != CORE_NONE) *conflict = describe(&inquiry, status == CORE_MINIMAL);

    VEC_FREE(&inquiry.facts);
    VEC_FREE(&inquiry.suspects);
    VEC_FREE(&inquiry.culprits);
    free(inquiry.assigned);
    text_free(&inquiry.text);
    return status != CORE_NONE;
}
