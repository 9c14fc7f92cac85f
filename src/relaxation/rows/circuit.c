/* The rows of circuit and subcircuit: degrees, and the subtour cuts of Dantzig, Fulkerson and
 * Johnson ("Solution of a large-scale traveling-salesman problem", 1954).
 *
 * As much enters each node as leaves it, so direction can be ignored, and a violated set is one
 * whose cut weighs less than 2. Edges of weight 1 are contracted first. The rest is the minimum cut
 * algorithm of Stoer and Wagner (1997), and each of its phases offers a set. */
#include "base/memory.h"
#include "base/tunables.h"
#include "relaxation/rows/rows.h"

#define SLIGHT 1e-3

void relax_circuit(RowBuilder *builder, const Constraint *constraint) {
    if (all_have_value_literals(builder, constraint->arguments[0]))
        add_distinct_value_rows(builder, constraint->arguments[0]);
}

/* The point as a graph whose nodes are merged step by step. */
typedef struct {
    RowBuilder *builder;
    const Constraint *constraint;
    uint32_t count;
    double *weights;  /* They form a symmetric matrix over the groups. */
    double *loops;    /* This is how far each node is left out. */
    uint32_t *groups; /* Each node has the number of one node of its group. */
    IndexVec leaders; /* These are the nodes whose numbers the groups have. */
} SupportGraph;

static Lit arc_literal(const SupportGraph *graph, uint32_t from, uint32_t to) {
    const Argument *arguments = graph->constraint->arguments;
    return literal_of_value(graph->builder,
                            builder_operand(graph->builder, arguments[0].refs[from]),
                            (Int128)arguments[1].integer + to);
}

static double *weight_of(const SupportGraph *graph, uint32_t a, uint32_t b) {
    return &graph->weights[(size_t)a * graph->count + b];
}

static void read_point(SupportGraph *graph) {
    const Engine *engine = graph->builder->engine;
    for (uint32_t from = 0; from < graph->count; from++) {
        Operand x = builder_operand(graph->builder, graph->constraint->arguments[0].refs[from]);
        EACH_OPERAND_VALUE(value, engine, x) {
            Int128 to = (Int128)value - graph->constraint->arguments[1].integer;
            if (to < 0 || to >= graph->count) continue;

            Lit arc = literal_of_value(graph->builder, x, value);
            double weight = value_at_point(graph->builder, operand_of_literal(arc));
            if (to == from) {
                graph->loops[from] = weight;
            } else {
                *weight_of(graph, from, (uint32_t)to) += weight;
                *weight_of(graph, (uint32_t)to, from) += weight;
            }
        }
        graph->groups[from] = from;
        VEC_PUSH(&graph->leaders, from);
    }
}

/* If a node inside a set and one outside it are both on the cycle, some arc must leave the set. The
 * row counts the arcs within the smaller side, which are fewer than those that leave it. */
static void try_group(const SupportGraph *graph, uint32_t leader) {
    double cut = 0;
    VEC_EACH (other, &graph->leaders)
        cut += *other == leader ? 0 : *weight_of(graph, leader, *other);

    uint32_t size = 0, surest[2] = {UINT32_MAX, UINT32_MAX};
    for (uint32_t node = 0; node < graph->count && cut < 2 - SLIGHT; node++) {
        uint32_t *best = &surest[graph->groups[node] == leader];
        if (*best == UINT32_MAX || graph->loops[node] < graph->loops[*best]) *best = node;
        size += graph->groups[node] == leader;
    }
    if (size == 0 || size == graph->count ||
        cut / 2 + graph->loops[surest[0]] + graph->loops[surest[1]] > 1 - SLIGHT)
        return;

    IndexVec side = {0};
    for (uint32_t node = 0; node < graph->count; node++)
        if ((graph->groups[node] == leader) == (2 * size <= graph->count)) VEC_PUSH(&side, node);
    VEC_EACH (from, &side)
        VEC_EACH (to, &side)
            row_add_literal(graph->builder, 1, arc_literal(graph, *from, *to));
    for (int i = 0; i < 2; i++)
        row_add_literal(graph->builder, -1, arc_literal(graph, surest[i], surest[i]));
    row_at_most(graph->builder, (Int128)side.count - 1);
    VEC_FREE(&side);
}

/* Merges the group at a place in the list of leaders into another. */
static void merge(SupportGraph *graph, uint32_t kept, uint32_t place) {
    uint32_t gone = graph->leaders.items[place];
    graph->leaders.items[place] = VEC_LAST(&graph->leaders);
    graph->leaders.count--;
    VEC_EACH (other, &graph->leaders)
        *weight_of(graph, *other, kept) = *weight_of(graph, kept, *other) +=
            *weight_of(graph, gone, *other);
    for (uint32_t node = 0; node < graph->count; node++)
        if (graph->groups[node] == gone) graph->groups[node] = kept;
}

/* Returns whether that has found a cut. */
static bool contract_heavy_edges(SupportGraph *graph) {
    const Programme *programme = graph->builder->programme;
    uint32_t rows = programme->rows.count;
    for (uint32_t i = 0; i < graph->leaders.count; i++) {
        uint32_t leader = graph->leaders.items[i], rows_before = programme->rows.count;
        for (uint32_t j = i + 1; j < graph->leaders.count; j++) {
            if (*weight_of(graph, leader, graph->leaders.items[j]) < 1 - SLIGHT) continue;
            merge(graph, leader, j);
            if (programme->rows.count == rows_before) try_group(graph, leader);
            j = i;
        }
    }
    return programme->rows.count > rows;
}

/* Puts the leaders in an order in which each is the most tightly tied to those before it. */
static void order_by_adjacency(SupportGraph *graph, double *ties) {
    uint32_t *leaders = graph->leaders.items, count = graph->leaders.count;
    VEC_EACH (leader, &graph->leaders)
        ties[*leader] = 0;

    for (uint32_t placed = 1; placed < count; placed++) {
        uint32_t best = placed;
        for (uint32_t i = placed; i < count; i++) {
            ties[leaders[i]] += *weight_of(graph, leaders[placed - 1], leaders[i]);
            if (ties[leaders[i]] > ties[leaders[best]]) best = i;
        }
        uint32_t next = leaders[best];
        leaders[best] = leaders[placed];
        leaders[placed] = next;
    }
    count_work(graph->builder->programme, (uint64_t)count * count / 16);
}

void separate_subtours(RowBuilder *builder, const Constraint *constraint) {
    Argument successors = constraint->arguments[0];
    uint32_t count = successors.count;
    if (count > tunables.relaxation_values || !all_have_value_literals(builder, successors)) return;

    SupportGraph graph = {.builder = builder,
                          .constraint = constraint,
                          .count = count,
                          .weights = NEW_ARRAY(double, (size_t)count *count),
                          .loops = NEW_ARRAY(double, count),
                          .groups = NEW_ARRAY(uint32_t, count)};
    double *ties = NEW_ARRAY(double, count);
    read_point(&graph);
    count_work(builder->programme, (uint64_t)count * count / 4);

    bool has_cut = contract_heavy_edges(&graph);
    while (!has_cut && graph.leaders.count > 1) {
        order_by_adjacency(&graph, ties);
        try_group(&graph, VEC_LAST(&graph.leaders));
        merge(&graph, graph.leaders.items[graph.leaders.count - 2], graph.leaders.count - 1);
    }

    free(ties);
    free(graph.weights);
    free(graph.loops);
    free(graph.groups);
    VEC_FREE(&graph.leaders);
}
