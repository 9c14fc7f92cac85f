/* Every penalty is assumed to be at its least. If that is refuted, some of a core of them must be
 * higher; so their sum becomes a new variable whose lower bound says that, and takes over the
 * weight that they have in common. The objective's lower bound rises with each core.
 *
 * Heavy penalties are assumed first, and the new sums only once no core is left among the old. */
#include "search/cores.h"

#include "base/memory.h"
#include "propagators/posters.h"
#include "propagators/sum.h"

/* Keeps the sums of penalties far from overflow. */
#define MAX_PENALTY (INT64_C(1) << 30)
#define MAX_SUM (INT64_C(1) << 36)

/* While the objective is being unfolded into penalties. */
typedef struct {
    Cores *cores;
    const Csp *csp;
    const Constraint **definitions; /* by variable: the longest equation that could define it */
    bool *unfolded;                 /* by variable */
} Unfolding;

static void find_definitions(Unfolding *unfolding) {
    VEC_EACH (entry, &unfolding->csp->constraints) {
        const Argument *arguments = (*entry)->arguments;
        if ((*entry)->kind != CONSTRAINT_LINEAR_EQ || !constraint_is_plain(*entry)) continue;

        /* It could define its one variable that stands alone on one side, with coefficient 1. */
        uint32_t positives = 0;
        for (uint32_t i = 0; i < arguments[0].count; i++)
            positives += arguments[0].integers[i] > 0;
        for (uint32_t i = 0; i < arguments[0].count; i++) {
            VarId var = ref_var(arguments[1].refs[i]);
            int64_t coefficient = arguments[0].integers[i];
            bool alone = coefficient == 1 ? positives == 1 : arguments[0].count - positives == 1;
            if ((coefficient != 1 && coefficient != -1) ||
                csp_is_boolean(unfolding->csp, ref_of(var)))
                continue;
            if (!alone && var != ref_var(unfolding->csp->objective)) continue;

            const Constraint **known = &unfolding->definitions[var];
            if (!*known || (*known)->arguments[0].count < arguments[0].count) *known = *entry;
        }
    }
}

static bool add_penalty(Cores *cores, Ref ref, Int128 weight) {
    const Engine *engine = cores->search->engine;
    Operand x = posting_operand(cores->posting, ref);
    if (weight < 0) x = operand_negate(x);
    if (operand_lower(engine, x) < -MAX_PENALTY || operand_upper(engine, x) > MAX_PENALTY)
        return false;

    VEC_PUSH(&cores->penalties, (Penalty){.operand = x, .weight = (int64_t)wide_abs(weight)});
    return true;
}

static bool unfold(Unfolding *unfolding, Ref ref, Int128 weight, uint32_t depth) {
    const Constraint *definition = unfolding->definitions[ref_var(ref)];
    if (wide_abs(weight) > MAX_PENALTY * MAX_PENALTY) return false;
    if (!definition || depth == tunables.core_nesting)
        return add_penalty(unfolding->cores, ref, weight);

    const Argument *arguments = definition->arguments;
    uint32_t own = arguments[1].count;
    for (uint32_t i = 0; i < arguments[1].count; i++) {
        int64_t coefficient = arguments[0].integers[i];
        if (unfolding->unfolded[ref_var(arguments[1].refs[i])])
            return add_penalty(unfolding->cores, ref, weight);
        if (arguments[1].refs[i] == ref && (coefficient == 1 || coefficient == -1)) own = i;
    }

    unfolding->unfolded[ref_var(ref)] = true;
    weight *= arguments[0].integers[own];
    unfolding->cores->constant += weight * arguments[2].integer;
    if (wide_abs(unfolding->cores->constant) > (Int128)1 << 100) return false;
    for (uint32_t i = 0; i < arguments[1].count; i++)
        if (i != own &&
            !unfold(unfolding, arguments[1].refs[i], -weight * arguments[0].integers[i], depth + 1))
            return false;
    return true;
}

bool cores_init(Cores *cores, Search *search, Posting *posting, const Csp *csp) {
    *cores = (Cores){.search = search, .posting = posting, .stratum = 1};
    Unfolding unfolding = {cores, csp, NEW_ARRAY(const Constraint *, csp->variables.count),
                           NEW_ARRAY(bool, csp->variables.count)};
    find_definitions(&unfolding);
    bool suits = unfold(&unfolding, csp->objective, csp->goal == GOAL_MAXIMIZE ? -1 : 1, 0);
    free((void *)unfolding.definitions);
    free(unfolding.unfolded);

    VEC_EACH (penalty, &cores->penalties)
        cores->stratum = MAX(cores->stratum, penalty->weight);
    return suits && cores->penalties.count > 2;
}

void cores_free(Cores *cores) {
    VEC_FREE(&cores->penalties);
    VEC_FREE(&cores->pending);
    VEC_FREE(&cores->assumptions);
    VEC_FREE(&cores->assumed);
    VEC_FREE(&cores->core);
}

static void require(Engine *engine, Atom atom) {
    if (!set_atom(engine, atom, AXIOM)) engine->refuted = true;
}

static Int128 least_cost(const Cores *cores) {
    const Engine *engine = cores->search->engine;
    Int128 least = cores->constant;
    VEC_EACH (penalty, &cores->penalties)
        least += (Int128)penalty->weight * operand_lower(engine, penalty->operand);
    VEC_EACH (penalty, &cores->pending)
        least += (Int128)penalty->weight * operand_lower(engine, penalty->operand);
    return least;
}

