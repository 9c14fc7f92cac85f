/* Finding the name that a misspelt one was meant to be. */
#pragma once

/* Start with only `wanted` set, and offer it each candidate. */
typedef struct {
    const char *wanted;
    const char *best; /* NULL while no candidate is close enough */
    unsigned distance;
} Suggestion;

/* Of equally close candidates, the first stays. */
void suggestion_offer(Suggestion *suggestion, const char *candidate);
