/* Membership of a fixed set is posted as clauses on the literals of the variable's values or, if it
 * has none, of its bounds. */
#include "propagators/posters.h"

static void add_value_clauses(Posting *posting, Lit condition, IntView x, const IntSet *set) {
    Engine *engine = posting->engine;
    Lit *members = SCRATCH(posting, Lit, domain_size(engine, x));
    uint32_t count = 0;
    EACH_VALUE (value, engine, x) {
        Lit lit = value_literal(engine, x, value);
        if (intset_contains(set, value))
            members[count++] = lit;
        else
            ADD_CLAUSE(engine, lit_not(condition), lit_not(lit));
    }
    if (!is_true(engine, condition)) add_implied_clause(engine, condition, members, count);
}

static const IntSet *bounds_of(Posting *posting, IntView x) {
    return intset_range(&posting->scratch, lower(posting->engine, x), upper(posting->engine, x));
}

void add_membership(Posting *posting, Lit condition, IntView x, const IntSet *set) {
    Engine *engine = posting->engine;
    set = intset_intersect(&posting->scratch, set, bounds_of(posting, x));
    if (intset_is_empty(set)) {
        ADD_CLAUSE(engine, lit_not(condition));
        return;
    }

    ADD_CLAUSE(engine, lit_not(condition), literal_at_least(engine, x, intset_min(set)));
    ADD_CLAUSE(engine, lit_not(condition), literal_at_most(engine, x, intset_max(set)));
    if (set->count > 1 &&
        (is_encoded(engine, x) || engine_encode(engine, x, tunables.encode_handy))) {
        add_value_clauses(posting, condition, x, set);
        return;
    }
    for (uint32_t i = 1; i < set->count; i++) {
        Lit below = literal_at_most(engine, x, set->ranges[i - 1].max);
        ADD_CLAUSE(engine, lit_not(condition), below,
                   literal_at_least(engine, x, set->ranges[i].min));
    }
}

void add_exclusion(Posting *posting, Lit condition, IntView x, const IntSet *set) {
    add_membership(posting, condition, x,
                   intset_subtract(&posting->scratch, bounds_of(posting, x), set));
}

void post_in(Posting *posting, const Constraint *constraint) {
    IntView x = posting_view(posting, constraint->arguments[0].ref);
    const IntSet *set = constraint->arguments[1].set;
    Lit control = posting_literal(posting, constraint->control);

    add_membership(posting, control, x, set);
    if (constraint->link == LINK_IFF) add_exclusion(posting, lit_not(control), x, set);
}

Lit *index_literals(Posting *posting, IntView x, int64_t first, uint32_t count) {
    Engine *engine = posting->engine;
    int64_t last = clamp_bound((Int128)first + count - 1);
    add_membership(posting, LIT_TRUE, x,
                   intset_range(&posting->scratch, first, count ? last : first));
    if (count == 0) ADD_CLAUSE(engine, LIT_FALSE);
    engine_encode(engine, x, MAX(count, tunables.encode_handy));

    Lit *lits = SCRATCH(posting, Lit, count);
    for (uint32_t i = 0; i < count; i++)
        lits[i] = engine_value_literal(engine, x, clamp_bound((Int128)first + i));
    return lits;
}

void confine_to_values(Posting *posting, IntView x, const int64_t *values, uint32_t count) {
    const IntSet *set = intset_of_values(&posting->scratch, values, count);
    engine_encode(posting->engine, x,
                  tunables.encode_handy + 4 * MIN(intset_size(set), (uint64_t)count));
    add_membership(posting, LIT_TRUE, x, set);
}
