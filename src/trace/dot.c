/* Nodes are named by number, so the model's own text stands only in labels, where it is escaped. */
#include "trace/dot.h"

#include <inttypes.h>

#include "base/memory.h"
#include "network/rules/rules.h"
#include "network/rules/value_graph.h"
#include "network/source_map.h"

enum { LONGEST_LABEL_LINE = 60, MAX_DRAWN_EDGES = 20000 };

static const char STYLE[] = "  graph [fontname=\"Helvetica\"];\n"
                            "  node [fontname=\"Helvetica\", fontsize=11];\n"
                            "  edge [fontname=\"Helvetica\", fontsize=10];\n";

static const char FAILURE_NOTE[] = "propagation fails: the model has no solution";

static void add_escaped(Text *out, char c) {
    if (c == '"' || c == '\\') text_add_char(out, '\\');
    if (c == '\n')
        text_add(out, "\\n");
    else if (c == '&')
        text_add(out, "&amp;");
    else
        text_add_bytes(out, (unsigned char)c < ' ' ? " " : &c, 1);
}

/* Adds `label="..."`, with long lines cut short. */
static void add_quoted_label(Text *out, const Text *label) {
    text_add(out, "label=\"");
    uint32_t column = 0;
    for (size_t i = 0; i < label->length; i++) {
        char c = label->bytes[i];
        bool starts_character = (c & 0xC0) != 0x80;
        column = c == '\n' ? 0 : column + starts_character;
        if (column <= LONGEST_LABEL_LINE) add_escaped(out, c);
        if (column == LONGEST_LABEL_LINE + 1 && starts_character) text_add(out, "...");
    }
    text_add_char(out, '"');
}

/* The same, and empties the label for its next use. */
static void add_label(Text *out, Text *label) {
    add_quoted_label(out, label);
    label->length = 0;
}

static void describe_conjunct(Text *label, const SourceMap *map, const Conjunct *conjunct) {
    write_text(label, map, conjunct);
    text_add_char(label, '\n');
    if (!origin_print_bindings(label, &map->flat->csp.origins, conjunct->origin)) label->length--;
}

static void draw_conjunct(Text *out, const Conjunct *conjunct, uint32_t index, Text *label) {
    if (conjunct->arity == 2)
        text_format(out, "  v%u -- v%u [", conjunct->variables[0], conjunct->variables[1]);
    else
        text_format(out, "  c%u [shape=box, ", index);
    add_label(out, label);
    text_add(out, "];\n");

    for (uint32_t i = 0; conjunct->arity != 2 && i < conjunct->arity; i++)
        text_format(out, "  c%u -- v%u;\n", index, conjunct->variables[i]);
}

void draw_network(Text *out, const Network *network, const SourceMap *map, bool has_failed) {
    Text label = {0};
    text_format(out, "graph network {\n%s", STYLE);
    VEC_EACH (var, &network->variables) {
        write_variable(&label, map, *var);
        text_add_char(&label, '\n');
        write_set(&label, map, *var, network->domains[*var]);
        text_format(out, "  v%u [style=filled, fillcolor=\"#dbe9f6\", ", *var);
        add_label(out, &label);
        text_add(out, "];\n");
    }

    for (uint32_t index = 0; index < network->conjuncts.count; index++) {
        describe_conjunct(&label, map, &network->conjuncts.items[index]);
        draw_conjunct(out, &network->conjuncts.items[index], index, &label);
    }
    if (has_failed) text_format(out, "  label=\"%s\";\n", FAILURE_NOTE);
    text_add(out, "}\n");
    text_free(&label);
}

typedef struct {
    Text *out;
    const SourceMap *map;
    const Conjunct *conjunct;
    ValueGraph graph;
    uint32_t number;
    uint32_t *colours; /* by component: its place in the palette plus one */
    uint32_t colour_count;
    Text label;
} GraphWriter;

/* The nodes of a drawing are the items, and then the values. */

static bool node_is_short(const ValueGraph *graph, uint32_t node) {
    return node < graph->item_count ? item_is_short(graph, node)
                                    : value_is_short(graph, node - graph->item_count);
}

