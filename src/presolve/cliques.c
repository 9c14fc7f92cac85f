/* Finding all_different in a mass of disequalities.
 *
 * A disequality is an edge `x != y + c` between two roots. A clique is a set of variables, each
 * with a shift, that has an edge for each pair: so the diagonals of n queens are found too. Each
 * edge that no clique covers yet seeds one, which grows greedily among its first end's edges. */
#include "base/memory.h"
#include "presolve/steps.h"

/* This stands for from != to + shift. Each disequality is listed from both ends. */
typedef struct {
    VarId from, to;
    int64_t shift;
    uint32_t constraint;
} Disequality;

typedef struct {
    Presolved *presolved;
    VEC(Disequality) edges; /* These are sorted. */
    /* This is where each variable's edges start. One more entry marks the end. */
    uint32_t *first_edge;
    uint64_t effort_left;
} DisequalityGraph;

static int compare_edges(const void *a, const void *b) {
    const Disequality *x = a, *y = b;
    if (x->from != y->from) return COMPARE(x->from, y->from);
    return x->to != y->to ? COMPARE(x->to, y->to) : COMPARE(x->shift, y->shift);
}

static bool is_small(const Presolved *presolved, VarId root) {
    uint64_t size = intset_size(presolved->csp.variables.items[root].domain);
    return size > 2 && size <= tunables.clique_domain;
}

static void collect_edges(DisequalityGraph *graph) {
    const Presolved *presolved = graph->presolved;
    for (uint32_t i = 0; i < presolved->csp.constraints.count; i++) {
        const Constraint *constraint = presolved->csp.constraints.items[i];
        Alias x, y;
        if (constraint->kind != CONSTRAINT_LINEAR_NE || !is_simple_pair(constraint, &x, &y))
            continue;

        x = alias_compose(x, presolved->aliases[x.root]);
        y = alias_compose(y, presolved->aliases[y.root]);
        if (x.negated != y.negated || x.root == y.root) continue;
        if (!is_small(presolved, x.root) || !is_small(presolved, y.root)) continue;

        int64_t shift = x.negated ? x.offset - y.offset : y.offset - x.offset;
        VEC_PUSH(&graph->edges, (Disequality){x.root, y.root, shift, i});
        VEC_PUSH(&graph->edges, (Disequality){y.root, x.root, -shift, i});
    }
}

/* Returns the edge between two members, which are both given as edges from the seed, or else NULL.
 */
static const Disequality *edge_between(DisequalityGraph *graph, const Disequality *a,
                                       const Disequality *b) {
    Disequality wanted = {a->to, b->to, b->shift - a->shift, 0};
    uint32_t first = graph->first_edge[a->to], count = graph->first_edge[a->to + 1] - first;
    graph->effort_left -= graph->effort_left > 0;
    return bsearch(&wanted, graph->edges.items + first, count, sizeof wanted, compare_edges);
}

static bool joins_all(DisequalityGraph *graph, const IndexVec *members,
                      const Disequality *candidate) {
    VEC_EACH (member, members)
        if (!edge_between(graph, &graph->edges.items[*member], candidate)) return false;
    return true;
}

/* Returns an operand that equals root + shift. */
static Ref shifted(Presolved *presolved, VarId root, int64_t shift) {
    if (shift == 0) return ref_of(root);

    Range range = csp_bounds(&presolved->csp, ref_of(root));
    Ref ref = add_root(presolved, range.min + shift, range.max + shift);
    presolved->aliases[ref_var(ref)] = (Alias){root, false, shift};
    return ref;
}

static void replace_clique(DisequalityGraph *graph, const IndexVec *members, OriginId origin) {
    Presolved *presolved = graph->presolved;
    const Disequality *edges = graph->edges.items;
    IndexVec refs = {0};
    VEC_PUSH(&refs, ref_of(edges[members->items[0]].from));
    for (uint32_t i = 0; i < members->count; i++) {
        const Disequality *member = &edges[members->items[i]];
        VEC_PUSH(&refs, shifted(presolved, member->to, member->shift));
        presolved->csp.constraints.items[member->constraint] = NULL;
        for (uint32_t j = 0; j < i; j++)
            presolved->csp.constraints
                .items[edge_between(graph, &edges[members->items[j]], member)->constraint] = NULL;
    }
    Argument operands = argument_refs(refs.items, refs.count);
    csp_add_constraint(&presolved->csp, CONSTRAINT_ALL_DIFFERENT, &operands, origin);
    VEC_FREE(&refs);
}

static void grow_clique(DisequalityGraph *graph, uint32_t seed, IndexVec *members) {
    const Disequality *edges = graph->edges.items;
    const Constraint *constraint = graph->presolved->csp.constraints.items[edges[seed].constraint];
    if (!constraint) return;

    members->count = 0;
    VEC_PUSH(members, seed);
    for (uint32_t i = graph->first_edge[edges[seed].from];
         i < graph->first_edge[edges[seed].from + 1]; i++)
        if (joins_all(graph, members, &edges[i])) VEC_PUSH(members, i);
    if (members->count + 1 >= tunables.clique_size)
        replace_clique(graph, members, constraint->origin);
}

/* Sorts the edges, drops the disequalities that repeat others, and indexes the rest. */
static void index_edges(DisequalityGraph *graph) {
    Csp *csp = &graph->presolved->csp;
    qsort(graph->edges.items, graph->edges.count, sizeof(Disequality), compare_edges);
    graph->first_edge = NEW_ARRAY(uint32_t, csp->variables.count + 1);

    Disequality *kept = graph->edges.items;
    VEC_EACH (edge, &graph->edges) {
        if (kept > graph->edges.items && compare_edges(kept - 1, edge) == 0) {
            csp->constraints.items[MAX(kept[-1].constraint, edge->constraint)] = NULL;
            kept[-1].constraint = MIN(kept[-1].constraint, edge->constraint);
        } else {
            graph->first_edge[edge->from + 1]++;
            *kept++ = *edge;
        }
    }
    graph->edges.count = (uint32_t)(kept - graph->edges.items);
    for (VarId var = 0; var < csp->variables.count; var++)
        graph->first_edge[var + 1] += graph->first_edge[var];
}

void gather_cliques(Presolved *presolved) {
    DisequalityGraph graph = {.presolved = presolved};
    collect_edges(&graph);
    if (graph.edges.count == 0) return;

    index_edges(&graph);
    graph.effort_left = (uint64_t)tunables.clique_effort * graph.edges.count;
    IndexVec members = {0};
    for (uint32_t seed = 0; seed < graph.edges.count && graph.effort_left > 0; seed++)
        grow_clique(&graph, seed, &members);

    drop_removed(presolved);
    VEC_FREE(&members);
    VEC_FREE(&graph.edges);
    free(graph.first_edge);
}
