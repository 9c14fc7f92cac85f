/* The model's own variables by name, for reports. */
#pragma once

#include "flatten/flatten.h"

/* One integer or Boolean of the top-level declarations. A set variable has a Boolean for each
 * possible member, as `3 in s`; an optional variable has `occurs(x)` and `deopt(x)`. */
typedef struct {
    const char *name; /* as the user would write it: `q[3]`, `shift[Ada,2]`, `r.size` */
    Ref ref;
    const Type *type;
} NamedVariable;

typedef struct {
    Arena arena;
    VEC(NamedVariable) variables; /* in the order of declaration */
} VariableNames;

void variable_names_build(VariableNames *names, FlatModel *flat);
void variable_names_free(VariableNames *names);

/* Whether its values have names: it is a Boolean, or of an enum. */
bool named_variable_is_symbolic(const NamedVariable *variable);
/* Adds `3`, `true` or `Red`. */
void named_variable_print_value(Text *out, FlatModel *flat, const NamedVariable *variable,
                                int64_t value);
