/* One propagation solves the programme, adds the rows that its point violates, and solves again,
 * until none is left. Then the multipliers of the last solve make one exact inequality, which
 * narrows the engine's domains. */
#include "relaxation/relaxation.h"

#include <math.h>

#include "base/contract.h"
#include "base/memory.h"
#include "base/tunables.h"
#include "relaxation/cuts/cuts.h"
#include "relaxation/verify.h"

/* The coefficients of a deduction may have this many bits. */
enum { DEDUCTION_BITS = 100 };

/* A cut with a column that is gone is left out. */
static void copy_cuts(RowBuilder *builder, const Programme *old, const double *point) {
    builder->point = point;
    VEC_EACH (row, &old->rows) {
        if (row->kind != ROW_CUT || !row->binds_at_root || row->guard != LIT_TRUE) continue;

        for (const RowEntry *entry = row->entries; entry < row->entries + row->count; entry++) {
            const Column *column = &old->columns.items[entry->column];
            if (column->is_auxiliary)
                row_add_column(builder, entry->coefficient, NO_COLUMN);
            else
                row_add(builder, entry->coefficient, column->operand);
        }
        uint32_t rows = builder->programme->rows.count;
        row_at_most(builder, row->limit);
        if (builder->programme->rows.count > rows)
            builder->programme->rows.items[rows].is_dense = row->is_dense;
    }
}

static void build(Relaxation *relaxation) {
    Engine *engine = relaxation->problem.posting->engine;
    CHECK(engine_level(engine) == 0);
    *relaxation = (Relaxation){.base = relaxation->base,
                               .problem = relaxation->problem,
                               .deducer = relaxation->deducer,
                               .builds = relaxation->builds + 1};
    programme_init(&relaxation->programme, engine);
    builder_init(&relaxation->builder, &relaxation->programme, relaxation->problem.posting);
    combination_init(&relaxation->sum, &relaxation->programme);
    translate(&relaxation->builder, &relaxation->problem, &relaxation->separable);
    active_set_init(&relaxation->active, &relaxation->programme, relaxation->problem.least_cost);
}

static void demolish(Relaxation *relaxation) {
    VEC_FREE(&relaxation->weights);
    VEC_FREE(&relaxation->multiples);
    VEC_FREE(&relaxation->separable);
    combination_free(&relaxation->sum);
    probe_cache_free(&relaxation->probes);
    active_set_free(&relaxation->active);
    builder_free(&relaxation->builder);
    programme_free(&relaxation->programme);
}

static void rebuild(Relaxation *relaxation) {
    Programme old = relaxation->programme;
    relaxation->programme = (Programme){0};
    demolish(relaxation);
    build(relaxation);
    copy_cuts(&relaxation->builder, &old, relaxation->active.point);
    programme_free(&old);
}

/* A multiplier of the wrong sign is only noise, and is left out. */
static bool deduce_from_simplex(Relaxation *relaxation, LpStatus status) {
    const Programme *programme = &relaxation->programme;
    WeightVec *weights = &relaxation->weights;
    bool has_objective = status != LP_INFEASIBLE;
    if (status == LP_UNBOUNDED || status == LP_FAILED ||
        (has_objective && programme->objective_row == NO_ROW))
        return true;

    active_set_weights(&relaxation->active, lp_multipliers(relaxation->active.lp), -1, weights);
    uint32_t kept = 0;
    VEC_EACH (weight, weights)
        if (weight->value > 0 || programme->rows.items[weight->index].kind == ROW_EQUATION)
            weights->items[kept++] = *weight;
    weights->count = kept;
    if (has_objective) VEC_PUSH(weights, (LpEntry){programme->objective_row, 1});

    round_weights(programme, weights, DEDUCTION_BITS, &relaxation->multiples);
    return deduce(&relaxation->deducer, &relaxation->sum, &relaxation->multiples);
}

