/* The constraint network of the source: its conjuncts, over the variables that they share.
 *
 * A conjunct is all the CSP constraints of one origin, which are called its pieces. A variable
 * that the compiler made for one conjunct is local to it, and existentially quantified. */
#pragma once

#include "csp/csp.h"

typedef struct Mention Mention;

typedef struct {
    const Constraint *constraint;
    const VarId *variables; /* with repeats, and without constants */
    uint32_t count;
    bool has_repeats;
} Piece;

typedef struct {
    OriginId origin;
    const Piece *pieces;
    uint32_t piece_count;
    const VarId *variables; /* the scope in ascending order, and then the locals */
    uint32_t arity, variable_count;

    bool is_entailed; /* The conjunct is unary, and its variable's domain now implies it. */
    bool is_partial;  /* its last revision may have left values that have no support */
    /* If probing has given up, this is the size in bits that the domains had then. */
    uint64_t too_costly_at;
} Conjunct;

typedef struct {
    const Csp *csp;
    VEC(Conjunct) conjuncts;
    IndexVec variables;     /* those that are neither local nor constant, ascending */
    IndexVec *occurrences;  /* by VarId: the conjuncts that have it in their scope */
    const IntSet **domains; /* by VarId */
    Arena arena;
} Network;

/* Zeroed options are the defaults. */
typedef struct {
    const Mention *mentions; /* variables that belong to a scope, though no piece may use them */
    uint32_t mention_count;
    Span skipped;      /* The conjunct with this span is left out. */
    bool exposes_goal; /* the variables of the objective and the search plan are never local */
} NetworkOptions;

void network_init(Network *network, const Csp *csp, const NetworkOptions *options);
void network_free(Network *network);

/* Adds a conjunct of one piece, which has no locals and must outlive the network. */
void network_add(Network *network, const Constraint *constraint);

/* Stores a copy of the domain, and frees the one that it replaces. */
void network_set_domain(Network *network, VarId var, const IntSet *domain);

/* A CSP with the network's present domains and the pieces of the conjuncts that are not
 * entailed. It borrows everything else, and is freed by network_free_csp. */
Csp network_csp(const Network *network);
void network_free_csp(Csp *csp);

/* The first piece of that kind that is not reified, or NULL. */
const Constraint *conjunct_find(const Conjunct *conjunct, ConstraintKind kind);

/* The two factors of a square count as one occurrence. */
static inline bool is_square(const Constraint *constraint) {
    return constraint->kind == CONSTRAINT_TIMES &&
           constraint->arguments[0].ref == constraint->arguments[1].ref;
}

static inline bool is_singleton(const IntSet *set) {
    return set->count == 1 && set->ranges[0].min == set->ranges[0].max;
}
