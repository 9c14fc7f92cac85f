/* Finding the values of one conjunct's variables that have a support in it.
 *
 * Rules come first: one for each kind of piece, on whole sets, so that a wide domain costs no more
 * than a narrow one. If each rule is exact and the pieces form a tree, so is their fixpoint. Any
 * other conjunct is probed: a search looks for a support of each value that is left. */
#pragma once

#include "network/levels.h"
#include "network/network.h"

typedef enum {
    FILTER_EMPTY,   /* the conjunct has no solution */
    FILTER_EXACT,   /* each value that is left has a support */
    FILTER_PARTIAL, /* each value that was removed has none */
} Filtered;

typedef VEC(Range) Ranges;
typedef struct ValueGraph ValueGraph;

typedef struct {
    const Network *network;
    const Stop *stop;
    uint64_t probes; /* how many searches for a support there have been */

    /* Optional. Hears of each set of values that has run short, as the graph's reached nodes. */
    void (*on_shortage)(void *context, const ValueGraph *graph);
    void *context;

    /* The work in hand. */
    Arena arena;            /* holds the results, until the caller releases them */
    const IntSet **domains; /* by VarId */
    uint64_t limit;         /* the most values or ranges that a rule may list */
    bool is_trial;          /* domains are tested, and not narrowed */
    uint64_t clock, *changed_at;
    uint32_t *places; /* by VarId: scratch, all zero between uses */
    int64_t *values;  /* by VarId: scratch, but constants keep their value */
} Filter;

void filter_init(Filter *filter, const Network *network, const Stop *stop);
void filter_free(Filter *filter);

/* Narrows `domains`, which has an entry for each variable of the scope, to the fixpoint of the
 * bounds level or else the arc level. Probing gets so much `work`, which may be none. */
Filtered filter_conjunct(Filter *filter, Conjunct *conjunct, Consistency level,
                         const IntSet **domains, uint64_t work);

/* Makes these the domains in hand for the scope, and gives the locals their initial ones. */
void filter_begin(Filter *filter, const Conjunct *conjunct, const IntSet *const *domains);

/* Applies the rules to the domains in hand. */
Filtered filter_by_rules(Filter *filter, const Conjunct *conjunct);

/* Probes the domains in hand: all values, or only the bounds. If that takes more than `work`, it
 * leaves what the engine's propagators make of the pieces. */
Filtered filter_by_probing(Filter *filter, const Conjunct *conjunct, bool only_bounds,
                           uint64_t work);
