/* The source map leads from the CSP back to the model. It writes variables, values and conjuncts as
 * the model names them. */
#pragma once

#include "flatten/names.h"
#include "network/network.h"

typedef struct SourceMap {
    FlatModel *flat;
    const Sources *sources;
    VariableNames names;
    const NamedVariable **named; /* by VarId; NULL where the model has no name for it */
    /* These declare the top-level variables. They are sorted by the span of the name. */
    DeclarationVec declarations;
    /* These are the declarations that have a value, sorted by the span of the value. */
    DeclarationVec definitions;
    uint32_t slot_count; /* This is the number of all top-level declarations. */
} SourceMap;

void source_map_init(SourceMap *map, FlatModel *flat, const Sources *sources);
void source_map_free(SourceMap *map);

/* A variable with no name of its own is `_objective`, or else a number as in `_7`. */
void write_variable(Text *out, const SourceMap *map, VarId var);
void write_value(Text *out, const SourceMap *map, VarId var, int64_t value);
void write_set(Text *out, const SourceMap *map, VarId var, const IntSet *set);
/* Writes a pair of values, as in `(1,2)`. */
void write_pair(Text *out, const SourceMap *map, VarId x, VarId y, int64_t a, int64_t b);
/* Writes a pair of variables, as in `(x,y)`. */
void write_variable_pair(Text *out, const SourceMap *map, VarId x, VarId y);

/* Writes an operand of one of the conjunct's pieces: `q[3]`, `q[3] + 3`, `7`, or else `item 3`. */
void write_item(Text *out, const SourceMap *map, const Conjunct *conjunct, Argument items,
                uint32_t item);
/* Returns a variable whose type gives the names of the items' values, or 0 for plain integers. */
VarId namer_of_items(const SourceMap *map, Argument items);

/* Writes a line such as `x in 2..4;` for each of the model's variables. The domains are by
 * VarId. */
void write_domains(Text *out, const SourceMap *map, const IntSet *const *domains);

/* These find the declaration of a top-level variable, or return NULL. They look it up by the span
 * of its name, by the span of its value, by one of its CSP variables, or by its defining
 * conjunct. */
const Declaration *declaration_at(const SourceMap *map, Span name);
const Declaration *definition_at(const SourceMap *map, Span value);
const Declaration *declaration_of(const SourceMap *map, VarId var);
const Declaration *defined_by(const SourceMap *map, const Conjunct *conjunct);

/* Says whether the declaration states no domain and has a value, as in `var int: y = 2 * x`. */
bool takes_bounds_from_value(const Declaration *declaration);

/* quoting.c */

/* These two write source text on one line. A declaration is written with its value only if it takes
 * its bounds from that. */
void write_declaration(Text *out, const SourceMap *map, const Declaration *declaration);
void write_text(Text *out, const SourceMap *map, const Conjunct *conjunct);
/* Writes the position, text and bindings, as in `model.mzn:4:12: x[i] < y  (i = 2)`. */
void write_conjunct(Text *out, const SourceMap *map, const Conjunct *conjunct);
