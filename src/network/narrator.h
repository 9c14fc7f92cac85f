/* The source map leads from the CSP back to the model. It writes variables, values and conjuncts as
 * the model names them. */
#pragma once

#include "flatten/names.h"
#include "network/network.h"

typedef struct Narrator {
    FlatModel *flat;
    const Sources *sources;
    VariableNames names;
    const NamedVariable **named; /* by VarId; NULL where the model has no name for it */
    /* These declare the top-level variables. They are sorted by the span of the name. */
    DeclarationVec declarations;
    /* These are the declarations that have a value, sorted by the span of the value. */
    DeclarationVec definitions;
    uint32_t slot_count;         /* This is the number of all top-level declarations. */
} Narrator;

void narrator_init(Narrator *narrator, FlatModel *flat, const Sources *sources);
void narrator_free(Narrator *narrator);

/* A variable with no name of its own is `_objective`, or else a number as in `_7`. */
void narrate_variable(Text *out, const Narrator *narrator, VarId var);
void narrate_value(Text *out, const Narrator *narrator, VarId var, int64_t value);
void narrate_set(Text *out, const Narrator *narrator, VarId var, const IntSet *set);
/* Writes a pair of values, as in `(1,2)`. */
void narrate_pair(Text *out, const Narrator *narrator, VarId x, VarId y, int64_t a, int64_t b);
/* Writes a pair of variables, as in `(x,y)`. */
void narrate_variable_pair(Text *out, const Narrator *narrator, VarId x, VarId y);

/* Writes an operand of one of the conjunct's pieces: `q[3]`, `q[3] + 3`, `7`, or else `item 3`. */
void narrate_item(Text *out, const Narrator *narrator, const Conjunct *conjunct, Argument items,
                  uint32_t item);
/* Returns a variable whose type gives the names of the items' values, or 0 for plain integers. */
VarId namer_of_items(const Narrator *narrator, Argument items);

/* Writes a line such as `x in 2..4;` for each of the model's variables. The domains are by
 * VarId. */
void narrate_domains(Text *out, const Narrator *narrator, const IntSet *const *domains);

/* These find the declaration of a top-level variable, or return NULL. They look it up by the span
 * of its name, by the span of its value, by one of its CSP variables, or by its defining
 * conjunct. */
const Declaration *declaration_at(const Narrator *narrator, Span name);
const Declaration *definition_at(const Narrator *narrator, Span value);
const Declaration *declaration_of(const Narrator *narrator, VarId var);
const Declaration *defined_by(const Narrator *narrator, const Conjunct *conjunct);

/* Says whether the declaration states no domain and has a value, as in `var int: y = 2 * x`. */
bool takes_bounds_from_value(const Declaration *declaration);

/* quoting.c */

/* These two write source text on one line. A declaration is written with its value only if it takes
 * its bounds from that. */
void narrate_declaration(Text *out, const Narrator *narrator, const Declaration *declaration);
void narrate_text(Text *out, const Narrator *narrator, const Conjunct *conjunct);
/* Writes the position, text and bindings, as in `model.mzn:4:12: x[i] < y  (i = 2)`. */
void narrate_conjunct(Text *out, const Narrator *narrator, const Conjunct *conjunct);
