/* Making and freeing an evaluator, and the values of top-level names. Each is defined once. For a
 * solution, a copy is made with its decisions fixed. */
#include <stdlib.h>

#include "base/memory.h"
#include "eval/machine.h"
#include "eval/reflection.h"

Evaluator *evaluator_new(const Model *model, const Csp *csp, Diagnostics *diagnostics) {
    Evaluator *evaluator = NEW(Evaluator);
    evaluator->model = model;
    evaluator->csp = csp;
    evaluator->diagnostics = diagnostics;
    evaluator->guard = stack_guard();
    evaluator->frame = values_new(&evaluator->frames, model->frame_size + 1);

    evaluator->globals = NEW_ARRAY(Value, model->global_count);
    evaluator->definitions = NEW_ARRAY(Value, model->global_count);
    evaluator->is_being_defined = NEW_ARRAY(bool, model->global_count);
    for (uint32_t slot = 0; slot < model->global_count; slot++)
        evaluator->globals[slot] = evaluator->definitions[slot] = value_undefined();

    evaluator->implementations = NEW_ARRAY(Implementation, model->functions.count);
    return evaluator;
}

Evaluator *evaluator_fork(const Evaluator *parent, Diagnostics *diagnostics) {
    Evaluator *fork = NEW(Evaluator);
    *fork = (Evaluator){.model = parent->model,
                        .diagnostics = diagnostics,
                        .csp = parent->csp,
                        .flattener = parent->flattener,
                        .hidden_holes = parent->hidden_holes,
                        .frame = parent->frame,
                        .call_depth = parent->call_depth,
                        .globals = parent->globals,
                        .definitions = parent->definitions,
                        .implementations = parent->implementations,
                        .is_being_defined = parent->is_being_defined,
                        .guard = parent->guard,
                        .stop = parent->stop,
                        .random = parent->random};
    return fork;
}

void evaluator_free_fork(Evaluator *evaluator) {
    arena_free(&evaluator->arena);
    arena_free(&evaluator->frames);
    VEC_FREE(&evaluator->items);
    memo_free(&evaluator->memo);
    VEC_FREE(&evaluator->solution_slots);
    text_free(&evaluator->undefined.message);
    text_free(&evaluator->undefined.notes);
    VEC_FREE(&evaluator->warned);
    text_free(&evaluator->text);
    text_free(&evaluator->log);
    late_output_free(&evaluator->late);
    free(evaluator);
}

void evaluator_free(Evaluator *evaluator) {
    if (!evaluator) return;

    free(evaluator->globals);
    free(evaluator->definitions);
    free(evaluator->is_being_defined);
    free(evaluator->implementations);
    evaluator_free_fork(evaluator);
}

const Model *evaluator_model(const Evaluator *evaluator) {
    return evaluator->model;
}

Diagnostics *evaluator_diagnostics(const Evaluator *evaluator) {
    return evaluator->diagnostics;
}

Arena *evaluator_arena(Evaluator *evaluator) {
    return &evaluator->arena;
}

Random *evaluator_random(Evaluator *evaluator) {
    return &evaluator->random;
}

void evaluator_trace(Evaluator *evaluator, const char *section, const char *bytes, size_t length) {
    if (evaluator->on_trace) evaluator->on_trace(evaluator->trace_context, section, bytes, length);
}

Text *evaluator_text(Evaluator *evaluator) {
    evaluator->text.length = 0;
    return &evaluator->text;
}

Value evaluator_string(Evaluator *evaluator, const Text *text) {
    if (text->length > UINT32_MAX) memory_exhausted();
    return value_string(arena_copy(&evaluator->arena, text->bytes, text->length),
                        (uint32_t)text->length);
}

/* A definition may be needed in the middle of anything, so it gets a frame of its own. */
static Value define(Evaluator *evaluator, const Declaration *declaration) {
    if (evaluator->is_being_defined[declaration->slot])
        eval_fail_at(evaluator, DIAGNOSTIC_EVALUATION_ERROR, declaration->span,
                     "the definition of '%s' needs its own value", declaration->name);

    Activation outer = {.step.outer = evaluator->step,
                        .caller_frame = evaluator->frame,
                        .caller_depth = evaluator->call_depth,
                        .mark = arena_mark(&evaluator->frames)};
    evaluator->frame = values_new(&evaluator->frames, evaluator->model->frame_size + 1);
    evaluator->step = NULL;
    evaluator->is_being_defined[declaration->slot] = true;

    Value value = evaluator->decisions
                      ? evaluator->decisions->define(evaluator->flattener, declaration)
                      : eval_declaration(evaluator, declaration);
    if (value_is_undefined(value)) eval_fail_undefined(evaluator);

    evaluator->is_being_defined[declaration->slot] = false;
    eval_leave(evaluator, &outer);
    return value;
}

Value eval_global(Evaluator *evaluator, const Declaration *declaration) {
    uint32_t slot = declaration->slot;
    if (!value_is_undefined(evaluator->globals[slot])) return evaluator->globals[slot];

    Value value = evaluator->definitions[slot];
    if (evaluator->solution) {
        VEC_PUSH(&evaluator->solution_slots, slot);
        value = value_is_undefined(value) ? define(evaluator, declaration)
                                          : value_as_fixed(evaluator, value);
    } else {
        value = evaluator->definitions[slot] = define(evaluator, declaration);
    }

    evaluator->pins++;
    return evaluator->globals[slot] = value;
}

Value eval_item(Evaluator *evaluator, const Expr *expr) {
    Value value = eval(evaluator, expr);
    if (value_is_undefined(value)) eval_fail_undefined(evaluator);
    return value;
}

static void prepare_for_solutions(Evaluator *evaluator) {
    evaluator->before_solution = arena_mark(&evaluator->arena);
    VEC_EACH (global, &evaluator->model->globals)
        if ((*global)->type->is_var) VEC_PUSH(&evaluator->solution_slots, (*global)->slot);
}

void evaluator_enter_solution(Evaluator *evaluator, const int64_t *values) {
    if (!evaluator->solution) prepare_for_solutions(evaluator);
    evaluator->solution = values;
    evaluator->guard = stack_guard();

    while (evaluator->solution_slots.count > 0) {
        uint32_t slot = VEC_POP(&evaluator->solution_slots);
        evaluator->globals[slot] = value_undefined();
        evaluator->is_being_defined[slot] = false;
    }
    if (evaluator->memo.entries.count > 0) memo_free(&evaluator->memo);
    arena_release(&evaluator->arena, evaluator->before_solution);
}
