/* Running a solver on a model, and judging what it prints against the oracle. */
#pragma once

#include "base/text.h"
#include "soak/oracle.h"

typedef VEC(const char *) Arguments;

typedef enum { ASK_ALL, ASK_ONE, ASK_COUNT } Question;

typedef struct {
    const Arguments *command; /* the solver, as a program with its first arguments */
    Question question;
    uint32_t settings; /* a bit for each option in use that must not change the answer */
} Trial;

typedef enum {
    OUTCOME_RIGHT,
    OUTCOME_FIXED_OVERFLOW, /* a refusal, because a fixed expression passes 64 bits */
    OUTCOME_WIDE_ANSWER,    /* a refusal, because the optimum or a printed value is too large */
    OUTCOME_WRONG,
    OUTCOME_REFUSED,
    OUTCOME_CRASHED,
    OUTCOME_TOO_SLOW,
} Outcome;

static inline bool is_failure(Outcome outcome) {
    return outcome >= OUTCOME_WRONG;
}

/* A question and settings for the model. If `is_plain`, only those that MiniZinc has too. */
Trial random_trial(const Arguments *command, const Model *model, uint64_t seed, bool is_plain);
/* Free the result with VEC_FREE. */
Arguments trial_arguments(const Trial *trial);
/* For a failure, `reason` gets a line on what went wrong. */
Outcome run_trial(const Trial *trial, const Model *model, const Answer *answer, Text *reason);
