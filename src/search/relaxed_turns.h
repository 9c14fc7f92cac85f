/* Turns for the linear relaxation in a search that answers many questions under assumptions. */
#pragma once

#include "search/search.h"

/* It starts zeroed. */
typedef struct {
    double credit;      /* The relaxation may take another turn unless this is negative. */
    uint64_t turn_work; /* The last turn that decided nothing took this much. */
    bool is_doubted;    /* That turn had the time to branch, so more time is unlikely to help. */
} RelaxedTurns;

/* Follows a run of plain search that took so much work and decided nothing. Searches with the
 * relaxation if that has earned a turn, and otherwise returns OUTCOME_PAUSED. */
Outcome offer_relaxed_turn(RelaxedTurns *turns, Search *search, uint64_t fruitless_work);
