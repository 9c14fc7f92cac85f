/* Entailment: whether the engine's domains already decide a constraint. This shares no code with
 * the propagators. */
#pragma once

#include "propagators/post.h"

typedef struct {
    const Engine *engine;
    Operand *operands; /* by VarId */
    int64_t *values;   /* by VarId: scratch */
} Domains;

typedef enum {
    TRUTH_FALSE, /* no combination of the values that are left satisfies it */
    TRUTH_TRUE,  /* Every combination satisfies it. */
    TRUTH_OPEN,  /* It is not known. This never happens once all its variables are fixed. */
} Truth;

/* `refs` are its operands, as constraint_operands gives them. */
Truth truth_of(const Domains *domains, const Constraint *constraint, const Ref *refs,
               uint32_t count);

typedef enum {
    ABSORBS_NOT,
    /* Some value of the operand satisfies the constraint, whatever the others are. */
    ABSORBS_SOMEHOW,
    ABSORBS_UNIQUELY, /* Exactly one value does. */
} Absorption;

/* Says whether the operand can always satisfy the constraint. It must be unfixed, and occur
 * once. */
Absorption absorption_by(const Domains *domains, const Constraint *constraint, Ref ref);

static inline Operand operand_at(const Domains *domains, Ref ref) {
    Operand x = domains->operands[ref_var(ref)];
    if (!ref_is_negated(ref)) return x;

    x = operand_negate(x);
    x.view.offset++;
    return x;
}

static inline bool is_open_at(const Domains *domains, Ref ref) {
    return !operand_is_fixed(domains->engine, domains->operands[ref_var(ref)]);
}
