/* The revisers trace their own deductions. Any other event on the trail is traced here, with a
 * cause that is inferred from its reason: a learned clause, the objective, or the radius of
 * search. */
#include "trace/search_tracer.h"

#include <inttypes.h>

#include "base/arith.h"
#include "base/memory.h"
#include "engine/explain.h"
#include "network/source_map.h"

static const char BY_CLAUSE[] = "a learned clause";
static const char BY_OBJECTIVE[] = "the need to beat the best solution";
static const char BY_RADIUS[] = "the radius within which unbounded variables are searched";

static void add_comparison(Text *out, const SearchTracer *tracer, uint32_t integer,
                           const char *relation, int64_t value) {
    VarId var = integer < tracer->integers ? tracer->by_integer[integer] : 0;
    if (var == 0)
        text_add(out, "_radius");
    else
        write_variable(out, tracer->map, var);
    text_format(out, " %s ", relation);
    write_value(out, tracer->map, var, value);
}

static void add_atom(Text *out, const SearchTracer *tracer, Atom atom) {
    const Engine *engine = tracer->posting->engine;
    if (!atom_is_bound(atom)) atom = literal_meaning(engine, atom.lit);
    if (atom_is_bound(atom)) {
        add_comparison(out, tracer, side_variable(atom.side),
                       atom.side & 1 ? "<=" : ">=", side_value(atom.side, atom.bound));
        return;
    }

    const Boolean *boolean = boolean_of(engine, atom.lit);
    uint32_t index = lit_boolean(atom.lit);
    VarId var = index < tracer->booleans ? tracer->by_boolean[index] : 0;
    if (boolean->meaning == MEANING_VALUE) {
        add_comparison(out, tracer, boolean->variable, atom.lit & 1 ? "!=" : "=", boolean->value);
    } else {
        write_variable(out, tracer->map, var);
        text_add(out, " = ");
        write_value(out, tracer->map, var, !(atom.lit & 1));
    }
}

/* NULL for a decision, and for an event that only keeps a domain's bounds and values in step. */
static const char *cause_of(const SearchTracer *tracer, const Event *event) {
    const Engine *engine = tracer->posting->engine;
    uint32_t kind = event->reason.kind;
    if (tracer->has_learned || kind == REASON_CLAUSE) return BY_CLAUSE;
    if (kind == REASON_AXIOM) return tracer->has_solution ? BY_OBJECTIVE : BY_RADIUS;
    if (kind == REASON_STORED || kind >= REASON_PROPAGATOR) return BY_RADIUS;
    if (kind != REASON_LITERAL) return NULL;

    uint32_t integer = event->is_bound ? side_variable(event->subject)
                                       : boolean_of(engine, event->subject)->variable;
    return integer != 0 && boolean_of(engine, event->reason.data)->variable == integer ? NULL
                                                                                       : BY_CLAUSE;
}

static Atom fact_of(const Engine *engine, Position position) {
    const Event *event = &engine->trail.items[position];
    if (!event->is_bound) return atom_of(event->subject);
    return side_at_least(event->subject, side_lower_before(engine, event->subject, position + 1));
}

void search_tracer_catch_up(SearchTracer *tracer) {
    const Engine *engine = tracer->posting->engine;
    if (!tracer->trace) return;

    tracer->trace->depth = engine_level(engine);
    for (; tracer->traced < engine->trail.count; tracer->traced++) {
        const char *cause = cause_of(tracer, &engine->trail.items[tracer->traced]);
        tracer->has_learned = false;
        if (!cause) continue;

        Text *line = trace_begin_line(tracer->trace);
        add_atom(line, tracer, fact_of(engine, tracer->traced));
        text_format(line, ", by %s", cause);
        trace_end_line(tracer->trace);
    }
}

void search_tracer_skip(SearchTracer *tracer, bool is_consistent) {
    tracer->traced = tracer->posting->engine->trail.count;
    tracer->has_failed = !is_consistent;
}

static void add_node(SearchTracer *tracer, uint32_t level, Atom atom, bool is_learned) {
    SearchTree *tree = tracer->tree;
    if (!tree) return;
    if (tree->nodes.count == MAX_TREE_NODES) {
        tree->is_cut_short = true;
        stop_request(&tracer->done);
        return;
    }

    TreeNode node = {.parent = tracer->path.items[level], .is_learned = is_learned};
    text_add_char(&node.label, ' ');
    add_atom(&node.label, tracer, atom);
    tracer->path.count = level + !is_learned;
    VEC_PUSH(&tracer->path, tree->nodes.count);
    VEC_PUSH(&tree->nodes, node);
}

