/* The steps of presolve. Each changes the list of constraints, and never a constraint itself, since
 * those are borrowed. To add one, give it a row in presolve.c and a switch in base/tunable_table.h.
 */
#pragma once

#include "base/arith.h"
#include "base/tunables.h"
#include "presolve/presolve.h"

/* Turns each equation `x = y + c` or `x = c - y` into an alias, and drops it. */
void merge_aliases(Presolved *presolved);
/* Narrows the domains by the constraints that list their values. */
void narrow_domains(Presolved *presolved);
/* Replaces cliques of disequalities by all_different. */
void gather_cliques(Presolved *presolved);
/* Asks for domain consistency in the equations that compute an index from small variables. */
void strengthen_indices(Presolved *presolved);
/* Turns half reifications of simple constraints into full ones, where that loses nothing. */
void complete_implications(Presolved *presolved);
/* Adds a weighted sum of the linear constraints that bounds a profit or a cost. */
void add_surrogates(Presolved *presolved);
/* Solves systems of linear equations and congruences by elimination, and adds what follows. */
void solve_equations(Presolved *presolved);

/* Narrows each operand of a table to the values in its column. */
void narrow_to_table(Presolved *presolved, const Constraint *table);

/* Adds a variable that is its own root. */
Ref add_root(Presolved *presolved, int64_t min, int64_t max);

/* Returns `outer`, with its root replaced by what `inner` says of it. */
static inline Alias alias_compose(Alias outer, Alias inner) {
    int64_t offset = outer.offset + (outer.negated ? -inner.offset : inner.offset);
    return (Alias){inner.root, outer.negated != inner.negated, offset};
}

/* Puts a copy that may be changed in the place of a constraint. */
Constraint *replace_with_copy(Presolved *presolved, uint32_t index);

/* Returns an operand in terms of its root. */
static inline Alias resolve(const Presolved *presolved, Ref ref) {
    return alias_of_ref(presolved->aliases[ref_var(ref)], ref);
}

/* Narrows an operand to a set, by way of its root's domain. */
void narrow_to_set(Presolved *presolved, Alias x, const IntSet *values);

/* Says whether the constraint is `a * x + b * y OP c`, with |a| = |b| dividing c, and c small. If
 * so, it is equivalent to `x OP y` for the two aliases that are returned, which are not yet
 * resolved. */
bool is_simple_pair(const Constraint *constraint, Alias *x, Alias *y);

/* Removes the entries that were set to NULL. */
void drop_removed(Presolved *presolved);
