#include "base/arith.h"
#include "support/assignment.h"
#include "support/test.h"

enum { SIZE = 7, PERMUTATIONS = 5040 };

TEST_EACH(threads_agree_on_the_optimum, 6) {
    Csp csp;
    int64_t optimum = make_assignment_problem(&csp, 9, _i);
    expect_optimum(&csp, (SolveOptions){.threads = 2 + _i}, optimum);
    csp_free(&csp);
}

typedef struct {
    const Csp *csp;
    HashTable seen;
    int64_t least;
} Collection;

static bool collect(void *context, const int64_t *values) {
    Collection *collection = context;
    uint32_t key = 0;
    for (VarId var = 0; var < collection->csp->variables.count; var++)
        if (collection->csp->variables.items[var].declared) key = key * SIZE + values[var];

    HashProbe probe = hash_probe(&collection->seen, key);
    if (hash_next(&collection->seen, &probe)) ck_abort_msg("a solution came twice");
    hash_insert(&collection->seen, key, 0);
    collection->least = MIN(collection->least, values[ref_var(collection->csp->objective)]);
    return true;
}

static void solve_all_parts(Collection *collection, Wanted wanted, uint32_t threads,
                            uint32_t parts) {
    for (uint32_t part = 0; part < parts; part++) {
        SolveOptions options = {.wanted = wanted,
                                .threads = threads + part % 2,
                                .part = part,
                                .parts = parts,
                                .context = collection,
                                .on_solution = collect};
        ck_assert_int_eq(solve(collection->csp, &options).status, SOLVE_EXHAUSTED);
    }
}

TEST_EACH(threads_and_parts_list_each_solution_once, 6) {
    Csp csp;
    make_assignment_problem(&csp, SIZE, 0);
    csp.goal = GOAL_SATISFY;

    Collection collection = {.csp = &csp};
    solve_all_parts(&collection, WANT_ALL_DECLARED, 1 + _i % 3, _i < 3 ? 1 : 5);
    ck_assert_uint_eq(collection.seen.count, PERMUTATIONS);
    hash_free(&collection.seen);
    csp_free(&csp);
}

TEST(the_best_of_the_parts_is_the_optimum) {
    Csp csp;
    int64_t optimum = make_assignment_problem(&csp, SIZE, 4);

    Collection collection = {.csp = &csp, .least = INT64_MAX};
    solve_all_parts(&collection, WANT_ONE, 1, 4);
    ck_assert_int_eq(collection.least, optimum);
    hash_free(&collection.seen);
    csp_free(&csp);
}
