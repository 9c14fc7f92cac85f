/* Known values are propagated. A conjunct that leaves a variable one value, given the values that
 * are known, becomes the reason for that value. A conjunct that has no solution left is violated,
 * and the reasons behind its variables complete the conflict. A violated conjunct propagates
 * nothing further, so the others can still be judged. */
#include "why/candidate.h"

#include "network/worklist.h"
#include "why/core.h"

static bool is_assigned(const Declaration *declaration) {
    return declaration && declaration->is_assigned && !declaration->is_hidden;
}

static void give(CandidateSolution *candidate, VarId var, const IntSet *domain) {
    candidate->is_given[var] = true;
    candidate->values[var] = intset_min(domain);
}

static bool record_if_fact(CandidateSolution *candidate, Filter *filter, const SourceMap *map,
                           Conjunct *conjunct) {
    if (conjunct->arity != 1 || !is_assigned(defined_by(map, conjunct))) return false;

    VarId var = conjunct->variables[0];
    const IntSet *domain = filter->network->domains[var];
    ArenaMark mark = arena_mark(&filter->arena);
    bool is_fact = filter_conjunct(filter, conjunct, LEVEL_ARC, &domain, 0) == FILTER_EXACT &&
                   is_singleton(domain);
    if (is_fact) give(candidate, var, domain);
    arena_release(&filter->arena, mark);
    return is_fact;
}

/* A declaration that can have no value gets a dummy one, and what that violates means nothing. */
static bool has_stand_in(const Network *network, const SourceMap *map) {
    bool *has_variable = NEW_ARRAY(bool, map->slot_count);
    VEC_EACH (var, &network->variables) {
        const Declaration *declaration = declaration_of(map, *var);
        if (declaration) has_variable[declaration->slot] = true;
    }

    bool is_so = false;
    VEC_EACH (conjunct, &network->conjuncts) {
        if (!conjunct_is_false(conjunct)) continue;

        Span span = origin_span(&network->csp->origins, conjunct->origin);
        const Declaration *declaration = declaration_at(map, span);
        if (!declaration) declaration = definition_at(map, span);
        is_so |= declaration && !has_variable[declaration->slot];
    }
    free(has_variable);
    return is_so;
}

CandidateSolution candidate_new(Filter *filter, const SourceMap *map) {
    const Network *network = filter->network;
    CandidateSolution candidate = {.is_given = NEW_ARRAY(bool, network->csp->variables.count),
                                   .values = NEW_ARRAY(int64_t, network->csp->variables.count)};
    VEC_EACH (declaration, &map->definitions)
        candidate.can_be_checked |= is_assigned(*declaration);
    candidate.can_be_checked = candidate.can_be_checked && !has_stand_in(network, map);

    /* A variable that states no domain gets its value as its domain, and has no conjunct. */
    VEC_EACH (var, &network->variables) {
        const Declaration *declaration = declaration_of(map, *var);
        if (is_assigned(declaration) && takes_bounds_from_value(declaration) &&
            is_singleton(network->domains[*var]))
            give(&candidate, *var, network->domains[*var]);
    }

    for (uint32_t index = 0; index < network->conjuncts.count; index++) {
        if (record_if_fact(&candidate, filter, map, &network->conjuncts.items[index]))
            VEC_PUSH(&candidate.facts, index);
        else
            VEC_PUSH(&candidate.others, index);
    }
    return candidate;
}

void candidate_free(CandidateSolution *candidate) {
    free(candidate->is_given);
    free(candidate->values);
    VEC_FREE(&candidate->facts);
    VEC_FREE(&candidate->others);
}

typedef struct {
    uint32_t known_at; /* the time at which it got its value; 0 if it has none */
    uint32_t reason;   /* a conjunct */
    int64_t value;
} KnownValue;

typedef struct {
    uint32_t used_at; /* when it last gave a value, or broke: it rests on what was known by then */
    uint32_t listed_at; /* when it was last made part of a conflict */
    bool is_fact, is_broken;
} ConjunctState;

typedef struct {
    Filter *filter;
    KnownValue *deductions; /* by VarId */
    ConjunctState *uses;    /* by conjunct */
    Worklist due;
    uint32_t time;
    ViolationHandler *on_violation;
    void *context;
} ValuePropagation;

