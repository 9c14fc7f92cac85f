/* Values as text, spelt as MiniZinc spells them. The static type tells Booleans and members of
 * enums from integers, and records from tuples. */
#pragma once

#include "eval/evaluator.h"
#include "types/type.h"

typedef struct {
    Text *out;
    Evaluator *evaluator; /* knows the enums */
    bool quotes_names;    /* `'a b'`, as data must have it, rather than `a b` */
} Printer;

/* As `show` does: an array is a flat list. A decision that is not fixed is `_`. */
void show_value(const Printer *printer, Value value, const Type *type);
/* As `showJSON` does. */
void show_json(const Printer *printer, Value value, const Type *type);
/* A two-dimensional array in aligned columns, as `show2d` does. */
void show_table(const Printer *printer, const Array *array, const Type *type);

/* With 16 significant digits, and never like an integer. */
void show_float(Text *out, double real);
/* As a string literal. */
void show_string(Text *out, const char *bytes, size_t length);
/* As an identifier: in quotes if it is a keyword or has other characters than a name may. */
void show_identifier(Text *out, const char *name);
