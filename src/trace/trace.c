/* A line is built in one buffer and handed over whole. Hall sets and saturated values are held back
 * until the revision removes something, so one that explains nothing is never printed. */
#include "trace/trace.h"

#include <inttypes.h>
#include <string.h>

#include "base/arith.h"
#include "network/narrator.h"
#include "network/rules/value_graph.h"

/* Deeper lines give their depth as a number instead. */
enum { DEEPEST_INDENT = 40 };

void trace_free(Trace *trace) {
    text_free(&trace->shortages);
    text_free(&trace->line);
}

static void indent(Text *out, uint32_t depth) {
    text_format(out, "%*s", 2 * (int)MIN(depth, (uint32_t)DEEPEST_INDENT), "");
    if (depth > DEEPEST_INDENT) text_format(out, "[%u] ", depth);
}

Text *trace_begin_line(Trace *trace) {
    trace->line.length = 0;
    indent(&trace->line, trace->depth);
    return &trace->line;
}

void trace_end_line(Trace *trace) {
    text_add_char(&trace->line, '\n');
    trace->options->on_trace(trace->options->context, &trace->line);
}

void trace_revision(Trace *trace, const Conjunct *conjunct) {
    if (!trace) return;
    trace->conjunct = conjunct;
    trace->shortages.length = 0;
}

/* A Hall set in words: items that have too few values, or values that have too few items. */
typedef struct {
    Text items, values;
    uint32_t item_count;
    Range uses;
} Shortage;

static Shortage describe_shortage(const Trace *trace, const ValueGraph *graph) {
    Shortage shortage = {0};
    Argument items = graph->constraint->arguments[0];
    bool has_sink = matching_reached(&graph->matching, matching_sink(&graph->matching));
    for (uint32_t item = 0; item < graph->item_count; item++) {
        bool is_involved = !has_sink && item_is_short(graph, item);
        EACH_FLOW_EDGE (edge, &graph->matching, item)
            is_involved |= has_sink && value_is_short(graph, edge->value);
        if (!is_involved) continue;
        if (shortage.item_count++ > 0) text_add(&shortage.items, ", ");
        narrate_item(&shortage.items, trace->narrator, trace->conjunct, items, item);
    }

    VarId namer = namer_of_items(trace->narrator, items);
    for (uint32_t value = 0; value < graph->value_count; value++) {
        if (!value_is_short(graph, value)) continue;
        if (shortage.values.length > 0) text_add_char(&shortage.values, ',');
        narrate_value(&shortage.values, trace->narrator, namer, graph->values[value]);
        shortage.uses.min += graph->matching.nodes[value].demand;
        shortage.uses.max += graph->matching.nodes[value].capacity;
    }
    return shortage;
}

void trace_shortage(void *context, const ValueGraph *graph) {
    Trace *trace = context;
    Shortage shortage = describe_shortage(trace, graph);
    const char *items = shortage.item_count ? text_string(&shortage.items) : "no variable";
    const char *values = text_string(&shortage.values);
    const char *verb = shortage.item_count == 1 ? "has" : "have";

    Text line = {0};
    indent(&line, trace->depth);
    if (matching_reached(&graph->matching, matching_sink(&graph->matching)))
        text_format(&line, "values {%s} need %" PRId64 ", and are open to %s%s\n", values,
                    shortage.uses.min, shortage.item_count ? "only " : "", items);
    else if (graph->constraint->kind == CONSTRAINT_ALL_DIFFERENT)
        text_format(&line, "%s: %s %s only {%s}\n",
                    graph->is_feasible ? "Hall set" : "too few values", items, verb, values);
    else if (shortage.item_count == 0)
        text_format(&line, "saturated values {%s}: they have room for 0\n", values);
    else
        text_format(&line,
                    "saturated values {%s}: they have room for %" PRId64 ", and %s %s no other\n",
                    values, shortage.uses.max, items, verb);

    if (!strstr(text_string(&trace->shortages), text_string(&line)))
        text_add(&trace->shortages, text_string(&line));
    text_free(&line);
    text_free(&shortage.items);
    text_free(&shortage.values);
}

static Text *begin_deduction(Trace *trace) {
    if (trace->shortages.length > 0)
        trace->options->on_trace(trace->options->context, &trace->shortages);
    trace->shortages.length = 0;
    return trace_begin_line(trace);
}

static void end_deduction(Trace *trace, const char *cause) {
    text_add(&trace->line, ", by ");
    if (cause)
        text_add(&trace->line, cause);
    else
        narrate_conjunct(&trace->line, trace->narrator, trace->conjunct);
    trace_end_line(trace);
}

void trace_removal(Trace *trace, VarId var, const IntSet *before, const IntSet *after,
                   const char *cause) {
    if (!trace) return;

    Arena arena = {0};
    Text *line = begin_deduction(trace);
    narrate_variable(line, trace->narrator, var);
    text_add(line, " loses ");
    narrate_set(line, trace->narrator, var, intset_subtract(&arena, before, after));
    text_add(line, " and keeps ");
    narrate_set(line, trace->narrator, var, after);
    end_deduction(trace, cause);
    arena_free(&arena);
}

void trace_failure(Trace *trace, const char *cause) {
    if (!trace) return;
    text_add(begin_deduction(trace), "failure");
    end_deduction(trace, cause);
}
