/* The revisers trace their own deductions. Any other event on the trail is traced here, with a
 * cause that is inferred from its reason: a learned clause, the objective, or the radius of
 * search. */
#include "trace/watcher.h"

#include <inttypes.h>

#include "base/arith.h"
#include "base/memory.h"
#include "engine/explain.h"
#include "network/narrator.h"

static const char BY_CLAUSE[] = "a learned clause";
static const char BY_OBJECTIVE[] = "the need to beat the best solution";
static const char BY_RADIUS[] = "the radius within which unbounded variables are searched";

static void add_comparison(Text *out, const Watcher *watcher, uint32_t integer,
                           const char *relation, int64_t value) {
    VarId var = integer < watcher->integers ? watcher->by_integer[integer] : 0;
    if (var == 0)
        text_add(out, "_radius");
    else
        narrate_variable(out, watcher->narrator, var);
    text_format(out, " %s ", relation);
    narrate_value(out, watcher->narrator, var, value);
}

static void add_atom(Text *out, const Watcher *watcher, Atom atom) {
    const Engine *engine = watcher->posting->engine;
    if (!atom_is_bound(atom)) atom = literal_meaning(engine, atom.lit);
    if (atom_is_bound(atom)) {
        add_comparison(out, watcher, side_variable(atom.side),
                       atom.side & 1 ? "<=" : ">=", side_value(atom.side, atom.bound));
        return;
    }

    const Boolean *boolean = boolean_of(engine, atom.lit);
    uint32_t index = lit_boolean(atom.lit);
    VarId var = index < watcher->booleans ? watcher->by_boolean[index] : 0;
    if (boolean->meaning == MEANING_VALUE) {
        add_comparison(out, watcher, boolean->variable, atom.lit & 1 ? "!=" : "=", boolean->value);
    } else {
        narrate_variable(out, watcher->narrator, var);
        text_add(out, " = ");
        narrate_value(out, watcher->narrator, var, !(atom.lit & 1));
    }
}

