/* The tree search uses reliability branching (Achterberg, Koch and Martin, "Branching rules
 * revisited", 2005): pseudo-costs estimate what a branch will gain, and a column that has too few
 * observations is tried on the simplex first. Activity in conflicts breaks the ties, which decides
 * everything where there is no objective. */
#include "search/fractional.h"

#include <math.h>

#include "base/memory.h"
#include "base/sort.h"
#include "base/tunables.h"

enum { DOWN, UP };

/* Literals are decided first, and then the model's own integers. The others tend to become whole
 * once those are, and a branch on one of them hardly moves the point. */
typedef enum { RANK_NEVER, RANK_DERIVED, RANK_DECLARED, RANK_LITERAL } ColumnRank;

void fractional_init(FractionalBrancher *fractional, Relaxation *relaxation, Brancher *brancher) {
    *fractional = (FractionalBrancher){
        .relaxation = relaxation, .brancher = brancher, .last.column = NO_COLUMN};
}

void fractional_free(FractionalBrancher *fractional) {
    free(fractional->pseudo_costs);
    free(fractional->ranks);
}

static const Column *column_at(const FractionalBrancher *fractional, uint32_t column) {
    return &fractional->relaxation->programme.columns.items[column];
}

static double value_at(const FractionalBrancher *fractional, uint32_t column) {
    return fractional->relaxation->active.point[column];
}

static int64_t nearest_whole(double value) {
    return (int64_t)rint(fmax(fmin(value, (double)INT_LIMIT), -(double)INT_LIMIT));
}

/* Following goes over the columns twice, and the first time skips the false literals, since the
 * others tend to imply them. This moves on to the next column that is open. */
bool fractional_is_following(FractionalBrancher *fractional) {
    const Programme *programme = &fractional->relaxation->programme;
    const Engine *engine = programme->engine;
    uint32_t count = programme->columns.count, *next = &fractional->following.next;
    fractional->following.is_on &= engine_level(engine) >= fractional->following.level &&
                                   engine->counts.conflicts == fractional->following.conflicts;

    for (; fractional->following.is_on && *next < 2 * count; ++*next) {
        const Column *column = column_at(fractional, *next % count);
        int64_t value = nearest_whole(value_at(fractional, *next % count));
        if (!is_decision_column(programme, *next % count)) continue;
        if (*next < count && column_is_literal(column) && value == 0) continue;

        fractional->following.is_on = operand_lower(engine, column->operand) <= value &&
                                      value <= operand_upper(engine, column->operand);
        if (!operand_is_fixed(engine, column->operand)) break;
    }
    return fractional->following.is_on;
}

static bool follow_point(FractionalBrancher *fractional, Atom *decision) {
    const Programme *programme = &fractional->relaxation->programme;
    if (fractional->following.next >= 2 * programme->columns.count) return false;

    uint32_t column = fractional->following.next % programme->columns.count;
    Operand x = column_at(fractional, column)->operand;
    int64_t value = nearest_whole(value_at(fractional, column));
    *decision = operand_lower(programme->engine, x) < value ? operand_at_least(x, value)
                                                            : operand_at_most(x, value);
    fractional->following.level = engine_level(programme->engine) + 1;
    return true;
}

static bool start_following(FractionalBrancher *fractional, Atom *decision) {
    const Engine *engine = fractional->brancher->engine;
    fractional->following.is_on = true;
    fractional->following.level = fractional->following.next = 0;
    fractional->following.conflicts = engine->counts.conflicts;
    if (fractional_is_following(fractional) && follow_point(fractional, decision)) return true;
    return fractional->following.is_on = false;
}

static void observe(FractionalBrancher *fractional, uint32_t column, int side, double gain) {
    PseudoCost *costs[] = {&fractional->pseudo_costs[column], &fractional->overall};
    for (int i = 0; i < 2 && isfinite(gain); i++) {
        costs[i]->sums[side] += fmax(gain, 0);
        costs[i]->counts[side]++;
    }
}

static double mean_cost(const PseudoCost *cost, int side) {
    return cost->counts[side] > 0 ? cost->sums[side] / cost->counts[side] : 0;
}

/* Returns the part of the gap that is credited to a branch that fails, whose true gain is unknown.
 */
static double gain_of_failure(const FractionalBrancher *fractional, double value) {
    double gap = (double)fractional->relaxation->highest_cost + 1 - value;
    double usual = mean_cost(&fractional->overall, DOWN) + mean_cost(&fractional->overall, UP);
    return fmin(gap, 10 * usual);
}

static void note_last_decision(FractionalBrancher *fractional) {
    const Engine *engine = fractional->brancher->engine;
    double before = fractional->last.value, gain = fractional->relaxation->active.value - before;
    if (fractional->last.column == NO_COLUMN) return;

    if (engine->counts.conflicts != fractional->last.conflicts)
        gain = gain_of_failure(fractional, before);
    else if (engine_level(engine) != fractional->last.level)
        gain = NAN;
    observe(fractional, fractional->last.column, fractional->last.is_up,
            gain / fractional->last.distance);
    fractional->last.column = NO_COLUMN;
}

