/* Propagating an exact sum of rows as a linear constraint, and explaining that to the learner. */
#pragma once

#include "engine/propagator.h"
#include "relaxation/combination.h"

/* A term of a sum that stood above its least value at the root. */
typedef struct {
    Int128 rise; /* This is by how much. */
    Int128 coefficient;
    Atom atom; /* This is the bound or the literal that raised it. */
} RisenTerm;

/* What is kept of one sum, to explain all that followed from it. */
typedef struct {
    uint32_t first_term, term_count;
    Int128 slack;
    bool is_sorted;
    /* The checking build also keeps the whole sum, in the audited terms up to here. */
    uint32_t audited_end;
    Int128 audited_limit;
} Derivation;

/* One bound that followed from a sum. The term's own lower bound was `atom`. */
typedef struct {
    uint32_t derivation;
    Int128 coefficient;
    Atom atom;
} Deduction;

/* A term of a sum as the checking build keeps it. */
typedef struct {
    Int128 coefficient;
    Operand x;
} AuditedTerm;

/* It starts zeroed, but for the propagator that its reasons are to name. */
typedef struct {
    const Propagator *owner;
    const Programme *programme;
    VEC(RisenTerm) terms;
    VEC(Derivation) derivations;
    VEC(Deduction) deductions;
    int64_t live_derivations, live_deductions; /* Backtracking restores these. */
    VEC(AuditedTerm) audited;
} Deducer;

void deducer_free(Deducer *deducer);

/* Makes the sum of the multiples, and narrows the engine's domains by it. The columns' current
 * bounds must be up to date. Returns false on conflict. */
bool deduce(Deducer *deducer, Combination *sum, const MultipleVec *multiples);

/* Lowers the cost's upper bound to a value that the objective function can take. */
bool deduce_attainable_cost(Deducer *deducer);

/* This is the data of the reason for that. Any other data is the index of a deduction. */
#define ATTAINABLE_COST (UINT32_MAX - 1)

void deducer_explain(Deducer *deducer, uint32_t data, Atom consequence);
