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
#include "why/switchboard.h"

/* Bounds can creep along a domain, so one is widened only in proportion to the conflict's own. */
enum { LEAST_MARGIN = 256, MOST_WORK = 20000000 };

typedef struct {
    Filter *filter;
    const Network *network;
    const Narrator *narrator;
    const Candidate *candidate;
    VEC(const Conjunct *) conflict; /* with the facts */
    IndexVec doubted;               /* the variables whose domains are tested, with repeats */
    IndexVec blamed;
} Review;

static bool is_bounded(const IntSet *domain) {
    return domain->count > 1 || intset_min(domain) > -INT_LIMIT || intset_max(domain) < INT_LIMIT;
}

static bool has_domain_to_blame(const Review *review, VarId var) {
    const NamedVariable *named = review->narrator->named[var];
    return named && named->type->kind != TYPE_BOOL && declaration_of(review->narrator, var) &&
           is_bounded(review->network->domains[var]);
}

static bool is_set_member(const Review *review, VarId var) {
    const Declaration *declaration = declaration_of(review->narrator, var);
    if (!declaration) return false;

    const Type *type = declaration->type;
    return (type->kind == TYPE_ARRAY ? type->element : type)->kind == TYPE_SET;
}

static bool is_suspect(const Review *review, VarId var) {
    return !review->candidate->is_given[var] && has_domain_to_blame(review, var);
}

static bool can_be_widened(const Review *review, VarId var) {
    return !csp_is_boolean(review->network->csp, ref_of(var));
}

static bool is_widened(const Review *review, VarId var, bool widens_introduced) {
    if (!can_be_widened(review, var)) return false;
    if (review->network->csp->variables.items[var].declared) return is_suspect(review, var);
    return widens_introduced && !is_singleton(review->network->domains[var]);
}

static Int128 width_of(const IntSet *domain) {
    return (Int128)intset_max(domain) - intset_min(domain);
}

static const IntSet *widened(Arena *arena, const IntSet *domain, Int128 margin) {
    Int128 min = intset_min(domain) - margin, max = intset_max(domain) + margin;
    return intset_range(arena, (int64_t)MAX(min, (Int128)-INT_LIMIT),
                        (int64_t)MIN(max, (Int128)INT_LIMIT));
}

static void set_domains_in_hand(const Review *review, bool widens_introduced) {
    Filter *filter = review->filter;
    Int128 widest = 0;
    VEC_EACH (var, &review->doubted)
        widest = MAX(widest, width_of(review->network->domains[*var]));

    VEC_EACH (conjunct, &review->conflict) {
        for (uint32_t i = 0; i < (*conjunct)->variable_count; i++) {
            VarId var = (*conjunct)->variables[i];
            const IntSet *domain = review->network->domains[var];
            if (is_widened(review, var, widens_introduced))
                domain = widened(&filter->arena, domain, LEAST_MARGIN + widest + width_of(domain));
            filter->domains[var] = domain;
        }
    }
}

/* The end of the run of doubted variables that share the declaration of the first. */
static uint32_t end_of_declaration(const Review *review, uint32_t first) {
    const VarId *doubted = review->doubted.items;
    const Declaration *declaration = declaration_of(review->narrator, doubted[first]);
    uint32_t end = first + 1;
    while (end < review->doubted.count &&
           declaration_of(review->narrator, doubted[end]) == declaration)
        end++;
    return end;
}

/* A conjunct that holds these doubted variables to their domains. No other has its origin. */
static Conjunct domain_conjunct(const Review *review, Csp *store, uint32_t first, uint32_t end) {
    Piece *pieces = ARENA_ARRAY(&store->arena, Piece, end - first);
    OriginId origin = review->network->csp->origins.count + first;
    for (uint32_t i = first; i < end; i++) {
        VarId var = review->doubted.items[i];
        Argument arguments[] = {argument_ref(ref_of(var)),
                                argument_set(review->network->domains[var])};
        pieces[i - first].constraint = csp_add_constraint(store, CONSTRAINT_IN, arguments, origin);
    }
    return (Conjunct){.origin = origin, .pieces = pieces, .piece_count = end - first};
}

static void post_conflict(const Review *review, Switchboard *board, Csp *store) {
    switchboard_begin(board, review->filter);
    VEC_EACH (conjunct, &review->conflict)
        switchboard_add(board, *conjunct, STANDING_NEEDED);

    for (uint32_t first = 0, end; first < review->doubted.count; first = end) {
        end = end_of_declaration(review, first);
        Conjunct domain = domain_conjunct(review, store, first, end);
        switchboard_add(board, &domain, STANDING_OPEN);
    }
    switchboard_post(board);
}

