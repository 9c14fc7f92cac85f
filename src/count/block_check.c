/* A block gives values only to the declared variables. So an engine of the checker's own extends
 * each assignment to the others, and the result is held to the definitions of the constraints.
 *
 * A block may hold far too many assignments to visit. Of a large one, the check takes the least,
 * the greatest and a random sample, so it never costs more than listing the solutions would. */
#include "count/block_check.h"

#include "base/memory.h"
#include "csp/check.h"

void block_checker_init(BlockChecker *checker, const Csp *csp, const Stop *stop) {
    uint32_t count = csp->variables.count;
    *checker = (BlockChecker){
        .csp = csp, .point = NEW_ARRAY(int64_t, count), .values = NEW_ARRAY(int64_t, count)};
    for (VarId var = 0; var < count; var++)
        if (csp->variables.items[var].declared) VEC_PUSH(&checker->declared, var);

    engine_init(&checker->engine, true);
    checker->engine.stop = stop;
    post_csp(&checker->posting, &checker->engine, csp, NULL);
    checker->is_refuted = !engine_propagate(&checker->engine) || stop_requested(stop);
    if (checker->is_refuted) return;

    search_init(&checker->search, &checker->posting, csp, WANT_ONE, 0);
    checker->search.style = STYLE_ACTIVITY;
}

void block_checker_free(BlockChecker *checker) {
    if (!checker->is_refuted) search_free(&checker->search);
    posting_free(&checker->posting);
    engine_free(&checker->engine);
    VEC_FREE(&checker->declared);
    VEC_FREE(&checker->assumptions);
    free(checker->point);
    free(checker->values);
}

static bool point_holds(BlockChecker *checker) {
    checker->assumptions.count = 0;
    VEC_EACH (var, &checker->declared) {
        Operand x = posting_operand(&checker->posting, ref_of(*var));
        VEC_PUSH(&checker->assumptions, operand_at_least(x, checker->point[*var]));
        VEC_PUSH(&checker->assumptions, operand_at_most(x, checker->point[*var]));
    }
    search_assume(&checker->search, checker->assumptions.items, checker->assumptions.count);
    if (search_run(&checker->search, UINT64_MAX) != OUTCOME_SOLUTION) return false;

    posting_read(&checker->posting, checker->values);
    VEC_EACH (var, &checker->declared)
        checker->values[*var] = checker->point[*var];
    OriginId culprit;
    return csp_check(checker->csp, checker->values, &culprit);
}

static bool is_small(const BlockChecker *checker, const IntSet *const *domains) {
    uint64_t size = 1;
    VEC_EACH (var, &checker->declared)
        if (__builtin_mul_overflow(size, intset_size(domains[*var]), &size) ||
            size > CHECKED_PER_BLOCK)
            return false;
    return true;
}

/* Steps to the next assignment, as an odometer does. Returns false after the last. */
static bool next_point(BlockChecker *checker, const IntSet *const *domains) {
    VEC_EACH (var, &checker->declared) {
        const IntSet *domain = domains[*var];
        int64_t *value = &checker->point[*var];
        if (*value < intset_max(domain)) {
            *value = MAX(*value + 1, domain->ranges[intset_find(domain, *value + 1)].min);
            return true;
        }
        *value = intset_min(domain);
    }
    return false;
}

static int64_t random_member(Random *random, const IntSet *set) {
    Range range = set->ranges[random_below(random, set->count)];
    return random_between(random, range.min, range.max);
}

bool block_holds(BlockChecker *checker, const IntSet *const *domains) {
    if (checker->is_refuted) return false;

    VEC_EACH (var, &checker->declared)
        checker->point[*var] = intset_min(domains[*var]);
    if (!point_holds(checker)) return false;

    if (is_small(checker, domains)) {
        while (next_point(checker, domains))
            if (!point_holds(checker)) return false;
        return true;
    }

    for (int sample = 1; sample < CHECKED_PER_BLOCK; sample++) {
        VEC_EACH (var, &checker->declared)
            checker->point[*var] = sample == 1 ? intset_max(domains[*var])
                                               : random_member(&checker->random, domains[*var]);
        if (!point_holds(checker)) return false;
    }
    return true;
}
