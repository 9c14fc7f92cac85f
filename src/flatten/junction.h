/* Conjunctions and disjunctions under construction.
 *
 * Negation is pushed down to the members, and a junction inside one of its own kind is merged
 * into it, so nested connectives end as few, wide clauses. */
#pragma once

#include "flatten/flattener.h"

void junction_begin(Flattener *f, Junction *junction, JunctionKind kind, bool is_exact);
/* The literal that stands for an AND or an OR. Junctions end in the reverse order of beginning. */
Ref junction_end(Flattener *f, const Junction *junction);
IndexVec *junction_literals(Flattener *f, const Junction *junction);

void add_literal(Flattener *f, Context context, Ref literal);

static inline void add_truth(Flattener *f, Context context, bool truth) {
    add_literal(f, context, truth ? REF_TRUE : REF_FALSE);
}

static inline Context context_negated(Context context) {
    return (Context){.junction = context.junction, .negated = !context.negated};
}

/* A conjunction or disjunction of the source, as one member of an outer context. */
typedef struct {
    Context outer, inner;
    Junction own; /* This is unused if the group was merged into the outer junction. */
    bool is_open;
} Group;

typedef enum { DISJUNCTION, CONJUNCTION } Connective;

/* Returns the context for its members. */
Context group_open(Flattener *f, Group *group, Context outer, Connective connective);
/* Returns the context for the last member. If that is the only member, it goes straight into the
 * outer context. If it is the second of a disjunction at the root, it is enforced where the first
 * is false. Either way it needs no literal. */
Context group_last(Flattener *f, Group *group);
void group_close(Flattener *f, Group *group);

/* A Boolean whose operands may be undefined. It is the conjunction of the conditions under which
 * they are defined and, as the last member, the Boolean itself. */
typedef struct {
    Group group;
    Context saved;
} Scope;

void scope_open(Flattener *f, Scope *scope, Context outer);
/* Call when the operands are known. Returns the context for the Boolean proper. */
Context scope_last(Flattener *f, Scope *scope);
/* An operand was undefined, so the Boolean is false. */
void scope_fail(Flattener *f, Scope *scope);
void scope_close(Flattener *f, Scope *scope);

/* `condition -> (...)`, as a member of a conjunction. */
typedef struct {
    Junction guarded;
    Group either, consequence;
} Implication;

/* Returns the context for the conjuncts of the consequence. */
Context implication_open(Flattener *f, Implication *implication, Context outer, Ref condition);
void implication_close(Flattener *f, Implication *implication);

/* Each returns a literal that is equivalent to the operation on a and b. */
Ref literal_and(Flattener *f, Ref a, Ref b);
Ref literal_or(Flattener *f, Ref a, Ref b);
Ref literal_xor(Flattener *f, Ref a, Ref b);

/* Adds `a \/ b`. */
void add_either(Flattener *f, Context context, Ref a, Ref b);