static uint32_t add_violated_rows(Relaxation *relaxation, bool separates) {
    uint32_t added = active_set_add_violated(&relaxation->active);
    if (added > 0 || !separates || relaxation->separable.count == 0) return added;

    uint32_t rows = relaxation->programme.rows.count;
    separate_constraints(&relaxation->builder, &relaxation->problem, &relaxation->separable,
                         relaxation->active.point);
    return relaxation->programme.rows.count > rows ? active_set_add_violated(&relaxation->active)
                                                   : 0;
}

static uint64_t work_until(const Relaxation *relaxation, uint64_t deadline) {
    uint64_t now = relaxation->programme.engine->counts.work;
    return now < deadline && !stop_requested(relaxation->programme.engine->stop) ? deadline - now
                                                                                 : 0;
}

static LpStatus solve(Relaxation *relaxation, uint64_t deadline) {
    ActiveSet *active = &relaxation->active;
    /* Guarded rows can enter only below the root, where their guards are assumed. */
    bool is_thorough =
        engine_level(relaxation->programme.engine) == 0 || relaxation->problem.guards;
    for (uint32_t round = 0;; round++) {
        LpStatus status = active_set_solve(active, work_until(relaxation, deadline));
        if (!active->has_point) return status;
        if (work_until(relaxation, deadline) == 0) {
            active->has_point = false;
            return status;
        }

        if (++relaxation->solves % tunables.relaxation_inspection == 0 && status == LP_OPTIMAL)
            relaxation->is_ageing_due = true;
        if (!is_thorough && round >= tunables.relaxation_node_rounds) return status;
        if (add_violated_rows(relaxation, round < tunables.relaxation_root_rounds) == 0)
            return status;
    }
}

static uint64_t deadline_after(const Relaxation *relaxation, uint64_t work) {
    uint64_t now = relaxation->programme.engine->counts.work;
    return now + MIN(work, UINT64_MAX - now);
}

static bool propagate(Engine *engine, Propagator *self) {
    Relaxation *relaxation = (Relaxation *)self;
    const Programme *programme = &relaxation->programme;
    Position events = engine->trail.count;
    if (work_until(relaxation, relaxation->deadline) == 0) return true;
    if (!deduce_attainable_cost(&relaxation->deducer)) return false;

    int64_t highest =
        programme->cost_column == NO_COLUMN ? 0 : operand_upper(engine, programme->cost);
    if (active_set_read_engine(&relaxation->active) && highest == relaxation->highest_cost)
        return true;

    relaxation->highest_cost = highest;
    if (relaxation->is_ageing_due)
        active_set_age(&relaxation->active, tunables.relaxation_patience);
    relaxation->is_ageing_due = false;
    bool consistent = deduce_from_simplex(relaxation, solve(relaxation, relaxation->deadline));
    relaxation->has_narrowed = engine->trail.count > events;
    return consistent;
}

static void explain(Engine *engine, Propagator *self, uint32_t data, Atom consequence) {
    (void)engine;
    deducer_explain(&((Relaxation *)self)->deducer, data, consequence);
}

static bool verify(Box *box, const Propagator *self, uint32_t data) {
    return verify_deduction(box, &((const Relaxation *)self)->deducer, data);
}

static const PropagatorType relaxation_type = {
    .name = "relaxation", .propagate = propagate, .explain = explain, .verify = verify};

Relaxation *relaxation_new(const RelaxedProblem *problem) {
    Engine *engine = problem->posting->engine;
    Relaxation *relaxation =
        NEW_PROPAGATOR(engine, Relaxation, 0, &relaxation_type, PRIORITY_COSTLY);
    relaxation->problem = *problem;
    relaxation->deducer =
        (Deducer){.owner = &relaxation->base, .programme = &relaxation->programme};
    build(relaxation);
    return relaxation;
}

void relaxation_free(Relaxation *relaxation) {
    demolish(relaxation);
    deducer_free(&relaxation->deducer);
}

bool relaxation_propagate(Relaxation *relaxation, uint64_t work) {
    Engine *engine = relaxation->programme.engine;
    relaxation->deadline = deadline_after(relaxation, work);
    relaxation->has_narrowed = false;
    engine_wake(engine, relaxation->base.index);
    return engine_propagate(engine);
}

