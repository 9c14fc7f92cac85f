/* Planting faults, to show that the checks of the checking build find them. */
#pragma once

#include "base/contract.h"
#include "support/command.h"

/* These tests run only where the checks do. */
#define CHECKED_TEST_EACH(name, runs) TEST_EACH(name, CHECKED ? (runs) : 0)
#define CHECKED_TEST(name) CHECKED_TEST_EACH(name, 1)

/* Calls the function in a process of its own, in which a check must fail. Returns the message. */
const char *failure_of(void (*run)(int variant), int variant);
