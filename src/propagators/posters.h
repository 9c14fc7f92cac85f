/* The files of this folder share a poster for each kind of constraint, and the pieces that one
 * constraint lends to another. All of it is for the root, and respects the engine's guard. */
#pragma once

#include "engine/propagator.h"
#include "propagators/post.h"

typedef void Poster(Posting *posting, const Constraint *constraint);

Poster post_or, post_xor, post_in;
Poster post_linear_le, post_linear_eq, post_linear_ne;
Poster post_times, post_division, post_pow, post_abs, post_max, post_min;
Poster post_element, post_var_element, post_saturated;
Poster post_all_different, post_cardinality, post_inverse, post_circuit;
Poster post_table, post_regular;
Poster post_cumulative, post_disjunctive;

/* Strengthens a plain equation that is already posted, if it is `x + y + z = c` of small encoded
 * variables. It adds clauses by which a hole in one, once another is fixed, makes a hole in the
 * third. */
Poster tie_values;

/* Clauses that are only a faster or stronger way to say something are added while this holds. */
static inline bool has_room_for_clauses(const Engine *engine) {
    return engine->clauses.arena.count < tunables.optional_clause_words;
}

/* This stands for no index. */
#define NONE UINT32_MAX

#define SCRATCH(posting, Type, count) ARENA_ARRAY(&(posting)->scratch, Type, (count))

/* Returns the operands of an array argument, in scratch memory. */
IntView *posting_views(Posting *posting, Argument array);

static inline Lit literal_at_least(Engine *engine, IntView x, int64_t value) {
    return engine_literal(engine, at_least(x, value));
}

static inline Lit literal_at_most(Engine *engine, IntView x, int64_t value) {
    return engine_literal(engine, at_most(x, value));
}

/* Confines x to the values, which may repeat, and encodes it if it has few others. */
void confine_to_values(Posting *posting, IntView x, const int64_t *values, uint32_t count);
/* Confines x to the `count` values from `first` on, and gives the literal of each, in scratch. */
Lit *index_literals(Posting *posting, IntView x, int64_t first, uint32_t count);

/* Returns a literal that is true exactly if one of these is. */
Lit add_disjunction(Engine *engine, const Lit *lits, uint32_t count);
/* Adds `condition -> one of these is true`. */
void add_implied_clause(Engine *engine, Lit condition, const Lit *lits, uint32_t count);
/* The literals may repeat. */
void add_at_most_one(Posting *posting, const Lit *lits, uint32_t count);

/* Adds `condition -> x in set`. */
void add_membership(Posting *posting, Lit condition, IntView x, const IntSet *set);
/* Adds `condition -> x not in set`. */
void add_exclusion(Posting *posting, Lit condition, IntView x, const IntSet *set);

/* Adds `condition -> x <= y`. */
void add_precedence(Engine *engine, Lit condition, IntView x, IntView y);
/* Adds `condition -> x = y`. */
void add_equality(Engine *engine, Lit condition, IntView x, IntView y, Strength strength);

/* A propagator calls this to remove from `to` the values that `from` lacks, because of a true
 * condition. Both must be encoded. Returns false on conflict. */
bool copy_holes(Engine *engine, Lit condition, IntView from, IntView to);

void add_maximum(Engine *engine, const IntView *xs, uint32_t count, IntView z);
void add_times(Engine *engine, IntView x, IntView y, IntView z);
/* Adds z = x * x. */
void add_square(Engine *engine, IntView x, IntView z);
/* Returns a view of |x|. */
IntView add_magnitude(Engine *engine, IntView x);

void add_all_different(Posting *posting, const IntView *xs, uint32_t count, Strength strength);

/* Gives each operand exactly the values of some row, where rows follow one another. */
void add_table(Posting *posting, const IntView *xs, uint32_t width, const int64_t *rows,
               uint32_t row_count);
