/* An included file is looked for in the folders of -I, beside its includer and that file's
 * includers, among the standard names, and last in the current folder. */
#include "syntax/include.h"

#include <limits.h>
#include <string.h>
#include <sys/stat.h>

#include "syntax/library.h"

typedef struct {
    Program *program;
    const char *name;
    ModelFile found; /* Its path is NULL until the file is found. */
} IncludeSearch;

bool is_known_file(const Program *program, const ModelFile *file) {
    VEC_EACH (known, &program->model_files)
        if (is_same_file(*known, file)) return true;
    return false;
}

/* The folder is the first `length` bytes of `folder`. */
static bool look_in(IncludeSearch *search, const char *folder, size_t length) {
    Text *path = &search->program->scanner.string;
    path->length = 0;
    text_add_bytes(path, folder, length);
    if (length > 0 && folder[length - 1] != '/') text_add_char(path, '/');
    text_add(path, search->name);

    struct stat status;
    if (stat(text_string(path), &status) != 0) return false;

    search->found.input.path = arena_string(&search->program->arena, path->bytes, path->length);
    search->found.device = status.st_dev;
    search->found.inode = status.st_ino;
    return true;
}

static bool look_in_options(IncludeSearch *search, const LoadOptions *options) {
    for (uint32_t i = 0; i < options->include_directory_count; i++) {
        const char *folder = options->include_directories[i];
        if (look_in(search, folder, strlen(folder))) return true;
    }
    return false;
}

static bool look_beside(IncludeSearch *search, const char *path) {
    const char *slash = strrchr(path, '/');
    return look_in(search, path, slash ? (size_t)(slash - path) + 1 : 0);
}

/* A model that is reached by a symbolic link has its parts where the link leads. */
static bool look_beside_target(IncludeSearch *search, const char *path) {
    struct stat status;
    char target[PATH_MAX];
    return lstat(path, &status) == 0 && S_ISLNK(status.st_mode) && realpath(path, target) &&
           look_beside(search, target);
}

static bool look_beside_includers(IncludeSearch *search) {
    for (const ModelFile *file = search->found.includer; file; file = file->includer)
        if (look_beside_target(search, file->input.path) || look_beside(search, file->input.path))
            return true;
    return false;
}

/* A model that is named after the standard file it includes does not mean itself. */
static ModelFile find_standard(IncludeSearch *search) {
    if (!look_beside_includers(search) || is_known_file(search->program, &search->found))
        return (ModelFile){0};

    search->found.hides_standard = true;
    return search->found;
}

ModelFile find_include(Program *program, const LoadOptions *options, const ModelFile *includer,
                       const Item *include) {
    const char *name = include->value->bytes;
    IncludeSearch search = {
        program, name, {.includer = includer, .asked_at = include->value->span}};
    if (*name != '/') {
        if (look_in_options(&search, options)) return search.found;
        if (library_provides_file(name)) return find_standard(&search);
        if (look_beside_includers(&search)) return search.found;
    }
    if (look_in(&search, "", 0)) return search.found;

    diagnostics_note(program->diagnostics, "add the folder that has it with -I");
    INPUT_ERROR(program, include->value->span, "cannot find the included file '%s'", name);
}
