/* z = x * y, on bounds.
 *
 * Once both signs are known, negating views makes both factors non-negative, and each bound of
 * one variable follows from one bound of each other. Until then, the corners are compared. */
#include "engine/box.h"
#include "propagators/posters.h"

/* The data of a lazy reason is one of the rules, with the flags by which the views were chosen. */
enum { PRODUCT_LOWER, PRODUCT_UPPER, FACTOR_LOWER, FACTOR_UPPER, RULE_MASK = 3 };
enum { NEGATE_X = 4, NEGATE_Y = 8, SWAP = 16 };

typedef struct {
    IntView x, y, z;
} Product;

typedef struct {
    Propagator base;
    Product product;
} Times;

static Product oriented(const Times *times, uint32_t flags) {
    Product p = times->product;
    if (flags & NEGATE_X) p = (Product){view_negate(p.x), p.y, view_negate(p.z)};
    if (flags & NEGATE_Y) p = (Product){p.x, view_negate(p.y), view_negate(p.z)};
    return flags & SWAP ? (Product){p.y, p.x, p.z} : p;
}

static bool narrow_factor(Engine *engine, const Times *times, uint32_t flags) {
    Product p = oriented(times, flags);
    int64_t low = lower(engine, p.y), high = upper(engine, p.y);
    if (high > 0 && (Int128)lower(engine, p.x) * high < lower(engine, p.z)) {
        Reason reason = lazy_reason(&times->base, flags | FACTOR_LOWER);
        if (!set_lower(engine, p.x, (lower(engine, p.z) - 1) / high + 1, reason)) return false;
    }
    if (low <= 0 || (Int128)upper(engine, p.x) * low <= upper(engine, p.z)) return true;
    return set_upper(engine, p.x, upper(engine, p.z) / low,
                     lazy_reason(&times->base, flags | FACTOR_UPPER));
}

static bool propagate_signed(Engine *engine, const Times *times, uint32_t flags) {
    Product p = oriented(times, flags);
    int64_t least = clamp_bound((Int128)lower(engine, p.x) * lower(engine, p.y));
    int64_t most = clamp_bound((Int128)upper(engine, p.x) * upper(engine, p.y));
    return set_lower(engine, p.z, least, lazy_reason(&times->base, flags | PRODUCT_LOWER)) &&
           set_upper(engine, p.z, most, lazy_reason(&times->base, flags | PRODUCT_UPPER)) &&
           narrow_factor(engine, times, flags) && narrow_factor(engine, times, flags | SWAP);
}

/* Confines the target to a range that follows from the bounds of a and b. */
static bool confine(Engine *engine, IntView target, Int128 min, Int128 max, IntView a, IntView b) {
    if (min <= lower(engine, target) && max >= upper(engine, target)) return true;

    because_bounds(engine, a);
    because_bounds(engine, b);
    Reason reason = stored_reason(engine);
    return set_lower(engine, target, clamp_bound(min), reason) &&
           set_upper(engine, target, clamp_bound(max), reason);
}

static bool confine_product(Engine *engine, Product p) {
    Int128 x[] = {lower(engine, p.x), upper(engine, p.x)},
           y[] = {lower(engine, p.y), upper(engine, p.y)};
    Int128 min = x[0] * y[0], max = min;
    for (int corner = 1; corner < 4; corner++) {
        min = MIN(min, x[corner / 2] * y[corner % 2]);
        max = MAX(max, x[corner / 2] * y[corner % 2]);
    }
    return confine(engine, p.z, min, max, p.x, p.y);
}

static bool confine_factor(Engine *engine, Product p) {
    int64_t low = lower(engine, p.y), high = upper(engine, p.y);
    int64_t z[] = {lower(engine, p.z), upper(engine, p.z)};
    if (low <= 0 && high >= 0 && z[0] <= 0 && z[1] >= 0) return true;

    /* The quotient is extreme at an end of y's range, or next to zero. */
    int64_t divisors[] = {low, high, -1, 1};
    Int128 min = INT_LIMIT + 1, max = -INT_LIMIT - 1;
    for (int corner = 0; corner < 8; corner++) {
        int64_t divisor = divisors[corner / 2];
        if (divisor == 0 || divisor < low || divisor > high) continue;
        min = MIN(min, ceil_div(z[corner % 2], divisor));
        max = MAX(max, floor_div(z[corner % 2], divisor));
    }
    return confine(engine, p.x, min, max, p.y, p.z);
}

static bool propagate(Engine *engine, Propagator *self) {
    const Times *times = (Times *)self;
    Product p = times->product;
    bool x_may_fall = lower(engine, p.x) < 0, y_may_fall = lower(engine, p.y) < 0;
    if ((x_may_fall && upper(engine, p.x) > 0) || (y_may_fall && upper(engine, p.y) > 0))
        return confine_product(engine, p) && confine_factor(engine, p) &&
               confine_factor(engine, oriented(times, SWAP));
    return propagate_signed(engine, times,
                            (x_may_fall ? NEGATE_X : 0U) | (y_may_fall ? NEGATE_Y : 0U));
}

