/* Counting by connected components (Bayardo and Pehoushek 2000). At a node, the count is that of
 * the free variables times those of the components. A component's count is the sum over the two
 * branches of a decision, and one without a counted variable counts 1 or 0.
 *
 * Learned clauses follow from the whole CSP. So they can make a component's count too low only if
 * some other component has no solution, and then the product is 0 in any case.
 *
 * Looking for components costs time. It gets a share of the engine's work, and more whenever it
 * succeeds. */
#include "count/counter.h"

#include "base/arith.h"
#include "base/memory.h"
#include "engine/analyze.h"
#include "engine/clause.h"

/* On a long chain, splitting shows no gain before the first leaf, so it starts with enough work to
 * get there. */
static uint64_t first_descent_work(const Residual *residual) {
    uint64_t split = (uint64_t)residual->refs.count + 2 * (uint64_t)residual->constraints.count +
                     residual->variables.count;
    return tunables.count_split_reward * (uint64_t)residual->refs.count +
           MIN(split * residual->variables.count, (uint64_t)tunables.count_descent_work);
}

bool counter_init(Counter *counter, const Csp *csp, const Alias *aliases, const SearchPlan *plan,
                  const SolveOptions *options) {
    *counter = (Counter){.stack = stack_guard(),
                         .clause_limit = tunables.count_clause_limit,
                         .earned_work = tunables.count_split_work};
    Engine *engine = &counter->engine;
    engine_init(engine, !options->no_learning);
    engine->stop = options->stop;
    if (options->profiles) engine->profile = NEW(Profile);
    post_csp(&counter->posting, engine, csp, aliases);
    bool is_consistent = engine_propagate(engine);
    counter->is_cut_short = stop_requested(engine->stop);
    if (!is_consistent || counter->is_cut_short) return false;

    residual_init(&counter->residual, &counter->posting, plan);
    counter->earned_work += first_descent_work(&counter->residual);
    return true;
}

void counter_free(Counter *counter) {
    pruner_free(&counter->pruner);
    cache_free(&counter->cache);
    residual_free(&counter->residual);
    posting_free(&counter->posting);
    engine_free(&counter->engine);
}

/* Each clause is asserted one level below its conflict, so that no counted branch is undone. */
static void learn(Counter *counter) {
    Engine *engine = &counter->engine;
    do {
        uint32_t level = engine_conflict_level(engine);
        engine->refuted |= level == 0;
        if (engine->refuted) return;

        engine_analyze(engine);
        engine_backtrack(engine, level - 1);
        engine_learn(engine);
        if (engine->clauses.learned >= counter->clause_limit) {
            clauses_reduce(engine);
            counter->clause_limit = MAX(counter->clause_limit + tunables.count_clause_limit_step,
                                        engine->clauses.learned + tunables.count_clause_limit / 2);
        }
    } while (!engine_propagate(engine));
}

/* Learning is reviewed after each period of conflicts. It costs more than it saves while solutions
 * are frequent, and comes back after many periods without any. */
static void reconsider_learning(Counter *counter) {
    Engine *engine = &counter->engine;
    uint64_t solutions = counter->solutions - counter->earlier_solutions;
    counter->earlier_solutions += solutions;
    counter->periods_without_solution = solutions == 0 ? counter->periods_without_solution + 1 : 0;

    if (!engine->learns) {
        engine->learns =
            engine->explains && counter->periods_without_solution >= tunables.count_barren_periods;
    } else if (tunables.learning_rarity * solutions >= tunables.count_period) {
        engine->learns = false;
        clauses_purge(engine);
    }
}

static void recover(Counter *counter, uint32_t level) {
    if (counter->engine.learns) learn(counter);
    engine_backtrack(&counter->engine, level);
    if (++counter->engine.counts.conflicts % tunables.count_period == 0)
        reconsider_learning(counter);
}

bool counter_enter(Counter *counter, Atom atom) {
    Engine *engine = &counter->engine;
    if (atom_holds(engine, atom) || atom_holds(engine, atom_not(atom)))
        return atom_holds(engine, atom);

    uint32_t level = engine_level(engine);
    engine_decide(engine, atom);
    engine->counts.decisions++;
    engine->counts.peak_depth = MAX(engine->counts.peak_depth, level + 1);
    bool is_consistent = engine_propagate(engine);
    if (!is_consistent) recover(counter, level);

    counter->is_cut_short |= stop_requested(engine->stop) || stack_exhausted(counter->stack);
    return is_consistent && !counter->is_cut_short;
}

static bool is_refuted(const Counter *counter, uint32_t level) {
    return counter->engine.refuted || engine_level(&counter->engine) < level;
}

bool counter_must_leave(const Counter *counter, uint32_t level) {
    return counter->is_cut_short || is_refuted(counter, level);
}

static double weight_of(const Engine *engine, Operand x) {
    if (!engine->learns) return 1;
    if (x.lit == NO_LIT) return 1 + integer_of(engine, x.view.side)->conflicts;
    return 1 + engine->activity.scores[lit_boolean(x.lit)] / engine->activity.increment;
}

