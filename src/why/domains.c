/* The conflict is posted on wider domains, with each declared domain as one more conjunct, and
 * these are minimised as any core is. If that costs too much, all domains that are still in doubt
 * are blamed.
 *
 * The compiler has used the domains too, which cannot be undone here. So a variable is also blamed
 * if it was simplified out of a conjunct, or if a conjunct is false by itself. A variable within
 * 0..1 may have become a literal, so it keeps its domain.
 *
 * A variable that takes its bounds from its definition passes the blame on to the variables of that
 * definition. */
#include "why/domains.h"

#include "base/arith.h"
#include "base/memory.h"
#include "why/core.h"
#include "why/guarded_set.h"

/* Bounds can creep along a domain, so one is widened only in proportion to the conflict's own. */
enum { LEAST_MARGIN = 256, FIRST_WORK = 500000, MOST_WORK = 20000000 };

typedef struct {
    Filter *filter;
    const Network *network;
    const SourceMap *map;
    const CandidateSolution *candidate;
    VEC(const Conjunct *) conflict; /* with the facts */
    IndexVec doubted;               /* the variables whose domains are tested, with repeats */
    IndexVec blamed;
} DomainBlame;

static bool is_bounded(const IntSet *domain) {
    return domain->count > 1 || intset_min(domain) > -INT_LIMIT || intset_max(domain) < INT_LIMIT;
}

static bool has_domain_to_blame(const DomainBlame *blame, VarId var) {
    const NamedVariable *named = blame->map->named[var];
    return named && named->type->kind != TYPE_BOOL && declaration_of(blame->map, var) &&
           is_bounded(blame->network->domains[var]);
}

static bool is_set_member(const DomainBlame *blame, VarId var) {
    const Declaration *declaration = declaration_of(blame->map, var);
    if (!declaration) return false;

    const Type *type = declaration->type;
    return (type->kind == TYPE_ARRAY ? type->element : type)->kind == TYPE_SET;
}

static bool is_suspect(const DomainBlame *blame, VarId var) {
    return !blame->candidate->is_given[var] && has_domain_to_blame(blame, var);
}

static bool can_be_widened(const DomainBlame *blame, VarId var) {
    return !csp_is_boolean(blame->network->csp, ref_of(var));
}

static bool is_widened(const DomainBlame *blame, VarId var, bool widens_introduced) {
    if (!can_be_widened(blame, var)) return false;
    if (blame->network->csp->variables.items[var].declared) return is_suspect(blame, var);
    return widens_introduced && !is_singleton(blame->network->domains[var]);
}

static Int128 width_of(const IntSet *domain) {
    return (Int128)intset_max(domain) - intset_min(domain);
}

static const IntSet *widened(Arena *arena, const IntSet *domain, Int128 margin) {
    Int128 min = intset_min(domain) - margin, max = intset_max(domain) + margin;
    return intset_range(arena, (int64_t)MAX(min, (Int128)-INT_LIMIT),
                        (int64_t)MIN(max, (Int128)INT_LIMIT));
}

static void set_working_domains(const DomainBlame *blame, bool widens_introduced) {
    Filter *filter = blame->filter;
    Int128 widest = 0;
    VEC_EACH (var, &blame->doubted)
        widest = MAX(widest, width_of(blame->network->domains[*var]));

    VEC_EACH (conjunct, &blame->conflict) {
        for (uint32_t i = 0; i < (*conjunct)->variable_count; i++) {
            VarId var = (*conjunct)->variables[i];
            const IntSet *domain = blame->network->domains[var];
            if (is_widened(blame, var, widens_introduced))
                domain = widened(&filter->arena, domain, LEAST_MARGIN + widest + width_of(domain));
            filter->domains[var] = domain;
        }
    }
}

/* The end of the run of doubted variables that share the declaration of the first. */
static uint32_t end_of_declaration(const DomainBlame *blame, uint32_t first) {
    const VarId *doubted = blame->doubted.items;
    const Declaration *declaration = declaration_of(blame->map, doubted[first]);
    uint32_t end = first + 1;
    while (end < blame->doubted.count && declaration_of(blame->map, doubted[end]) == declaration)
        end++;
    return end;
}

/* A conjunct that holds these doubted variables to their domains. No other has its origin. */
static Conjunct domain_conjunct(const DomainBlame *blame, Csp *store, uint32_t first,
                                uint32_t end) {
    Piece *pieces = ARENA_ARRAY(&store->arena, Piece, end - first);
    OriginId origin = blame->network->csp->origins.count + first;
    for (uint32_t i = first; i < end; i++) {
        VarId var = blame->doubted.items[i];
        Argument arguments[] = {argument_ref(ref_of(var)),
                                argument_set(blame->network->domains[var])};
        pieces[i - first].constraint = csp_add_constraint(store, CONSTRAINT_IN, arguments, origin);
    }
    return (Conjunct){.origin = origin, .pieces = pieces, .piece_count = end - first};
}

static void post_conflict(const DomainBlame *blame, GuardedSet *guarded, Csp *store) {
    guarded_set_begin(guarded, blame->filter);
    VEC_EACH (conjunct, &blame->conflict)
        guarded_set_add(guarded, *conjunct, GUARD_NEEDED);

    for (uint32_t first = 0, end; first < blame->doubted.count; first = end) {
        end = end_of_declaration(blame, first);
        Conjunct domain = domain_conjunct(blame, store, first, end);
        guarded_set_add(guarded, &domain, GUARD_UNDECIDED);
    }
    guarded_set_post(guarded);
}

