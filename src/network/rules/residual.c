/* Breadth-first search for paths, and Tarjan's algorithm for components. */
#include "network/rules/residual.h"

#include "base/arith.h"

#define NO_NODE UINT32_MAX

void residual_init(Residual *graph, Arena *arena, uint32_t nodes, uint32_t most_pairs) {
    *graph = (Residual){.nodes = ARENA_ARRAY(arena, ResidualNode, nodes),
                        .arcs = ARENA_ARRAY(arena, ResidualArc, 2 * (size_t)most_pairs),
                        .node_count = nodes,
                        .pending = ARENA_ARRAY(arena, uint32_t, nodes)};
    for (uint32_t node = 0; node < nodes; node++)
        graph->nodes[node] = (ResidualNode){.first_arc = NO_ARC, .component = NO_NODE};
}

static void add_arc(Residual *graph, uint32_t tail, uint32_t head, int64_t room) {
    graph->arcs[graph->arc_count] = (ResidualArc){head, graph->nodes[tail].first_arc, room};
    graph->nodes[tail].first_arc = graph->arc_count++;
}

uint32_t residual_connect(Residual *graph, uint32_t tail, uint32_t head, int64_t room,
                          int64_t reverse_room) {
    add_arc(graph, tail, head, room);
    add_arc(graph, head, tail, reverse_room);
    return graph->arc_count - 2;
}

static void reach(Residual *graph, uint32_t node, uint32_t arc) {
    graph->nodes[node].visit = graph->visit;
    graph->nodes[node].reached_by = arc;
    graph->pending[graph->pending_count++] = node;
}

static bool find_path(Residual *graph, uint32_t from, uint32_t to, uint32_t barred) {
    graph->visit++;
    graph->pending_count = 0;
    reach(graph, from, NO_ARC);
    for (uint32_t next = 0; next < graph->pending_count; next++) {
        EACH_ARC (arc, graph, graph->pending[next]) {
            uint32_t head = graph->arcs[arc].head;
            if (graph->arcs[arc].room <= 0 || arc == barred || residual_reached(graph, head))
                continue;
            reach(graph, head, arc);
            if (head == to) return true;
        }
    }
    return false;
}

void residual_explore(Residual *graph, uint32_t from) {
    find_path(graph, from, NO_NODE, NO_ARC);
}

bool residual_augment(Residual *graph, uint32_t from, uint32_t to, uint32_t barred) {
    if (!find_path(graph, from, to, barred)) return false;
    for (uint32_t node = to; node != from;) {
        uint32_t arc = graph->nodes[node].reached_by;
        residual_push(graph, arc);
        node = graph->arcs[arc ^ 1].head;
    }
    return true;
}

bool residual_circulate(Residual *graph, uint32_t arc) {
    if (!residual_augment(graph, graph->arcs[arc].head, graph->arcs[arc ^ 1].head, arc ^ 1))
        return false;
    residual_push(graph, arc);
    return true;
}

static void descend(Residual *graph, uint32_t index) {
    ResidualNode *node = &graph->nodes[index];
    node->order = node->low = ++graph->order;
    graph->pending[graph->pending_count++] = index;

    EACH_ARC (arc, graph, index) {
        if (graph->arcs[arc].room <= 0) continue;
        const ResidualNode *next = &graph->nodes[graph->arcs[arc].head];
        if (next->order == 0) descend(graph, graph->arcs[arc].head);
        if (next->component == NO_NODE) node->low = MIN(node->low, next->low);
    }

    while (node->low == node->order && node->component == NO_NODE)
        graph->nodes[graph->pending[--graph->pending_count]].component = index;
}

void residual_find_components(Residual *graph) {
    graph->pending_count = 0;
    for (uint32_t node = 0; node < graph->node_count; node++)
        if (graph->nodes[node].order == 0) descend(graph, node);
}
