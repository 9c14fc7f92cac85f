/* Merging the rows that say that two literals exclude each other.
 *
 * Such rows are weak, since a half for every literal satisfies them all. They are the edges of a
 * graph, and each edge that no clique covers yet seeds one, which grows greedily among the
 * neighbours of its ends. The clique's row then replaces those of its edges. */
#include "base/memory.h"
#include "base/sort.h"
#include "base/tunables.h"
#include "relaxation/rows/rows.h"

/* Each edge is listed
 * from both ends, with that pair of nodes as its key and its row as `first`. */
typedef struct {
    Programme *programme;
    VEC(Keyed) edges;
    uint32_t *starts; /* The edges of each node begin here. */
    bool *is_covered; /* This is indexed by row. */
    uint64_t lookups;
} ExclusionGraph;

static int64_t edge_key(uint32_t from, uint32_t to) {
    return (int64_t)from << 32 | to;
}

static bool is_exclusion(const Programme *programme, const Row *row, uint32_t nodes[2]) {
    if (row->count != 2 || row->kind != ROW_INEQUALITY || row->guard != LIT_TRUE) return false;

    Int128 limit = row->limit;
    for (int i = 0; i < 2; i++) {
        RowEntry entry = row->entries[i];
        if (llabs(entry.coefficient) != 1 ||
            !column_is_literal(&programme->columns.items[entry.column]))
            return false;
        nodes[i] = 2 * entry.column + (entry.coefficient < 0);
        limit += entry.coefficient < 0;
    }
    return limit == 1;
}

static void list_edges(ExclusionGraph *graph) {
    const Programme *programme = graph->programme;
    for (uint32_t i = 0, nodes[2]; i < programme->rows.count; i++) {
        if (!is_exclusion(programme, &programme->rows.items[i], nodes)) continue;
        for (int end = 0; end < 2; end++) {
            VEC_PUSH(&graph->edges, (Keyed){edge_key(nodes[end], nodes[1 - end]), .first = i});
            graph->starts[nodes[end] + 1]++;
        }
    }
    sort_keyed(graph->edges.items, graph->edges.count);
    for (uint32_t node = 0; node < 2 * programme->columns.count; node++)
        graph->starts[node + 1] += graph->starts[node];
}

/* Returns the row of an edge, or NO_ROW. */
static uint32_t find_edge(ExclusionGraph *graph, uint32_t from, uint32_t to) {
    uint32_t low = graph->starts[from], end = graph->starts[from + 1];
    graph->lookups++;
    for (uint32_t high = end; low < high;) {
        uint32_t middle = (low + high) / 2;
        if (graph->edges.items[middle].key < edge_key(from, to))
            low = middle + 1;
        else
            high = middle;
    }
    bool is_found = low < end && graph->edges.items[low].key == edge_key(from, to);
    return is_found ? graph->edges.items[low].first : NO_ROW;
}

/* Two values of one integer exclude each other without a row. */
static bool can_join(ExclusionGraph *graph, const IndexVec *clique, uint32_t node) {
    uint32_t variable = variable_of_node(graph->programme, node);
    for (uint32_t i = clique->count; i-- > 0;) {
        uint32_t member = clique->items[i];
        if (member == node) return false;
        if ((variable == 0 || variable != variable_of_node(graph->programme, member)) &&
            find_edge(graph, member, node) == NO_ROW)
            return false;
    }
    return true;
}

/* Neighbours whose edges are not covered yet are tried first. */
static void grow(ExclusionGraph *graph, IndexVec *clique) {
    for (int pass = 0; pass < 4; pass++) {
        uint32_t end = clique->items[pass % 2];
        for (uint32_t i = graph->starts[end]; i < graph->starts[end + 1]; i++) {
            Keyed edge = graph->edges.items[i];
            graph->lookups++;
            if (graph->is_covered[edge.first] == (pass >= 2) &&
                can_join(graph, clique, (uint32_t)edge.key))
                VEC_PUSH(clique, (uint32_t)edge.key);
        }
    }
}

static void write_clique(ExclusionGraph *graph, RowBuilder *builder, const IndexVec *clique) {
    VEC_EACH (node, clique) {
        row_add_literal(builder, 1,
                        graph->programme->columns.items[*node / 2].operand.lit ^ (*node & 1));
        for (const uint32_t *other = clique->items; other < node; other++) {
            uint32_t row = find_edge(graph, *node, *other);
            if (row != NO_ROW) graph->is_covered[row] = true;
        }
    }
    row_at_most(builder, 1);
}

void merge_exclusions(RowBuilder *builder) {
    Programme *programme = builder->programme;
    uint32_t rows = programme->rows.count;
    ExclusionGraph graph = {.programme = programme,
                            .starts = NEW_ARRAY(uint32_t, 2 * (size_t)programme->columns.count + 1),
                            .is_covered = NEW_ARRAY(bool, rows)};
    list_edges(&graph);

    IndexVec clique = {0};
    uint64_t most_lookups = (uint64_t)tunables.relaxation_clique_effort * graph.edges.count;
    VEC_EACH (edge, &graph.edges) {
        uint32_t from = (uint32_t)(edge->key >> 32), to = (uint32_t)edge->key;
        if (from > to || graph.is_covered[edge->first] || graph.lookups >= most_lookups) continue;

        clique.count = 0;
        VEC_PUSH(&clique, from);
        VEC_PUSH(&clique, to);
        grow(&graph, &clique);
        if (clique.count > 2) write_clique(&graph, builder, &clique);
    }

    for (uint32_t i = 0; i < rows; i++)
        if (graph.is_covered[i]) programme_erase_row(programme, &programme->rows.items[i]);
    programme_compact(programme, NULL);
    count_work(programme, graph.edges.count + graph.lookups / 2);

    VEC_FREE(&clique);
    VEC_FREE(&graph.edges);
    free(graph.starts);
    free(graph.is_covered);
}
