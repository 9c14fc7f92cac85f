#include "base/memory.h"
#include "base/suggest.h"
#include "support/test.h"

static const struct {
    const char *wanted, *best;
} cases[] = {
    {"all_diferent", "all_different"},
    {"fro", "for"},
    {"N", "n"},
    {"formal", "forall"},
    {"m", NULL},
    {"quite_other", NULL},
    {"for", NULL},
};

TEST_EACH(the_nearest_name_is_suggested_if_it_is_near, COUNT_OF(cases)) {
    static const char *const names[] = {"n", "for", "forall", "all_equal", "all_different"};
    Suggestion suggestion = {.wanted = cases[_i].wanted};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        suggestion_offer(&suggestion, names[i]);
    ck_assert_pstr_eq(suggestion.best, cases[_i].best);
}
