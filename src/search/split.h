/* Dividing the search space, for threads and for separate processes. */
#pragma once

#include "propagators/post.h"
#include "search/solve.h"

/* `ref` lies in min..max. */
typedef struct {
    Ref ref;
    int64_t min, max;
} Restriction;

/* A cube is a subproblem: the CSP with some variables restricted. */
typedef struct {
    const Restriction *restrictions;
    uint32_t count;
} Cube;

typedef struct {
    VEC(Cube) cubes;
    Arena arena;
} Split;

/* Makes the disjoint cubes of the options' part or, if there are no parts, of the whole space.
 * There are enough of them to keep the threads busy. Which solutions a part gets depends only on
 * the CSP, the tunables, the number of parts, and whether WANT_ALL_SHOWN is wanted. Only variables
 * that tell solutions apart are restricted. If the stop is requested, the result is not to be used.
 */
void split_space(Split *split, const Csp *csp, const SolveOptions *options);
void split_free(Split *split);

/* Appends the cube's restrictions as atoms of an engine. */
void cube_atoms(const Cube *cube, const Posting *posting, AtomVec *atoms);
