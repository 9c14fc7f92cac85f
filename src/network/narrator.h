/* Variables, values and conjuncts in the model's own words. */
#pragma once

#include "flatten/names.h"
#include "network/network.h"

typedef struct Narrator {
    FlatModel *flat;
    const Sources *sources;
    VariableNames names;
    const NamedVariable **named; /* by VarId; NULL where the model has no name for it */
    DeclarationVec declarations; /* of the top-level variables, in the order of their names */
    DeclarationVec definitions;  /* those that have a value, in the order of that */
    uint32_t slot_count;         /* of all top-level declarations */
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

/* These find the declaration of a top-level variable, or give NULL: by the place of its name or of
 * its value, by a part of it, or by a conjunct that gives it its value. */
const Declaration *declaration_at(const Narrator *narrator, Span name);
const Declaration *definition_at(const Narrator *narrator, Span value);
const Declaration *declaration_of(const Narrator *narrator, VarId var);
const Declaration *defined_by(const Narrator *narrator, const Conjunct *conjunct);

/* As `var int: y = 2 * x` does, which states no domain. */
bool takes_bounds_from_value(const Declaration *declaration);

/* quoting.c */

/* These two give source text on one line. A declaration shows a value that it takes bounds from. */
void narrate_declaration(Text *out, const Narrator *narrator, const Declaration *declaration);
void narrate_text(Text *out, const Narrator *narrator, const Conjunct *conjunct);
/* `model.mzn:4:12: x[i] < y  (i = 2)` */
void narrate_conjunct(Text *out, const Narrator *narrator, const Conjunct *conjunct);
