/* A program: the items that were read, and all that reading them needs.
 *
 * An error leaves by a jump, so every buffer of the lexers, parsers and loader is kept here. */
#pragma once

#include <sys/types.h>

#include "syntax/load.h"
#include "syntax/scanner.h"

/* A model file that has been found. */
typedef struct ModelFile ModelFile;
struct ModelFile {
    Input input;
    dev_t device;
    ino_t inode;               /* 0 if the text is not a file's */
    const ModelFile *includer; /* NULL for a file on the command line */
    Span asked_at;             /* the name in its include item */
    bool hides_standard;       /* it has the name of a standard file, and lies beside an includer */
};

struct Program {
    Arena arena;    /* the tree */
    Arena literals; /* strings and packed arrays, which a typed model borrows */
    Names names;
    Sources *sources;
    Diagnostics *diagnostics;
    const Stop *stop;

    /* Without includes, in the order that load.c describes. */
    ItemVec items;
    bool includes_library; /* it includes one of the standard files */

    Scanner scanner;
    void *parser, *json_parser;
    ItemVec parsed; /* of the text that was parsed last */
    VEC(const ModelFile *) model_files;
    VEC(const ModelFile *) unread;    /* a stack */
    const SourceFile **library_files; /* each is NULL until an item of it is parsed */
};

Program *program_new(Sources *sources, Diagnostics *diagnostics, const Stop *stop);

/* Frees the items and their nodes. The names and literals stay. */
void program_drop_tree(Program *program);

/* Leaves the current phase, with no report, if a stop was requested. */
static inline void program_heed_stop(const Program *program) {
    if (stop_requested(program->stop)) longjmp(*program->diagnostics->escape, 1);
}

#define SYNTAX_ERROR(program, span, ...)                                                           \
    diagnostics_fail((program)->diagnostics, DIAGNOSTIC_SYNTAX_ERROR, (span), __VA_ARGS__)
#define INPUT_ERROR(program, span, ...)                                                            \
    diagnostics_fail((program)->diagnostics, DIAGNOSTIC_INPUT_ERROR, (span), __VA_ARGS__)
