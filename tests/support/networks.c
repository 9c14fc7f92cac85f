#include "support/networks.h"

#include <string.h>

#include "base/memory.h"
#include "csp/check.h"
#include "network/rules/rules.h"
#include "support/generators.h"

static void begin_network(Trial *trial, int seed) {
    *trial = (Trial){.random = {seed}, .combinations = 1};
    csp_init(&trial->csp);
}

static void end_conjunct(Csp *csp) {
    OriginId origin = csp_add_origin(csp, (Origin){.kind = ORIGIN_CONJUNCT});
    VEC_EACH (constraint, &csp->constraints)
        if ((*constraint)->origin == ORIGIN_NONE) (*constraint)->origin = origin;
}

/* Cardinality is left out, since with variable counts its arc level is not plain support. */
void any_network(Trial *trial, int seed) {
    static Generator *const generators[] = {
        any_or,      any_xor,         any_in,          any_linear,  any_linear,
        any_times,   any_division,    any_pow,         any_abs,     any_extremum,
        any_element, any_var_element, any_table,       any_regular, any_all_different,
        any_circuit, any_difference,  any_disjunctive,
    };
    begin_network(trial, seed);
    for (int left = (int)any_int(trial, 1, 3); left > 0; left--) {
        generators[any_int(trial, 0, COUNT_OF(generators) - 1)](trial);
        if (left == 1 || any_int(trial, 0, 1)) end_conjunct(&trial->csp);
    }
    VEC_EACH (variable, &trial->csp.variables)
        if (any_int(trial, 0, 3) == 0) variable->declared = false;
}

static void add_binary(Trial *trial, const Ref *pair) {
    Csp *csp = &trial->csp;
    if (any_int(trial, 0, 1)) {
        Argument rows = any_integers(trial, 2 * any_int(trial, 12, 24), 0, 3);
        csp_add_constraint(csp, CONSTRAINT_TABLE, (Argument[]){argument_refs(pair, 2), rows},
                           ORIGIN_NONE);
        return;
    }

    static const ConstraintKind kinds[] = {CONSTRAINT_LINEAR_NE, CONSTRAINT_LINEAR_NE,
                                           CONSTRAINT_LINEAR_LE, CONSTRAINT_LINEAR_EQ};
    Argument arguments[] = {argument_integers((int64_t[]){1, -1}, 2), argument_refs(pair, 2),
                            argument_integer(any_int(trial, -1, 1))};
    csp_add_constraint(csp, kinds[any_int(trial, 0, 3)], arguments, ORIGIN_NONE);
}

void any_binary_network(Trial *trial, int seed) {
    begin_network(trial, seed);
    Csp *csp = &trial->csp;
    Ref refs[5];
    uint32_t count = any_int(trial, 3, 5);
    for (uint32_t i = 0; i < count; i++)
        refs[i] = operand_with(trial, intset_range(&csp->arena, any_int(trial, 0, 1), 3));

    for (int left = (int)any_int(trial, 2, 2 * count); left > 0; left--) {
        uint32_t x = any_int(trial, 0, count - 1), y = (x + any_int(trial, 1, count - 1)) % count;
        add_binary(trial, (Ref[]){refs[x], refs[y]});
        end_conjunct(csp);
    }
    if (any_int(trial, 0, 2) > 0) return;
    csp_add_constraint(csp, CONSTRAINT_ALL_DIFFERENT, (Argument[]){argument_refs(refs, 3)},
                       ORIGIN_NONE);
    end_conjunct(csp);
}

static bool uses(const Csp *csp, OriginId conjunct, VarId var) {
    IndexVec refs = {0};
    VEC_EACH (constraint, &csp->constraints)
        if ((*constraint)->origin == conjunct) constraint_operands(*constraint, &refs);

    bool is_used = false;
    VEC_EACH (ref, &refs)
        is_used |= ref_var(*ref) == var;
    VEC_FREE(&refs);
    return is_used;
}

