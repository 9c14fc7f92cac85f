/* Augmenting paths are found breadth first, and components by the algorithm of Tarjan (1972). */
#include "base/matching.h"

void matching_init(Matching *matching, Arena *arena) {
    matching->nodes = ARENA_ARRAY(arena, FlowNode, matching->values + 1);
    matching->stack = ARENA_ARRAY(arena, uint32_t, matching->values + 1);
    matching->matches = ARENA_ARRAY(arena, Match, matching->variables);
    for (uint32_t node = 0; node <= matching_sink(matching); node++)
        matching->nodes[node] = (FlowNode){.capacity = 1, .first_variable = NO_INDEX};
    for (uint32_t x = 0; x < matching->variables; x++)
        matching->matches[x].edge = NO_INDEX;
}

static bool is_gone(const Matching *matching, const FlowEdge *edge) {
    return matching->truth[edge->lit] < 0;
}

static bool can_move(const Matching *matching, uint32_t variable) {
    return matching->truth[matched_edge(matching, variable)->lit] <= 0;
}

static uint32_t degree(const Matching *matching, uint32_t variable) {
    return matching->first_edge[variable + 1] - matching->first_edge[variable];
}

static void unmatch(Matching *matching, uint32_t variable) {
    FlowNode *node = &matching->nodes[matched_edge(matching, variable)->value];
    uint32_t *link = &node->first_variable;
    while (*link != variable)
        link = &matching->matches[*link].next;
    *link = matching->matches[variable].next;
    node->flow--;
    matching->matches[variable].edge = NO_INDEX;
}

static void match(Matching *matching, uint32_t variable, uint32_t edge) {
    if (matching->matches[variable].edge != NO_INDEX) unmatch(matching, variable);
    FlowNode *node = &matching->nodes[matching->edges[edge].value];
    matching->matches[variable] = (Match){edge, node->first_variable};
    node->first_variable = variable;
    node->flow++;
}

static inline void enqueue(Matching *matching, uint32_t node, FlowArc entry) {
    matching->nodes[node].visit = matching->visit;
    matching->nodes[node].entry = entry;
    matching->stack[matching->stack_size++] = node;
}

/* The arc from a value to the sink is taken at once, since that is where most searches end. */
static inline void reach(Matching *matching, uint32_t node, FlowArc entry) {
    enqueue(matching, node, entry);

    const FlowNode *reached = &matching->nodes[node];
    uint32_t sink = matching_sink(matching);
    if (reached->flow < reached->capacity && node != matching->barred &&
        !matching_reached(matching, sink))
        enqueue(matching, sink, (FlowArc){node, NO_INDEX, NO_INDEX});
}

static bool found_goal(const Matching *matching) {
    return matching->goal != NO_INDEX && matching_reached(matching, matching->goal);
}

static inline void reach_values_of(Matching *matching, uint32_t variable, uint32_t from) {
    matching->work += degree(matching, variable) / 4;
    EACH_FLOW_EDGE (edge, matching, variable) {
        if (is_gone(matching, edge) || matching_reached(matching, edge->value)) continue;
        reach(matching, edge->value, (FlowArc){from, variable, (uint32_t)(edge - matching->edges)});
        if (found_goal(matching)) return;
    }
}

static void reach_from_sink(Matching *matching) {
    for (uint32_t value = 0; value < matching->values; value++)
        if (value != matching->barred && !matching_reached(matching, value) &&
            matching->nodes[value].flow > matching->nodes[value].demand)
            enqueue(matching, value, (FlowArc){matching_sink(matching), NO_INDEX, NO_INDEX});
}

static void begin_search(Matching *matching, uint32_t goal, uint32_t barred) {
    if (++matching->visit == 0) {
        for (uint32_t node = 0; node <= matching_sink(matching); node++)
            matching->nodes[node].visit = 0;
        matching->visit = 1;
    }
    matching->stack_size = 0;
    matching->goal = goal;
    matching->barred = barred;
}

