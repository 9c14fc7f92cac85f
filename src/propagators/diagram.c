/* A diagram is reduced (Bryant 1986), and then written as clauses whose unit propagation is arc
 * consistent (Abío, Gange, Mayer-Eichberger and Stuckey 2016).
 *
 * Each node has a literal that says that the path passes through it. So has each edge, that is, all
 * the arcs between two nodes. An edge implies its ends and one of its values; a node implies an
 * edge on each side; a value implies an edge that carries it. Where an edge is the only one at a
 * node, or is one value from a node that every path passes, it shares that literal. */
#include "propagators/diagram.h"

#include "base/memory.h"
#include "base/sort.h"

#define DEAD UINT32_MAX

static bool same_arcs(const DiagramArc *a, const DiagramArc *b, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        if (a[i].to != b[i].to || a[i].value != b[i].value) return false;
    return true;
}

/* The layer ends with a node's arcs, from `first` on. Returns an earlier node that has the same
 * arcs, or else a new one. `starts` has the first arc of each node so far, and then `first`. */
static uint32_t find_twin(Layer *layer, HashTable *twins, IndexVec *starts, uint32_t first) {
    const DiagramArc *arcs = layer->arcs.items;
    uint32_t size = layer->arcs.count - first;
    uint64_t hash = 0;
    for (uint32_t i = first; i < layer->arcs.count; i++)
        hash = hash_mix(hash_mix(hash, arcs[i].to), (uint64_t)arcs[i].value);

    HashProbe probe = hash_probe(twins, hash);
    while (hash_next(twins, &probe)) {
        uint32_t start = starts->items[probe.index];
        if (starts->items[probe.index + 1] - start != size) continue;
        if (!same_arcs(arcs + start, arcs + first, size)) continue;
        layer->arcs.count = first;
        return probe.index;
    }

    hash_insert(twins, hash, starts->count - 1);
    VEC_PUSH(starts, layer->arcs.count);
    return starts->count - 2;
}

/* Merges the nodes that have the same arcs, and drops those that have none, given how that was
 * done for the next layer. Returns each node's new number. */
static uint32_t *reduce_layer(Layer *layer, const uint32_t *next_names) {
    uint32_t *names = NEW_ARRAY(uint32_t, layer->nodes);
    HashTable twins = {0};
    IndexVec starts = {0};
    VEC_PUSH(&starts, 0);

    uint32_t total = layer->arcs.count, next = 0;
    layer->arcs.count = 0;
    for (uint32_t node = 0; node < layer->nodes; node++) {
        uint32_t first = layer->arcs.count;
        for (; next < total && layer->arcs.items[next].from == node; next++) {
            DiagramArc arc = layer->arcs.items[next];
            arc = (DiagramArc){starts.count - 1, next_names ? next_names[arc.to] : 0, arc.value};
            if (arc.to != DEAD) layer->arcs.items[layer->arcs.count++] = arc;
        }
        names[node] = layer->arcs.count == first ? DEAD : find_twin(layer, &twins, &starts, first);
    }

    layer->nodes = starts.count - 1;
    hash_free(&twins);
    VEC_FREE(&starts);
    return names;
}

/* Each entry has a node or a value as its key, that one's literal in `first`, and in `second` a
 * literal that supports it. */
typedef VEC(Keyed) ArcSupportVec;

static void add_supports(Posting *posting, ArcSupportVec *supports) {
    sort_keyed(supports->items, supports->count);
    Lit *lits = SCRATCH(posting, Lit, supports->count);
    for (uint32_t first = 0, end = 0; first < supports->count; first = end) {
        Keyed group = supports->items[first];
        for (; end < supports->count && supports->items[end].key == group.key; end++)
            lits[end - first] = supports->items[end].second;
        add_implied_clause(posting->engine, group.first, lits, end - first);
    }
    VEC_FREE(supports);
}

/* Brings together the arcs that have the same ends. */
static void sort_by_ends(Posting *posting, Layer *layer, uint32_t next_nodes) {
    Keyed *sorted = SCRATCH(posting, Keyed, layer->arcs.count), *next = sorted;
    VEC_EACH (arc, &layer->arcs)
        *next++ = (Keyed){(int64_t)arc->from * next_nodes + arc->to, .value = arc->value};
    sort_keyed(sorted, layer->arcs.count);

    VEC_EACH (arc, &layer->arcs) {
        *arc = (DiagramArc){(uint32_t)(sorted->key / next_nodes),
                            (uint32_t)(sorted->key % next_nodes), sorted->value};
        sorted++;
    }
}

static bool same_ends(DiagramArc a, DiagramArc b) {
    return a.from == b.from && a.to == b.to;
}

