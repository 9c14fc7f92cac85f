/* Merging variables that differ by a sign and a constant. The method is union-find, where a
 * variable's alias is the label on the link to its parent. */
#include "base/memory.h"
#include "base/union_find.h"
#include "presolve/steps.h"

/* Offsets stay well within what the engine's views allow. */
#define MAX_ALIAS_OFFSET (INT64_C(1) << 30)

typedef struct {
    Presolved *presolved;
    VarId *parents;
    int64_t *reach; /* by root: the greatest offset of any of its aliases */
} Merger;

static void skip_parent(void *labels, VarId var, VarId parent) {
    Alias *aliases = labels;
    aliases[var] = alias_compose(aliases[var], aliases[parent]);
}

/* The operand in terms of its root. */
static Alias find(Merger *merger, Alias x) {
    Alias *aliases = merger->presolved->aliases;
    VarId root = find_root_with_labels(merger->parents, x.root, skip_parent, aliases);
    while (x.root != root)
        x = alias_compose(x, aliases[x.root]);
    return x;
}

bool is_simple_pair(const Constraint *constraint, Alias *x, Alias *y) {
    const Argument *arguments = constraint->arguments;
    if (!constraint_is_plain(constraint) || arguments[0].count != 2) return false;

    Int128 a = arguments[0].integers[0], b = arguments[0].integers[1], c = arguments[2].integer;
    if (a == 0 || wide_abs(a) != wide_abs(b) || c % a != 0 || wide_abs(c / a) > MAX_ALIAS_OFFSET)
        return false;

    Ref first = arguments[1].refs[0], second = arguments[1].refs[1];
    *x = alias_of_ref((Alias){.root = ref_var(first)}, first);
    *y = alias_compose((Alias){0, a == b, (int64_t)(c / a)},
                       alias_of_ref((Alias){.root = ref_var(second)}, second));
    return true;
}

static bool is_equation(const Constraint *constraint, Alias *x, Alias *y) {
    if (constraint->kind == CONSTRAINT_LINEAR_EQ) return is_simple_pair(constraint, x, y);

    Argument bits = constraint->arguments[0];
    bool is_xor = constraint->kind == CONSTRAINT_XOR && bits.count == 2;
    bool is_copy =
        constraint->kind == CONSTRAINT_OR && bits.count == 1 && constraint->link == LINK_IFF;
    if (!is_xor && !is_copy) return false;

    Ref other = is_xor ? ref_not(bits.refs[1]) : constraint->control;
    *x = alias_of_ref((Alias){.root = ref_var(bits.refs[0])}, bits.refs[0]);
    *y = alias_of_ref((Alias){.root = ref_var(other)}, other);
    return true;
}

void narrow_to_set(Presolved *presolved, Alias x, const IntSet *values) {
    Arena *arena = &presolved->csp.arena;
    const IntSet **domain = &presolved->csp.variables.items[x.root].domain;
    if (x.negated || x.offset != 0) {
        Range *ranges = ARENA_ARRAY(arena, Range, values->count);
        for (uint32_t i = 0; i < values->count; i++) {
            int64_t min = clamp_bound((Int128)values->ranges[i].min - x.offset);
            int64_t max = clamp_bound((Int128)values->ranges[i].max - x.offset);
            ranges[i] = x.negated ? (Range){-max, -min} : (Range){min, max};
        }
        values = intset_of_ranges(arena, ranges, values->count);
    }
    if (intset_is_subset(*domain, values)) return;

    *domain = intset_intersect(arena, *domain, values);
    presolved->counts->narrowed++;
}

static bool is_boolean_root(const Presolved *presolved, VarId root) {
    return intset_is_subset(presolved->csp.variables.items[root].domain,
                            presolved->csp.boolean_domain);
}

/* Makes two operands equal. */
static bool unite(Merger *merger, Alias x, Alias y) {
    Presolved *presolved = merger->presolved;
    int64_t *reach = merger->reach;

    /* A Boolean stays the root, so that it stays a literal. */
    if (is_boolean_root(presolved, x.root) != is_boolean_root(presolved, y.root)
            ? is_boolean_root(presolved, x.root)
            : x.root < y.root) {
        Alias swapped = x;
        x = y;
        y = swapped;
    }

    Alias link = alias_compose((Alias){0, x.negated, x.negated ? x.offset : -x.offset}, y);
    int64_t new_reach = reach[x.root] + llabs(link.offset);
    if (x.root == y.root) return !link.negated && link.offset == 0;
    if (new_reach > MAX_ALIAS_OFFSET) return false;

    narrow_to_set(presolved, link, presolved->csp.variables.items[x.root].domain);
    presolved->aliases[x.root] = link;
    merger->parents[x.root] = y.root;
    presolved->counts->merged++;
    reach[y.root] = MAX(reach[y.root], new_reach);
    return true;
}

void merge_aliases(Presolved *presolved) {
    Csp *csp = &presolved->csp;
    uint32_t count = csp->variables.count;
    Merger merger = {presolved, NEW_ARRAY(VarId, count), NEW_ARRAY(int64_t, count)};
    for (VarId var = 0; var < count; var++)
        merger.parents[var] = presolved->aliases[var].root;

    VEC_EACH (constraint, &csp->constraints) {
        Alias x, y;
        if (is_equation(*constraint, &x, &y) && unite(&merger, find(&merger, x), find(&merger, y)))
            *constraint = NULL;
    }
    drop_removed(presolved);

    for (VarId var = 0; var < count; var++)
        presolved->aliases[var] = find(&merger, (Alias){.root = var});
    free(merger.parents);
    free(merger.reach);
}
