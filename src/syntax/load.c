/* Reading the inputs, and following their includes. Files wait on a stack, so no chain of includes
 * can exhaust the call stack. Each is identified by its inode, and read once.
 *
 * The files are ordered as MiniZinc orders them, since that decides the order of the output. A file
 * comes after the first file that includes it. The other models on the command line count as
 * includes of the first model, ahead of its own. Data comes last. */
#include "syntax/load.h"

#include <string.h>
#include <sys/stat.h>

#include "syntax/build.h"
#include "syntax/flatzinc.h"
#include "syntax/include.h"
#include "syntax/parse.h"
#include "syntax/read.h"

typedef struct {
    Program *program;
    const LoadOptions *options;
} Loader;

static void add_file(Program *program, ModelFile found) {
    if (is_known_file(program, &found)) return;

    const ModelFile *file = arena_copy(&program->arena, &found, sizeof found);
    VEC_PUSH(&program->model_files, file);
}

/* Stacks the files from index `first` to `end` of those found, so that the first is read first. */
static void stack_files(Program *program, uint32_t first, uint32_t end) {
    while (end > first)
        VEC_PUSH(&program->unread, program->model_files.items[--end]);
}

static void add_include(const Loader *loader, const ModelFile *includer, const Item *include) {
    Program *program = loader->program;
    ModelFile found = find_include(program, loader->options, includer, include);
    if (!found.input.path) {
        program->includes_library = true;
        return;
    }

    for (const ModelFile *file = includer; file; file = file->includer)
        if (is_same_file(file, &found))
            INPUT_ERROR(program, found.asked_at, "circular include: '%s' includes itself",
                        file->input.path);
    add_file(program, found);
}

static bool has_solve_item(const ItemVec *items) {
    VEC_EACH (item, items)
        if (item_is_solve(*item)) return true;
    return false;
}

/* Whether the file just parsed is another model, which only happens to have a standard name. */
static bool is_neighbour(const Program *program, const ModelFile *file) {
    return file->hides_standard && has_solve_item(&program->parsed) &&
           has_solve_item(&program->items);
}

/* Takes a file's items, and stacks those of its includes that are new. */
static void load_model(const Loader *loader, const ModelFile *file) {
    Program *program = loader->program;
    parse_items(program, read_input(program, &file->input, file->asked_at), INPUT_MODEL);
    if (is_flatzinc_path(file->input.path)) flatzinc_adapt(program);
    if (is_neighbour(program, file)) {
        program->includes_library = true;
        return;
    }
    if (file->hides_standard)
        diagnostics_warn(program->diagnostics, file->asked_at,
                         "reading '%s' in place of the standard file of that name",
                         file->input.path);

    uint32_t first_new = program->model_files.count;
    VEC_EACH (item, &program->parsed) {
        if ((*item)->kind == ITEM_INCLUDE)
            add_include(loader, file, *item);
        else
            VEC_PUSH(&program->items, *item);
    }
    stack_files(program, first_new, program->model_files.count);
}

static ModelFile model_file_of(const Input *input) {
    struct stat status;
    if (input->text || stat(input->path, &status) != 0) return (ModelFile){.input = *input};
    return (ModelFile){*input, .device = status.st_dev, .inode = status.st_ino};
}

static void load_models(const Loader *loader) {
    Program *program = loader->program;
    const LoadOptions *options = loader->options;
    for (uint32_t i = 0; i < options->input_count; i++)
        if (options->inputs[i].kind == INPUT_MODEL)
            add_file(program, model_file_of(&options->inputs[i]));

    uint32_t given = program->model_files.count;
    if (given > 0) load_model(loader, program->model_files.items[0]);
    stack_files(program, 1, given);
    while (program->unread.count > 0)
        load_model(loader, VEC_POP(&program->unread));
}

static bool is_json(const SourceFile *file) {
    const char *extension = strrchr(file->name, '.');
    return file->text[strspn(file->text, " \t\n")] == '{' ||
           (extension && strcasecmp(extension, ".json") == 0);
}

static void add_json_data(Program *program, const SourceFile *file) {
    const Node *object = parse_json(program, file);
    if (object->kind != NODE_RECORD)
        SYNTAX_ERROR(program, object->span, "JSON data must be an object, such as {\"n\": 8}");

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
    load_models(loader);
    for (uint32_t i = 0; i < loader->options->input_count; i++) {
        const Input *input = &loader->options->inputs[i];
        if (input->kind == INPUT_DATA) load_data(loader->program, input);
    }
}

Program *program_load(const LoadOptions *options, Sources *sources, Diagnostics *diagnostics) {
    Loader loader = {program_new(sources, diagnostics, options->stop), options};
    if (diagnostics_attempt(diagnostics, load_all, &loader)) return loader.program;

    program_free(loader.program);
    return NULL;
}
