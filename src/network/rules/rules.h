/* A rule makes one piece of a conjunct arc consistent, by operations on whole sets.
 *
 * A rule assumes that its operands are distinct variables. If they are not, it is still sound. */
#pragma once

#include "base/arith.h"
#include "network/filter.h"

typedef Filtered PieceRule(Filter *filter, const Constraint *constraint);

PieceRule rule_at_most, rule_greater, rule_equal, rule_not_equal;
PieceRule rule_arithmetic, rule_abs, rule_extreme;
PieceRule rule_element, rule_var_element, rule_table;
PieceRule rule_flow;

/* Picks the rule by the piece's kind and control literal. */
Filtered filter_piece(Filter *filter, const Piece *piece);

/* Whether the piece plainly holds, whatever its open variables become. */
bool piece_is_idle(Filter *filter, const Piece *piece);

const IntSet *values_of(Filter *filter, Ref ref);

/* These narrow an operand's domain, and return false if nothing is left of it. */
bool keep_only(Filter *filter, Ref ref, const IntSet *allowed);
bool keep_between(Filter *filter, Ref ref, Int128 min, Int128 max);
bool keep_except(Filter *filter, Ref ref, const IntSet *barred);

/* The set of -x for each member x. */
const IntSet *mirrored(Filter *filter, const IntSet *set);

static inline Filtered exact_if(bool is_feasible) {
    return is_feasible ? FILTER_EXACT : FILTER_EMPTY;
}

/* Runs over the members of a set that lies within INT_LIMIT. `break` leaves only one range. */
#define EACH_MEMBER(value, set)                                                                    \
    for (const Range *value##_range = (set)->ranges, *value##_end = value##_range + (set)->count;  \
         value##_range < value##_end; value##_range++)                                             \
        for (int64_t(value) = value##_range->min; (value) <= value##_range->max; (value)++)