static void deduce(ValuePropagation *propagation, VarId var, int64_t value, uint32_t reason) {
    propagation->deductions[var] = (KnownValue){propagation->time, reason, value};
    propagation->uses[reason].used_at = propagation->time;
    VEC_EACH (index, &propagation->filter->network->occurrences[var])
        if (*index != reason && !propagation->uses[*index].is_broken)
            worklist_add(&propagation->due, *index);
}

static void list_reasons(ValuePropagation *propagation, uint32_t index, IndexVec *facts,
                         IndexVec *suspects) {
    const Conjunct *conjunct = &propagation->filter->network->conjuncts.items[index];
    for (uint32_t i = 0; i < conjunct->arity; i++) {
        const KnownValue *deduction = &propagation->deductions[conjunct->variables[i]];
        if (deduction->known_at == 0 || deduction->known_at > propagation->uses[index].used_at)
            continue;

        ConjunctState *reason = &propagation->uses[deduction->reason];
        if (reason->listed_at == propagation->time) continue;
        reason->listed_at = propagation->time;
        VEC_PUSH(reason->is_fact ? facts : suspects, deduction->reason);
    }
}

static void report_violation(ValuePropagation *propagation, uint32_t broken) {
    propagation->uses[broken] = (ConjunctState){
        .used_at = propagation->time, .listed_at = propagation->time, .is_broken = true};
    IndexVec facts = {0}, suspects = {0};
    VEC_PUSH(&suspects, broken);
    for (uint32_t i = 0; i < suspects.count; i++)
        list_reasons(propagation, suspects.items[i], &facts, &suspects);

    propagation->on_violation(propagation->context, &facts, &suspects);
    VEC_FREE(&facts);
    VEC_FREE(&suspects);
}

/* Returns false if the conjunct is broken. */
static bool apply(ValuePropagation *propagation, uint32_t index) {
    Filter *filter = propagation->filter;
    Conjunct *conjunct = &filter->network->conjuncts.items[index];
    const IntSet **domains = ARENA_ARRAY(&filter->arena, const IntSet *, conjunct->arity);
    for (uint32_t i = 0; i < conjunct->arity; i++) {
        const KnownValue *known = &propagation->deductions[conjunct->variables[i]];
        domains[i] = known->known_at ? intset_range(&filter->arena, known->value, known->value)
                                     : filter->network->domains[conjunct->variables[i]];
    }
    if (filter_conjunct(filter, conjunct, LEVEL_ARC, domains, 0) == FILTER_EMPTY) return false;

    for (uint32_t i = 0; i < conjunct->arity; i++) {
        VarId var = conjunct->variables[i];
        bool is_new = !propagation->deductions[var].known_at && is_singleton(domains[i]) &&
                      !is_singleton(filter->network->domains[var]);
        if (is_new) deduce(propagation, var, intset_min(domains[i]), index);
    }
    return true;
}

void candidate_find_violations(const CandidateSolution *candidate, Filter *filter,
                               ViolationHandler *on_violation, void *context) {
    const Network *network = filter->network;
    ValuePropagation propagation = {.filter = filter,
                                    .deductions =
                                        NEW_ARRAY(KnownValue, network->csp->variables.count),
                                    .uses = NEW_ARRAY(ConjunctState, network->conjuncts.count),
                                    .due = worklist_new(network->conjuncts.count),
                                    .on_violation = on_violation,
                                    .context = context};
    VEC_EACH (index, &candidate->facts) {
        propagation.uses[*index].is_fact = true;
        worklist_add(&propagation.due, *index);
    }
    VEC_EACH (index, &candidate->others)
        worklist_add(&propagation.due, *index);

    while (propagation.due.count > 0 && !stop_requested(filter->stop)) {
        uint32_t index = worklist_take(&propagation.due);
        propagation.time++;
        ArenaMark mark = arena_mark(&filter->arena);
        if (!apply(&propagation, index)) report_violation(&propagation, index);
        arena_release(&filter->arena, mark);
    }

    free(propagation.deductions);
    free(propagation.uses);
    worklist_free(&propagation.due);
}
