/* Every term of the objective is assumed to be at its lower bound. If that is refuted, the
 * refutation gives a core: a set of terms of which at least one must be higher. Their sum becomes a
 * new variable whose lower bound says so, and which takes over the weight that they have in common.
 * So the lower bound of the objective rises with each core. This is the OLL algorithm (Andres,
 * Kaufmann, Matheis and Schaub 2012), over integer variables (Gange, Berg, Demirovic and Stuckey
 * 2020).
 *
 * Heavy terms are assumed first, which is called stratification (Ansotegui, Bonet, Gabas and Levy
 * 2012). The new sums are assumed only once no core is left among the old terms (Berg and Jarvisalo
 * 2017). */
#include "search/cores.h"

#include "base/memory.h"
#include "engine/known.h"
#include "propagators/posters.h"
#include "propagators/sum.h"

/* These limits keep the sums of terms far from overflow. */
#define MAX_TERM (INT64_C(1) << 30)
#define MAX_SUM (INT64_C(1) << 36)

/* This is the state of expanding the objective into terms, through the equations that define it. */
typedef struct {
    Cores *cores;
    const Csp *csp;
    /* For each variable, this is the longest equation that could define it. */
    const Constraint **definitions;
    bool *expanded; /* This says of each variable whether it has been expanded. */
} Expansion;

static void find_definitions(Expansion *expansion) {
    VEC_EACH (entry, &expansion->csp->constraints) {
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
                csp_is_boolean(expansion->csp, ref_of(var)))
                continue;
            if (!alone && var != ref_var(expansion->csp->objective)) continue;

            const Constraint **known = &expansion->definitions[var];
            if (!*known || (*known)->arguments[0].count < arguments[0].count) *known = *entry;
        }
    }
}

static bool add_term(Cores *cores, Ref ref, Int128 weight) {
    const Engine *engine = cores->search->engine;
    Operand x = posting_operand(cores->posting, ref);
    if (weight < 0) x = operand_negate(x);
    if (operand_lower(engine, x) < -MAX_TERM || operand_upper(engine, x) > MAX_TERM) return false;

    VEC_PUSH(&cores->terms, (CostTerm){.operand = x, .weight = (int64_t)wide_abs(weight)});
    return true;
}

static bool expand(Expansion *expansion, Ref ref, Int128 weight, uint32_t depth) {
    const Constraint *definition = expansion->definitions[ref_var(ref)];
    if (wide_abs(weight) > MAX_TERM * MAX_TERM) return false;
    if (!definition || depth == tunables.core_nesting)
        return add_term(expansion->cores, ref, weight);

    const Argument *arguments = definition->arguments;
    uint32_t own = arguments[1].count;
    for (uint32_t i = 0; i < arguments[1].count; i++) {
        int64_t coefficient = arguments[0].integers[i];
        if (expansion->expanded[ref_var(arguments[1].refs[i])])
            return add_term(expansion->cores, ref, weight);
        if (arguments[1].refs[i] == ref && (coefficient == 1 || coefficient == -1)) own = i;
    }

    expansion->expanded[ref_var(ref)] = true;
    weight *= arguments[0].integers[own];
    expansion->cores->constant += weight * arguments[2].integer;
    if (wide_abs(expansion->cores->constant) > (Int128)1 << 100) return false;
    for (uint32_t i = 0; i < arguments[1].count; i++)
        if (i != own &&
            !expand(expansion, arguments[1].refs[i], -weight * arguments[0].integers[i], depth + 1))
            return false;
    return true;
}

bool cores_init(Cores *cores, Search *search, Posting *posting, const Csp *csp) {
    *cores = (Cores){.search = search, .posting = posting, .stratum = 1};
    Expansion expansion = {cores, csp, NEW_ARRAY(const Constraint *, csp->variables.count),
                           NEW_ARRAY(bool, csp->variables.count)};
    find_definitions(&expansion);
    bool suits = expand(&expansion, csp->objective, csp->goal == GOAL_MAXIMIZE ? -1 : 1, 0);
    free((void *)expansion.definitions);
    free(expansion.expanded);

    VEC_EACH (term, &cores->terms)
        cores->stratum = MAX(cores->stratum, term->weight);
    return suits && cores->terms.count > 2;
}

void cores_free(Cores *cores) {
    VEC_FREE(&cores->terms);
    VEC_FREE(&cores->pending);
    VEC_FREE(&cores->assumptions);
    VEC_FREE(&cores->assumed);
    VEC_FREE(&cores->core);
}

static void require(Engine *engine, Atom atom) {
    CHECK(engine_level(engine) == 0);
    if (CHECKED) known_check_clause(engine, &atom, 1, "a bound from cores");
    if (!set_atom(engine, atom, AXIOM)) engine->refuted = true;
}

