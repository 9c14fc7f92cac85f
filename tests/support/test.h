/* Tests that register themselves with Check. Each file is a suite, named by its path:
 *
 *     CK_RUN_SUITE=tests/base/intset_test.c build/run-tests
 *
 * or give the runner parts of paths: `build/run-tests base/ engine/`. */
#pragma once

#include <check.h>

void test_register(const TTest *test, int runs);

/* A test that runs `runs` times, with `_i` counting from 0: for seeds and rows of a table. */
#define TEST_EACH(name, runs)                                                                      \
    static void name(int _i);                                                                      \
    __attribute__((constructor)) static void register_##name(void) {                               \
        static const TTest test = {#name, name, __FILE__, __LINE__};                               \
        test_register(&test, (int)(runs));                                                         \
    }                                                                                              \
    static void name(int _i __attribute__((unused)))

#define TEST(name) TEST_EACH(name, 1)
