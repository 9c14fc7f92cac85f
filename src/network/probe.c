/* The search for supports in a conjunct of any kind, on an engine of its own.
 *
 * Each query asks for a solution with one variable in a range, so a failure removes the whole
 * range. A solution supports one value of every variable. On wide domains it can be generalised:
 * once its local Booleans are fixed, what is left of a disjunction is often a tree, and then every
 * value that the rules keep has a support. */
#include "network/subproblem.h"

#include "base/arith.h"
#include "base/memory.h"

/* A solution is generalised only for a range this wide, and only until that has failed so often. */
enum { WIDE_RANGE = 64, MAX_FAILED_GENERALISATIONS = 16 };

typedef struct {
    Filter *filter;
    const Conjunct *conjunct;
    Subproblem subproblem;
    uint64_t work;
    /* By position in the scope, these are the values that propagation leaves. */
    const IntSet **candidates;
    Ranges *supported; /* by position */
    uint32_t failed_generalisations;
} Prober;

static Outcome ask(Prober *prober, uint32_t position, Range range) {
    Operand x = subproblem_operand(&prober->subproblem, position);
    Atom bounds[] = {operand_at_least(x, range.min), operand_at_most(x, range.max)};
    prober->filter->probes++;
    return subproblem_solve(&prober->subproblem, bounds, 2, prober->work);
}

static int64_t answer(const Prober *prober, uint32_t position) {
    const Subproblem *subproblem = &prober->subproblem;
    return operand_lower(&subproblem->engine, subproblem_operand(subproblem, position));
}

/* Tries to widen the solution to a set of supported values, which become the working domains. */
static bool generalise(Prober *prober) {
    Filter *filter = prober->filter;
    const Conjunct *conjunct = prober->conjunct;
    if (prober->failed_generalisations == MAX_FAILED_GENERALISATIONS) return false;

    filter_begin(filter, conjunct, prober->candidates);
    for (uint32_t i = conjunct->arity; i < conjunct->variable_count; i++)
        if (csp_is_boolean(filter->network->csp, ref_of(conjunct->variables[i])))
            filter->domains[conjunct->variables[i]] =
                intset_range(&filter->arena, answer(prober, i), answer(prober, i));

    bool is_exact = filter_by_rules(filter, conjunct) == FILTER_EXACT;
    prober->failed_generalisations += !is_exact;
    return is_exact;
}

/* Records the values that the solution supports, and leaves them as the working domains. */
static void record_answer(Prober *prober, Range asked) {
    Filter *filter = prober->filter;
    bool is_general = (Int128)asked.max - asked.min >= WIDE_RANGE && generalise(prober);
    for (uint32_t i = 0; i < prober->conjunct->arity; i++) {
        const IntSet **domain = &filter->domains[prober->conjunct->variables[i]];
        if (!is_general)
            *domain = intset_range(&filter->arena, answer(prober, i), answer(prober, i));
        for (uint32_t j = 0; j < (*domain)->count; j++)
            VEC_PUSH(&prober->supported[i], (*domain)->ranges[j]);
        prober->subproblem.work += (*domain)->count;
    }
}

static const IntSet *supported_set(const Prober *prober, uint32_t position) {
    const Ranges *ranges = &prober->supported[position];
    return intset_of_ranges(&prober->filter->arena, ranges->items, ranges->count);
}

static void push_difference(Ranges *stack, Arena *arena, const IntSet *whole, const IntSet *part) {
    const IntSet *rest = intset_subtract(arena, whole, part);
    for (uint32_t i = rest->count; i-- > 0;)
        VEC_PUSH(stack, rest->ranges[i]);
}

/* Returns false if the work ran out. */
static bool probe_values(Prober *prober, uint32_t position) {
    Filter *filter = prober->filter;
    Arena *arena = &filter->arena;
    Ranges unknown = {0};
    push_difference(&unknown, arena, prober->candidates[position], supported_set(prober, position));

    Outcome outcome = OUTCOME_SOLUTION;
    while (unknown.count > 0 && outcome != OUTCOME_PAUSED) {
        Range range = VEC_POP(&unknown);
        outcome = ask(prober, position, range);
        if (outcome != OUTCOME_SOLUTION) continue;

        ArenaMark mark = arena_mark(arena);
        record_answer(prober, range);
        push_difference(&unknown, arena, intset_of_ranges(arena, &range, 1),
                        filter->domains[prober->conjunct->variables[position]]);
        arena_release(arena, mark);
    }
    VEC_FREE(&unknown);
    return outcome != OUTCOME_PAUSED;
}

