/* Variables, values and conjuncts in the model's own words. */
#pragma once

#include "analysis/network.h"
#include "flatten/names.h"

typedef struct Narrator {
    FlatModel *flat;
    const Sources *sources;
    VariableNames names;
    const NamedVariable **named; /* by VarId; NULL where the model has no name for it */
    DeclarationVec definitions;  /* the variables that have one, in the order of its place */
} Narrator;

void narrator_init(Narrator *narrator, FlatModel *flat, const Sources *sources);
void narrator_free(Narrator *narrator);

/* A variable with no name of its own is `_objective`, or else a number as in `_7`. */
void narrate_variable(Text *out, const Narrator *narrator, VarId var);
void narrate_value(Text *out, const Narrator *narrator, VarId var, int64_t value);
void narrate_set(Text *out, const Narrator *narrator, VarId var, const IntSet *set);
/* `(1,2)` */
void narrate_pair(Text *out, const Narrator *narrator, VarId x, VarId y, int64_t a, int64_t b);
/* `(x,y)` */
void narrate_variable_pair(Text *out, const Narrator *narrator, VarId x, VarId y);

/* An operand of one of the conjunct's pieces: `q[3]`, `q[3] + 3`, `7`, or else `item 3`. */
void narrate_item(Text *out, const Narrator *narrator, const Conjunct *conjunct, Argument items,
                  uint32_t item);
/* The variable whose values name those of the items, or 0 if they are plain integers. */
VarId namer_of_items(const Narrator *narrator, Argument items);

/* `x in 2..4;` for each of the model's variables, given domains by VarId. */
void narrate_domains(Text *out, const Narrator *narrator, const IntSet *const *domains);

/* The declaration that the conjunct gives a value to, or NULL. */
const Declaration *defined_by(const Narrator *narrator, const Conjunct *conjunct);

/* These two give source text on one line. A declaration is found by the place of its name. */
void narrate_declaration(Text *out, const Narrator *narrator, Span name);
void narrate_text(Text *out, const Narrator *narrator, const Conjunct *conjunct);
/* `model.mzn:4:12: x[i] < y  (i = 2)` */
void narrate_conjunct(Text *out, const Narrator *narrator, const Conjunct *conjunct);
