/* Making and freeing a program. */
#include "syntax/program.h"

#include "base/memory.h"
#include "syntax/encoding.h"
#include "syntax/parse.h"

Program *program_new(Sources *sources, Diagnostics *diagnostics, const Stop *stop) {
    Program *program = NEW(Program);
    program->sources = sources;
    program->diagnostics = diagnostics;
    program->stop = stop;
    program->scanner.program = program;
    names_init(&program->names);
    return program;
}

const SourceFile *program_add_source(Program *program, const char *name, char *bytes, size_t size) {
    const char *fault = NULL;
    const SourceFile *file = NULL;
    char *text = decode_text(bytes, &size, &fault);
    if (text) {
        file = sources_add(program->sources, name, text, size, false);
        fault = "the input is larger than 4 GB";
    }
    if (!file)
        diagnostics_fail(program->diagnostics, DIAGNOSTIC_INPUT_ERROR, (Span){0},
                         "cannot read '%s': %s", name, fault);
    return file;
}

void program_drop_tree(Program *program) {
    VEC_FREE(&program->items);
    VEC_FREE(&program->parsed);
    VEC_FREE(&program->model_files);
    VEC_FREE(&program->includes);
    program->library_files = NULL;
    scanner_free(&program->scanner);
    arena_free(&program->arena);
}

void program_free(Program *program) {
    if (!program) return;

    minizinc_parser_free(program->parser);
    json_parser_free(program->json_parser);
    program_drop_tree(program);
    names_free(&program->names);
    arena_free(&program->literals);
    free(program);
}