bool is_shared(const Csp *csp, VarId var) {
    uint32_t users = 0;
    for (OriginId conjunct = 1; conjunct <= last_conjunct(csp); conjunct++)
        users += uses(csp, conjunct, var);
    return csp->variables.items[var].declared || (users > 1 && !csp_is_fixed(csp, ref_of(var)));
}

static uint32_t list_used(const Csp *csp, OriginId conjunct, bool shared, VarId *variables) {
    uint32_t count = 0;
    for (VarId var = 1; var < csp->variables.count && count < MAX_SCOPE; var++)
        if (uses(csp, conjunct, var) && is_shared(csp, var) == shared) variables[count++] = var;
    return count;
}

uint32_t scope_of(const Csp *csp, OriginId conjunct, VarId *scope) {
    return list_used(csp, conjunct, true, scope);
}

static bool holds_for_some(const Csp *csp, OriginId conjunct, const VarId *locals, uint32_t count,
                           int64_t *values) {
    if (count == 0) {
        VEC_EACH (constraint, &csp->constraints)
            if ((*constraint)->origin == conjunct && !constraint_holds(*constraint, values))
                return false;
        return true;
    }

    EACH_MEMBER (value, csp->variables.items[*locals].domain) {
        values[*locals] = value;
        if (holds_for_some(csp, conjunct, locals + 1, count - 1, values)) return true;
    }
    return false;
}

bool conjunct_holds(const Csp *csp, OriginId conjunct, int64_t *values) {
    VarId locals[MAX_SCOPE];
    return holds_for_some(csp, conjunct, locals, list_used(csp, conjunct, false, locals), values);
}

const IntSet **declared_domains(Csp *csp) {
    const IntSet **domains = ARENA_ARRAY(&csp->arena, const IntSet *, csp->variables.count);
    for (VarId var = 0; var < csp->variables.count; var++)
        domains[var] = csp->variables.items[var].domain;
    return domains;
}

static void assign(const VarId *variables, uint32_t count, const IntSet *const *domains,
                   int64_t *values, void (*visit)(void *, int64_t *), void *context) {
    if (count == 0) {
        visit(context, values);
        return;
    }
    EACH_MEMBER (value, domains[*variables]) {
        values[*variables] = value;
        assign(variables + 1, count - 1, domains, values, visit, context);
    }
}

void each_assignment(const Csp *csp, const VarId *variables, uint32_t count,
                     const IntSet *const *domains, void (*visit)(void *context, int64_t *values),
                     void *context) {
    int64_t *values = NEW_ARRAY(int64_t, csp->variables.count);
    for (VarId var = 0; var < csp->variables.count; var++)
        values[var] = intset_min(csp->variables.items[var].domain);
    assign(variables, count, domains, values, visit, context);
    free(values);
}

typedef struct {
    const Csp *csp;
    OriginId conjunct;
    VarId scope[MAX_SCOPE], locals[MAX_SCOPE];
    uint32_t arity, local_count;
    IntVec supported[MAX_SCOPE];
    bool has_solution;
} Supports;

static void note_support(void *context, int64_t *values) {
    Supports *supports = context;
    if (!holds_for_some(supports->csp, supports->conjunct, supports->locals, supports->local_count,
                        values))
        return;
    supports->has_solution = true;
    for (uint32_t i = 0; i < supports->arity; i++)
        VEC_PUSH(&supports->supported[i], values[supports->scope[i]]);
}

static const IntSet *hull(Csp *csp, const IntSet *set) {
    return intset_is_empty(set) ? set : intset_range(&csp->arena, intset_min(set), intset_max(set));
}

/* Whether only the variable's bounds count. The counts of a cardinality constraint are so. */
static bool is_loose(const Supports *supports, Consistency level, VarId var) {
    if (level == LEVEL_BOUNDS && supports->arity > 1) return true;
    VEC_EACH (constraint, &supports->csp->constraints) {
        if ((*constraint)->kind != CONSTRAINT_CARDINALITY) continue;
        for (uint32_t i = 0; i < (*constraint)->arguments[2].count; i++)
            if (ref_var((*constraint)->arguments[2].refs[i]) == var) return true;
    }
    return false;
}

