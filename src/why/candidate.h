/* A candidate solution: the values that assignment items and data give to variables, and the
 * conjuncts that they break. */
#pragma once

#include "network/filter.h"
#include "network/source_map.h"

typedef struct {
    bool can_be_checked; /* some variable is assigned, and every declaration has a value */
    bool *is_given;      /* by VarId: the candidate gives it a value within its domain */
    int64_t *values;     /* by VarId, where it is given */
    IndexVec facts;      /* the conjuncts that give those values */
    IndexVec others;     /* the rest of them */
} CandidateSolution;

CandidateSolution candidate_new(Filter *filter, const SourceMap *map);
void candidate_free(CandidateSolution *candidate);

/* Receives conjuncts that have no solution together, though they may not be minimal. It may change
 * the lists, and use the filter. */
typedef void ViolationHandler(void *context, IndexVec *facts, IndexVec *suspects);

/* Finds, without search, each conjunct that the given values break: alone, or with the conjuncts
 * that derive further values from them. It ends early at the stop. */
void candidate_find_violations(const CandidateSolution *candidate, Filter *filter,
                               ViolationHandler *on_violation, void *context);
