/* The tables of built-in functions, one for each subject. Each ends with a row without a name. */
#pragma once

#include "eval/builtin.h"

extern const Builtin array_builtins[];
extern const Builtin formatting_builtins[];
extern const Builtin mathematics_builtins[];
extern const Builtin random_builtins[];
extern const Builtin regexp_builtins[];
extern const Builtin selection_builtins[];
extern const Builtin set_builtins[];
extern const Builtin sorting_builtins[];
extern const Builtin string_builtins[];
extern const Builtin system_builtins[];

static inline const Type *call_argument_type(const Call *call, uint32_t position) {
    return call->expr->call.arguments.items[position]->type;
}

/* The dimension, from 0, that the first digit in a name such as `index_set_2of3` stands for. */
static inline uint32_t call_named_dimension(const Call *call) {
    const char *letter = call->expr->call.function->name;
    while (*letter > '9')
        letter++;
    return (uint32_t)(*letter - '1');
}

/* A float result, or an error if it is infinite or not a number. */
Value call_float(const Call *call, double result);
/* Room for the items of an array result, or an error if they are too many. */
Value *call_items(const Call *call, uint64_t count);
