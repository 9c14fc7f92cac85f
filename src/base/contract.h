/* Contracts and invariants, which only the checking build (`make checked`) tests.
 *
 * Every build compiles the checks, so they cannot go stale, but the others drop them as dead code.
 * A check must have no side effect: the checking build takes the same steps as the default one. */
#pragma once

#include "base/text.h"

/* This is 1 in the checking build. A check of more than one expression goes in `if (CHECKED)`. */
#ifndef CHECKED
#define CHECKED 0
#endif

#define CHECK(...)                                                                                 \
    (CHECKED && !(__VA_ARGS__) ? check_failed("%s:%d: %s", __FILE__, __LINE__, #__VA_ARGS__)       \
                               : (void)0)

/* Prints the message and ends the process with status 3, which stands for an internal error. */
_Noreturn void check_failed(const char *format, ...) PRINTF_LIKE(1, 2) __attribute__((cold));
