/* Reading the inputs, and following their includes.
 *
 * Includes wait on a stack until their file has been parsed, so neither a long chain of them nor a
 * circle can exhaust the call stack. A file is known by its inode, and is read once. */
#include "syntax/load.h"

#include <string.h>
#include <sys/stat.h>

#include "syntax/build.h"
#include "syntax/flatzinc.h"
#include "syntax/library.h"
#include "syntax/parse.h"
#include "syntax/read.h"

typedef struct {
    Program *program;
    const LoadOptions *options;
} Loader;

static bool is_file(const ModelFile *file, const struct stat *status) {
    return file->device == status->st_dev && file->inode == status->st_ino;
}

static bool was_read(const Program *program, const struct stat *status) {
    VEC_EACH (file, &program->model_files)
        if (is_file(*file, status)) return true;
    return false;
}

/* Takes a model's items, and stacks its includes so that the first is followed first. */
static void add_model(Program *program, ModelFile opened) {
    const ModelFile *file = arena_copy(&program->arena, &opened, sizeof opened);
    VEC_PUSH(&program->model_files, file);
    parse_items(program, file->source, INPUT_MODEL);
    if (is_flatzinc_path(file->source->name)) flatzinc_adapt(program);

    VEC_EACH (item, &program->parsed)
        if ((*item)->kind != ITEM_INCLUDE) VEC_PUSH(&program->items, *item);
    for (uint32_t i = program->parsed.count; i-- > 0;)
        if (program->parsed.items[i]->kind == ITEM_INCLUDE)
            VEC_PUSH(&program->includes, (PendingInclude){program->parsed.items[i], file});
}

/* The path of `name` in the folder that is the first `length` bytes of `folder`, if it exists. */
static const char *look_in(Program *program, const char *folder, size_t length, const char *name,
                           struct stat *status) {
    Text *path = &program->scanner.string;
    path->length = 0;
    text_add_bytes(path, folder, length);
    if (length > 0 && folder[length - 1] != '/') text_add_char(path, '/');
    text_add(path, name);
    if (stat(text_string(path), status) != 0) return NULL;
    return arena_string(&program->arena, text_string(path), path->length);
}

static const char *look_beside(Program *program, const ModelFile *file, const char *name,
                               struct stat *status) {
    const char *path = file->source->name, *slash = strrchr(path, '/');
    return look_in(program, path, slash ? (size_t)(slash - path) + 1 : 0, name, status);
}

/* The path of an included file, or NULL if it is one that the library stands in for.
 * A model that is named after the standard file it includes does not mean itself. */
static const char *find_include(const Loader *loader, PendingInclude include, struct stat *status) {
    Program *program = loader->program;
    const char *name = include.item->value->bytes;
    const char *path = NULL;
    for (uint32_t i = 0; !path && *name != '/' && i < loader->options->include_directory_count;
         i++) {
        const char *folder = loader->options->include_directories[i];
        path = look_in(program, folder, strlen(folder), name, status);
    }
    if (path) return path;

    bool is_standard = library_provides_file(name);
    for (const ModelFile *file = include.includer; !path && file; file = file->includer)
        path = *name == '/' ? look_in(program, "", 0, name, status)
                            : look_beside(program, file, name, status);
    if (!path && !is_standard) path = look_in(program, "", 0, name, status);
    if (is_standard && (!path || was_read(program, status))) return NULL;
    if (path) return path;

    diagnostics_note(program->diagnostics, "add the folder that has it with -I");
    diagnostics_fail(program->diagnostics, DIAGNOSTIC_INPUT_ERROR, include.item->value->span,
                     "cannot find the included file '%s'", name);
}

static void follow_include(const Loader *loader, PendingInclude include) {
    Program *program = loader->program;
    Span span = include.item->value->span;
    struct stat status;
    const char *path = find_include(loader, include, &status);
    if (!path) {
        program->includes_library = true;
        return;
    }

    for (const ModelFile *file = include.includer; file; file = file->includer)
        if (is_file(file, &status))
            diagnostics_fail(program->diagnostics, DIAGNOSTIC_INPUT_ERROR, span,
                             "circular include: '%s' includes itself", file->source->name);
    if (was_read(program, &status)) return;

    const SourceFile *source = read_input(program, &(Input){INPUT_MODEL, path, NULL}, span);
    add_model(program, (ModelFile){status.st_dev, status.st_ino, include.includer, source});
}

static void load_model(const Loader *loader, const Input *input) {
    Program *program = loader->program;
    struct stat status = {0};
    if (!input->text && stat(input->path, &status) == 0 && was_read(program, &status)) return;

    add_model(program, (ModelFile){status.st_dev, status.st_ino, NULL,
                                   read_input(program, input, (Span){0})});
    while (program->includes.count > 0)
        follow_include(loader, VEC_POP(&program->includes));
}

static bool is_json(const SourceFile *file) {
    const char *extension = strrchr(file->name, '.');
    return file->text[strspn(file->text, " \t\n")] == '{' ||
           (extension && strcasecmp(extension, ".json") == 0);
}

static void add_json_data(Program *program, const SourceFile *file) {
    const Node *object = parse_json(program, file);
    if (object->kind != NODE_RECORD)
        SYNTAX_ERROR(program, object->span,
                     "JSON data must be an object, with a member a parameter");

    NODE_EACH (member, object->children) {
        Item assignment = {ITEM_JSON_ASSIGNMENT, member->span, member->name, .value = member->left};
        VEC_PUSH(&program->items, node_item(program, assignment)->item);
    }
}

static void add_assignments(Program *program, const SourceFile *file) {
    parse_items(program, file, INPUT_DATA);
    VEC_EACH (item, &program->parsed) {
        if ((*item)->kind != ITEM_ASSIGNMENT)
            SYNTAX_ERROR(program, (*item)->span,
                         "data can only have assignments, such as 'n = 8;'");
        VEC_PUSH(&program->items, *item);
    }
}

static void load_data(Program *program, const Input *input) {
    const SourceFile *file = read_input(program, input, (Span){0});
    if (is_json(file))
        add_json_data(program, file);
    else
        add_assignments(program, file);
}

static void load_all(void *context) {
    const Loader *loader = context;
    for (uint32_t i = 0; i < loader->options->input_count; i++) {
        const Input *input = &loader->options->inputs[i];
        if (input->kind == INPUT_MODEL)
            load_model(loader, input);
        else
            load_data(loader->program, input);
    }
}

Program *program_load(const LoadOptions *options, Sources *sources, Diagnostics *diagnostics) {
    Loader loader = {program_new(sources, diagnostics, options->stop), options};
    if (diagnostics_attempt(diagnostics, load_all, &loader)) return loader.program;

    program_free(loader.program);
    return NULL;
}
