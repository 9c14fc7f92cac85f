/* The forms of expression. Each is one row: its text, which also tells the generator what
 * operands it takes, and its meaning. In the text,
 *
 *     $i      is an operand of type i; $x is one of the form's own type, $X an array of that
 *     @       is the name that the form binds
 *     $?      is "var ", unless the expression must be fixed
 *     $(a|b)  is one of the alternatives
 *
 * and between the $ and an operand's type may stand
 *
 *     #       it is fixed
 *     ^       it may read the bound name
 *     + or -  it has the form's polarity, or the opposite; any other operand is in mixed context
 *     =       it is a list of the length that the form's other such lists have
 *     ~       as =, but the lists' indices need not start at 1
 *     1..9    it is a list of that length */
#pragma once

#include "base/memory.h"
#include "soak/model.h"

typedef struct Oracle Oracle;

/* A form with the values of its operands, none of which is undefined. */
typedef struct {
    Oracle *oracle;
    const Value *operands;
    uint32_t choice; /* modulo their number, the first alternatives' pick */
} Use;

/* A row gives only the fields that it needs. */
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

struct Form {
    const char *types; /* those that it can have */
    int weight;        /* how often it is picked */
    const char *text;
    Value (*meaning)(const Use *use);

    /* Instead, for a form that decides which operands to evaluate. */
    Value (*control)(Oracle *oracle, const Node *node);
    const char *binds;   /* the type of @, after a # if that is always fixed */
    bool is_variable;    /* even on fixed operands */
    bool needs_positive; /* it declares a free variable */
    bool may_overflow;   /* even on small operands */
};

typedef struct {
    const Form *forms;
    size_t count;
    bool can_be_fixed;
} FormGroup;

extern const FormGroup arithmetic_forms, logic_forms, control_forms, array_forms, set_forms,
    optional_forms, structure_forms, counting_forms, ordering_forms, scheduling_forms, search_forms;

typedef enum {
    PIECE_END,
    PIECE_TEXT,
    PIECE_OPERAND,
    PIECE_NAME,
    PIECE_VAR,
    PIECE_CHOICE
} PieceKind;

typedef struct {
    PieceKind kind;
    const char *text; /* plain text; the alternatives; or an operand's marks, then its type */
    size_t length;
} Piece;

/* Reads the next piece of a form's text, and moves past it. */
Piece next_piece(const char **text);
bool piece_has(Piece operand, char mark);