/* This holds one layer while its clauses are written. */
typedef struct {
    Posting *posting;
    IntView x;
    const Lit *sources;
    Lit *targets;
    uint32_t *fan_out, *fan_in; /* By node, these count the edges that leave it and enter it. */
    ArcSupportVec leaving, entering, carrying;
} LayerEncoding;

static Lit edge_literal(LayerEncoding *step, DiagramArc arc, const Lit *values, uint32_t count,
                        bool from_root) {
    Engine *engine = step->posting->engine;
    Lit *target = &step->targets[arc.to];
    Lit edge = step->fan_out[arc.from] == 1 ? step->sources[arc.from]
               : from_root && count == 1    ? values[0]
                                            : engine_new_boolean(engine);
    if (*target == NO_LIT) *target = step->fan_in[arc.to] == 1 ? edge : engine_new_boolean(engine);
    return edge;
}

static void add_edge(LayerEncoding *step, const DiagramArc *arcs, uint32_t count, bool from_root) {
    Engine *engine = step->posting->engine;
    Lit *values = SCRATCH(step->posting, Lit, count);
    uint32_t live = 0;
    for (uint32_t i = 0; i < count; i++) {
        values[i] = engine_value_literal(engine, step->x, arcs[i].value);
        live += can_be(engine, step->x, arcs[i].value);
    }

    Lit edge = edge_literal(step, arcs[0], values, count, from_root);
    Lit source = step->sources[arcs[0].from], target = step->targets[arcs[0].to];
    ADD_CLAUSE(engine, lit_not(edge), source);
    ADD_CLAUSE(engine, lit_not(edge), target);
    if (live < domain_size(engine, step->x)) add_implied_clause(engine, edge, values, count);

    VEC_PUSH(&step->leaving, (Keyed){arcs[0].from, .first = source, .second = edge});
    VEC_PUSH(&step->entering, (Keyed){arcs[0].to, .first = target, .second = edge});
    for (uint32_t i = 0; i < count; i++)
        VEC_PUSH(&step->carrying, (Keyed){arcs[i].value, .first = values[i], .second = edge});
}

/* Returns the literals of the next layer's nodes, which the caller must free. */
static Lit *add_layer(Posting *posting, IntView x, Layer *layer, const Lit *sources,
                      uint32_t next_nodes) {
    ArenaMark mark = arena_mark(&posting->scratch);
    LayerEncoding step = {.posting = posting,
                          .x = x,
                          .sources = sources,
                          .targets = NEW_ARRAY(Lit, next_nodes),
                          .fan_out = SCRATCH(posting, uint32_t, layer->nodes),
                          .fan_in = SCRATCH(posting, uint32_t, next_nodes)};
    for (uint32_t node = 0; node < next_nodes; node++)
        step.targets[node] = next_nodes == 1 ? LIT_TRUE : NO_LIT;

    DiagramArc *arcs = layer->arcs.items;
    int64_t *values = SCRATCH(posting, int64_t, layer->arcs.count);
    sort_by_ends(posting, layer, next_nodes);
    for (uint32_t i = 0; i < layer->arcs.count; i++) {
        values[i] = arcs[i].value;
        if (i > 0 && same_ends(arcs[i - 1], arcs[i])) continue;
        step.fan_out[arcs[i].from]++;
        step.fan_in[arcs[i].to]++;
    }
    confine_to_values(posting, x, values, layer->arcs.count);

    for (uint32_t first = 0, end = 0; first < layer->arcs.count; first = end) {
        while (end < layer->arcs.count && same_ends(arcs[first], arcs[end]))
            end++;
        add_edge(&step, arcs + first, end - first, layer->nodes == 1);
    }
    add_supports(posting, &step.leaving);
    add_supports(posting, &step.entering);
    add_supports(posting, &step.carrying);
    arena_release(&posting->scratch, mark);
    return step.targets;
}

void add_diagram(Posting *posting, const IntView *xs, Layer *layers, uint32_t count) {
    CHECK(count > 0);
    uint32_t *names = NULL;
    for (uint32_t i = count; i-- > 0;) {
        uint32_t *next_names = names;
        names = reduce_layer(&layers[i], next_names);
        free(next_names);
    }
    free(names);

    bool has_path = layers[0].nodes > 0;
    if (!has_path) ADD_CLAUSE(posting->engine, LIT_FALSE);

    Lit *nodes = NEW(Lit);
    *nodes = LIT_TRUE;
    for (uint32_t i = 0; i < count; i++) {
        if (has_path) {
            Lit *sources = nodes;
            nodes = add_layer(posting, xs[i], &layers[i], sources,
                              i + 1 < count ? layers[i + 1].nodes : 1);
            free(sources);
        }
        VEC_FREE(&layers[i].arcs);
    }
    free(nodes);
}
