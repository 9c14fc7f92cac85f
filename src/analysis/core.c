/* Each conjunct is switched by a literal, and a refutation under those literals as assumptions
 * names the ones that it used: a core. Each member of the core is then left out in turn. If the
 * rest has a solution, the member is needed for good. If not, the new core is smaller still.
 *
 * The first core is usually a small part of the model, so the rest of the work is done on an
 * engine that has nothing else. */
#include "analysis/core.h"

#include "analysis/subproblem.h"
#include "base/arith.h"
#include "base/memory.h"

typedef struct {
    Subproblem subproblem;
    IndexVec conjuncts;
    LitVec guards; /* by place in `conjuncts`, ascending */
    IndexVec open; /* the places of those that are neither known to be needed nor dropped */
    AtomVec atoms;
} Trial;

static void settle(Trial *trial, uint32_t place, bool is_needed) {
    Lit guard = trial->guards.items[place];
    if (trial->subproblem.has_search) search_assume(&trial->subproblem.search, NULL, 0);
    ADD_CLAUSE(&trial->subproblem.engine, is_needed ? guard : lit_not(guard));
}

static void trial_init(Trial *trial, Filter *filter, const IndexVec *facts,
                       const IndexVec *suspects) {
    *trial = (Trial){0};
    VEC_EACH (fact, facts)
        VEC_PUSH(&trial->conjuncts, *fact);
    VEC_EACH (suspect, suspects) {
        VEC_PUSH(&trial->open, trial->conjuncts.count);
        VEC_PUSH(&trial->conjuncts, *suspect);
    }

    subproblem_begin(&trial->subproblem, filter);
    VEC_EACH (index, &trial->conjuncts)
        subproblem_add_conjunct(&trial->subproblem, &filter->network->conjuncts.items[*index]);
    subproblem_post(&trial->subproblem, &trial->guards);
    for (uint32_t place = 0; place < facts->count; place++)
        settle(trial, place, true);
}

static void trial_free(Trial *trial) {
    subproblem_free(&trial->subproblem);
    VEC_FREE(&trial->conjuncts);
    VEC_FREE(&trial->guards);
    VEC_FREE(&trial->open);
    VEC_FREE(&trial->atoms);
}

/* Drops the open conjuncts that the last refutation did not use. */
static void keep_core(Trial *trial) {
    trial->atoms.count = 0;
    search_core(&trial->subproblem.search, &trial->atoms);
    bool *is_used = NEW_ARRAY(bool, trial->guards.count);
    VEC_EACH (atom, &trial->atoms) {
        const Lit *guard = bsearch(&atom->lit, trial->guards.items, trial->guards.count,
                                   sizeof(Lit), compare_uint32);
        if (guard) is_used[guard - trial->guards.items] = true;
    }

    uint32_t kept = 0;
    VEC_EACH (place, &trial->open) {
        if (is_used[*place])
            trial->open.items[kept++] = *place;
        else
            settle(trial, *place, false);
    }
    trial->open.count = kept;
    free(is_used);
}

/* Solves with all open conjuncts, or all but the last. */
static Outcome try_open(Trial *trial, bool without_last) {
    trial->atoms.count = 0;
    if (without_last)
        VEC_PUSH(&trial->atoms, atom_of(lit_not(trial->guards.items[VEC_LAST(&trial->open)])));
    for (uint32_t i = 0; i + without_last < trial->open.count; i++)
        VEC_PUSH(&trial->atoms, atom_of(trial->guards.items[trial->open.items[i]]));

    Outcome outcome =
        subproblem_solve(&trial->subproblem, trial->atoms.items, trial->atoms.count, UINT64_MAX);
    if (outcome == OUTCOME_EXHAUSTED) keep_core(trial);
    return outcome;
}

static void append_open(const Trial *trial, IndexVec *suspects) {
    VEC_EACH (place, &trial->open)
        VEC_PUSH(suspects, trial->conjuncts.items[*place]);
}

static Outcome find_first_core(Filter *filter, const IndexVec *facts, IndexVec *suspects) {
    Trial trial;
    trial_init(&trial, filter, facts, suspects);
    Outcome outcome = try_open(&trial, false);
    suspects->count = 0;
    append_open(&trial, suspects);
    trial_free(&trial);
    return outcome;
}

CoreStatus minimise_core(Filter *filter, const IndexVec *facts, IndexVec *suspects) {
    Outcome outcome = find_first_core(filter, facts, suspects);
    if (outcome != OUTCOME_EXHAUSTED) return outcome == OUTCOME_PAUSED ? CORE_STOPPED : CORE_NONE;

    Trial trial;
    trial_init(&trial, filter, facts, suspects);
    suspects->count = 0;
    while (trial.open.count > 0 && outcome != OUTCOME_PAUSED) {
        outcome = try_open(&trial, true);
        if (outcome != OUTCOME_SOLUTION) continue;

        uint32_t place = VEC_POP(&trial.open);
        settle(&trial, place, true);
        VEC_PUSH(suspects, trial.conjuncts.items[place]);
    }

    append_open(&trial, suspects);
    trial_free(&trial);
    return outcome == OUTCOME_PAUSED ? CORE_STOPPED : CORE_MINIMAL;
}
