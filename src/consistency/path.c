/* Path consistency (Montanari 1974), by PC-1 and PC-2 (Mackworth 1977).
 *
 * All relations lie in one matrix of bits. It has a row for each value of each variable, and a row
 * has a run of words for each other variable. So Revise-3 tests a pair against a third variable by
 * intersecting two rows. A variable that is fixed, or in no binary constraint, tightens nothing and
 * is left out.
 *
 * Once the relations are stable, values without a partner are removed, and the wider constraints
 * are revised. These two steps alternate until neither removes anything. */
#include "consistency/path.h"

#include <string.h>

#include "base/arith.h"
#include "network/source_map.h"
#include "network/worklist.h"

typedef uint64_t BitWord;
enum { WORD_BITS = 64 };

typedef struct {
    VarId var;
    Listing listing;
    uint32_t first_row, first_word, words;
} PathVariable;

typedef struct {
    Fixpoint *fixpoint;
    Algorithm algorithm;
    VEC(PathVariable) vertices;
    uint32_t row_words;
    BitWord *allowed, *given; /* the relations now, and as their own constraints give them */
    BitWord *live;            /* one more row: the values that are left */
    Worklist triples; /* This is the queue of PC-2. A triple with x < y is (x * n + y) * n + z. */
    bool has_changed;
    Arena arena;
} Paths;

static bool takes_part(const Network *network, VarId var) {
    if (is_singleton(network->domains[var])) return false;
    VEC_EACH (index, &network->occurrences[var])
        if (network->conjuncts.items[*index].arity == 2) return true;
    return false;
}

PathSize path_size(const Network *network) {
    PathSize size = {0};
    VEC_EACH (var, &network->variables) {
        if (!takes_part(network, *var)) continue;
        size.variables++;
        tally(&size.values, intset_size(network->domains[*var]));
    }
    return size;
}

static bool has_bit(const BitWord *words, uint32_t place) {
    return words[place / WORD_BITS] >> (place % WORD_BITS) & 1;
}

static void clear_bit(BitWord *words, uint32_t place) {
    words[place / WORD_BITS] &= ~((BitWord)1 << (place % WORD_BITS));
}

/* Returns the values of y that are compatible with the value of x that has index `a`. */
static BitWord *partners(const Paths *paths, BitWord *matrix, const PathVariable *x, uint32_t a,
                         const PathVariable *y) {
    return matrix + (size_t)(x->first_row + a) * paths->row_words + y->first_word;
}

static bool is_live(const Paths *paths, const PathVariable *x, uint32_t a) {
    return has_bit(paths->live + x->first_word, a);
}

static void forbid(Paths *paths, const PathVariable *x, uint32_t a, const PathVariable *y,
                   uint32_t b) {
    clear_bit(partners(paths, paths->allowed, x, a, y), b);
    clear_bit(partners(paths, paths->allowed, y, b, x), a);
}

static void queue_triple(Paths *paths, uint32_t x, uint32_t y, uint32_t z) {
    uint32_t n = paths->vertices.count;
    worklist_add(&paths->triples, (MIN(x, y) * n + MAX(x, y)) * n + z);
}

/* Notes that the relation of two variables has changed. */
static void note_change(Paths *paths, const PathVariable *first, const PathVariable *second) {
    uint32_t x = (uint32_t)(first - paths->vertices.items);
    uint32_t y = (uint32_t)(second - paths->vertices.items);
    paths->has_changed = true;
    for (uint32_t z = 0; paths->algorithm != ALGORITHM_PC1 && z < paths->vertices.count; z++) {
        if (z == x || z == y) continue;
        queue_triple(paths, x, z, y);
        queue_triple(paths, y, z, x);
    }
}

/* Says whether some value of z is compatible with both. It counts the checks that trying them in
 * ascending order would make. */
static bool extends(Paths *paths, const BitWord *with_x, const BitWord *with_y,
                    const PathVariable *z) {
    for (uint32_t word = 0; word < z->words; word++) {
        BitWord common = with_x[word] & with_y[word];
        BitWord tried = paths->live[z->first_word + word] & (common ^ (common - 1));
        paths->fixpoint->effort.checks += (uint64_t)__builtin_popcountll(tried);
        if (common) return true;
    }
    return false;
}

static void trace_pairs(Trace *trace, const PathVariable *x, const PathVariable *y,
                        const PathVariable *z, Text *pairs) {
    Text *line = trace_begin_line(trace);
    write_variable_pair(line, trace->map, x->var, y->var);
    text_format(line, " loses {%s}, which no value of ", text_string(pairs));
    write_variable(line, trace->map, z->var);
    text_add(line, " extends");
    trace_end_line(trace);
    text_free(pairs);
}

