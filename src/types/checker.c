/* The lifetimes of a checker and of the model that it makes. */
#include "types/checker.h"

#include "base/memory.h"
#include "types/check.h"

/* The Model is the first member, so a pointer to it is also a pointer to this. */
typedef struct {
    Model model;
    Arena arena;
} OwnedModel;

void checker_init(Checker *c, Program *program) {
    OwnedModel *owned = NEW(OwnedModel);
    *c = (Checker){
        .program = program,
        .diagnostics = program->diagnostics,
        .model = &owned->model,
        .arena = &owned->arena,
        .types = {.arena = &owned->arena},
        .stack = stack_guard(),
    };
}

void checker_free(Checker *c) {
    type_table_free(&c->types);
    VEC_FREE(&c->symbols);
    VEC_FREE(&c->globals);
    VEC_FREE(&c->user_overloads);
    VEC_FREE(&c->instances);
    VEC_FREE(&c->locals);
    VEC_FREE(&c->trial);
    text_free(&c->text);
    arena_free(&c->scratch);
}

void model_free(Model *model) {
    if (!model) return;

    VEC_FREE(&model->globals);
    VEC_FREE(&model->constraints);
    VEC_FREE(&model->outputs);
    VEC_FREE(&model->shown);
    VEC_FREE(&model->functions);
    arena_free(&((OwnedModel *)model)->arena);
    free(model);
}
