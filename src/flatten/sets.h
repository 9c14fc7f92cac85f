/* Set variables, as one literal for each possible member. A fixed set may stand in for one. */
#pragma once

#include "flatten/flattener.h"

static inline bool value_is_set(Value value) {
    return value.kind == VALUE_SET || value.kind == VALUE_VAR_SET;
}

static inline const IntSet *set_possible(Value set) {
    return set.kind == VALUE_SET ? set.set : set.var_set->possible;
}

/* A set whose literals the caller fills in, and then makes a value of. */
VarSet *set_new(Flattener *f, const IntSet *possible);
Value set_value(Flattener *f, const VarSet *set);
/* For each value of the universe in turn, whether it is a member. */
const Ref *set_flags(Flattener *f, Value set, const IntSet *universe);

/* These add their relation to the context. */
void set_contains(Flattener *f, Context context, Value set, Value member);
void set_include(Flattener *f, Context context, Value part, Value whole);
void set_equate(Flattener *f, Context conjunction, Value a, Value b);

/* Whether a comes before b, as sorted lists. */
Ref set_precedes(Flattener *f, Value a, Value b, bool or_equal);
/* Union, intersection, difference or symmetric difference. */
Value set_operation(Flattener *f, Operator op, Value a, Value b);
Value set_of_members(Flattener *f, const Value *members, uint32_t count);
Value set_size(Flattener *f, Value set);
