/* Path consistency. */
#pragma once

#include "consistency/fixpoint.h"

/* The limits are on the variables that are open, and in a binary constraint, at the arc level. */
enum { MAX_PATH_VARIABLES = 200, MAX_PATH_VALUES = 2500 };

typedef struct {
    uint64_t variables, values;
} PathSize;

/* The pairs that are left of two variables, as rows of two values. */
typedef struct {
    VarId x, y;
    IntVec rows;
} TightRelation;

typedef VEC(TightRelation) TightRelations;

PathSize path_size(const Network *network);

/* Goes on from the arc level, within the limits, by PC-1 or else PC-2. Appends the relations that
 * end tighter than their own constraints and the domains imply. Returns false on a wipe-out. */
bool path_reach(Fixpoint *fixpoint, Algorithm algorithm, TightRelations *tightened);

void tight_relations_free(TightRelations *relations);