static Int128 least_cost(const Cores *cores) {
    const Engine *engine = cores->search->engine;
    Int128 least = cores->constant;
    VEC_EACH (term, &cores->terms)
        least += (Int128)term->weight * operand_lower(engine, term->operand);
    VEC_EACH (term, &cores->pending)
        least += (Int128)term->weight * operand_lower(engine, term->operand);
    return least;
}

static void tighten_bounds(const Cores *cores) {
    Engine *engine = cores->search->engine;
    Operand cost = cores->search->brancher.cost;
    require(engine, cores->search->cutoff);
    Int128 least = least_cost(cores), gap = operand_upper(engine, cost) - least;
    require(engine, operand_at_least(cost, clamp_bound(least)));

    VEC_EACH (term, &cores->terms) {
        if (term->weight == 0 || gap < 0) continue;
        Int128 top = operand_lower(engine, term->operand) + gap / term->weight;
        require(engine, operand_at_most(term->operand, clamp_bound(top)));
    }
}

/* Takes in the pending sums or, failing those, the next lighter terms. Returns false if there are
 * neither. */
static bool assume_more(Cores *cores) {
    if (cores->pending.count > 0) {
        while (cores->pending.count > 0)
            VEC_PUSH(&cores->terms, VEC_POP(&cores->pending));
        return true;
    }

    int64_t next = 0;
    VEC_EACH (term, &cores->terms)
        if (term->weight < cores->stratum) next = MAX(next, term->weight);
    if (next > 0) cores->stratum = next - next / 4;
    return next > 0;
}

static Atom assumption_of(const CostTerm *term) {
    return operand_at_most(term->operand, term->assumed_value);
}

static void assume_only(Cores *cores, const uint32_t *terms, uint32_t count) {
    cores->assumptions.count = 0;
    for (uint32_t i = 0; i < count; i++)
        VEC_PUSH(&cores->assumptions, assumption_of(&cores->terms.items[terms[i]]));
    search_assume(cores->search, cores->assumptions.items, count);
}

void cores_enter(Cores *cores) {
    Engine *engine = cores->search->engine;
    tighten_bounds(cores);
    engine_propagate(engine);

    cores->assumed.count = 0;
    do {
        engine->counts.work += 2 * (uint64_t)cores->terms.count;
        for (uint32_t i = 0; i < cores->terms.count; i++) {
            CostTerm *term = &cores->terms.items[i];
            if (term->weight < cores->stratum || operand_is_fixed(engine, term->operand)) continue;
            term->assumed_value = operand_lower(engine, term->operand);
            VEC_PUSH(&cores->assumed, i);
        }
    } while (cores->assumed.count == 0 && assume_more(cores));
    assume_only(cores, cores->assumed.items, cores->assumed.count);
}

/* Drops each term without which the core is still refuted, with little effort. */
static void minimise_core(Cores *cores) {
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
        const CostTerm *term = &cores->terms.items[cores->core.items[i]];
        sum_add_operand(&sum, 1, term->operand);
        raised[i] = lit_not(engine_literal(engine, assumption_of(term)));
        weight = MIN(weight, term->weight);
        least += term->assumed_value;
        most += operand_upper(engine, term->operand);
    }
    if (CHECKED) known_check_literals(engine, raised, cores->core.count, "a core");
    engine_add_clause(engine, raised, cores->core.count);

    if (cores->core.count > 1 && least <= most && llabs(least) < MAX_SUM && most < MAX_SUM) {
        IntView total = engine_new_range(engine, least, most);
        if (CHECKED) known_define(engine, total, sum.terms, sum.count, sum.constant);
        sum_add_view(&sum, -1, total);
        add_sum_equal(LIT_TRUE, &sum, 0, STRENGTH_BOUNDS);
        VEC_EACH (index, &cores->core)
            cores->terms.items[*index].weight -= weight;
        VEC_PUSH(&cores->pending, (CostTerm){.operand = operand_of_view(total), .weight = weight});
    }
    arena_release(&posting->scratch, mark);
}

void cores_leave(Cores *cores, Outcome outcome) {
    Search *search = cores->search;
    if (outcome == OUTCOME_SOLUTION) assume_more(cores);
    if (outcome != OUTCOME_EXHAUSTED || search->engine->refuted) return;

    cores->core.count = 0;
    search_core_indices(search, &cores->core);
    VEC_EACH (index, &cores->core)
        *index = cores->assumed.items[*index];
    minimise_core(cores);
    search_assume(search, NULL, 0);
    if (!search->engine->refuted) relax_core(cores);
}
