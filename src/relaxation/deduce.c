/* No floating point is used here. The sum is an inequality that the rows imply whatever its
 * multipliers are. With the duals, it bounds the cost and fixes columns by their reduced costs;
 * with the multipliers of an infeasible programme, it is a conflict.
 *
 * The sum is gone by the time an explanation is needed, so the terms that had risen are kept on a
 * stack. An explanation spends the slack that it has to spare on leaving out the smallest of them.
 */
#include "relaxation/deduce.h"

#include "base/contract.h"
#include "relaxation/verify.h"

/* A guard is a term that no slack can make up for. */
#define INDISPENSABLE (MAX_MAGNITUDE * 4)

static int compare_rises(const void *a, const void *b) {
    const RisenTerm *x = a, *y = b;
    if (x->rise != y->rise) return COMPARE(x->rise, y->rise);
    return x->atom.side != y->atom.side ? COMPARE(x->atom.side, y->atom.side)
                                        : COMPARE(x->atom.lit, y->atom.lit);
}

/* Gives the risen terms but those of one side, less as much as `spare` allows. */
static void give_terms(Engine *engine, Deducer *deducer, Derivation *derivation, Side own,
                       Int128 spare) {
    if (derivation->term_count == 0) return;

    RisenTerm *terms = deducer->terms.items + derivation->first_term;
    if (!derivation->is_sorted) qsort(terms, derivation->term_count, sizeof *terms, compare_rises);
    engine->counts.work += derivation->term_count / (derivation->is_sorted ? 4 : 1);
    derivation->is_sorted = true;

    CHECK(spare >= 0);
    for (const RisenTerm *term = terms; term < terms + derivation->term_count; term++) {
        Atom atom = term->atom;
        if (atom_is_bound(atom) && atom.side == own) continue;
        if (term->rise <= spare) {
            spare -= term->rise;
            continue;
        }

        if (atom_is_bound(atom) && term->coefficient <= spare) {
            atom.bound = (int64_t)(atom.bound - spare / term->coefficient);
            spare %= term->coefficient;
        }
        because(engine, atom);
    }
}

/* Returns the greatest value up to `cost` that the objective function can take. */
static Int128 attainable_cost(const Programme *programme, Int128 cost) {
    Int128 step = programme->cost_step;
    return floor_div(cost - programme->cost_offset, step) * step + programme->cost_offset;
}

bool deduce_attainable_cost(Deducer *deducer) {
    const Programme *programme = deducer->programme;
    if (programme->cost_step == 1) return true;

    Int128 highest = attainable_cost(programme, operand_upper(programme->engine, programme->cost));
    return set_upper(programme->engine, programme->cost.view, clamp_bound(highest),
                     lazy_reason(deducer->owner, ATTAINABLE_COST));
}

void deducer_explain(Deducer *deducer, uint32_t data, Atom consequence) {
    const Programme *programme = deducer->programme;
    Engine *engine = programme->engine;
    if (data == ATTAINABLE_COST) {
        IntView cost = programme->cost.view;
        Int128 next =
            attainable_cost(programme, cost.offset - consequence.bound) + programme->cost_step;
        because(engine, at_most(cost, clamp_bound(next - 1)));
        return;
    }

    const Deduction *deduction = &deducer->deductions.items[data];
    Derivation *derivation = &deducer->derivations.items[deduction->derivation];

    /* If the consequence were false, the term would be so many steps higher than it was. */
    Int128 steps =
        atom_is_bound(deduction->atom) ? 1 - (Int128)consequence.bound - deduction->atom.bound : 1;
    give_terms(engine, deducer, derivation, deduction->atom.side,
               steps * deduction->coefficient - derivation->slack - 1);
}

void deducer_free(Deducer *deducer) {
    VEC_FREE(&deducer->terms);
    VEC_FREE(&deducer->derivations);
    VEC_FREE(&deducer->deductions);
    VEC_FREE(&deducer->audited);
}

/* A term with its column turned, if need be, so that the coefficient is positive. */
typedef struct {
    Int128 coefficient;
    Operand x;
    int64_t root_lower, lower, upper;
} UprightTerm;