/* Brings the engine and the programme to a common fixpoint, or near enough if a bound creeps.
 * Returns whether that ends with a point. */
static bool settle(Relaxation *relaxation, uint64_t deadline) {
    for (uint32_t pass = 0; pass < tunables.relaxation_passes; pass++) {
        if (!relaxation_propagate(relaxation, work_until(relaxation, deadline))) return false;
        if (!relaxation->has_narrowed) break;
    }
    return relaxation->active.has_point;
}

/* With many columns fixed, a new programme is smaller and has tighter coefficients. */
static bool has_shrunk(const Programme *programme) {
    uint32_t fixed = 0;
    VEC_EACH (column, &programme->columns)
        fixed += !column->is_auxiliary && operand_is_fixed(programme->engine, column->operand);
    return fixed > 1 + tunables.relaxation_rebuild_share * programme->columns.count;
}

/* A round is idle if it gains little beside the rounds before it, and beside the gap. */
static void note_root_value(Relaxation *relaxation) {
    double value = relaxation->active.value, gain = value - relaxation->root_value;
    if (!relaxation->has_root_value) {
        relaxation->first_value = value;
    } else if (relaxation->judged_rounds < relaxation->rounds) {
        relaxation->judged_rounds = relaxation->rounds;
        double gap = (double)relaxation->highest_cost - value;
        double scale = fmax(value - relaxation->first_value, fmin(gap, fabs(value) + 1) / 10);
        bool is_idle = !(gain > tunables.cut_least_gain * scale + INTEGRALITY_TOLERANCE);
        relaxation->idle_rounds = is_idle ? relaxation->idle_rounds + 1 : 0;
    }
    relaxation->root_value = value;
    relaxation->has_root_value = true;
}

bool relaxation_wants_cuts(const Relaxation *relaxation) {
    return relaxation->rounds < tunables.cut_rounds &&
           (relaxation->idle_rounds < tunables.cut_idle_rounds || !relaxation->allows_dense_cuts);
}

void relaxation_resume_cuts(Relaxation *relaxation) {
    relaxation->rounds = relaxation->judged_rounds = relaxation->idle_rounds = 0;
}

/* Sparse cuts come first, so that what the dense ones add to them can be told. */
static void add_round_of_cuts(Relaxation *relaxation) {
    ActiveSet *active = &relaxation->active;
    if (relaxation->idle_rounds >= tunables.cut_idle_rounds) {
        relaxation->allows_dense_cuts = true;
        relaxation->sparse_value = relaxation->root_value;
        relaxation->idle_rounds = 0;
    }

    uint64_t effort = tunables.cut_effort * (relaxation->programme.entries + 1000);
    relaxation->rounds++;
    if (find_cuts(active, &relaxation->probes, relaxation->allows_dense_cuts, effort) == 0) {
        relaxation->idle_rounds = tunables.cut_idle_rounds;
        return;
    }
    active_set_age(active, tunables.cut_patience);
    active_set_add_violated(active);
    active->has_point = false;
}

/* Dense cuts make every node several times slower, so they must close a good part of the gap. */
static bool dense_cuts_pay(const Relaxation *relaxation) {
    double gap = (double)relaxation->highest_cost + 1 - relaxation->sparse_value;
    return relaxation->root_value - relaxation->sparse_value >= tunables.cut_dense_gain * gap;
}

void relaxation_strengthen(Relaxation *relaxation, uint64_t work) {
    uint64_t deadline = deadline_after(relaxation, work);
    relaxation->active.has_point = false;
    while (settle(relaxation, deadline)) {
        note_root_value(relaxation);
        active_set_mark_root(&relaxation->active);
        if (work_until(relaxation, deadline) == 0) break;

        if (has_shrunk(&relaxation->programme)) {
            rebuild(relaxation);
        } else if (relaxation_wants_cuts(relaxation)) {
            add_round_of_cuts(relaxation);
        } else {
            relaxation->active.sheds_dense_cuts = !dense_cuts_pay(relaxation);
            break;
        }
    }
}