/* The choice is dom/wdeg (Boussemart, Hemery, Lecoutre and Sais 2004), with the variables of the
 * model's annotation first. */
bool counter_choose(const Counter *counter, Component component, Atom *decision, bool *is_counted) {
    const Residual *residual = &counter->residual;
    const Engine *engine = &counter->engine;
    VarId best = 0;
    int best_rank = -1;
    double best_score = 0;
    for (uint32_t i = 0; i < component.variable_count; i++) {
        VarId var = component_variable(residual, component, i);
        Operand x = residual->domains.operands[var];
        if (operand_is_fixed(engine, x)) continue;

        int rank = 2 * residual->vertices[var].is_counted + residual->vertices[var].is_planned;
        double score = (double)operand_size(engine, x) / weight_of(engine, x);
        if (rank < best_rank || (rank == best_rank && score > best_score)) continue;
        if (rank == best_rank && score == best_score && var > best) continue;
        best = var;
        best_rank = rank;
        best_score = score;
    }
    if (best_rank < 0) return false;

    Operand x = residual->domains.operands[best];
    int64_t min = operand_lower(engine, x);
    int64_t middle = (int64_t)floor_div((Int128)min + operand_upper(engine, x), 2);
    *decision = operand_at_most(x, operand_size(engine, x) > tunables.bisect_size ? middle : min);
    *is_counted = residual->vertices[best].is_counted;
    return true;
}

/* Returns false if the relaxation refutes the present level, which is then left. */
static bool survives_pruning(Counter *counter, uint64_t wasted_work) {
    uint32_t level = engine_level(&counter->engine);
    bool is_consistent = pruner_propagate(&counter->pruner, wasted_work);
    if (!is_consistent && level > 0) recover(counter, level - 1);

    counter->is_cut_short |= stop_requested(counter->engine.stop);
    return is_consistent && !counter->is_cut_short;
}

static Natural count_parts(Counter *counter, Component component);

static Natural count_branches(Counter *counter, Component component) {
    Atom decision;
    bool is_counted;
    if (!counter_choose(counter, component, &decision, &is_counted))
        return count_parts(counter, component);

    uint32_t level = engine_level(&counter->engine);
    uint64_t before = counter->engine.counts.work;
    Natural total = {0};
    for (int branch = 0; branch < 2 && !counter_must_leave(counter, level); branch++) {
        uint64_t wasted_work = natural_is_zero(&total) ? counter->engine.counts.work - before : 0;
        if (counter_enter(counter, branch == 0 ? decision : atom_not(decision)) &&
            (wasted_work == 0 || survives_pruning(counter, wasted_work)))
            natural_add(&total, counter_count(counter, component));
        engine_backtrack(&counter->engine, level);
        if (!is_counted && !natural_is_zero(&total)) break;
    }
    if (is_refuted(counter, level)) natural_free(&total);
    return total;
}

static Natural count_part(Counter *counter, Component part) {
    Natural count;
    CacheTicket ticket;
    if (cache_find(&counter->cache, &counter->residual, part, &count, &ticket)) {
        counter->earned_work += tunables.count_split_reward * ticket.saved_work;
        return count;
    }

    uint64_t before = counter->residual.work;
    count = count_branches(counter, part);
    if (!counter->is_cut_short)
        cache_store(&counter->cache, ticket, &count, counter->residual.work - before);
    return count;
}

static int compare_sizes(const void *a, const void *b) {
    const Component *x = a, *y = b;
    return x->variable_count != y->variable_count ? COMPARE(x->variable_count, y->variable_count)
                                                  : COMPARE(x->first_variable, y->first_variable);
}

/* Small components come first, since they find a count of 0 soonest and give the best lower
 * bound. */
static Natural count_parts(Counter *counter, Component component) {
    Residual *residual = &counter->residual;
    uint32_t level = engine_level(&counter->engine), first = residual->parts.count;
    uint64_t before = residual->work;
    Natural product = residual_split(residual, component);
    uint32_t end = residual->parts.count;

    if (end - first > 1 || product.small != 1)
        counter->earned_work += tunables.count_split_reward * (residual->work - before);
    if (end - first > 1)
        qsort(residual->parts.items + first, end - first, sizeof(Component), compare_sizes);
    counter->solutions += end == first && !natural_is_zero(&product);

    CacheMark mark = cache_mark(&counter->cache);
    for (uint32_t i = first; i < end && !natural_is_zero(&product); i++)
        natural_multiply(&product, counter_must_leave(counter, level)
                                       ? natural_of(0)
                                       : count_part(counter, residual->parts.items[i]));
    if (natural_is_zero(&product)) cache_forget(&counter->cache, mark);
    residual->parts.count = first;
    return product;
}

Natural counter_count(Counter *counter, Component component) {
    uint64_t allowance =
        counter->earned_work + counter->engine.counts.work / tunables.count_split_divisor;
    return counter->residual.work <= allowance ? count_parts(counter, component)
                                               : count_branches(counter, component);
}