/* Bisects between a bound and the nearest supported value, and tries the bound itself first.
 * `sign` is 1 for the lower bound and -1 for the upper. Returns false if the work ran out. */
static bool probe_bound(Prober *prober, uint32_t position, int sign) {
    const IntSet *candidates = prober->candidates[position];
    const IntSet *supported = supported_set(prober, position);
    Int128 bound = sign > 0 ? intset_min(candidates) : -intset_max(candidates);
    Int128 best = sign > 0 ? intset_min(supported) : -intset_max(supported);
    for (Int128 middle = bound; bound < best; middle = bound + (best - bound) / 2) {
        Range range = sign > 0 ? (Range){(int64_t)bound, (int64_t)middle}
                               : (Range){(int64_t)-middle, (int64_t)-bound};
        Outcome outcome = ask(prober, position, range);
        if (outcome == OUTCOME_PAUSED) return false;
        if (outcome == OUTCOME_EXHAUSTED) {
            bound = middle + 1;
        } else {
            best = sign * answer(prober, position);
            record_answer(prober, (Range){0});
        }
    }
    return true;
}

static Filtered probe_all(Prober *prober, bool only_bounds) {
    Outcome outcome = subproblem_solve(&prober->subproblem, NULL, 0, prober->work);
    if (outcome != OUTCOME_SOLUTION)
        return outcome == OUTCOME_EXHAUSTED ? FILTER_EMPTY : FILTER_PARTIAL;
    prober->filter->probes++;
    record_answer(prober, (Range){0});

    for (uint32_t i = 0; i < prober->conjunct->arity; i++) {
        bool is_done = only_bounds ? probe_bound(prober, i, 1) && probe_bound(prober, i, -1)
                                   : probe_values(prober, i);
        if (!is_done) return FILTER_PARTIAL;
    }
    return FILTER_EXACT;
}

static Filtered probe_posted(Prober *prober, bool only_bounds) {
    Filter *filter = prober->filter;
    const Conjunct *conjunct = prober->conjunct;
    for (uint32_t i = 0; i < conjunct->arity; i++)
        prober->candidates[i] = operand_domain(&filter->arena, &prober->subproblem.engine,
                                               subproblem_operand(&prober->subproblem, i),
                                               filter->domains[conjunct->variables[i]]);

    Filtered outcome = probe_all(prober, only_bounds);
    for (uint32_t i = 0; i < conjunct->arity; i++) {
        filter->domains[conjunct->variables[i]] =
            outcome == FILTER_EXACT ? supported_set(prober, i) : prober->candidates[i];
        VEC_FREE(&prober->supported[i]);
    }
    return outcome;
}

Filtered filter_by_probing(Filter *filter, const Conjunct *conjunct, bool only_bounds,
                           uint64_t work) {
    Prober prober = {.filter = filter,
                     .conjunct = conjunct,
                     .work = work,
                     .candidates = ARENA_ARRAY(&filter->arena, const IntSet *, conjunct->arity),
                     .supported = ARENA_ARRAY(&filter->arena, Ranges, conjunct->arity)};

    /* A Hall set under a trial assignment explains no removal, so it is not reported. */
    void (*on_hall_set)(void *, const ValueGraph *) = filter->on_hall_set;
    filter->on_hall_set = NULL;
    Strength strength = only_bounds ? STRENGTH_DEFAULT : STRENGTH_DOMAIN;
    Filtered outcome = subproblem_of_conjunct(&prober.subproblem, filter, conjunct, strength)
                           ? probe_posted(&prober, only_bounds)
                           : FILTER_EMPTY;
    filter->on_hall_set = on_hall_set;
    subproblem_free(&prober.subproblem);
    return outcome;
}
