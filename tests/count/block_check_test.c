/* The check of a solved form's blocks accepts the true ones, and notices one that is too large. */
#include "base/memory.h"
#include "count/block_check.h"
#include "count/solved_form.h"
#include "support/networks.h"

static bool check_block(void *context, const IntSet *const *domains) {
    ck_assert(block_holds(context, domains));
    return true;
}

TEST(every_true_block_passes) {
    for (int seed = 0; seed < 300; seed++) {
        Trial trial;
        any_network(&trial, seed);
        BlockChecker checker;
        block_checker_init(&checker, &trial.csp, NULL);
        list_blocks(&trial.csp, NULL, check_block, &checker);
        block_checker_free(&checker);
        csp_free(&trial.csp);
    }
}

/* The blocks are for `x - y != z` with z = 0, where z is not declared. */
static const struct {
    Range x, y;
    bool holds;
} blocks[] = {
    {{1, 3}, {4, 6}, true},          {{1, 1000}, {1001, 2000}, true},
    {{1, 4}, {4, 6}, false},         /* only (4, 4) is wrong, and the block is small */
    {{1, 1000}, {1, 2000}, false},   /* the least assignment is wrong */
    {{1, 2000}, {900, 2000}, false}, /* the greatest is */
};

TEST_EACH(a_block_with_an_assignment_that_is_no_solution_fails, COUNT_OF(blocks)) {
    Csp csp;
    csp_init(&csp);
    Ref refs[] = {csp_add_range(&csp, 1, 2000, ORIGIN_NONE),
                  csp_add_range(&csp, 1, 2000, ORIGIN_NONE),
                  csp_add_range(&csp, 0, 0, ORIGIN_NONE)};
    Argument arguments[] = {argument_integers((int64_t[]){1, -1, -1}, 3), argument_refs(refs, 3),
                            argument_integer(0)};
    csp_add_constraint(&csp, CONSTRAINT_LINEAR_NE, arguments, ORIGIN_NONE);

    const IntSet **domains = declared_domains(&csp);
    for (int i = 0; i < 2; i++) {
        Range range = i == 0 ? blocks[_i].x : blocks[_i].y;
        csp.variables.items[ref_var(refs[i])].declared = true;
        domains[ref_var(refs[i])] = intset_range(&csp.arena, range.min, range.max);
    }

    BlockChecker checker;
    block_checker_init(&checker, &csp, NULL);
    ck_assert_int_eq(block_holds(&checker, domains), blocks[_i].holds);
    block_checker_free(&checker);
    csp_free(&csp);
}
