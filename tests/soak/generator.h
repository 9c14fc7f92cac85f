/* Random well-typed expressions. */
#pragma once

#include "base/random.h"
#include "soak/form.h"

typedef enum { NEGATIVE = -1, MIXED, POSITIVE } Polarity;

/* What an expression's place asks of it. */
typedef struct {
    Type type;
    int depth; /* at 0 it is a name or a literal */
    bool is_fixed;
    Polarity polarity;
} Place;

typedef struct {
    Arena *arena;
    Random random;
    Model model;

    VEC(const Form *) forms; /* those that this model uses */
    uint32_t fixed_forms;    /* how many of them, from the first, can be fixed */
    int64_t magnitude;       /* near which its large integers lie; 0 if it has none */
    int longest_list;

    VEC(Name *) scope;
    VEC(const Node *) repeatable; /* earlier expressions that fit any place of their type */
    int names;
} Generator;

static inline bool one_in(Generator *generator, uint32_t odds) {
    return random_below(&generator->random, odds) == 0;
}

static inline int between(Generator *generator, int min, int max) {
    return (int)random_between(&generator->random, min, max);
}

void choose_forms(Generator *generator);
Name *new_name(Generator *generator, Type type, bool is_fixed);
/* A value for the integer type. */
int64_t random_integer(Generator *generator, Type type);
/* Where an array's indices start. */
int random_first_index(Generator *generator);
Node *random_expression(Generator *generator, Place place);