/* Revise-3: removes each pair of x and y that no value of z extends. */
static void revise(Paths *paths, const PathVariable *x, const PathVariable *y,
                   const PathVariable *z) {
    StudyCounts *effort = &paths->fixpoint->effort;
    Trace *trace = paths->fixpoint->trace;
    uint64_t removed_before = effort->pair_removals;
    Text pairs = {0};
    effort->revisions++;
    for (uint32_t a = 0; a < x->listing.count; a++) {
        const BitWord *row = partners(paths, paths->allowed, x, a, y);
        const BitWord *with_x = partners(paths, paths->allowed, x, a, z);
        for (uint32_t b = 0; b < y->listing.count; b++) {
            if (!has_bit(row, b)) continue;
            if (extends(paths, with_x, partners(paths, paths->allowed, y, b, z), z)) continue;

            forbid(paths, x, a, y, b);
            effort->pair_removals++;
            if (!trace) continue;
            if (pairs.length > 0) text_add_char(&pairs, ',');
            write_pair(&pairs, trace->map, x->var, y->var, x->listing.values[a],
                       y->listing.values[b]);
        }
    }

    if (effort->pair_removals == removed_before) return;
    note_change(paths, x, y);
    if (trace) trace_pairs(trace, x, y, z, &pairs);
}

static void each_triple(Paths *paths, void (*visit)(Paths *, uint32_t, uint32_t, uint32_t)) {
    uint32_t n = paths->vertices.count;
    for (uint32_t z = 0; z < n; z++)
        for (uint32_t x = 0; x < n; x++)
            for (uint32_t y = x + 1; y < n && !fixpoint_is_stopped(paths->fixpoint); y++)
                if (z != x && z != y) visit(paths, x, y, z);
}

static void revise_triple(Paths *paths, uint32_t x, uint32_t y, uint32_t z) {
    const PathVariable *vertices = paths->vertices.items;
    revise(paths, &vertices[x], &vertices[y], &vertices[z]);
}

static void pc1(Paths *paths) {
    do {
        paths->has_changed = false;
        each_triple(paths, revise_triple);
    } while (paths->has_changed);
}

static void pc2(Paths *paths) {
    uint32_t n = paths->vertices.count;
    while (paths->triples.count > 0 && !fixpoint_is_stopped(paths->fixpoint)) {
        uint32_t triple = worklist_take(&paths->triples);
        revise_triple(paths, triple / n / n, triple / n % n, triple % n);
    }
}

static bool has_partner(const Paths *paths, const PathVariable *x, uint32_t a,
                        const PathVariable *y) {
    const BitWord *row = partners(paths, paths->allowed, x, a, y);
    for (uint32_t word = 0; word < y->words; word++)
        if (row[word]) return true;
    return false;
}

static bool remove_unpaired(Paths *paths, const PathVariable *x, const PathVariable *y) {
    Fixpoint *fixpoint = paths->fixpoint;
    IntVec unpaired = {0};
    for (uint32_t a = 0; a < x->listing.count; a++)
        if (is_live(paths, x, a) && !has_partner(paths, x, a, y))
            VEC_PUSH(&unpaired, x->listing.values[a]);
    if (unpaired.count == 0) return true;

    Text cause = {0};
    text_add(&cause, "the relation of ");
    if (fixpoint->trace) write_variable_pair(&cause, fixpoint->trace->map, x->var, y->var);

    ArenaMark mark = arena_mark(&paths->arena);
    const IntSet *gone = intset_of_values(&paths->arena, unpaired.items, unpaired.count);
    const IntSet *rest = intset_subtract(&paths->arena, fixpoint->network->domains[x->var], gone);
    bool is_feasible = fixpoint_narrow(fixpoint, x->var, rest, text_string(&cause));
    arena_release(&paths->arena, mark);
    VEC_FREE(&unpaired);
    text_free(&cause);
    return is_feasible;
}

static bool remove_all_unpaired(Paths *paths) {
    VEC_EACH (x, &paths->vertices)
        VEC_EACH (y, &paths->vertices)
            if (x != y && !remove_unpaired(paths, x, y)) return false;
    return true;
}

/* Takes the values that have left a domain out of its relations. */
static void follow_domain(Paths *paths, const PathVariable *x) {
    const IntSet *domain = paths->fixpoint->network->domains[x->var];
    for (uint32_t a = 0; a < x->listing.count; a++) {
        if (!is_live(paths, x, a) || intset_contains(domain, x->listing.values[a])) continue;

        clear_bit(paths->live + x->first_word, a);
        VEC_EACH (y, &paths->vertices) {
            if (y == x || !has_partner(paths, x, a, y)) continue;
            for (uint32_t b = 0; b < y->listing.count; b++)
                forbid(paths, x, a, y, b);
            note_change(paths, x, y);
        }
    }
}

static bool alternate(Paths *paths) {
    Fixpoint *fixpoint = paths->fixpoint;
    if (paths->algorithm != ALGORITHM_PC1) each_triple(paths, queue_triple);
    for (;;) {
        (paths->algorithm == ALGORITHM_PC1 ? pc1 : pc2)(paths);
        if (fixpoint_is_stopped(fixpoint)) return true;

        fixpoint->narrowed.count = 0;
        if (!remove_all_unpaired(paths)) return false;
        if (fixpoint->narrowed.count == 0) return true;

        if (!ac3(fixpoint)) return false;
        VEC_EACH (x, &paths->vertices)
            follow_domain(paths, x);
    }
}