static void explain(Engine *engine, Propagator *self, uint32_t data, Atom consequence) {
    Product p = oriented((Times *)self, data);
    uint32_t rule = data & RULE_MASK;
    because(engine, at_least(p.x, 0));
    because(engine, at_least(p.y, 0));

    if (rule == PRODUCT_LOWER) {
        if (consequence.bound + p.z.offset <= 0) return;
        because(engine, at_least(p.x, past_lower(engine, p.x)));
        because(engine, at_least(p.y, past_lower(engine, p.y)));
    } else if (rule == PRODUCT_UPPER) {
        int64_t x_top = past_upper(engine, p.x), y_top = past_upper(engine, p.y);
        if (y_top > 0) because(engine, at_most(p.x, x_top));
        if (x_top > 0 || y_top == 0) because(engine, at_most(p.y, y_top));
    } else if (rule == FACTOR_LOWER) {
        int64_t high = past_upper(engine, p.y), denied = consequence.bound + p.x.offset - 1;
        if (denied > 0) because(engine, at_most(p.y, high));
        because(engine, at_least(p.z, denied * high + 1));
    } else {
        because(engine, at_least(p.y, past_lower(engine, p.y)));
        because(engine, at_most(p.z, past_upper(engine, p.z)));
    }
}

/* With y held at one of its bounds, z is bounded by a multiple of x. */
static bool linearise(Engine *engine, Propagator *self, uint32_t data, Inequality *out) {
    uint32_t rule = data & RULE_MASK;
    Product p = oriented((Times *)self, data);
    if (rule <= PRODUCT_UPPER && domain_size(engine, p.y) > domain_size(engine, p.x))
        p = (Product){p.y, p.x, p.z};

    bool from_below = rule == PRODUCT_LOWER || rule == FACTOR_UPPER;
    IntView y = from_below ? p.y : view_negate(p.y);
    because(engine, at_least(p.x, 0));
    because(engine, at_least(y, past_lower(engine, y)));
    inequality_add(out, past_lower(engine, y), p.x);
    inequality_add(out, from_below ? -1 : 1, p.z);
    return true;
}

static Range part_with_sign(Box *box, IntView x, int sign) {
    return (Range){MAX(box_lower(box, x), sign < 0 ? INT64_MIN : sign),
                   MIN(box_upper(box, x), sign > 0 ? INT64_MAX : sign)};
}

static bool verify(Box *box, const Propagator *self, uint32_t data) {
    (void)data;
    Product p = ((const Times *)self)->product;
    for (int signs = 0; signs < 9; signs++) {
        Range x = part_with_sign(box, p.x, signs / 3 - 1),
              y = part_with_sign(box, p.y, signs % 3 - 1);
        if (x.min > x.max || y.min > y.max) continue;

        bool reaches_up = false, reaches_down = false;
        for (int corner = 0; corner < 4; corner++) {
            Int128 z = (Int128)(corner / 2 ? x.max : x.min) * (corner % 2 ? y.max : y.min);
            reaches_up |= z >= box_lower(box, p.z);
            reaches_down |= z <= box_upper(box, p.z);
        }
        if (reaches_up && reaches_down) return false;
    }
    return true;
}

static const PropagatorType times_type = {
    .name = "times",
    .propagate = propagate,
    .explain = explain,
    .linearise = linearise,
    .verify = verify,
};

void add_times(Engine *engine, IntView x, IntView y, IntView z) {
    if (x.side == y.side && x.offset == y.offset) {
        add_square(engine, x, z);
        return;
    }

    Times *times = NEW_PROPAGATOR(engine, Times, 0, &times_type, PRIORITY_FAST);
    times->product = (Product){x, y, z};
    listen_bounds(engine, &times->base, x);
    listen_bounds(engine, &times->base, y);
    listen_bounds(engine, &times->base, z);
}

void post_times(Posting *posting, const Constraint *constraint) {
    const Argument *arguments = constraint->arguments;
    Engine *engine = posting->engine;
    if (csp_is_boolean(posting->csp, arguments[0].ref) &&
        csp_is_boolean(posting->csp, arguments[1].ref) &&
        csp_is_boolean(posting->csp, arguments[2].ref)) {
        Lit x = posting_literal(posting, arguments[0].ref);
        Lit y = posting_literal(posting, arguments[1].ref);
        Lit z = posting_literal(posting, arguments[2].ref);
        ADD_CLAUSE(engine, lit_not(z), x);
        ADD_CLAUSE(engine, lit_not(z), y);
        ADD_CLAUSE(engine, z, lit_not(x), lit_not(y));
        return;
    }

    IntView x = posting_view(posting, arguments[0].ref);
    IntView y = posting_view(posting, arguments[1].ref);
    add_times(engine, x, y, posting_view(posting, arguments[2].ref));
}