static void blame_undropped(DomainBlame *blame, const GuardedSet *guarded) {
    const GuardState *state = guarded->states.items + blame->conflict.count;
    for (uint32_t first = 0, end; first < blame->doubted.count; first = end, state++) {
        end = end_of_declaration(blame, first);
        for (uint32_t i = first; i < end && *state != GUARD_DROPPED; i++)
            VEC_PUSH(&blame->blamed, blame->doubted.items[i]);
    }
}

/* Returns false if the widening has lost the conflict, as it does if a `let` has the domain. */
static bool test_domains(DomainBlame *blame, bool widens_introduced) {
    GuardedSet guarded;
    Csp store;
    csp_init(&store);
    ArenaMark mark = arena_mark(&blame->filter->arena);
    set_working_domains(blame, widens_introduced);
    post_conflict(blame, &guarded, &store);

    /* On wide domains the refutation can be far harder, and it cannot acquit a needed domain. */
    Outcome outcome = guarded_set_refute(&guarded, FIRST_WORK);
    if (outcome == OUTCOME_PAUSED && !guarded_set_needs_each(&guarded, MOST_WORK))
        outcome = guarded_set_refute(&guarded, MOST_WORK);
    if (outcome == OUTCOME_EXHAUSTED) guarded_set_shrink(&guarded, MOST_WORK);
    if (outcome != OUTCOME_SOLUTION) blame_undropped(blame, &guarded);

    guarded_set_free(&guarded);
    csp_free(&store);
    arena_release(&blame->filter->arena, mark);
    return outcome != OUTCOME_SOLUTION;
}

static void mark_used(uint32_t *marks, const Conjunct *conjunct, bool is_used) {
    for (const Piece *piece = conjunct->pieces; piece < conjunct->pieces + conjunct->piece_count;
         piece++)
        for (uint32_t i = 0; i < piece->count; i++)
            marks[piece->variables[i]] = is_used;
}

/* Blames the variables that were simplified out of the conjunct, and marks its others for testing.
 */
static void sort_scope(DomainBlame *blame, const Conjunct *conjunct, bool is_alone) {
    bool is_false = is_alone || conjunct_is_false(conjunct);
    uint32_t *is_used = blame->filter->places;
    mark_used(is_used, conjunct, true);
    for (uint32_t i = 0; i < conjunct->arity; i++) {
        VarId var = conjunct->variables[i];
        if (is_false && is_set_member(blame, var)) VEC_PUSH(&blame->blamed, var);
        if (!is_suspect(blame, var)) continue;

        bool was_folded = is_false || !is_used[var];
        if (!was_folded && can_be_widened(blame, var))
            VEC_PUSH(&blame->doubted, var);
        else if (was_folded || takes_bounds_from_value(declaration_of(blame->map, var)))
            VEC_PUSH(&blame->blamed, var);
    }
    mark_used(is_used, conjunct, false);
}

static bool stands_alone(const DomainBlame *blame, const IndexVec *suspects) {
    if (suspects->count != 1) return false;

    const Conjunct *conjunct = &blame->network->conjuncts.items[suspects->items[0]];
    for (uint32_t i = 0; i < conjunct->arity; i++)
        if (blame->candidate->is_given[conjunct->variables[i]]) return false;
    return true;
}

static void blame_definition_of(DomainBlame *blame, VarId var, const Declaration *declaration) {
    VEC_EACH (index, &blame->network->occurrences[var]) {
        const Conjunct *conjunct = &blame->network->conjuncts.items[*index];
        if (defined_by(blame->map, conjunct) != declaration) continue;

        for (uint32_t i = 0; i < conjunct->arity; i++)
            if (has_domain_to_blame(blame, conjunct->variables[i]))
                VEC_PUSH(&blame->blamed, conjunct->variables[i]);
    }
}

static void list_blamed(DomainBlame *blame, IndexVec *variables) {
    bool *is_listed = NEW_ARRAY(bool, blame->network->csp->variables.count);
    while (blame->blamed.count > 0) {
        VarId var = VEC_POP(&blame->blamed);
        if (is_listed[var]) continue;
        is_listed[var] = true;
        VEC_PUSH(variables, var);

        const Declaration *declaration = declaration_of(blame->map, var);
        if (takes_bounds_from_value(declaration)) blame_definition_of(blame, var, declaration);
    }
    free(is_listed);
}

void find_domains_at_fault(Filter *filter, const SourceMap *map, const CandidateSolution *candidate,
                           const IndexVec *facts, const IndexVec *suspects, IndexVec *variables) {
    const Conjunct *conjuncts = filter->network->conjuncts.items;
    DomainBlame blame = {
        .filter = filter, .network = filter->network, .map = map, .candidate = candidate};
    bool is_alone = stands_alone(&blame, suspects);
    VEC_EACH (index, facts)
        VEC_PUSH(&blame.conflict, &conjuncts[*index]);
    VEC_EACH (index, suspects) {
        VEC_PUSH(&blame.conflict, &conjuncts[*index]);
        sort_scope(&blame, &conjuncts[*index], is_alone);
    }

    if (blame.doubted.count > 0) {
        qsort(blame.doubted.items, blame.doubted.count, sizeof(VarId), compare_uint32);
        if (!test_domains(&blame, true)) test_domains(&blame, false);
    }
    list_blamed(&blame, variables);

    VEC_FREE(&blame.conflict);
    VEC_FREE(&blame.doubted);
    VEC_FREE(&blame.blamed);
}
