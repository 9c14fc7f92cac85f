/* Known values are propagated. A conjunct that leaves a variable one value, given the values that
 * are known, becomes the reason for that value. A conjunct that has no solution left is violated,
 * and the reasons behind its variables complete the conflict. A violated conjunct propagates
 * nothing further, so the others can still be judged. */
#include "why/candidate.h"

#include "network/agenda.h"
#include "why/core.h"

static bool is_assigned(const Declaration *declaration) {
    return declaration && declaration->is_assigned && !declaration->is_hidden;
}

static void give(Candidate *candidate, VarId var, const IntSet *domain) {
    candidate->is_given[var] = true;
    candidate->values[var] = intset_min(domain);
}

static bool record_if_fact(Candidate *candidate, Filter *filter, const Narrator *narrator,
                           Conjunct *conjunct) {
    if (conjunct->arity != 1 || !is_assigned(defined_by(narrator, conjunct))) return false;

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
static bool has_stand_in(const Network *network, const Narrator *narrator) {
    bool *has_variable = NEW_ARRAY(bool, narrator->slot_count);
    VEC_EACH (var, &network->variables) {
        const Declaration *declaration = declaration_of(narrator, *var);
        if (declaration) has_variable[declaration->slot] = true;
    }

    bool is_so = false;
    VEC_EACH (conjunct, &network->conjuncts) {
        if (!conjunct_is_false(conjunct)) continue;

        Span span = origin_span(&network->csp->origins, conjunct->origin);
        const Declaration *declaration = declaration_at(narrator, span);
        if (!declaration) declaration = definition_at(narrator, span);
        is_so |= declaration && !has_variable[declaration->slot];
    }
    free(has_variable);
    return is_so;
}

Candidate candidate_new(Filter *filter, const Narrator *narrator) {
    const Network *network = filter->network;
    Candidate candidate = {.is_given = NEW_ARRAY(bool, network->csp->variables.count),
                           .values = NEW_ARRAY(int64_t, network->csp->variables.count)};
    VEC_EACH (declaration, &narrator->definitions)
        candidate.can_be_checked |= is_assigned(*declaration);
    candidate.can_be_checked = candidate.can_be_checked && !has_stand_in(network, narrator);

    /* A variable that states no domain gets its value as its domain, and has no conjunct. */
    VEC_EACH (var, &network->variables) {
        const Declaration *declaration = declaration_of(narrator, *var);
        if (is_assigned(declaration) && takes_bounds_from_value(declaration) &&
            is_singleton(network->domains[*var]))
            give(&candidate, *var, network->domains[*var]);
    }

    for (uint32_t index = 0; index < network->conjuncts.count; index++) {
        if (record_if_fact(&candidate, filter, narrator, &network->conjuncts.items[index]))
            VEC_PUSH(&candidate.facts, index);
        else
            VEC_PUSH(&candidate.others, index);
    }
    return candidate;
}

void candidate_free(Candidate *candidate) {
    free(candidate->is_given);
    free(candidate->values);
    VEC_FREE(&candidate->facts);
    VEC_FREE(&candidate->others);
}

typedef struct {
    uint32_t known_at; /* the time at which it got its value; 0 if it has none */
    uint32_t reason;   /* a conjunct */
    int64_t value;
} Deduction;

typedef struct {
    uint32_t used_at; /* when it last gave a value, or broke: it rests on what was known by then */
    uint32_t listed_at; /* when it was last made part of a conflict */
    bool is_fact, is_broken;
} Use;

typedef struct {
    Filter *filter;
    Deduction *deductions; /* by VarId */
    Use *uses;             /* by conjunct */
    Agenda due;
    uint32_t time;
    BreachHandler *on_breach;
    void *context;
} Spread;

static void deduce(Spread *spread, VarId var, int64_t value, uint32_t reason) {
    spread->deductions[var] = (Deduction){spread->time, reason, value};
    spread->uses[reason].used_at = spread->time;
    VEC_EACH (index, &spread->filter->network->occurrences[var])
        if (*index != reason && !spread->uses[*index].is_broken) agenda_add(&spread->due, *index);
}

static void list_reasons(Spread *spread, uint32_t index, IndexVec *facts, IndexVec *suspects) {
    const Conjunct *conjunct = &spread->filter->network->conjuncts.items[index];
    for (uint32_t i = 0; i < conjunct->arity; i++) {
        const Deduction *deduction = &spread->deductions[conjunct->variables[i]];
        if (deduction->known_at == 0 || deduction->known_at > spread->uses[index].used_at) continue;

        Use *reason = &spread->uses[deduction->reason];
        if (reason->listed_at == spread->time) continue;
        reason->listed_at = spread->time;
        VEC_PUSH(reason->is_fact ? facts : suspects, deduction->reason);
    }
}

static void report_breach(Spread *spread, uint32_t broken) {
    spread->uses[broken] =
        (Use){.used_at = spread->time, .listed_at = spread->time, .is_broken = true};
    IndexVec facts = {0}, suspects = {0};
    VEC_PUSH(&suspects, broken);
    for (uint32_t i = 0; i < suspects.count; i++)
        list_reasons(spread, suspects.items[i], &facts, &suspects);

    spread->on_breach(spread->context, &facts, &suspects);
    VEC_FREE(&facts);
    VEC_FREE(&suspects);
}

/* Returns false if the conjunct is broken. */
static bool apply(Spread *spread, uint32_t index) {
    Filter *filter = spread->filter;
    Conjunct *conjunct = &filter->network->conjuncts.items[index];
    const IntSet **domains = ARENA_ARRAY(&filter->arena, const IntSet *, conjunct->arity);
    for (uint32_t i = 0; i < conjunct->arity; i++) {
        const Deduction *known = &spread->deductions[conjunct->variables[i]];
        domains[i] = known->known_at ? intset_range(&filter->arena, known->value, known->value)
                                     : filter->network->domains[conjunct->variables[i]];
    }
    if (filter_conjunct(filter, conjunct, LEVEL_ARC, domains, 0) == FILTER_EMPTY) return false;

    for (uint32_t i = 0; i < conjunct->arity; i++) {
        VarId var = conjunct->variables[i];
        bool is_news = !spread->deductions[var].known_at && is_singleton(domains[i]) &&
                       !is_singleton(filter->network->domains[var]);
        if (is_news) deduce(spread, var, intset_min(domains[i]), index);
    }
    return true;
}

void candidate_find_breaches(const Candidate *candidate, Filter *filter, BreachHandler *on_breach,
                             void *context) {
    const Network *network = filter->network;
    Spread spread = {.filter = filter,
                     .deductions = NEW_ARRAY(Deduction, network->csp->variables.count),
                     .uses = NEW_ARRAY(Use, network->conjuncts.count),
                     .due = agenda_new(network->conjuncts.count),
                     .on_breach = on_breach,
                     .context = context};
    VEC_EACH (index, &candidate->facts) {
        spread.uses[*index].is_fact = true;
        agenda_add(&spread.due, *index);
    }
    VEC_EACH (index, &candidate->others)
        agenda_add(&spread.due, *index);

    while (spread.due.count > 0 && !stop_requested(filter->stop)) {
        uint32_t index = agenda_take(&spread.due);
        spread.time++;
        ArenaMark mark = arena_mark(&filter->arena);
        if (!apply(&spread, index)) report_breach(&spread, index);
        arena_release(&filter->arena, mark);
    }

    free(spread.deductions);
    free(spread.uses);
    agenda_free(&spread.due);
}