/* The component of a node that lies on a cycle of the residual graph, or else NO_INDEX. */
static uint32_t component_of(const ValueGraph *graph, uint32_t node) {
    const Matching *matching = &graph->matching;
    if (node < graph->item_count) {
        EACH_FLOW_EDGE (edge, matching, node)
            if (edge != matched_edge(matching, node) && edge_is_supported(graph, node, edge))
                return edge_component(matching, edge);
        return NO_INDEX;
    }

    uint32_t value = node - graph->item_count, component = matching->nodes[value].component;
    for (uint32_t other = 0; other <= matching_sink(matching); other++)
        if (other != value && matching->nodes[other].component == component) return component;
    return NO_INDEX;
}

/* A component of one node is white. Without a flow, the nodes that fall short are red. */
static const char *colour_of(GraphWriter *writer, uint32_t node) {
    static const char *const palette[] = {"#a6cee3", "#b2df8a", "#fdbf6f", "#cab2d6",
                                          "#ffff99", "#8dd3c7", "#fccde5", "#d9d9d9"};
    if (!writer->graph.is_feasible)
        return node_is_short(&writer->graph, node) ? "#fb9a99" : "white";

    uint32_t component = component_of(&writer->graph, node);
    if (component == NO_INDEX) return "white";

    if (writer->colours[component] == 0) writer->colours[component] = ++writer->colour_count;
    return palette[(writer->colours[component] - 1) % COUNT_OF(palette)];
}

static void describe_node(GraphWriter *writer, uint32_t node) {
    const ValueGraph *graph = &writer->graph;
    Argument items = graph->constraint->arguments[0];
    uint32_t value = node - graph->item_count;
    if (node < graph->item_count) {
        write_item(&writer->label, writer->map, writer->conjunct, items, node);
    } else if (value == graph->value_count) {
        text_add(&writer->label, "others");
    } else {
        write_value(&writer->label, writer->map, namer_of_items(writer->map, items),
                    graph->values[value]);
        if (graph->constraint->kind == CONSTRAINT_CARDINALITY)
            text_format(&writer->label, "\n%" PRId64 "..%" PRId64 " times",
                        graph->matching.nodes[value].demand, graph->matching.nodes[value].capacity);
    }
}

static uint32_t count_edges(const ValueGraph *graph) {
    return graph->matching.first_edge[graph->item_count];
}

static bool has_other_values(const ValueGraph *graph) {
    for (uint32_t edge = 0; edge < count_edges(graph); edge++)
        if (graph->matching.edges[edge].value == graph->value_count) return true;
    return false;
}

static void draw_nodes(GraphWriter *writer) {
    const ValueGraph *graph = &writer->graph;
    uint32_t nodes = graph->item_count + graph->value_count + has_other_values(graph);
    for (uint32_t node = 0; node < nodes; node++) {
        describe_node(writer, node);
        text_format(writer->out, "    g%un%u [shape=%s, fillcolor=\"%s\", ", writer->number, node,
                    node < graph->item_count ? "ellipse" : "box", colour_of(writer, node));
        add_label(writer->out, &writer->label);
        text_add(writer->out, "];\n");
    }
}

static const char *look_of_edge(const ValueGraph *graph, uint32_t item, const FlowEdge *edge) {
    if (edge - graph->matching.edges == graph->matching.matches[item].edge)
        return " [class=matched, penwidth=3]";

    bool is_pruned = graph->is_feasible && !edge_is_supported(graph, item, edge);
    return is_pruned ? " [class=pruned, style=dashed, color=red]" : "";
}

static void draw_edges(const GraphWriter *writer) {
    const ValueGraph *graph = &writer->graph;
    for (uint32_t item = 0; item < graph->item_count; item++)
        EACH_FLOW_EDGE (edge, &graph->matching, item)
            text_format(writer->out, "    g%un%u -- g%un%u%s;\n", writer->number, item,
                        writer->number, graph->item_count + edge->value,
                        look_of_edge(graph, item, edge));
}

