/* A line is built in one buffer and handed over whole. Hall sets and saturated values are held back
 * until the revision removes something, so one that explains nothing is never printed. */
#include "trace/trace.h"

#include <inttypes.h>
#include <string.h>

#include "base/arith.h"
#include "network/rules/value_graph.h"
#include "network/source_map.h"

/* Deeper lines give their depth as a number instead. */
enum { DEEPEST_INDENT = 40 };

void trace_free(Trace *trace) {
    text_free(&trace->hall_sets);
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
    trace->hall_sets.length = 0;
}

/* A Hall set in words: items that have too few values, or values that have too few items. */
typedef struct {
    Text items, values;
    uint32_t item_count;
    Range uses;
} HallSet;

static HallSet describe_hall_set(const Trace *trace, const ValueGraph *graph) {
    HallSet hall_set = {0};
    Argument items = graph->constraint->arguments[0];
    bool has_sink = matching_reached(&graph->matching, matching_sink(&graph->matching));
    for (uint32_t item = 0; item < graph->item_count; item++) {
        bool is_involved = !has_sink && item_is_short(graph, item);
        EACH_FLOW_EDGE (edge, &graph->matching, item)
            is_involved |= has_sink && value_is_short(graph, edge->value);
        if (!is_involved) continue;
        if (hall_set.item_count++ > 0) text_add(&hall_set.items, ", ");
        write_item(&hall_set.items, trace->map, trace->conjunct, items, item);
    }

    VarId namer = namer_of_items(trace->map, items);
    for (uint32_t value = 0; value < graph->value_count; value++) {
        if (!value_is_short(graph, value)) continue;
        if (hall_set.values.length > 0) text_add_char(&hall_set.values, ',');
        write_value(&hall_set.values, trace->map, namer, graph->values[value]);
        hall_set.uses.min += graph->matching.nodes[value].demand;
        hall_set.uses.max += graph->matching.nodes[value].capacity;
    }
    return hall_set;
}

void trace_hall_set(void *context, const ValueGraph *graph) {
    Trace *trace = context;
    HallSet hall_set = describe_hall_set(trace, graph);
    const char *items = hall_set.item_count ? text_string(&hall_set.items) : "no variable";
    const char *values = text_string(&hall_set.values);
    const char *verb = hall_set.item_count == 1 ? "has" : "have";

    Text line = {0};
    indent(&line, trace->depth);
    if (matching_reached(&graph->matching, matching_sink(&graph->matching)))
        text_format(&line, "values {%s} need %" PRId64 ", and are open to %s%s\n", values,
                    hall_set.uses.min, hall_set.item_count ? "only " : "", items);
    else if (graph->constraint->kind == CONSTRAINT_ALL_DIFFERENT)
        text_format(&line, "%s: %s %s only {%s}\n",
                    graph->is_feasible ? "Hall set" : "too few values", items, verb, values);
    else if (hall_set.item_count == 0)
        text_format(&line, "saturated values {%s}: they have room for 0\n", values);
    else
        text_format(&line,
                    "saturated values {%s}: they have room for %" PRId64 ", and %s %s no other\n",
                    values, hall_set.uses.max, items, verb);

    if (!strstr(text_string(&trace->hall_sets), text_string(&line)))
        text_add(&trace->hall_sets, text_string(&line));
    text_free(&line);
    text_free(&hall_set.items);
    text_free(&hall_set.values);
}

static Text *begin_deduction(Trace *trace) {
    if (trace->hall_sets.length > 0)
        trace->options->on_trace(trace->options->context, &trace->hall_sets);
    trace->hall_sets.length = 0;
    return trace_begin_line(trace);
}

static void end_deduction(Trace *trace, const char *cause) {
    text_add(&trace->line, ", by ");
    if (cause)
        text_add(&trace->line, cause);
    else
        write_conjunct(&trace->line, trace->map, trace->conjunct);
    trace_end_line(trace);
}

void trace_removal(Trace *trace, VarId var, const IntSet *before, const IntSet *after,
                   const char *cause) {
    if (!trace) return;

    Arena arena = {0};
    Text *line = begin_deduction(trace);
    write_variable(line, trace->map, var);
    text_add(line, " loses ");
    write_set(line, trace->map, var, intset_subtract(&arena, before, after));
    text_add(line, " and keeps ");
    write_set(line, trace->map, var, after);
    end_deduction(trace, cause);
    arena_free(&arena);
}

void trace_failure(Trace *trace, const char *cause) {
    if (!trace) return;
    text_add(begin_deduction(trace), "failure");
    end_deduction(trace, cause);
}
