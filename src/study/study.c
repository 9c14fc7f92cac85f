/* Each report builds the network that it needs, and hands it to the part that does the work. */
#include "study/study.h"

#include <inttypes.h>

#include "base/memory.h"
#include "consistency/maintain.h"
#include "consistency/path.h"
#include "count/block_check.h"
#include "count/solved_form.h"
#include "eval/machine.h"
#include "why/why.h"

enum { MOST_WARNINGS = 20 };

struct Study {
    FlatModel *flat;
    Diagnostics *diagnostics;
    StudyOptions options;
    SourceMap map;
    Trace trace;

    bool has_network;
    Network network;
    Fixpoint fixpoint;
    TightRelations tightened;
    Csp inferred; /* This holds the tightened relations as constraints, for search. */
};

/* How the network treats the solve item. It is no constraint, but its objective may be
 * undefined. */
typedef enum { GOAL_IGNORED, GOAL_DEFINED, GOAL_EXPOSED } GoalUse;

Study *study_new(FlatModel *flat, Diagnostics *diagnostics, const StudyOptions *options) {
    Study *study = NEW(Study);
    *study = (Study){.flat = flat, .diagnostics = diagnostics, .options = *options};
    source_map_init(&study->map, flat, diagnostics->sources);
    study->trace = (Trace){.map = &study->map, .options = &study->options};
    csp_init(&study->inferred);
    return study;
}

void study_free(Study *study) {
    if (!study) return;
    if (study->has_network) {
        fixpoint_free(&study->fixpoint);
        network_free(&study->network);
    }
    tight_relations_free(&study->tightened);
    csp_free(&study->inferred);
    trace_free(&study->trace);
    source_map_free(&study->map);
    free(study);
}

static void build_network(Study *study, GoalUse use) {
    if (study->has_network) return;

    const FlatModel *flat = study->flat;
    NetworkOptions options = {.mentions = flat->mentions.items,
                              .mention_count = flat->mentions.count,
                              .exposes_goal = use == GOAL_EXPOSED};
    if (use == GOAL_IGNORED) options.skipped = flat->evaluator->model->solve.span;
    network_init(&study->network, &flat->csp, &options);
    fixpoint_init(&study->fixpoint, &study->network, study->options.on_trace ? &study->trace : NULL,
                  study->options.stop);
    study->has_network = true;
}

StudyCounts study_effort(const Study *study) {
    StudyCounts effort = study->fixpoint.effort;
    effort.checks += study->fixpoint.filter.probes;
    return effort;
}

/* Warns once for each span of the source, however many conjuncts it was unrolled into. */
static void warn_of_partial_conjuncts(Study *study) {
    uint32_t warned[MOST_WARNINGS], count = 0;
    VEC_EACH (conjunct, &study->network.conjuncts) {
        Span span = origin_span(&study->flat->csp.origins, conjunct->origin);
        bool is_new = conjunct->is_partial && count < MOST_WARNINGS;
        for (uint32_t i = 0; i < count; i++)
            is_new &= warned[i] != span.start;
        if (!is_new) continue;

        warned[count++] = span.start;
        diagnostics_note(study->diagnostics, "the solver's own propagator was applied instead, so "
                                             "some values that are left may have no support");
        diagnostics_warn(study->diagnostics, span,
                         "exact consistency would cost too much for this constraint");
    }
}

static void check_path_size(void *context) {
    const Study *study = context;
    PathSize size = path_size(&study->network);
    if (size.variables <= MAX_PATH_VARIABLES && size.values <= MAX_PATH_VALUES) return;

    diagnostics_note(study->diagnostics,
                     "its limit is %d variables and %d values; the arc level has none",
                     MAX_PATH_VARIABLES, MAX_PATH_VALUES);
    diagnostics_fail(study->diagnostics, DIAGNOSTIC_EVALUATION_ERROR, (Span){0},
                     "too large for path consistency: the binary constraints have %" PRIu64
                     " open variables with %s%" PRIu64 " values in all",
                     size.variables, size.values == UINT64_MAX ? "over " : "", size.values);
}

static StudyStatus reach_level(Study *study, Consistency level) {
    Fixpoint *fixpoint = &study->fixpoint;
    Algorithm algorithm = study->options.algorithm;
    bool is_feasible = level == LEVEL_PATH ? fixpoint_reach(fixpoint, LEVEL_ARC, ALGORITHM_DEFAULT)
                                           : fixpoint_reach(fixpoint, level, algorithm);
    if (is_feasible && level == LEVEL_PATH && !fixpoint_is_stopped(fixpoint)) {
        if (!diagnostics_attempt(study->diagnostics, check_path_size, study)) return STUDY_REFUSED;
        is_feasible = path_reach(fixpoint, algorithm, &study->tightened);
    }

    if (fixpoint_is_stopped(fixpoint)) return STUDY_STOPPED;
    return is_feasible ? STUDY_DONE : STUDY_UNSATISFIABLE;
}

