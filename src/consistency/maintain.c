/* Search that maintains a level, as MAC does for arc consistency (Sabin and Freuder 1994).
 *
 * The engine searches on the network's variables alone, with the revisers as its only propagators.
 * So the locals must be given values before a solution can be checked.
 *
 * At the arc level the engine's own propagators remove nothing that the revisers would keep, and
 * they give much better reasons. So they are posted too, unless the search is traced or drawn. */
#include "consistency/maintain.h"

#include <string.h>

#include "base/memory.h"
#include "consistency/reviser.h"
#include "csp/check.h"
#include "network/subproblem.h"
#include "search/worker.h"

typedef struct {
    Revisers revisers;
    const SolveOptions *options;
    bool has_pieces; /* The engine's own propagators are posted too. */
    int64_t *values;
    bool is_faulty;
    OriginId culprit;
} Maintenance;

static bool has_locals_posted(const Maintenance *maintenance, const Conjunct *conjunct) {
    return maintenance->has_pieces && !conjunct->is_entailed;
}

static bool are_locals_fixed(const Filter *filter, const Conjunct *conjunct) {
    for (uint32_t i = conjunct->arity; i < conjunct->variable_count; i++)
        if (!is_singleton(filter->domains[conjunct->variables[i]])) return false;
    return true;
}

static void find_locals(Filter *filter, const Conjunct *conjunct, int64_t *values) {
    const IntSet **domains = ARENA_ARRAY(&filter->arena, const IntSet *, conjunct->arity);
    for (uint32_t i = 0; i < conjunct->arity; i++)
        domains[i] = intset_range(&filter->arena, values[conjunct->variables[i]],
                                  values[conjunct->variables[i]]);
    filter_begin(filter, conjunct, domains);
    filter_by_rules(filter, conjunct);
    for (uint32_t i = conjunct->arity; i < conjunct->variable_count; i++)
        values[conjunct->variables[i]] = intset_min(filter->domains[conjunct->variables[i]]);
    if (are_locals_fixed(filter, conjunct)) return;

    Subproblem subproblem;
    if (subproblem_of_conjunct(&subproblem, filter, conjunct, STRENGTH_DOMAIN) &&
        subproblem_solve(&subproblem, NULL, 0, UINT64_MAX) == OUTCOME_SOLUTION)
        for (uint32_t i = conjunct->arity; i < conjunct->variable_count; i++)
            values[conjunct->variables[i]] =
                operand_lower(&subproblem.engine, subproblem_operand(&subproblem, i));
    subproblem_free(&subproblem);
}

static bool on_solution(void *context, const int64_t *values) {
    Maintenance *maintenance = context;
    Fixpoint *fixpoint = maintenance->revisers.fixpoint;
    const Csp *csp = fixpoint->network->csp;
    memcpy(maintenance->values, values, csp->variables.count * sizeof(int64_t));
    VEC_EACH (conjunct, &fixpoint->network->conjuncts) {
        if (conjunct->variable_count == conjunct->arity || has_locals_posted(maintenance, conjunct))
            continue;
        ArenaMark mark = arena_mark(&fixpoint->filter.arena);
        find_locals(&fixpoint->filter, conjunct, maintenance->values);
        arena_release(&fixpoint->filter.arena, mark);
    }
    if (fixpoint_is_stopped(fixpoint)) return false;

    maintenance->is_faulty = !csp_check(csp, maintenance->values, &maintenance->culprit);
    if (maintenance->is_faulty) return false;

    SearchTracer *tracer = maintenance->revisers.tracer;
    if (tracer) search_tracer_note_solution(tracer, values);
    bool goes_on =
        maintenance->options->on_solution(maintenance->options->context, maintenance->values);
    if (tracer && !goes_on) tracer->observer = (Observer){0};
    return goes_on;
}

static void on_progress(void *context, const Statistics *statistics) {
    const SolveOptions *options = ((Maintenance *)context)->options;
    if (options->on_progress) options->on_progress(options->context, statistics);
}

/* Locals that the engine has no use for are fixed, so that it does not branch on them. */
static Csp searched_csp(const Maintenance *maintenance) {
    Fixpoint *fixpoint = maintenance->revisers.fixpoint;
    Csp csp = network_csp(fixpoint->network);
    if (!maintenance->has_pieces) csp.constraints.count = 0;

    VEC_EACH (conjunct, &fixpoint->network->conjuncts) {
        if (has_locals_posted(maintenance, conjunct)) continue;
        for (uint32_t i = conjunct->arity; i < conjunct->variable_count; i++) {
            const IntSet **domain = &csp.variables.items[conjunct->variables[i]].domain;
            *domain = intset_range(&fixpoint->arena, intset_min(*domain), intset_min(*domain));
        }
    }
    return csp;
}

static SolveResult search_posted(Maintenance *maintenance) {
    SearchTracer *tracer = maintenance->revisers.tracer;
    SolveOptions options = *maintenance->options;
    options.context = maintenance;
    options.on_solution = on_solution;
    options.on_progress = on_progress;
    if (tracer && tracer->tree) options.stop = &tracer->done;

    Posting *posting = maintenance->revisers.posting;
    if (!posting->engine->refuted) post_revisers(&maintenance->revisers);
    if (tracer) search_tracer_start(tracer, maintenance->revisers.fixpoint->network);
    SolveResult result = solve_posted(posting, &options, tracer ? &tracer->observer : NULL);
    if (maintenance->is_faulty) {
        result.status = SOLVE_FAULTY;
        result.culprit = maintenance->culprit;
    }
    return result;
}

SolveResult maintain_level(Fixpoint *fixpoint, const SourceMap *map, const SolveOptions *options,
                           SearchTree *tree) {
    Engine engine;
    Posting posting;
    SearchTracer tracer = {.map = map,
                           .posting = &posting,
                           .stop = options->stop,
                           .trace = fixpoint->trace,
                           .tree = tree};
    bool is_traced = fixpoint->trace || tree;
    Maintenance maintenance = {.revisers = {fixpoint, &posting, is_traced ? &tracer : NULL},
                               .options = options,
                               .has_pieces = fixpoint->level == LEVEL_ARC && !is_traced,
                               .values =
                                   NEW_ARRAY(int64_t, fixpoint->network->csp->variables.count)};

    Csp csp = searched_csp(&maintenance);
    engine_init(&engine, !options->no_learning);
    engine.stop = options->stop;
    if (options->profiles) engine.profile = NEW(Profile);
    engine.keeps_history = is_traced;
    post_csp(&posting, &engine, &csp, NULL);
    SolveResult result = search_posted(&maintenance);

    search_tracer_free(&tracer);
    posting_free(&posting);
    engine_free(&engine);
    network_free_csp(&csp);
    free(maintenance.values);
    return result;
}