static void seal_node(const SearchTracer *tracer, TreeNodeKind kind) {
    const SearchTree *tree = tracer->tree;
    if (!tree || tree->is_cut_short) return;

    uint32_t node = tracer->path.items[engine_level(tracer->posting->engine)];
    if (node + 1 == tree->nodes.count && tree->nodes.items[node].kind == TREE_BRANCHED)
        tree->nodes.items[node].kind = kind;
}

static bool cannot_improve(const SearchTracer *tracer) {
    const Csp *csp = tracer->posting->csp;
    if (!tracer->has_solution) return false;

    Operand objective = posting_operand(tracer->posting, csp->objective);
    return csp->goal == GOAL_MINIMIZE
               ? operand_lower(tracer->posting->engine, objective) >= tracer->best
               : operand_upper(tracer->posting->engine, objective) <= tracer->best;
}

/* Names the cause of a failure that no reviser has traced. */
static const char *cause_of_failure(const SearchTracer *tracer) {
    if (cannot_improve(tracer)) return BY_OBJECTIVE;
    return tracer->posting->engine->counts.learned > 0 ? BY_CLAUSE : BY_RADIUS;
}

static void on_propagated(void *context, bool is_consistent) {
    SearchTracer *tracer = context;
    if (stop_requested(tracer->stop)) stop_request(&tracer->done);
    search_tracer_catch_up(tracer);
    if (is_consistent) return;

    if (!tracer->has_failed) trace_failure(tracer->trace, cause_of_failure(tracer));
    tracer->has_failed = false;
    seal_node(tracer, TREE_FAILED);
}

static void on_decision(void *context, Atom decision, bool is_second) {
    SearchTracer *tracer = context;
    add_node(tracer, engine_level(tracer->posting->engine), decision, false);
    if (!tracer->trace) return;

    Text *line = trace_begin_line(tracer->trace);
    text_add(line, is_second ? "decide instead " : "decide ");
    add_atom(line, tracer, decision);
    trace_end_line(tracer->trace);
}

static void on_learned(void *context, uint32_t level) {
    SearchTracer *tracer = context;
    const LitVec *clause = &tracer->posting->engine->analysis.learned;
    add_node(tracer, level, atom_of(clause->items[0]), true);
    if (!tracer->trace) return;

    Text *line = trace_begin_line(tracer->trace);
    VEC_EACH (lit, clause) {
        text_add(line, lit == clause->items ? "learn " : " \\/ ");
        add_atom(line, tracer, atom_of(*lit));
    }
    trace_end_line(tracer->trace);
    tracer->has_learned = true;
}

static void on_backtrack(void *context, uint32_t level) {
    SearchTracer *tracer = context;
    if (!tracer->trace) return;

    text_format(trace_begin_line(tracer->trace), "%s to depth %u",
                tracer->has_learned ? "backjump" : "backtrack", level);
    trace_end_line(tracer->trace);
    tracer->trace->depth = level;
    tracer->traced = MIN(tracer->traced, tracer->posting->engine->trail.count);
}

void search_tracer_note_solution(SearchTracer *tracer, const int64_t *values) {
    const Csp *csp = tracer->posting->csp;
    tracer->has_solution = csp->goal != GOAL_SATISFY;
    tracer->best = ref_value(csp->objective, values);
    seal_node(tracer, TREE_SOLVED);
    if (!tracer->trace) return;

    Text *line = trace_begin_line(tracer->trace);
    text_add(line, "solution");
    if (tracer->has_solution) text_format(line, " with objective %" PRId64, tracer->best);
    trace_end_line(tracer->trace);
}

void search_tracer_start(SearchTracer *tracer, const Network *network) {
    const Engine *engine = tracer->posting->engine;
    tracer->observer = (Observer){tracer, on_propagated, on_decision, on_learned, on_backtrack};
    tracer->traced = engine->trail.count;
    VEC_PUSH(&tracer->path, 0);

    tracer->integers = engine->integers.count;
    tracer->booleans = engine->booleans.count;
    tracer->by_integer = NEW_ARRAY(VarId, tracer->integers);
    tracer->by_boolean = NEW_ARRAY(VarId, tracer->booleans);
    VEC_EACH (var, &network->variables) {
        Operand x = posting_operand(tracer->posting, ref_of(*var));
        if (x.lit == NO_LIT)
            tracer->by_integer[side_variable(x.view.side)] = *var;
        else
            tracer->by_boolean[lit_boolean(x.lit)] = *var;
    }
}

void search_tracer_free(SearchTracer *tracer) {
    free(tracer->by_integer);
    free(tracer->by_boolean);
    VEC_FREE(&tracer->path);
}
