/* Making and freeing a program. */
#include "syntax/program.h"

#include "base/memory.h"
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

void program_drop_tree(Program *program) {
    VEC_FREE(&program->items);
    VEC_FREE(&program->parsed);
    VEC_FREE(&program->model_files);
    VEC_FREE(&program->unread);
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