/* An item such as `q[i] + i` is a local, which gets its domain from the other pieces. */
static void narrow_locals(Filter *filter, const Conjunct *conjunct, const Constraint *flow) {
    for (uint32_t i = 0; i < conjunct->variable_count; i++)
        filter->domains[conjunct->variables[i]] = filter->network->domains[conjunct->variables[i]];
    for (uint32_t i = 0; i < conjunct->piece_count; i++)
        if (conjunct->pieces[i].constraint != flow) filter_piece(filter, &conjunct->pieces[i]);
}

static void draw_value_graph(GraphWriter *writer, Filter *filter, const Constraint *constraint) {
    narrow_locals(filter, writer->conjunct, constraint);
    bool is_drawn = value_graph_build(&writer->graph, filter, constraint) &&
                    count_edges(&writer->graph) + writer->graph.value_count + 1 <= MAX_DRAWN_EDGES;

    describe_conjunct(&writer->label, writer->map, writer->conjunct);
    if (is_drawn && !writer->graph.is_feasible) text_add(&writer->label, "\nhas no solution");
    text_format(writer->out, "  subgraph cluster%u {\n    ", writer->number);
    add_label(writer->out, &writer->label);
    text_add(writer->out, ";\n");

    if (is_drawn) {
        writer->colours =
            ARENA_ARRAY(&filter->arena, uint32_t, matching_sink(&writer->graph.matching) + 1);
        writer->colour_count = 0;
        draw_nodes(writer);
        draw_edges(writer);
    } else {
        text_format(writer->out,
                    "    g%u [shape=plain, style=\"\", label=\"too large to draw\"];\n",
                    writer->number);
    }
    text_add(writer->out, "  }\n");
    writer->number++;
}

void draw_value_graphs(Text *out, Filter *filter, const SourceMap *map, bool has_failed) {
    GraphWriter writer = {.out = out, .map = map};
    text_format(out, "graph values {\n%s  node [style=filled];\n", STYLE);
    VEC_EACH (conjunct, &filter->network->conjuncts) {
        writer.conjunct = conjunct;
        for (uint32_t i = 0; i < conjunct->piece_count; i++) {
            const Constraint *constraint = conjunct->pieces[i].constraint;
            if (constraint->kind != CONSTRAINT_ALL_DIFFERENT &&
                constraint->kind != CONSTRAINT_CARDINALITY)
                continue;

            ArenaMark mark = arena_mark(&filter->arena);
            draw_value_graph(&writer, filter, constraint);
            arena_release(&filter->arena, mark);
        }
    }

    text_add(out, "  label=\"");
    if (has_failed) text_format(out, "%s\\n", FAILURE_NOTE);
    text_add(out, writer.number > 0 ? "bold: matching    colours: components    dashed: pruned"
                                    : "the model has no all_different or cardinality constraint");
    text_add(out, "\";\n}\n");
    text_free(&writer.label);
}

void draw_tree(Text *out, const SearchTree *tree) {
    static const char *const looks[] = {
        [TREE_BRANCHED] = "shape=circle, fillcolor=\"#a6cee3\", width=0.2, label=\"\"",
        [TREE_FAILED] = "shape=box, fillcolor=\"#fb9a99\", label=\"failure\"",
        [TREE_SOLVED] = "shape=box, fillcolor=\"#b2df8a\", label=\"solution\"",
    };

    text_format(out, "digraph tree {\n%s  ordering=out;\n", STYLE);
    text_add(out, "  node [style=filled, width=0.2, height=0.2];\n");
    for (uint32_t i = 0; i < tree->nodes.count; i++) {
        const TreeNode *node = &tree->nodes.items[i];
        text_format(out, "  n%u [%s];\n", i, looks[node->kind]);
        if (i == 0) continue;
        text_format(out, "  n%u -> n%u [%s", node->parent, i,
                    node->is_learned ? "style=dashed, " : "");
        add_quoted_label(out, &node->label);
        text_add(out, "];\n");
    }

    if (tree->is_cut_short)
        text_format(out, "  label=\"only the first %d nodes are drawn\";\n", MAX_TREE_NODES);
    else if (tree->was_stopped)
        text_add(out, "  label=\"the search was stopped\";\n");
    text_add(out, "}\n");
}

void search_tree_free(SearchTree *tree) {
    VEC_EACH (node, &tree->nodes)
        text_free(&node->label);
    VEC_FREE(&tree->nodes);
}
