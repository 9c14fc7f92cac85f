/* Looking names up in the embedded library. The tables come from src/stdlib/embed.awk. */
#include "syntax/library.h"

#include <string.h>

#include "base/memory.h"
#include "syntax/parse.h"

typedef struct {
    const char *name;
    uint32_t start, length; /* in library_text */
} EmbeddedFile;

#include "library_text.inc"

/* Standard files that are not named after something that they declare. */
static const char *const collections[] = {
    "globals",
    "stdlib",
    "builtins",
    "std",
    "nosets",
    "lex_chain",
    "sum_pred",
    "arg_max",
    "connected",
    "subgraph",
    "regular_regexp",
    "piecewise_linear",
    "redefinitions",
    "flatzinc_builtins",
    "solver_redefinitions",
    "gecode",
    "chuffed",
    "output",
};

/* What a standard file's name may add to the name that it declares. */
static const char *const suffixes[] = {"_fn",    "_int", "_bool", "_set",
                                       "_float", "_opt", "_reif", ".deprecated"};

LibraryEntries library_entries(void) {
    return (LibraryEntries){entries, COUNT_OF(entries)};
}

LibraryEntries library_find(const char *name) {
    size_t low = 0, high = COUNT_OF(entries);
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (strcmp(entries[middle].name, name) < 0)
            low = middle + 1;
        else
            high = middle;
    }

    while (high < COUNT_OF(entries) && strcmp(entries[high].name, name) == 0)
        high++;
    return (LibraryEntries){entries + low, (uint32_t)(high - low)};
}

bool library_needs_include(const LibraryEntry *entry) {
    return strstr(embedded_files[entry->file].name, "/globals/") != NULL;
}

static const SourceFile *source_of(Program *program, uint32_t index) {
    if (!program->library_files)
        program->library_files =
            ARENA_ARRAY(&program->arena, const SourceFile *, COUNT_OF(embedded_files));

    const SourceFile **source = &program->library_files[index];
    const EmbeddedFile *file = &embedded_files[index];
    if (!*source)
        *source = sources_add(program->sources, file->name, library_text + file->start,
                              file->length, true);
    if (!*source) INPUT_ERROR(program, (Span){0}, "the input is larger than 4 GB");
    return *source;
}

const Item *library_parse(Program *program, const LibraryEntry *entry) {
    return parse_item_at(program, source_of(program, entry->file), entry->offset);
}

static bool remove_suffix(char *text, const char *suffix) {
    size_t length = strlen(text), suffix_length = strlen(suffix);
    if (length <= suffix_length || strcmp(text + length - suffix_length, suffix) != 0) return false;

    text[length - suffix_length] = '\0';
    return true;
}

static bool is_collection(const char *stem) {
    for (size_t i = 0; i < COUNT_OF(collections); i++)
        if (strcmp(stem, collections[i]) == 0) return true;
    return false;
}

/* Only a global constraint has a file under its bare name. A missing `bounds.mzn` is the user's,
 * although the library has an annotation of that name. */
static bool has_own_file(const char *name) {
    LibraryEntries found = library_find(name);
    for (uint32_t i = 0; i < found.count; i++)
        if (library_needs_include(&found.items[i])) return true;
    return found.count > 0 && strncmp(name, "fzn_", strlen("fzn_")) == 0;
}

static bool remove_any_suffix(char *stem) {
    for (size_t i = 0; i < COUNT_OF(suffixes); i++)
        if (remove_suffix(stem, suffixes[i])) return true;
    return false;
}

static bool is_standard_stem(char *stem) {
    if (is_collection(stem) || has_own_file(stem)) return true;

    while (remove_any_suffix(stem))
        if (is_collection(stem) || library_find(stem).count > 0) return true;
    return false;
}

bool library_provides_file(const char *path) {
    if (strncmp(path, "./", 2) == 0) path += 2;

    char stem[2 * sizeof entries[0].name];
    size_t size = strlen(path) + 1;
    if (size > sizeof stem) return false;

    memcpy(stem, path, size);
    return remove_suffix(stem, ".mzn") && is_standard_stem(stem);
}
