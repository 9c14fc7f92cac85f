/* Minimal unsatisfiable subsets of a network's conjuncts. */
#pragma once

#include "network/filter.h"

typedef enum {
    CORE_MINIMAL,
    CORE_STOPPED, /* the suspects that are left still have no solution, if the first had none */
    CORE_NONE,    /* the suspects have a solution */
} CoreStatus;

/* Drops from the suspects all that the others, with the facts, can do without. Both are indices of
 * conjuncts. */
CoreStatus minimise_core(Filter *filter, const IndexVec *facts, IndexVec *suspects);

/* Whether the compiler has found that the conjunct cannot hold. */
bool conjunct_is_false(const Conjunct *conjunct);