/* A fractional column, with what each of its two branches is expected to gain. */
typedef struct {
    uint32_t column;
    double fraction, gains[2], score;
} Fraction;

typedef VEC(Fraction) FractionVec;

static double distance_of(const Fraction *fraction, int side) {
    return side == UP ? 1 - fraction->fraction : fraction->fraction;
}

static Fraction fraction_of(const FractionalBrancher *fractional, uint32_t column) {
    double value = value_at(fractional, column);
    Fraction fraction = {.column = column, .fraction = value - floor(value)};
    const PseudoCost *own = &fractional->pseudo_costs[column];
    for (int side = DOWN; side <= UP; side++)
        fraction.gains[side] = distance_of(&fraction, side) *
                               mean_cost(own->counts[side] > 0 ? own : &fractional->overall, side);
    return fraction;
}

/* Lists the fractional columns of the highest rank that has any. */
static void list_fractions(const FractionalBrancher *fractional, FractionVec *fractions) {
    const Programme *programme = &fractional->relaxation->programme;
    ColumnRank rank = RANK_DERIVED;
    for (uint32_t i = 0; i < programme->columns.count; i++) {
        const Column *column = column_at(fractional, i);
        double value = value_at(fractional, i);
        if (!(fractionality(value) > INTEGRALITY_TOLERANCE) || fractional->ranks[i] < rank ||
            floor(value) < (double)operand_lower(programme->engine, column->operand) ||
            ceil(value) > (double)operand_upper(programme->engine, column->operand))
            continue;

        if (fractional->ranks[i] > rank) fractions->count = 0;
        rank = fractional->ranks[i];
        VEC_PUSH(fractions, fraction_of(fractional, i));
    }
    count_work(programme, programme->columns.count / 8 + fractions->count);
}

/* The product of the two gains counts relative to the usual one, and so does activity. */
static double tree_score(const FractionalBrancher *fractional, const Fraction *fraction) {
    const Activity *activity = &fractional->brancher->engine->activity;
    const Column *column = column_at(fractional, fraction->column);
    double usual =
        (mean_cost(&fractional->overall, DOWN) + mean_cost(&fractional->overall, UP)) / 4;
    double least = 1e-3 * usual + 1e-9;
    double gain = sqrt(fmax(fraction->gains[DOWN], least) * fmax(fraction->gains[UP], least));
    double conflicts =
        column_is_literal(column)
            ? activity->scores[lit_boolean(column->operand.lit)] / activity->increment
            : 0;
    return gain / (usual + 1e-6) + tunables.branching_activity * conflicts / (conflicts + 1) +
           1e-5 * fraction->fraction;
}

static void try_branches(FractionalBrancher *fractional, Fraction *fraction) {
    ActiveSet *active = &fractional->relaxation->active;
    Range bounds = column_at(fractional, fraction->column)->current;
    int64_t below = (int64_t)floor(value_at(fractional, fraction->column));
    uint64_t work = tunables.branching_trial_work * (100 + (uint64_t)active->rows.count);
    for (int side = UP; side >= DOWN; side--) {
        Range branch = side == UP ? (Range){below + 1, bounds.max} : (Range){bounds.min, below};
        double gain = fraction->gains[side] =
            active_set_try_bounds(active, fraction->column, branch, work);
        observe(fractional, fraction->column, side,
                (isinf(gain) ? gain_of_failure(fractional, active->value) : gain) /
                    distance_of(fraction, side));
        if (isinf(gain)) break;
    }
    fraction->score = tree_score(fractional, fraction);
}

static bool is_reliable(const FractionalBrancher *fractional, uint32_t column) {
    const PseudoCost *cost = &fractional->pseudo_costs[column];
    return MIN(cost->counts[DOWN], cost->counts[UP]) >= tunables.branching_reliability;
}

static int compare_scores(const void *a, const void *b) {
    const Fraction *x = a, *y = b;
    return x->score != y->score ? COMPARE(y->score, x->score) : COMPARE(x->column, y->column);
}

static bool may_try_branches(const FractionalBrancher *fractional) {
    const Relaxation *relaxation = fractional->relaxation;
    return relaxation->programme.cost_column != NO_COLUMN && isfinite(relaxation->active.value) &&
           (double)fractional->trial_work <=
               tunables.branching_trial_share * (double)fractional->tree_work;
}

static Fraction pick_for_tree(FractionalBrancher *fractional, FractionVec *fractions) {
    const Engine *engine = fractional->brancher->engine;
    Fraction *best = fractions->items;
    VEC_EACH (fraction, fractions) {
        fraction->score = tree_score(fractional, fraction);
        if (fraction->score > best->score) best = fraction;
    }
    if (!may_try_branches(fractional) || fractions->count == 1) return *best;

    qsort(fractions->items, fractions->count, sizeof(Fraction), compare_scores);
    uint64_t before = engine->counts.work;
    uint32_t trials = 0, idle = 0;
    best = NULL;
    VEC_EACH (fraction, fractions) {
        if (!is_reliable(fractional, fraction->column)) {
            if (trials++ == 0) lp_save_basis(fractional->relaxation->active.lp);
            try_branches(fractional, fraction);
        }
        idle++;
        if (!best || fraction->score > best->score) best = fraction, idle = 0;
        if (isinf(best->score) || idle >= tunables.branching_lookahead) break;
    }
    fractional->trial_work += engine->counts.work - before;
    return best ? *best : fractions->items[0];
}

