/* z = x^y, on bounds.
 *
 * Each exponent that leaves a power of 2 in range gets a propagator of its own, which holds if y
 * has that value. For an even one it works on |x|, so the function is always increasing. The
 * other exponents allow only a few results, and clauses list them. */
#include "engine/box.h"
#include "propagators/posters.h"
#include "propagators/sum.h"

enum { MAX_EXPONENT = 62 };

typedef struct {
    Propagator base;
    Lit condition;
    int64_t exponent;
    IntView x, z;
} Power;

/* Returns |x|^exponent with the sign of x, clamped as a bound. */
static int64_t signed_power(int64_t x, int64_t exponent) {
    int64_t power;
    if (!checked_pow(llabs(x), exponent, &power) || power > INT_LIMIT) power = INT_LIMIT + 1;
    return x < 0 ? -power : power;
}

/* Returns the least value above `low` whose power reaches the target, or high + 1 if none up to
 * `high` does. */
static int64_t least_root(int64_t low, int64_t high, int64_t exponent, int64_t target) {
    Int128 short_of = low, reaches = (Int128)high + 1;
    while (reaches - short_of > 1) {
        int64_t middle = (int64_t)((short_of + reaches) >> 1);
        if (signed_power(middle, exponent) >= target)
            reaches = middle;
        else
            short_of = middle;
    }
    return (int64_t)reaches;
}

static bool raise_bounds(Engine *engine, const Power *power, IntView x, IntView z) {
    int64_t least = signed_power(lower(engine, x), power->exponent);
    if (least > upper(engine, z)) {
        because(engine, at_least(x, lower(engine, x)));
        because(engine, at_most(z, least - 1));
        return set_true(engine, lit_not(power->condition), stored_reason(engine));
    }
    if (!is_true(engine, power->condition) || least == lower(engine, z)) return true;

    because_true(engine, power->condition);
    if (least > lower(engine, z)) {
        because(engine, at_least(x, lower(engine, x)));
        return set_lower(engine, z, least, stored_reason(engine));
    }
    int64_t root =
        least_root(lower(engine, x), upper(engine, x), power->exponent, lower(engine, z));
    because(engine, at_least(z, signed_power(root - 1, power->exponent) + 1));
    return set_lower(engine, x, root, stored_reason(engine));
}

static bool propagate(Engine *engine, Propagator *self) {
    const Power *power = (Power *)self;
    if (is_false(engine, power->condition)) return true;
    return raise_bounds(engine, power, power->x, power->z) &&
           raise_bounds(engine, power, view_negate(power->x), view_negate(power->z));
}

static bool verify(Box *box, const Propagator *self, uint32_t data) {
    (void)data;
    const Power *power = (const Power *)self;
    return box_is_true(box, power->condition) &&
           (signed_power(box_lower(box, power->x), power->exponent) > box_upper(box, power->z) ||
            signed_power(box_upper(box, power->x), power->exponent) < box_lower(box, power->z));
}

static const PropagatorType power_type = {
    .name = "power",
    .propagate = propagate,
    .verify = verify,
};

static void add_power(Engine *engine, Lit condition, IntView x, int64_t exponent, IntView z) {
    Power *power = NEW_PROPAGATOR(engine, Power, 0, &power_type, PRIORITY_FAST);
    *power = (Power){power->base, condition, exponent, x, z};
    listen_true(engine, &power->base, condition);
    listen_bounds(engine, &power->base, x);
    listen_bounds(engine, &power->base, z);
}

void add_square(Engine *engine, IntView x, IntView z) {
    add_power(engine, LIT_TRUE, add_magnitude(engine, x), 2, z);
}

static Lit add_oddness(Posting *posting, IntView y) {
    Engine *engine = posting->engine;
    Lit odd = engine_new_boolean(engine);
    OperandSum sum = sum_new(posting, 3);
    sum_add_view(&sum, -1, y);
    sum_add_view(&sum, 2, engine_new_range(engine, lower(engine, y) >> 1, upper(engine, y) >> 1));
    sum_add_literal(&sum, 1, odd);
    add_sum_equal(LIT_TRUE, &sum, 0, STRENGTH_BOUNDS);
    return odd;
}

static void add_extreme_exponents(Posting *posting, IntView x, IntView y, IntView z) {
    Engine *engine = posting->engine;
    Lit not_negative = literal_at_least(engine, y, 0);
    Lit not_huge = literal_at_most(engine, y, MAX_EXPONENT);
    if (not_negative == LIT_TRUE && not_huge == LIT_TRUE) return;

    Lit x_is_not[3], z_is[3], odd = add_oddness(posting, y);
    for (int value = -1; value <= 1; value++) {
        x_is_not[value + 1] = lit_not(engine_value_literal(engine, x, value));
        z_is[value + 1] = engine_value_literal(engine, z, value);
    }
    ADD_CLAUSE(engine, x_is_not[0], lit_not(odd), z_is[0]);
    ADD_CLAUSE(engine, x_is_not[0], odd, z_is[2]);
    ADD_CLAUSE(engine, x_is_not[2], z_is[2]);
    ADD_CLAUSE(engine, not_negative, x_is_not[1]);
    ADD_CLAUSE(engine, not_huge, x_is_not[1], z_is[1]);

    for (int sign = 0; sign < 2; sign++) {
        Lit small = literal_at_most(engine, sign ? view_negate(x) : x, 1);
        ADD_CLAUSE(engine, not_negative, small, z_is[1]);
        ADD_CLAUSE(engine, not_huge, small);
    }
}

void post_pow(Posting *posting, const Constraint *constraint) {
    Engine *engine = posting->engine;
    IntView x = posting_view(posting, constraint->arguments[0].ref);
    IntView y = posting_view(posting, constraint->arguments[1].ref);
    IntView z = posting_view(posting, constraint->arguments[2].ref);
    IntView magnitude = add_magnitude(engine, x);
    engine_encode(engine, y, tunables.encode_handy);

    Lit y_is_zero = engine_value_literal(engine, y, 0);
    if (y_is_zero != LIT_FALSE)
        ADD_CLAUSE(engine, lit_not(y_is_zero), engine_value_literal(engine, z, 1));
    for (int64_t exponent = 1; exponent <= MAX_EXPONENT; exponent++) {
        Lit chosen = engine_value_literal(engine, y, exponent);
        if (chosen != LIT_FALSE)
            add_power(engine, chosen, exponent % 2 ? x : magnitude, exponent, z);
    }
    add_extreme_exponents(posting, x, y, z);
}
