/* Minimal unsatisfiable subsets of a network's conjuncts. */
#pragma once

#include "network/filter.h"

typedef enum {
    CORE_MINIMAL,
    CORE_STOPPED, /* The suspects that are left are a core, but perhaps not a minimal one. */
    CORE_NONE,    /* the suspects have a solution */
} CoreStatus;

/* Reduces the suspects to a minimal set that has no solution together with the facts, which are
 * never dropped. Both are indices of conjuncts. */
CoreStatus minimise_core(Filter *filter, const IndexVec *facts, IndexVec *suspects);

/* Whether the compiler has found that the conjunct cannot hold. */
bool conjunct_is_false(const Conjunct *conjunct);
