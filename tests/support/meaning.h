/* Holding a constraint to a plain definition of its meaning, by brute force. */
#pragma once

#include "base/memory.h"
#include "support/command.h"

typedef struct {
    const char *declarations; /* each `TYPE: NAME;` is a variable to enumerate */
    const char *constraint;
    const char *definition; /* a Boolean over their values; it may use stdlib/definitions.mzn */
} Meaning;

/* Evaluates the definition on every assignment. The constraint must agree with it at the root,
 * negated, under an implication and fully reified. */
void assert_meaning(const Meaning *meaning);

#define TEST_MEANINGS(name, meanings)                                                              \
    TEST_EACH(name, COUNT_OF(meanings)) {                                                          \
        assert_meaning(&(meanings)[_i]);                                                           \
    }
