#include "engine/explain.h"
#include "propagators/posters.h"
#include "support/command.h"

enum { MOVES = 5 * SHORT_WALK };

/* Raises x to step, 2 * step and so on. Another event comes between each two of its own. */
static void creep(Engine *engine, IntView x, IntView other, int64_t step) {
    for (int64_t i = 1; i <= MOVES; i++) {
        engine_decide(engine, at_least(x, i * step));
        ck_assert(set_lower(engine, other, i, AXIOM) && engine_propagate(engine));
    }
}

TEST(a_long_past_is_read_right_before_and_after_backtracking) {
    Engine engine;
    engine_init(&engine, true);
    IntView x = engine_new_range(&engine, 0, 100000), other = engine_new_range(&engine, 0, 100000);

    for (int64_t step = 2; step <= 3; step++) {
        creep(&engine, x, other, step);
        for (int64_t i = MOVES; i >= 1; i--) {
            Position position = (Position)(2 * i - 1);
            ck_assert_uint_eq(bound_position(&engine, x.side, i * step), position);
            ck_assert_uint_eq(bound_position(&engine, x.side, i * step - 1), position);
            ck_assert_int_eq(side_lower_before(&engine, x.side, position), (i - 1) * step);
            ck_assert_uint_eq(move_before(&engine, x.side, position + 1), position);
        }
        ck_assert_uint_eq(bound_position(&engine, x.side, 0), 0);
        engine_backtrack(&engine, 0);
    }
    engine_free(&engine);
}

TEST(a_conflict_at_the_end_of_a_long_creep_is_analysed) {
    const char *model = "var {-46340, 46341, 46342}: x; var int: y = 46342 * (x div x);"
                        "output [show(x)];";
    ck_assert_str_eq(solutions_of(model, "-f --consistency=node"), "-46340\n46341\n46342\n");
}
