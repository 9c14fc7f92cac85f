#include "engine/analyze.h"
#include "engine/clause.h"
#include "propagators/posters.h"
#include "support/test.h"

static bool decide(Engine *engine, Atom atom) {
    engine_decide(engine, atom);
    return engine_propagate(engine);
}

TEST(a_bound_skips_the_values_that_are_gone) {
    Engine engine;
    engine_init(&engine, true);
    IntView x = engine_new_range(&engine, 1, 5);
    engine_encode(&engine, x, 5);
    Lit high = literal_at_least(&engine, x, 4);

    ck_assert(decide(&engine, atom_of(lit_not(value_literal(&engine, x, 3)))));
    ck_assert(decide(&engine, at_least(x, 3)));
    ck_assert_int_eq(lower(&engine, x), 4);
    ck_assert(is_true(&engine, high));

    ck_assert(decide(&engine, atom_of(lit_not(value_literal(&engine, x, 5)))));
    ck_assert(is_true(&engine, value_literal(&engine, x, 4)));

    engine_backtrack(&engine, 1);
    ck_assert(is_open(&engine, high));
    ck_assert_uint_eq(domain_size(&engine, x), 4);
    engine_free(&engine);
}

TEST(a_literal_made_in_search_has_the_level_of_its_bound) {
    Engine engine;
    engine_init(&engine, true);
    IntView x = engine_new_range(&engine, -INT_LIMIT, INT_LIMIT);
    ck_assert(decide(&engine, at_least(x, 10)));
    ck_assert(decide(&engine, at_least(x, 1000)));

    Lit lit = engine_transient_literal(&engine, at_least(x, 7));
    ck_assert_uint_eq(atom_level(&engine, atom_of(lit)), 1);
    engine_backtrack(&engine, 1);
    ck_assert(is_true(&engine, lit));
    engine_backtrack(&engine, 0);
    ck_assert(is_open(&engine, lit));
    engine_free(&engine);
}

TEST(only_unused_transient_literals_are_recycled) {
    Engine engine;
    engine_init(&engine, true);
    IntView x = engine_new_range(&engine, 0, 100);
    Lit lasting = literal_at_least(&engine, x, 10);
    Lit used = engine_transient_literal(&engine, at_least(x, 20));
    Lit unused = engine_transient_literal(&engine, at_least(x, 30));
    ADD_CLAUSE(&engine, used, engine_new_boolean(&engine));

    engine_recycle_literals(&engine);
    ck_assert_uint_eq(engine_find_literal(&engine, x.side, 10), lasting);
    ck_assert_uint_eq(engine_find_literal(&engine, x.side, 20), used);
    ck_assert_uint_eq(engine_find_literal(&engine, x.side, 30), NO_LIT);
    ck_assert_uint_eq(engine_transient_literal(&engine, at_least(x, 40)), unused);
    engine_free(&engine);
}

TEST(a_learned_clause_names_only_as_much_of_a_bound_as_it_needs) {
    Engine engine;
    engine_init(&engine, true);
    IntView x = engine_new_range(&engine, 0, 1000), y = engine_new_range(&engine, 0, 1000);
    Lit trigger = engine_new_boolean(&engine), other = engine_new_boolean(&engine);
    ADD_CLAUSE(&engine, lit_not(trigger), other);
    ADD_CLAUSE(&engine, lit_not(trigger), lit_not(other), literal_at_most(&engine, y, 50));
    add_precedence(&engine, LIT_TRUE, x, y);
    ck_assert(engine_propagate(&engine));

    ck_assert(decide(&engine, at_least(x, 700)));
    ck_assert(!decide(&engine, atom_of(trigger)));
    engine_analyze(&engine);

    ck_assert_uint_eq(engine.analysis.learned.count, 2);
    ck_assert_uint_eq(engine.analysis.learned.items[0], lit_not(trigger));
    ck_assert_uint_eq(engine.analysis.learned.items[1], literal_at_most(&engine, y, 50));
    ck_assert_uint_eq(engine.analysis.backjump_level, 1);
    engine_free(&engine);
}