static bool revise_by_definition(Csp *csp, Consistency level, OriginId conjunct,
                                 const IntSet **domains, bool *has_changed) {
    Supports supports = {.csp = csp, .conjunct = conjunct};
    supports.arity = scope_of(csp, conjunct, supports.scope);
    supports.local_count = list_used(csp, conjunct, false, supports.locals);
    if (level == LEVEL_NODE && supports.arity > 1) return true;

    const IntSet **offered = declared_domains(csp);
    for (const VarId *var = supports.scope; var < supports.scope + supports.arity; var++)
        offered[*var] = is_loose(&supports, level, *var) ? hull(csp, domains[*var]) : domains[*var];
    each_assignment(csp, supports.scope, supports.arity, offered, note_support, &supports);

    bool is_feasible = supports.has_solution;
    for (uint32_t i = 0; i < supports.arity; i++) {
        VarId var = supports.scope[i];
        IntVec *values = &supports.supported[i];
        const IntSet *kept = intset_of_values(&csp->arena, values->items, values->count);
        kept = intset_intersect(&csp->arena, kept, domains[var]);
        if (is_loose(&supports, level, var))
            kept = intset_intersect(&csp->arena, hull(csp, kept), domains[var]);
        *has_changed |= !intset_equal(kept, domains[var]);
        is_feasible &= !intset_is_empty(kept);
        domains[var] = kept;
        VEC_FREE(values);
    }
    return is_feasible;
}

bool reach_by_definition(Csp *csp, Consistency level, const IntSet **domains) {
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (OriginId conjunct = 1; conjunct <= last_conjunct(csp); conjunct++)
            if (!revise_by_definition(csp, level, conjunct, domains, &has_changed)) return false;
    }
    return true;
}

int64_t hash_of_declared(const Csp *csp, const int64_t *values) {
    uint64_t hash = 0;
    for (VarId var = 0; var < csp->variables.count; var++)
        if (csp->variables.items[var].declared) hash = hash_mix(hash, values[var]);
    return (int64_t)hash;
}

typedef struct {
    const Csp *csp;
    IntVec hashes;
} Solutions;

static void note_solution(void *context, int64_t *values) {
    Solutions *solutions = context;
    OriginId culprit;
    if (csp_check(solutions->csp, values, &culprit))
        VEC_PUSH(&solutions->hashes, hash_of_declared(solutions->csp, values));
}

static void sort_hashes(IntVec *hashes) {
    if (hashes->count > 1) qsort(hashes->items, hashes->count, sizeof(int64_t), compare_int64);
}

IntVec projected_solutions(Csp *csp) {
    VarId *all = ARENA_ARRAY(&csp->arena, VarId, csp->variables.count);
    for (VarId var = 0; var < csp->variables.count; var++)
        all[var] = var;
    Solutions solutions = {csp, {0}};
    each_assignment(csp, all, csp->variables.count, declared_domains(csp), note_solution,
                    &solutions);

    sort_hashes(&solutions.hashes);
    IntVec distinct = {0};
    VEC_EACH (hash, &solutions.hashes)
        if (distinct.count == 0 || VEC_LAST(&distinct) != *hash) VEC_PUSH(&distinct, *hash);
    VEC_FREE(&solutions.hashes);
    return distinct;
}

void assert_same_solutions(IntVec *found, const IntVec *expected, int seed) {
    sort_hashes(found);
    ck_assert_msg(found->count == expected->count, "seed %d: %u solutions, and not %u", seed,
                  found->count, expected->count);
    ck_assert_msg(found->count == 0 ||
                      memcmp(found->items, expected->items, found->count * sizeof(int64_t)) == 0,
                  "seed %d: other solutions", seed);
    VEC_FREE(found);
}
