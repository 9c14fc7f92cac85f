/* A random model as MiniZinc text. */
#pragma once

#include "base/text.h"
#include "soak/model.h"

void print_model(Text *out, const Model *model);
/* What the model's output item gives for the values that its names are bound to. */
void print_solution(Text *out, const Model *model);
