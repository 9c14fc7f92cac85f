/* The value choices of search annotations. */
#include "base/arith.h"
#include "search/branch.h"

Atom approach_value(Brancher *brancher, Operand x, int64_t value) {
    const Engine *engine = brancher->engine;
    if (x.lit == NO_LIT && is_encoded(engine, x.view) && can_be(engine, x.view, value))
        return atom_of(value_literal(engine, x.view, value));
    if (value <= operand_lower(engine, x)) return operand_at_most(x, operand_lower(engine, x));
    if (value >= operand_upper(engine, x)) return operand_at_least(x, operand_upper(engine, x));

    brancher->pending = x;
    brancher->pending_value = value;
    return operand_at_least(x, value);
}

static Atom avoid_value(Brancher *brancher, Operand x, int64_t value) {
    Atom towards = approach_value(brancher, x, value);
    brancher->pending = NO_OPERAND;
    return atom_not(towards);
}

/* The midpoint is rounded down, so it is below the upper bound. */
static int64_t midpoint(const Engine *engine, Operand x) {
    return (int64_t)(((Int128)operand_lower(engine, x) + operand_upper(engine, x)) >> 1);
}

/* Returns the value that has `rank` smaller ones. In a wide domain, holes are not counted. */
static int64_t value_by_rank(const Engine *engine, Operand x, uint64_t rank) {
    int64_t value = operand_lower(engine, x);
    if (x.lit != NO_LIT || !is_encoded(engine, x.view))
        return operand_next(engine, x, (int64_t)((uint64_t)value + rank) - 1);

    while (rank-- > 0)
        value = next_value(engine, x.view, value);
    return value;
}

static int64_t median(const Engine *engine, Operand x) {
    return value_by_rank(engine, x, (operand_size(engine, x) - 1) / 2);
}

static int64_t random_value(Brancher *brancher, Operand x) {
    const Engine *engine = brancher->engine;
    return value_by_rank(engine, x, random_next(&brancher->random) % operand_size(engine, x));
}

static int64_t nearest_to_middle(const Engine *engine, Operand x) {
    int64_t middle = midpoint(engine, x), above = operand_next(engine, x, middle);
    int64_t below = -operand_next(engine, operand_negate(x), -middle - 1);
    Int128 twice_middle = (Int128)operand_lower(engine, x) + operand_upper(engine, x);
    return (Int128)above + below < twice_middle ? above : below;
}

/* Returns the end of the first run of values if there are holes, and else the midpoint. */
static int64_t first_interval_end(const Engine *engine, Operand x) {
    uint64_t span = (uint64_t)operand_upper(engine, x) - (uint64_t)operand_lower(engine, x);
    if (operand_size(engine, x) == span + 1 || !is_encoded(engine, x.view))
        return midpoint(engine, x);

    int64_t end = lower(engine, x.view);
    while (next_value(engine, x.view, end) == end + 1)
        end++;
    return end;
}

Atom branch_on_value(Brancher *brancher, Operand x, ValueChoice choice) {
    const Engine *engine = brancher->engine;
    switch (choice) {
    case TRY_MIN:
        break;
    case TRY_MAX:
        return approach_value(brancher, x, operand_upper(engine, x));
    case TRY_MIDDLE:
        return approach_value(brancher, x, nearest_to_middle(engine, x));
    case TRY_MEDIAN:
        return approach_value(brancher, x, median(engine, x));
    case TRY_RANDOM:
        return approach_value(brancher, x, random_value(brancher, x));
    case TRY_SPLIT:
        return operand_at_most(x, midpoint(engine, x));
    case TRY_REVERSE_SPLIT:
        return operand_at_least(x, midpoint(engine, x) + 1);
    case TRY_RANDOM_SPLIT:
        return branch_on_value(brancher, x,
                               random_below(&brancher->random, 2) ? TRY_SPLIT : TRY_REVERSE_SPLIT);
    case TRY_INTERVAL:
        return operand_at_most(x, first_interval_end(engine, x));
    case TRY_EXCLUDE_MIN:
        return avoid_value(brancher, x, operand_lower(engine, x));
    case TRY_EXCLUDE_MAX:
        return avoid_value(brancher, x, operand_upper(engine, x));
    case TRY_EXCLUDE_MEDIAN:
        return avoid_value(brancher, x, median(engine, x));
    case TRY_EXCLUDE_RANDOM:
        return avoid_value(brancher, x, random_value(brancher, x));
    }
    return approach_value(brancher, x, operand_lower(engine, x));
}
