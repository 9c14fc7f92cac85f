/* Quotient and remainder, on bounds, in both directions.
 *
 * Division rounds towards zero, so the magnitudes satisfy |x| = |y| * |q| + |r| with |r| < |y|,
 * and clauses give q and r their signs. */
#include "propagators/posters.h"
#include "propagators/sum.h"

/* Adds the division of two magnitudes. A quotient or remainder that is not asked for may be
 * NULL. */
static void add_euclidean(Posting *posting, IntView x, IntView y, const IntView *quotient,
                          const IntView *remainder) {
    Engine *engine = posting->engine;
    ADD_CLAUSE(engine, literal_at_least(engine, y, 1));
    int64_t top = upper(engine, x), widest = MAX(upper(engine, y), 1);
    IntView q = quotient ? *quotient : engine_new_range(engine, 0, top / MAX(lower(engine, y), 1));

    OperandSum rest = sum_new(posting, 3);
    sum_add_view(&rest, 1, x);
    if (is_fixed(engine, y)) {
        sum_add_view(&rest, -lower(engine, y), q);
    } else {
        IntView product = engine_new_range(engine, 0, top);
        add_times(engine, y, q, product);
        sum_add_view(&rest, -1, product);
    }

    if (!remainder && is_fixed(engine, y)) {
        add_sum_at_least(LIT_TRUE, &rest, 0);
        add_sum_at_most(LIT_TRUE, &rest, widest - 1);
        return;
    }
    IntView r = remainder ? *remainder : engine_new_range(engine, 0, MIN(top, widest - 1));
    sum_add_view(&rest, -1, r);
    add_sum_equal(LIT_TRUE, &rest, 0, STRENGTH_BOUNDS);
    add_precedence(engine, LIT_TRUE, view_shift(r, 1), y);
}

/* With a fixed divisor and few values, a table of two columns prunes values as well. */
static bool add_as_table(Posting *posting, const Constraint *constraint, const IntView *views) {
    Engine *engine = posting->engine;
    int64_t divisor = lower(engine, views[1]);
    bool values_matter = constraint->strength == STRENGTH_DOMAIN || is_encoded(engine, views[0]);
    uint64_t size = domain_size(engine, views[0]);
    if (!is_fixed(engine, views[1]) || divisor == 0 || constraint->strength == STRENGTH_BOUNDS ||
        size > (values_matter ? tunables.encode_useful : tunables.encode_handy))
        return false;

    int64_t *rows = SCRATCH(posting, int64_t, 2 * size), *next = rows;
    EACH_VALUE (value, engine, views[0]) {
        *next++ = value;
        *next++ = constraint->kind == CONSTRAINT_DIV ? value / divisor : value % divisor;
    }
    add_table(posting, (IntView[]){views[0], views[2]}, 2, rows, (uint32_t)size);
    return true;
}

void post_division(Posting *posting, const Constraint *constraint) {
    Engine *engine = posting->engine;
    IntView views[3];
    for (int i = 0; i < 3; i++)
        views[i] = posting_view(posting, constraint->arguments[i].ref);
    if (add_as_table(posting, constraint, views)) return;

    bool is_quotient = constraint->kind == CONSTRAINT_DIV;
    for (int signs = 0; signs < 4; signs++) {
        IntView x = signs & 1 ? view_negate(views[0]) : views[0];
        IntView y = signs & 2 ? view_negate(views[1]) : views[1];
        bool negative = (signs & 1) != (is_quotient && (signs & 2));
        Lit x_is_not = literal_at_most(engine, x, -1);
        Lit y_is_not = is_quotient ? literal_at_most(engine, y, -1) : LIT_FALSE;
        ADD_CLAUSE(engine, x_is_not, y_is_not,
                   literal_at_least(engine, negative ? view_negate(views[2]) : views[2], 0));
    }

    for (int i = 0; i < 3; i++)
        views[i] = add_magnitude(engine, views[i]);
    add_euclidean(posting, views[0], views[1], is_quotient ? &views[2] : NULL,
                  is_quotient ? NULL : &views[2]);
}