static void tighten_bounds(const Cores *cores) {
    Engine *engine = cores->search->engine;
    Operand cost = cores->search->brancher.cost;
    require(engine, cores->search->ceiling);
    Int128 least = least_cost(cores), gap = operand_upper(engine, cost) - least;
    require(engine, operand_at_least(cost, clamp_bound(least)));

    VEC_EACH (penalty, &cores->penalties) {
        if (penalty->weight == 0 || gap < 0) continue;
        Int128 top = operand_lower(engine, penalty->operand) + gap / penalty->weight;
        require(engine, operand_at_most(penalty->operand, clamp_bound(top)));
    }
}

/* Takes in the pending sums or, failing those, the next lighter penalties. */
static bool widen(Cores *cores) {
    if (cores->pending.count > 0) {
        while (cores->pending.count > 0)
            VEC_PUSH(&cores->penalties, VEC_POP(&cores->pending));
        return true;
    }

    int64_t next = 0;
    VEC_EACH (penalty, &cores->penalties)
        if (penalty->weight < cores->stratum) next = MAX(next, penalty->weight);
    if (next > 0) cores->stratum = next - next / 4;
    return next > 0;
}

static Atom assumption_of(const Penalty *penalty) {
    return operand_at_most(penalty->operand, penalty->assumed_value);
}

static void assume_only(Cores *cores, const uint32_t *penalties, uint32_t count) {
    cores->assumptions.count = 0;
    for (uint32_t i = 0; i < count; i++)
        VEC_PUSH(&cores->assumptions, assumption_of(&cores->penalties.items[penalties[i]]));
    search_assume(cores->search, cores->assumptions.items, count);
}

void cores_enter(Cores *cores) {
    Engine *engine = cores->search->engine;
    tighten_bounds(cores);
    engine_propagate(engine);

    cores->assumed.count = 0;
    do {
        engine->counts.work += 2 * (uint64_t)cores->penalties.count;
        for (uint32_t i = 0; i < cores->penalties.count; i++) {
            Penalty *penalty = &cores->penalties.items[i];
            if (penalty->weight < cores->stratum || operand_is_fixed(engine, penalty->operand))
                continue;
            penalty->assumed_value = operand_lower(engine, penalty->operand);
            VEC_PUSH(&cores->assumed, i);
        }
    } while (cores->assumed.count == 0 && widen(cores));
    assume_only(cores, cores->assumed.items, cores->assumed.count);
}

/* Tries the core without each of its penalties, with little effort. */
static void trim_core(Cores *cores) {
    IndexVec *core = &cores->core;
    for (uint32_t i = core->count;
         i-- > 0 && core->count > 1 && core->count <= tunables.core_minimised_size;) {
        uint32_t dropped = core->items[i];
        core->items[i] = VEC_LAST(core);
        VEC_LAST(core) = dropped;
        assume_only(cores, core->items, core->count - 1);
        if (search_run(cores->search, tunables.core_minimising_conflicts) == OUTCOME_EXHAUSTED)
            core->count--;
    }
}

/* Replaces the core's common weight by a variable for its sum, which is above what was assumed. */
static void relax_core(Cores *cores) {
    Posting *posting = cores->posting;
    Engine *engine = posting->engine;
    ArenaMark mark = arena_mark(&posting->scratch);
    OperandSum sum = sum_new(posting, cores->core.count + 1);
    Lit *raised = SCRATCH(posting, Lit, cores->core.count);
    int64_t weight = INT64_MAX, least = 1, most = 0;
    for (uint32_t i = 0; i < cores->core.count; i++) {
        const Penalty *penalty = &cores->penalties.items[cores->core.items[i]];
        sum_add_operand(&sum, 1, penalty->operand);
        raised[i] = lit_not(engine_literal(engine, assumption_of(penalty)));
        weight = MIN(weight, penalty->weight);
        least += penalty->assumed_value;
        most += operand_upper(engine, penalty->operand);
    }
    engine_add_clause(engine, raised, cores->core.count);

    if (cores->core.count > 1 && least <= most && llabs(least) < MAX_SUM && most < MAX_SUM) {
        IntView total = engine_new_range(engine, least, most);
        sum_add_view(&sum, -1, total);
        add_sum_equal(LIT_TRUE, &sum, 0, STRENGTH_BOUNDS);
        VEC_EACH (index, &cores->core)
            cores->penalties.items[*index].weight -= weight;
        VEC_PUSH(&cores->pending, (Penalty){.operand = operand_of_view(total), .weight = weight});
    }
    arena_release(&posting->scratch, mark);
}

void cores_leave(Cores *cores, Outcome outcome) {
    Search *search = cores->search;
    if (outcome == OUTCOME_SOLUTION) widen(cores);
    if (outcome != OUTCOME_EXHAUSTED || search->engine->refuted) return;

    cores->core.count = 0;
    search_core_indices(search, &cores->core);
    VEC_EACH (index, &cores->core)
        *index = cores->assumed.items[*index];
    trim_core(cores);
    search_assume(search, NULL, 0);
    if (!search->engine->refuted) relax_core(cores);
}
