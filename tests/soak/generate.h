/* Random well-typed models. */
#pragma once

#include "soak/model.h"

/* The same seed gives the same model on every machine. Its nodes are in the arena. */
Model generate_model(Arena *arena, uint64_t seed);
