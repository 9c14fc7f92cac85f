/* A refutation with the guards as assumptions names the ones that it used, which form a core. Each
 * member of the core is left out in turn. If the rest has a solution, the member is needed for
 * good. If not, the new core is smaller still. */
#include "why/guarded_set.h"

#include "base/arith.h"
#include "base/memory.h"

#define NO_PLACE UINT32_MAX

void guarded_set_begin(GuardedSet *guarded, Filter *filter) {
    *guarded = (GuardedSet){0};
    subproblem_begin(&guarded->subproblem, filter);
}

void guarded_set_add(GuardedSet *guarded, const Conjunct *conjunct, GuardState state) {
    subproblem_add_conjunct(&guarded->subproblem, conjunct);
    VEC_PUSH(&guarded->states, state);
}

void guarded_set_post(GuardedSet *guarded) {
    subproblem_post(&guarded->subproblem, &guarded->guards);
    for (uint32_t place = 0; place < guarded->states.count; place++)
        if (guarded->states.items[place] != GUARD_UNDECIDED)
            guarded_set_settle(guarded, place, guarded->states.items[place]);
}

void guarded_set_free(GuardedSet *guarded) {
    subproblem_free(&guarded->subproblem);
    VEC_FREE(&guarded->states);
    VEC_FREE(&guarded->guards);
    VEC_FREE(&guarded->atoms);
}

void guarded_set_settle(GuardedSet *guarded, uint32_t place, GuardState state) {
    Lit guard = guarded->guards.items[place];
    guarded->states.items[place] = state;
    if (guarded->subproblem.has_search) search_assume(&guarded->subproblem.search, NULL, 0);
    ADD_CLAUSE(&guarded->subproblem.engine, state == GUARD_NEEDED ? guard : lit_not(guard));
}

static bool is_open_place(const GuardedSet *guarded, uint32_t place) {
    return guarded->states.items[place] == GUARD_UNDECIDED;
}

/* Drops the open conjuncts that the last refutation did not use. */
static void keep_core(GuardedSet *guarded) {
    guarded->atoms.count = 0;
    search_core(&guarded->subproblem.search, &guarded->atoms);

    bool *is_used = NEW_ARRAY(bool, guarded->guards.count);
    VEC_EACH (atom, &guarded->atoms) {
        const Lit *guard = bsearch(&atom->lit, guarded->guards.items, guarded->guards.count,
                                   sizeof(Lit), compare_uint32);
        if (guard) is_used[guard - guarded->guards.items] = true;
    }

    for (uint32_t place = 0; place < guarded->guards.count; place++)
        if (is_open_place(guarded, place) && !is_used[place])
            guarded_set_settle(guarded, place, GUARD_DROPPED);
    free(is_used);
}

static Outcome solve_without(GuardedSet *guarded, uint32_t left_out, uint64_t work) {
    AtomVec *atoms = &guarded->atoms;
    atoms->count = 0;
    if (left_out != NO_PLACE) VEC_PUSH(atoms, atom_of(lit_not(guarded->guards.items[left_out])));
    for (uint32_t place = 0; place < guarded->guards.count; place++)
        if (is_open_place(guarded, place) && place != left_out)
            VEC_PUSH(atoms, atom_of(guarded->guards.items[place]));

    Outcome outcome = subproblem_solve(&guarded->subproblem, atoms->items, atoms->count, work);
    if (outcome == OUTCOME_EXHAUSTED) keep_core(guarded);
    return outcome;
}

Outcome guarded_set_refute(GuardedSet *guarded, uint64_t work) {
    return solve_without(guarded, NO_PLACE, work);
}

bool guarded_set_needs_each(GuardedSet *guarded, uint64_t work) {
    for (uint32_t place = 0; place < guarded->states.count; place++)
        if (is_open_place(guarded, place) &&
            solve_without(guarded, place, work) != OUTCOME_SOLUTION)
            return false;
    return true;
}

/* Starting in the middle of a chain lets model rotation settle half of it, in either direction. */
static uint32_t middle_open_place(const GuardedSet *guarded) {
    uint32_t open = 0;
    for (uint32_t place = 0; place < guarded->states.count; place++)
        open += is_open_place(guarded, place);

    for (uint32_t place = 0, passed = 0; place < guarded->states.count; place++)
        if (is_open_place(guarded, place) && passed++ == open / 2) return place;
    return NO_PLACE;
}

bool guarded_set_shrink(GuardedSet *guarded, uint64_t work) {
    for (uint32_t place; (place = middle_open_place(guarded)) != NO_PLACE;) {
        Outcome outcome = solve_without(guarded, place, work);
        if (outcome == OUTCOME_PAUSED) return false;
        if (outcome == OUTCOME_EXHAUSTED) continue;

        if (guarded->on_needed) guarded->on_needed(guarded->context, place);
        guarded_set_settle(guarded, place, GUARD_NEEDED);
    }
    return true;
}
