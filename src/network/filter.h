/* Filtering: removing the values of a conjunct's variables that have no support in it.
 *
 * Each kind of piece has a rule that filters it on whole sets, so a wide domain costs no more than
 * a narrow one. If every rule is exact and the pieces form a tree, their fixpoint is exact too
 * (Freuder 1982). Any other conjunct is probed: a search looks for a support of each value that is
 * left. */
#pragma once

#include "network/levels.h"
#include "network/network.h"

typedef enum {
    FILTER_EMPTY,   /* the conjunct has no solution */
    FILTER_EXACT,   /* each value that is left has a support */
    FILTER_PARTIAL, /* Some values that are left may have no support. */
} Filtered;

typedef VEC(Range) Ranges;
typedef struct ValueGraph ValueGraph;

typedef struct {
    const Network *network;
    const Stop *stop;
    uint64_t probes; /* how many searches for a support there have been */

    /* If set, this is called with each Hall set that a flow finds. The set is the nodes that the
     * graph's last search reached. */
    void (*on_hall_set)(void *context, const ValueGraph *graph);
    void *context;

    /* The rest is the state of the current call. */
    Arena arena;            /* holds the results, until the caller releases them */
    const IntSet **domains; /* These are the working domains, by VarId. */
    uint64_t limit;         /* the most values or ranges that a rule may list */
    bool is_trial;          /* If set, a rule only tests the domains and leaves them unchanged. */
    uint64_t clock, *changed_at;
    uint32_t *places; /* by VarId: scratch, all zero between uses */
    int64_t *values;  /* This is scratch space by VarId, except that a constant keeps its value. */
} Filter;

void filter_init(Filter *filter, const Network *network, const Stop *stop);
void filter_free(Filter *filter);

/* Narrows `domains`, which has an entry for each variable of the scope, to bounds consistency or to
 * arc consistency. Probing may spend `work`, which may be 0. */
Filtered filter_conjunct(Filter *filter, Conjunct *conjunct, Consistency level,
                         const IntSet **domains, uint64_t work);

/* Makes these the working domains of the scope, and gives the locals their initial domains. */
void filter_begin(Filter *filter, const Conjunct *conjunct, const IntSet *const *domains);

/* Applies the rules to the working domains. */
Filtered filter_by_rules(Filter *filter, const Conjunct *conjunct);

/* Searches for a support of each value of the working domains, or of each bound. If that takes more
 * than `work`, the result is what the engine's propagators leave. */
Filtered filter_by_probing(Filter *filter, const Conjunct *conjunct, bool only_bounds,
                           uint64_t work);