static void blame_undropped(Review *review, const Switchboard *board) {
    const Standing *standing = board->standings.items + review->conflict.count;
    for (uint32_t first = 0, end; first < review->doubted.count; first = end, standing++) {
        end = end_of_declaration(review, first);
        for (uint32_t i = first; i < end && *standing != STANDING_DROPPED; i++)
            VEC_PUSH(&review->blamed, review->doubted.items[i]);
    }
}

/* Returns false if the widening has lost the conflict, as it does if a `let` has the domain. */
static bool test_domains(Review *review, bool widens_introduced) {
    Switchboard board;
    Csp store;
    csp_init(&store);
    ArenaMark mark = arena_mark(&review->filter->arena);
    set_domains_in_hand(review, widens_introduced);
    post_conflict(review, &board, &store);

    Outcome outcome = switchboard_refute(&board, MOST_WORK);
    if (outcome == OUTCOME_EXHAUSTED) switchboard_shrink(&board, MOST_WORK);
    if (outcome != OUTCOME_SOLUTION) blame_undropped(review, &board);

    switchboard_free(&board);
    csp_free(&store);
    arena_release(&review->filter->arena, mark);
    return outcome != OUTCOME_SOLUTION;
}

static void mark_used(uint32_t *marks, const Conjunct *conjunct, bool is_used) {
    for (const Piece *piece = conjunct->pieces; piece < conjunct->pieces + conjunct->piece_count;
         piece++)
        for (uint32_t i = 0; i < piece->count; i++)
            marks[piece->variables[i]] = is_used;
}

/* Blames the variables that were simplified out of the conjunct, and marks its others for testing. */
static void sort_scope(Review *review, const Conjunct *conjunct, bool is_alone) {
    bool is_false = is_alone || conjunct_is_false(conjunct);
    uint32_t *is_used = review->filter->places;
    mark_used(is_used, conjunct, true);
    for (uint32_t i = 0; i < conjunct->arity; i++) {
        VarId var = conjunct->variables[i];
        if (is_false && is_set_member(review, var)) VEC_PUSH(&review->blamed, var);
        if (!is_suspect(review, var)) continue;

        bool was_folded = is_false || !is_used[var];
        if (!was_folded && can_be_widened(review, var))
            VEC_PUSH(&review->doubted, var);
        else if (was_folded || takes_bounds_from_value(declaration_of(review->narrator, var)))
            VEC_PUSH(&review->blamed, var);
    }
    mark_used(is_used, conjunct, false);
}

static bool stands_alone(const Review *review, const IndexVec *suspects) {
    if (suspects->count != 1) return false;

    const Conjunct *conjunct = &review->network->conjuncts.items[suspects->items[0]];
    for (uint32_t i = 0; i < conjunct->arity; i++)
        if (review->candidate->is_given[conjunct->variables[i]]) return false;
    return true;
}

static void blame_definition_of(Review *review, VarId var, const Declaration *declaration) {
    VEC_EACH (index, &review->network->occurrences[var]) {
        const Conjunct *conjunct = &review->network->conjuncts.items[*index];
        if (defined_by(review->narrator, conjunct) != declaration) continue;

        for (uint32_t i = 0; i < conjunct->arity; i++)
            if (has_domain_to_blame(review, conjunct->variables[i]))
                VEC_PUSH(&review->blamed, conjunct->variables[i]);
    }
}

static void list_blamed(Review *review, IndexVec *variables) {
    bool *is_listed = NEW_ARRAY(bool, review->network->csp->variables.count);
    while (review->blamed.count > 0) {
        VarId var = VEC_POP(&review->blamed);
        if (is_listed[var]) continue;
        is_listed[var] = true;
        VEC_PUSH(variables, var);

        const Declaration *declaration = declaration_of(review->narrator, var);
        if (takes_bounds_from_value(declaration)) blame_definition_of(review, var, declaration);
    }
    free(is_listed);
}

void find_domains_at_fault(Filter *filter, const Narrator *narrator, const Candidate *candidate,
                           const IndexVec *facts, const IndexVec *suspects, IndexVec *variables) {
    const Conjunct *conjuncts = filter->network->conjuncts.items;
    Review review = {
        .filter = filter, .network = filter->network, .narrator = narrator, .candidate = candidate};
    bool is_alone = stands_alone(&review, suspects);
    VEC_EACH (index, facts)
        VEC_PUSH(&review.conflict, &conjuncts[*index]);
    VEC_EACH (index, suspects) {
        VEC_PUSH(&review.conflict, &conjuncts[*index]);
        sort_scope(&review, &conjuncts[*index], is_alone);
    }

    if (review.doubted.count > 0) {
        qsort(review.doubted.items, review.doubted.count, sizeof(VarId), compare_uint32);
        if (!test_domains(&review, true)) test_domains(&review, false);
    }
    list_blamed(&review, variables);

    VEC_FREE(&review.conflict);
    VEC_FREE(&review.doubted);
    VEC_FREE(&review.blamed);
}