StudyStatus study_propagate(Study *study) {
    build_network(study, GOAL_IGNORED);
    StudyStatus status = reach_level(study, study->options.level);
    if (status == STUDY_DONE) warn_of_partial_conjuncts(study);
    return status;
}

void study_print_domains(Study *study, Text *out) {
    const SourceMap *map = &study->map;
    write_domains(out, map, study->network.domains);
    VEC_EACH (relation, &study->tightened) {
        if (!map->named[relation->x] || !map->named[relation->y]) continue;

        write_variable_pair(out, map, relation->x, relation->y);
        for (uint32_t i = 0; i < relation->rows.count; i += 2) {
            text_add(out, i == 0 ? " in {" : ",");
            write_pair(out, map, relation->x, relation->y, relation->rows.items[i],
                       relation->rows.items[i + 1]);
        }
        text_add(out, "};\n");
    }
}

static void keep_inferred_relations(Study *study) {
    VEC_EACH (relation, &study->tightened) {
        Ref pair[] = {ref_of(relation->x), ref_of(relation->y)};
        Argument arguments[] = {argument_refs(pair, 2),
                                argument_integers(relation->rows.items, relation->rows.count)};
        network_add(&study->network,
                    csp_add_constraint(&study->inferred, CONSTRAINT_TABLE, arguments, ORIGIN_NONE));
    }
}

static bool search_at_level(Study *study, const SolveOptions *options, SolveResult *result,
                            SearchTree *tree) {
    build_network(study, GOAL_EXPOSED);
    StudyStatus status = reach_level(study, study->options.level);
    *result =
        (SolveResult){.status = status == STUDY_UNSATISFIABLE ? SOLVE_EXHAUSTED : SOLVE_STOPPED};
    if (tree)
        VEC_PUSH(&tree->nodes,
                 (TreeNode){.kind = status == STUDY_UNSATISFIABLE ? TREE_FAILED : TREE_BRANCHED});
    if (status != STUDY_DONE) return status != STUDY_REFUSED;

    keep_inferred_relations(study);
    *result = maintain_level(&study->fixpoint, &study->map, options, tree);
    warn_of_partial_conjuncts(study);
    return true;
}

bool study_solve(Study *study, const SolveOptions *options, SolveResult *result) {
    return search_at_level(study, options, result, NULL);
}

bool study_draw_tree(Study *study, const SolveOptions *options, SolveResult *result, Text *out) {
    SearchTree tree = {0};
    bool is_accepted = search_at_level(study, options, result, &tree);
    tree.was_stopped = result->status == SOLVE_STOPPED && stop_requested(options->stop);
    if (is_accepted) draw_tree(out, &tree);
    search_tree_free(&tree);
    return is_accepted;
}

void study_draw_network(Study *study, bool propagates, Text *out) {
    build_network(study, GOAL_IGNORED);
    StudyStatus status = propagates ? study_propagate(study) : STUDY_DONE;
    if (status == STUDY_DONE || status == STUDY_UNSATISFIABLE)
        draw_network(out, &study->network, &study->map, status == STUDY_UNSATISFIABLE);
}

void study_draw_values(Study *study, Text *out) {
    build_network(study, GOAL_IGNORED);
    StudyStatus status = reach_level(study, LEVEL_NODE);
    if (status != STUDY_STOPPED)
        draw_value_graphs(out, &study->fixpoint.filter, &study->map, status == STUDY_UNSATISFIABLE);
}

typedef struct {
    const SourceMap *map;
    bool (*on_block)(void *context, const Text *block);
    void *context;
    Text text;
    BlockChecker checker;
    bool has_failed_check;
} BlockPrinter;

static bool print_block(void *context, const IntSet *const *domains) {
    BlockPrinter *printer = context;
    printer->has_failed_check = !block_holds(&printer->checker, domains);
    if (printer->has_failed_check) return false;

    printer->text.length = 0;
    write_domains(&printer->text, printer->map, domains);
    return printer->on_block(printer->context, &printer->text);
}

StudyStatus study_solved_form(Study *study, bool (*on_block)(void *context, const Text *block),
                              void *context) {
    build_network(study, GOAL_DEFINED);
    StudyStatus status = reach_level(study, study->options.level);
    if (status != STUDY_DONE) return status;

    BlockPrinter printer = {.map = &study->map, .on_block = on_block, .context = context};
    block_checker_init(&printer.checker, &study->flat->csp, study->options.stop);
    Csp csp = network_csp(&study->network);
    status = list_blocks(&csp, study->options.stop, print_block, &printer);
    network_free_csp(&csp);
    block_checker_free(&printer.checker);
    text_free(&printer.text);
    return printer.has_failed_check && !stop_requested(study->options.stop) ? STUDY_FAULTY : status;
}

bool study_why(Study *study, ConflictHandler *on_conflict, void *context) {
    build_network(study, GOAL_DEFINED);
    return find_conflicts(&study->fixpoint.filter, &study->map, on_conflict, context);
}
