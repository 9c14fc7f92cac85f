/* A refutation with the guards as assumptions names the ones that it used, which form a core. Each
 * member of the core is left out in turn. If the rest has a solution, the member is needed for
 * good. If not, the new core is smaller still. */
#include "why/switchboard.h"

#include "base/arith.h"
#include "base/memory.h"

#define NO_PLACE UINT32_MAX

void switchboard_begin(Switchboard *board, Filter *filter) {
    *board = (Switchboard){0};
    subproblem_begin(&board->subproblem, filter);
}

void switchboard_add(Switchboard *board, const Conjunct *conjunct, Standing standing) {
    subproblem_add_conjunct(&board->subproblem, conjunct);
    VEC_PUSH(&board->standings, standing);
}

void switchboard_post(Switchboard *board) {
    subproblem_post(&board->subproblem, &board->guards);
    for (uint32_t place = 0; place < board->standings.count; place++)
        if (board->standings.items[place] != STANDING_OPEN)
            switchboard_settle(board, place, board->standings.items[place]);
}

void switchboard_free(Switchboard *board) {
    subproblem_free(&board->subproblem);
    VEC_FREE(&board->standings);
    VEC_FREE(&board->guards);
    VEC_FREE(&board->atoms);
}

void switchboard_settle(Switchboard *board, uint32_t place, Standing standing) {
    Lit guard = board->guards.items[place];
    board->standings.items[place] = standing;
    if (board->subproblem.has_search) search_assume(&board->subproblem.search, NULL, 0);
    ADD_CLAUSE(&board->subproblem.engine, standing == STANDING_NEEDED ? guard : lit_not(guard));
}

static bool is_open_place(const Switchboard *board, uint32_t place) {
    return board->standings.items[place] == STANDING_OPEN;
}

/* Drops the open conjuncts that the last refutation did not use. */
static void keep_core(Switchboard *board) {
    board->atoms.count = 0;
    search_core(&board->subproblem.search, &board->atoms);

    bool *is_used = NEW_ARRAY(bool, board->guards.count);
    VEC_EACH (atom, &board->atoms) {
        const Lit *guard = bsearch(&atom->lit, board->guards.items, board->guards.count,
                                   sizeof(Lit), compare_uint32);
        if (guard) is_used[guard - board->guards.items] = true;
    }

    for (uint32_t place = 0; place < board->guards.count; place++)
        if (is_open_place(board, place) && !is_used[place])
            switchboard_settle(board, place, STANDING_DROPPED);
    free(is_used);
}

static Outcome solve_without(Switchboard *board, uint32_t left_out, uint64_t work) {
    AtomVec *atoms = &board->atoms;
    atoms->count = 0;
    if (left_out != NO_PLACE) VEC_PUSH(atoms, atom_of(lit_not(board->guards.items[left_out])));
    for (uint32_t place = 0; place < board->guards.count; place++)
        if (is_open_place(board, place) && place != left_out)
            VEC_PUSH(atoms, atom_of(board->guards.items[place]));

    Outcome outcome = subproblem_solve(&board->subproblem, atoms->items, atoms->count, work);
    if (outcome == OUTCOME_EXHAUSTED) keep_core(board);
    return outcome;
}

Outcome switchboard_refute(Switchboard *board, uint64_t work) {
    return solve_without(board, NO_PLACE, work);
}

/* Starting in the middle of a chain lets model rotation settle half of it, in either direction. */
static uint32_t middle_open_place(const Switchboard *board) {
    uint32_t open = 0;
    for (uint32_t place = 0; place < board->standings.count; place++)
        open += is_open_place(board, place);

    for (uint32_t place = 0, passed = 0; place < board->standings.count; place++)
        if (is_open_place(board, place) && passed++ == open / 2) return place;
    return NO_PLACE;
}

bool switchboard_shrink(Switchboard *board, uint64_t work) {
    for (uint32_t place; (place = middle_open_place(board)) != NO_PLACE;) {
        Outcome outcome = solve_without(board, place, work);
        if (outcome == OUTCOME_PAUSED) return false;
        if (outcome == OUTCOME_EXHAUSTED) continue;

        if (board->on_needed) board->on_needed(board->context, place);
        switchboard_settle(board, place, STANDING_NEEDED);
    }
    return true;
}