static inline UprightTerm upright_term(const Combination *sum, uint32_t index) {
    const Column *column = &sum->programme->columns.items[index];
    Int128 coefficient = sum->coefficients[index];
    if (coefficient >= 0)
        return (UprightTerm){coefficient, column->operand, column->root.min, column->current.min,
                             column->current.max};
    return (UprightTerm){-coefficient, operand_negate(column->operand), -column->root.max,
                         -column->current.max, -column->current.min};
}

/* Returns the limit less the least that the sum can be, and the widest range of a term. */
static Int128 find_slack(const Combination *sum, Int128 *widest) {
    Int128 slack = sum->limit;
    *widest = 0;
    VEC_EACH (index, &sum->columns) {
        const Column *column = &sum->programme->columns.items[*index];
        Int128 coefficient = sum->coefficients[*index];
        Int128 low = coefficient * column->current.min, high = coefficient * column->current.max;
        slack -= MIN(low, high);
        if (!column->is_auxiliary) *widest = MAX(*widest, wide_abs(high - low));
    }
    return slack;
}

static Derivation *record_derivation(Deducer *deducer, const Combination *sum, Int128 slack) {
    Engine *engine = sum->programme->engine;
    if (engine_level(engine) == 0) deducer->live_derivations = deducer->live_deductions = 0;
    deducer->derivations.count = (uint32_t)deducer->live_derivations;
    deducer->deductions.count = (uint32_t)deducer->live_deductions;
    uint32_t first = 0;
    if (deducer->derivations.count > 0)
        first =
            VEC_LAST(&deducer->derivations).first_term + VEC_LAST(&deducer->derivations).term_count;
    deducer->terms.count = first;

    VEC_EACH (index, &sum->columns) {
        UprightTerm term = upright_term(sum, *index);
        Int128 rise = term.coefficient * ((Int128)term.lower - term.root_lower);
        if (rise > 0)
            VEC_PUSH(&deducer->terms,
                     (RisenTerm){rise, term.coefficient, operand_at_least(term.x, term.lower)});
    }
    VEC_EACH (guard, &sum->guards) {
        CHECK(is_true(engine, *guard));
        VEC_PUSH(&deducer->terms, (RisenTerm){INDISPENSABLE, INDISPENSABLE, atom_of(*guard)});
    }

    VEC_PUSH(&deducer->derivations,
             (Derivation){first, deducer->terms.count - first, .slack = slack});
    set_reversible(engine, &deducer->live_derivations, deducer->derivations.count);
    return &VEC_LAST(&deducer->derivations);
}

static bool narrow_terms(Deducer *deducer, const Combination *sum, Int128 slack) {
    Engine *engine = sum->programme->engine;
    bool consistent = true;
    for (uint32_t i = 0; i < sum->columns.count && consistent; i++) {
        UprightTerm term = upright_term(sum, sum->columns.items[i]);
        if (term.coefficient * ((Int128)term.upper - term.lower) <= slack ||
            sum->programme->columns.items[sum->columns.items[i]].is_auxiliary)
            continue;

        int64_t steps = term.coefficient > slack ? 0 : clamp_bound(slack / term.coefficient);
        if (steps > INT_LIMIT) continue;

        Atom bound = operand_at_most(term.x, term.lower + steps);
        if (atom_holds(engine, bound)) continue;

        VEC_PUSH(&deducer->deductions, (Deduction){deducer->derivations.count - 1, term.coefficient,
                                                   operand_at_least(term.x, term.lower)});
        consistent =
            set_atom(engine, bound, lazy_reason(deducer->owner, deducer->deductions.count - 1));
    }
    set_reversible(engine, &deducer->live_deductions, deducer->deductions.count);
    return consistent;
}

bool deduce(Deducer *deducer, Combination *sum, const MultipleVec *multiples) {
    Engine *engine = sum->programme->engine;
    combination_set(sum, multiples);
    if (sum->has_overflowed) return true;

    Int128 widest, slack = find_slack(sum, &widest);
    engine->counts.work += sum->columns.count / 2;
    if (slack >= widest) return true;

    Derivation *derivation = record_derivation(deducer, sum, slack);
    if (CHECKED) audit_derivation(deducer, multiples);
    engine->counts.work += sum->columns.count / 2;
    if (slack >= 0) return narrow_terms(deducer, sum, slack);

    if (engine->learns) give_terms(engine, deducer, derivation, NO_SIDE, -slack - 1);
    return engine_fail(engine);
}
