/* Making a failure small enough to read. */
#pragma once

#include "soak/trial.h"

typedef struct {
    Model model;
    Trial trial;
    Outcome outcome;
    Text reason;
} Failure;

/* Cuts down the model and the settings for as long as they fail in the same way. */
void shrink(Failure *failure, Arena *arena);