/* NULL for a decision, and for an event that only keeps a domain's bounds and values in step. */
static const char *cause_of(const Watcher *watcher, const Event *event) {
    const Engine *engine = watcher->posting->engine;
    uint32_t kind = event->reason.kind;
    if (watcher->has_learned || kind == REASON_CLAUSE) return BY_CLAUSE;
    if (kind == REASON_AXIOM) return watcher->has_solution ? BY_OBJECTIVE : BY_RADIUS;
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

void watcher_catch_up(Watcher *watcher) {
    const Engine *engine = watcher->posting->engine;
    if (!watcher->trace) return;

    watcher->trace->depth = engine_level(engine);
    for (; watcher->told < engine->trail.count; watcher->told++) {
        const char *cause = cause_of(watcher, &engine->trail.items[watcher->told]);
        watcher->has_learned = false;
        if (!cause) continue;

        Text *line = trace_begin_line(watcher->trace);
        add_atom(line, watcher, fact_of(engine, watcher->told));
        text_format(line, ", by %s", cause);
        trace_end_line(watcher->trace);
    }
}

void watcher_skip(Watcher *watcher, bool is_consistent) {
    watcher->told = watcher->posting->engine->trail.count;
    watcher->has_failed = !is_consistent;
}

static void add_node(Watcher *watcher, uint32_t level, Atom atom, bool is_learned) {
    SearchTree *tree = watcher->tree;
    if (!tree) return;
    if (tree->nodes.count == MAX_TREE_NODES) {
        tree->is_cut_short = true;
        stop_request(&watcher->done);
        return;
    }

    TreeNode node = {.parent = watcher->path.items[level], .is_learned = is_learned};
    text_add_char(&node.label, ' ');
    add_atom(&node.label, watcher, atom);
    watcher->path.count = level + !is_learned;
    VEC_PUSH(&watcher->path, tree->nodes.count);
    VEC_PUSH(&tree->nodes, node);
}

static void seal_node(const Watcher *watcher, Fate fate) {
    const SearchTree *tree = watcher->tree;
    if (!tree || tree->is_cut_short) return;

    uint32_t node = watcher->path.items[engine_level(watcher->posting->engine)];
    if (node + 1 == tree->nodes.count && tree->nodes.items[node].fate == FATE_BRANCHED)
        tree->nodes.items[node].fate = fate;
}

static bool cannot_improve(const Watcher *watcher) {
    const Csp *csp = watcher->posting->csp;
    if (!watcher->has_solution) return false;

    Operand objective = posting_operand(watcher->posting, csp->objective);
    return csp->goal == GOAL_MINIMIZE
               ? operand_lower(watcher->posting->engine, objective) >= watcher->best
               : operand_upper(watcher->posting->engine, objective) <= watcher->best;
}

/* Names the cause of a failure that no reviser has traced. */
static const char *cause_of_failure(const Watcher *watcher) {
    if (cannot_improve(watcher)) return BY_OBJECTIVE;
    return watcher->posting->engine->counts.learned > 0 ? BY_CLAUSE : BY_RADIUS;
}

static void on_propagated(void *context, bool is_consistent) {
    Watcher *watcher = context;
    if (stop_requested(watcher->stop)) stop_request(&watcher->done);
    watcher_catch_up(watcher);
    if (is_consistent) return;

    if (!watcher->has_failed) trace_failure(watcher->trace, cause_of_failure(watcher));
    watcher->has_failed = false;
    seal_node(watcher, FATE_FAILED);
}

static void on_decision(void *context, Atom decision, bool is_second) {
    Watcher *watcher = context;
    add_node(watcher, engine_level(watcher->posting->engine), decision, false);
    if (!watcher->trace) return;

    Text *line = trace_begin_line(watcher->trace);
    text_add(line, is_second ? "decide instead " : "decide ");
    add_atom(line, watcher, decision);
    trace_end_line(watcher->trace);
}

static void on_learned(void *context, uint32_t level) {
    Watcher *watcher = context;
    const LitVec *clause = &watcher->posting->engine->analysis.learned;
    add_node(watcher, level, atom_of(clause->items[0]), true);
    if (!watcher->trace) return;

    Text *line = trace_begin_line(watcher->trace);
    VEC_EACH (lit, clause) {
        text_add(line, lit == clause->items ? "learn " : " \\/ ");
        add_atom(line, watcher, atom_of(*lit));
    }
    trace_end_line(watcher->trace);
    watcher->has_learned = true;
}

static void on_backtrack(void *context, uint32_t level) {
    Watcher *watcher = context;
    if (!watcher->trace) return;

    text_format(trace_begin_line(watcher->trace), "%s to depth %u",
                watcher->has_learned ? "backjump" : "backtrack", level);
    trace_end_line(watcher->trace);
    watcher->trace->depth = level;
    watcher->told = MIN(watcher->told, watcher->posting->engine->trail.count);
}

void watcher_note_solution(Watcher *watcher, const int64_t *values) {
    const Csp *csp = watcher->posting->csp;
    watcher->has_solution = csp->goal != GOAL_SATISFY;
    watcher->best = ref_value(csp->objective, values);
    seal_node(watcher, FATE_SOLVED);
    if (!watcher->trace) return;

    Text *line = trace_begin_line(watcher->trace);
    text_add(line, "solution");
    if (watcher->has_solution) text_format(line, " with objective %" PRId64, watcher->best);
    trace_end_line(watcher->trace);
}

void watcher_start(Watcher *watcher, const Network *network) {
    const Engine *engine = watcher->posting->engine;
    watcher->observer = (Observer){watcher, on_propagated, on_decision, on_learned, on_backtrack};
    watcher->told = engine->trail.count;
    VEC_PUSH(&watcher->path, 0);

    watcher->integers = engine->integers.count;
    watcher->booleans = engine->booleans.count;
    watcher->by_integer = NEW_ARRAY(VarId, watcher->integers);
    watcher->by_boolean = NEW_ARRAY(VarId, watcher->booleans);
    VEC_EACH (var, &network->variables) {
        Operand x = posting_operand(watcher->posting, ref_of(*var));
        if (x.lit == NO_LIT)
            watcher->by_integer[side_variable(x.view.side)] = *var;
        else
            watcher->by_boolean[lit_boolean(x.lit)] = *var;
    }
}

void watcher_free(Watcher *watcher) {
    free(watcher->by_integer);
    free(watcher->by_boolean);
    VEC_FREE(&watcher->path);
}