/* Goes on until the goal is reached, and returns whether it was. */
static bool search(Matching *matching) {
    for (uint32_t next = 0; next < matching->stack_size && !found_goal(matching); next++) {
        uint32_t node = matching->stack[next];
        if (node == matching_sink(matching)) reach_from_sink(matching);
        for (uint32_t x = matching->nodes[node].first_variable;
             x != NO_INDEX && !found_goal(matching); x = matching->matches[x].next)
            if (can_move(matching, x)) reach_values_of(matching, x, node);
    }
    return found_goal(matching);
}

static bool search_from(Matching *matching, uint32_t start, uint32_t goal, uint32_t barred) {
    begin_search(matching, goal, barred);
    reach(matching, start, (FlowArc){NO_INDEX, NO_INDEX, NO_INDEX});
    return search(matching);
}

void matching_explore(Matching *matching, uint32_t node) {
    search_from(matching, node, NO_INDEX, NO_INDEX);
}

/* Moves the variables along the path by which the search reached its goal. */
static void augment(Matching *matching) {
    for (uint32_t node = matching->goal; node != NO_INDEX;
         node = matching->nodes[node].entry.from) {
        FlowArc arc = matching->nodes[node].entry;
        if (arc.variable != NO_INDEX) match(matching, arc.variable, arc.edge);
    }
}

uint32_t matching_repair(Matching *matching) {
    for (uint32_t x = 0; x < matching->variables; x++) {
        if (matching->matches[x].edge == NO_INDEX) continue;
        const FlowEdge *edge = matched_edge(matching, x);
        const FlowNode *node = &matching->nodes[edge->value];
        if (is_gone(matching, edge) || node->flow > node->capacity) unmatch(matching, x);
    }

    for (uint32_t x = 0; x < matching->variables; x++) {
        if (matching->matches[x].edge != NO_INDEX) continue;
        begin_search(matching, matching_sink(matching), NO_INDEX);
        reach_values_of(matching, x, NO_INDEX);
        if (!search(matching)) return x;
        augment(matching);
    }
    return NO_INDEX;
}

bool matching_raise(Matching *matching, uint32_t value, int64_t target) {
    while (matching->nodes[value].flow < target) {
        if (!search_from(matching, matching_sink(matching), value, value)) return false;
        augment(matching);
    }
    return true;
}

bool matching_lower(Matching *matching, uint32_t value, int64_t target) {
    while (matching->nodes[value].flow > target) {
        if (!search_from(matching, value, matching_sink(matching), value)) return false;
        augment(matching);
    }
    return true;
}

static void find_component(Matching *matching, uint32_t index);

static inline void follow(Matching *matching, FlowNode *node, uint32_t to) {
    const FlowNode *next = &matching->nodes[to];
    if (next->order == 0) find_component(matching, to);
    if (next->component == NO_INDEX && next->low < node->low) node->low = next->low;
}

static void find_component(Matching *matching, uint32_t index) {
    FlowNode *node = &matching->nodes[index];
    node->order = node->low = ++matching->order;
    matching->stack[matching->stack_size++] = index;

    if (index == matching_sink(matching)) {
        for (uint32_t value = 0; value < matching->values; value++)
            if (matching->nodes[value].flow > matching->nodes[value].demand)
                follow(matching, node, value);
    } else if (node->flow < node->capacity) {
        follow(matching, node, matching_sink(matching));
    }

    for (uint32_t x = node->first_variable; x != NO_INDEX; x = matching->matches[x].next) {
        if (!can_move(matching, x)) continue;
        matching->work += degree(matching, x);
        EACH_FLOW_EDGE (edge, matching, x)
            if (!is_gone(matching, edge)) follow(matching, node, edge->value);
    }

    while (node->low == node->order && node->component == NO_INDEX)
        matching->nodes[matching->stack[--matching->stack_size]].component = index;
}

void matching_find_components(Matching *matching) {
    matching->order = matching->stack_size = 0;
    FlowNode *sink = &matching->nodes[matching_sink(matching)];
    for (FlowNode *node = matching->nodes; node <= sink; node++) {
        node->order = 0;
        node->component = NO_INDEX;
    }
    for (uint32_t node = 0; node <= matching_sink(matching); node++)
        if (matching->nodes[node].order == 0) find_component(matching, node);
}
