/* Runs the registered tests of the files whose path holds one of the arguments, or of all.
 * With HALF=0 or HALF=1 in the environment, it runs every other one of them. */
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "base/vec.h"
#include "support/test.h"

enum { TIMEOUT_SECONDS = 120 };

typedef struct {
    const TTest *test;
    int runs;
} Registration;

static VEC(Registration) registrations;

void test_register(const TTest *test, int runs) {
    VEC_PUSH(&registrations, (Registration){test, runs});
}

static bool is_chosen(const char *file, int argc, char **argv) {
    for (int i = 1; i < argc; i++)
        if (strstr(file, argv[i])) return true;
    return argc == 1;
}

static bool is_in_half(const Registration *entry) {
    const char *half = getenv("HALF");
    return !half || (entry - registrations.items) % 2 == (*half == '1');
}

int main(int argc, char **argv) {
    SRunner *runner = srunner_create(NULL);
    const char *file = "";
    TCase *tests = NULL;
    VEC_EACH (entry, &registrations) {
        if (!is_chosen(entry->test->file, argc, argv) || !is_in_half(entry)) continue;
        if (strcmp(entry->test->file, file) != 0) {
            file = entry->test->file;
            Suite *suite = suite_create(file);
            tests = tcase_create(file);
            tcase_set_timeout(tests, TIMEOUT_SECONDS);
            suite_add_tcase(suite, tests);
            srunner_add_suite(runner, suite);
        }
        tcase_add_loop_test(tests, entry->test, 0, entry->runs);
    }

    srunner_run_all(runner, CK_ENV);
    bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    VEC_FREE(&registrations);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
