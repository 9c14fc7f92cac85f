#include "support/assignment.h"
#include "support/test.h"

TEST_EACH(free_search_proves_the_true_optimum, 12) {
    Csp csp;
    int64_t optimum = make_assignment_problem(&csp, 7 + _i / 3, _i);
    expect_optimum(&csp, (SolveOptions){.seed = _i}, optimum);
    csp_free(&csp);
}

TEST(plain_search_proves_the_true_optimum) {
    Csp csp;
    int64_t optimum = make_assignment_problem(&csp, 8, 1);
    expect_optimum(&csp, (SolveOptions){.no_learning = true}, optimum);
    csp_free(&csp);
}