static bool target_side(const FractionalBrancher *fractional, uint32_t column, int *side) {
    int64_t target;
    if (!brancher_target(fractional->brancher, column_at(fractional, column)->operand, &target))
        return false;
    *side = (double)target > value_at(fractional, column) ? UP : DOWN;
    return true;
}

/* A branch that is known to fail goes first, so that the engine learns why. */
static int choose_side(const FractionalBrancher *fractional, const Fraction *fraction) {
    FractionRule rule = fractional->rule;
    int side;
    if (isinf(fraction->gains[UP]) || rule == FRACTION_DIVE_UP) return UP;
    if (isinf(fraction->gains[DOWN])) return DOWN;
    if ((rule == FRACTION_GUIDED_TREE || rule == FRACTION_DIVE_GUIDED) &&
        target_side(fractional, fraction->column, &side))
        return side;
    if (rule == FRACTION_DIVE_CHEAPEST && fraction->fraction > 0.3 && fraction->fraction < 0.7)
        return fraction->gains[UP] <= fraction->gains[DOWN] ? UP : DOWN;
    return fraction->fraction >= (rule == FRACTION_TREE ? 0.3 : 0.5) ? UP : DOWN;
}

static Fraction pick_for_dive(FractionalBrancher *fractional, const FractionVec *fractions) {
    Fraction best = {.score = -INFINITY};
    VEC_EACH (fraction, fractions) {
        int side = choose_side(fractional, fraction);
        double noise = 1e-4 * random_below(&fractional->brancher->random, 256);
        fraction->score = noise - distance_of(fraction, side);
        if (fractional->rule == FRACTION_DIVE_CHEAPEST)
            fraction->score = (1 + fraction->score) * (1 + fraction->gains[1 - side]) /
                              (1 + fraction->gains[side]);
        if (!(fraction->score <= best.score)) best = *fraction;
    }
    return best;
}

static Atom branch_on_fraction(FractionalBrancher *fractional, const Fraction *fraction) {
    const Engine *engine = fractional->brancher->engine;
    int side = choose_side(fractional, fraction);
    fractional->last.column = isinf(fraction->gains[side]) ? NO_COLUMN : fraction->column;
    fractional->last.level = engine_level(engine) + 1;
    fractional->last.is_up = side == UP;
    fractional->last.distance = fmax(distance_of(fraction, side), 0.01);
    fractional->last.value = fractional->relaxation->active.value;
    fractional->last.conflicts = engine->counts.conflicts;

    Atom down = operand_at_most(column_at(fractional, fraction->column)->operand,
                                (int64_t)floor(value_at(fractional, fraction->column)));
    return side == UP ? atom_not(down) : down;
}

static void rank_columns(FractionalBrancher *fractional) {
    const Programme *programme = &fractional->relaxation->programme;
    uint8_t *ranks = fractional->ranks = NEW_ARRAY(uint8_t, programme->columns.count);
    for (uint32_t i = 0; i < programme->columns.count; i++)
        if (is_decision_column(programme, i))
            ranks[i] = column_is_literal(column_at(fractional, i)) ? RANK_LITERAL : RANK_DERIVED;

    const Phase *declared = &fractional->brancher->declared;
    for (const Operand *x = declared->operands; x < declared->operands + declared->count; x++) {
        uint32_t column = used_column(&fractional->relaxation->builder, *x);
        if (column != NO_COLUMN && ranks[column] == RANK_DERIVED) ranks[column] = RANK_DECLARED;
    }
}

static void adopt_programme(FractionalBrancher *fractional) {
    const Relaxation *relaxation = fractional->relaxation;
    fractional_free(fractional);
    rank_columns(fractional);
    fractional->pseudo_costs = NEW_ARRAY(PseudoCost, relaxation->programme.columns.count);
    fractional->builds = relaxation->builds;
    fractional->last.column = NO_COLUMN;
}

bool branch_by_relaxation(FractionalBrancher *fractional, Atom *decision) {
    if (fractional_is_following(fractional)) return follow_point(fractional, decision);
    if (!fractional->relaxation->active.has_point) return false;
    if (fractional->builds != fractional->relaxation->builds) adopt_programme(fractional);
    note_last_decision(fractional);

    FractionVec fractions = {0};
    list_fractions(fractional, &fractions);
    if (fractions.count == 0) {
        VEC_FREE(&fractions);
        return start_following(fractional, decision);
    }

    Fraction fraction = fractional->rule <= FRACTION_GUIDED_TREE
                            ? pick_for_tree(fractional, &fractions)
                            : pick_for_dive(fractional, &fractions);
    *decision = branch_on_fraction(fractional, &fraction);
    VEC_FREE(&fractions);
    return true;
}
