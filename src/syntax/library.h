/* The library that is embedded in the program. An item is parsed only when its name is wanted. */
#pragma once

#include "syntax/program.h"

/* An item of the library. There are no pointers in it, so the index costs nothing at start-up. */
typedef struct {
    char name[56];
    uint32_t file, offset;
} LibraryEntry;

typedef struct {
    const LibraryEntry *items;
    uint32_t count;
} LibraryEntries;

/* All of them, sorted by name. */
LibraryEntries library_entries(void);
/* Those that declare `name`, in the order of the text. */
LibraryEntries library_find(const char *name);

/* Whether it is a global constraint, which MiniZinc knows only after an include. */
bool library_needs_include(const LibraryEntry *entry);

const Item *library_parse(Program *program, const LibraryEntry *entry);

/* Whether `include "path"` asks for a part of MiniZinc's standard library. */
bool library_provides_file(const char *path);
