/* Finding the file that an include item names. */
#pragma once

#include "syntax/program.h"

/* Its `path` is NULL if the embedded library stands in for it. It is an error if there is none. */
ModelFile find_include(Program *program, const LoadOptions *options, const ModelFile *includer,
                       const Item *include);

/* Whether the file is already among the program's. */
bool is_known_file(const Program *program, const ModelFile *file);

static inline bool is_same_file(const ModelFile *a, const ModelFile *b) {
    return a->inode != 0 && a->inode == b->inode && a->device == b->device;
}
