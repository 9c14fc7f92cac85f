/* Checking the blocks of a solved form against the CSP. */
#pragma once

#include "base/random.h"
#include "search/search.h"

/* A block with more assignments than this is checked on so many of them. */
enum { CHECKED_PER_BLOCK = 32 };

/* It must not move once it is initialised. */
typedef struct {
    const Csp *csp;
    Engine engine;
    Posting posting;
    Search search;
    bool is_refuted;

    IndexVec declared;
    AtomVec assumptions;
    int64_t *point;  /* by VarId: the assignment that is being checked */
    int64_t *values; /* by VarId: its extension to all variables */
    Random random;
} BlockChecker;

void block_checker_init(BlockChecker *checker, const Csp *csp, const Stop *stop);
void block_checker_free(BlockChecker *checker);

/* Whether the block's assignments are solutions. It has a domain for each declared variable, by
 * VarId. After a stop the answer is false. */
bool block_holds(BlockChecker *checker, const IntSet *const *domains);