static int compare_vertices(const void *a, const void *b) {
    return COMPARE(((const PathVariable *)a)->var, ((const PathVariable *)b)->var);
}

static const PathVariable *vertex_of(const Paths *paths, VarId var) {
    return bsearch(&(PathVariable){.var = var}, paths->vertices.items, paths->vertices.count,
                   sizeof(PathVariable), compare_vertices);
}

static void intersect_with(Paths *paths, const Conjunct *conjunct) {
    Fixpoint *fixpoint = paths->fixpoint;
    const PathVariable *x = vertex_of(paths, conjunct->variables[0]);
    const PathVariable *y = vertex_of(paths, conjunct->variables[1]);
    if (!x || !y) return;

    ArenaMark mark = arena_mark(&paths->arena);
    Relation relation = relation_of(&fixpoint->filter, conjunct, fixpoint->listings, &paths->arena);
    for (uint32_t a = 0, tuple = 0; a < x->listing.count; a++)
        for (uint32_t b = 0; b < y->listing.count; b++)
            if (!relation_allows(&relation, tuple++)) forbid(paths, x, a, y, b);
    arena_release(&paths->arena, mark);
}

/* Returns the number of rows. */
static uint32_t list_vertices(Paths *paths) {
    Fixpoint *fixpoint = paths->fixpoint;
    uint32_t rows = 0;
    VEC_EACH (var, &fixpoint->network->variables) {
        if (!takes_part(fixpoint->network, *var)) continue;

        Listing listing = list_domain(&fixpoint->arena, fixpoint->network->domains[*var]);
        uint32_t words = (listing.count + WORD_BITS - 1) / WORD_BITS;
        fixpoint->listings[*var] = listing;
        VEC_PUSH(&paths->vertices, (PathVariable){*var, listing, rows, paths->row_words, words});
        rows += listing.count;
        paths->row_words += words;
    }
    return rows;
}

static void make_relations(Paths *paths, uint32_t rows) {
    size_t words = (size_t)rows * paths->row_words;
    paths->live = ARENA_ARRAY(&paths->arena, BitWord, paths->row_words);
    VEC_EACH (x, &paths->vertices)
        for (uint32_t a = 0; a < x->listing.count; a++)
            paths->live[x->first_word + a / WORD_BITS] |= (BitWord)1 << (a % WORD_BITS);

    paths->allowed = ARENA_ARRAY(&paths->arena, BitWord, words);
    for (size_t row = 0; row < rows; row++)
        memcpy(paths->allowed + row * paths->row_words, paths->live,
               paths->row_words * sizeof(BitWord));
    VEC_EACH (conjunct, &paths->fixpoint->network->conjuncts)
        if (conjunct->arity == 2) intersect_with(paths, conjunct);
    paths->given = arena_copy(&paths->arena, paths->allowed, words * sizeof(BitWord));
}

static void add_if_tightened(const Paths *paths, const PathVariable *x, const PathVariable *y,
                             TightRelations *tightened) {
    TightRelation relation = {x->var, y->var, {0}};
    bool is_tighter = false;
    for (uint32_t a = 0; a < x->listing.count; a++) {
        for (uint32_t b = 0; b < y->listing.count && is_live(paths, x, a); b++) {
            if (has_bit(partners(paths, paths->allowed, x, a, y), b)) {
                VEC_PUSH(&relation.rows, x->listing.values[a]);
                VEC_PUSH(&relation.rows, y->listing.values[b]);
            } else {
                is_tighter |=
                    is_live(paths, y, b) && has_bit(partners(paths, paths->given, x, a, y), b);
            }
        }
    }

    if (is_tighter)
        VEC_PUSH(tightened, relation);
    else
        VEC_FREE(&relation.rows);
}

bool path_reach(Fixpoint *fixpoint, Algorithm algorithm, TightRelations *tightened) {
    Paths paths = {.fixpoint = fixpoint, .algorithm = algorithm};
    uint32_t rows = list_vertices(&paths), n = paths.vertices.count;
    if (n == 0) return true;

    paths.triples = worklist_new(n * n * n);
    make_relations(&paths, rows);
    bool is_feasible = alternate(&paths);
    for (uint32_t x = 0; x < n && is_feasible && !fixpoint_is_stopped(fixpoint); x++)
        for (uint32_t y = x + 1; y < n; y++)
            add_if_tightened(&paths, &paths.vertices.items[x], &paths.vertices.items[y], tightened);

    worklist_free(&paths.triples);
    VEC_FREE(&paths.vertices);
    arena_free(&paths.arena);
    return is_feasible;
}

void tight_relations_free(TightRelations *relations) {
    VEC_EACH (relation, relations)
        VEC_FREE(&relation->rows);
    VEC_FREE(relations);
}
