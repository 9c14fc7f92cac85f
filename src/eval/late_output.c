/* Keeps the values of local names past their scope, by pinning the arena that they live in. */
#include "eval/late_output.h"

#include "eval/reflection.h"

const LateOutput *evaluator_late_output(const Evaluator *evaluator) {
    return &evaluator->late;
}

/* `@line.first-last`, by columns. */
static void add_place(const Evaluator *evaluator, Text *out, Span span) {
    const Sources *sources = evaluator->diagnostics->sources;
    Location first = sources_locate(sources, span);
    Location last = sources_locate(sources, (Span){span.start + span.length - 1, 1});
    text_format(out, "@%u.%u", first.line, first.column);
    if (last.line != first.line)
        text_format(out, "-%u.%u", last.line, last.column);
    else if (last.column != first.column)
        text_format(out, "-%u", last.column);
}

static void add_step(Evaluator *evaluator, Text *out, const Step *step) {
    Span span = step->call ? step->call->span : step->variable->span;
    if (eval_is_library(evaluator, span)) return;

    text_format(out, "|%s", step->call ? step->call->call.function->name : step->variable->name);
    if (step->variable && step->value->kind == VALUE_INT) {
        text_add_char(out, '=');
        text_add_int(out, step->value->integer);
    }
    add_place(evaluator, out, span);
}

Value late_output_add_local(const Call *call) {
    Evaluator *evaluator = call->evaluator;
    if (evaluator->solution) return value_bool(true);

    const Expr *local = call->expr->call.arguments.items[0];
    Text *name = evaluator_text(evaluator);
    text_add(name, local->name.declaration->name);
    add_place(evaluator, name, call->expr->span);
    for (const Step *step = evaluator->step; step; step = step->outer)
        add_step(evaluator, name, step);

    evaluator->pins++;
    VEC_PUSH(&evaluator->late.locals,
             (LateLocal){arena_string(call->arena, name->bytes, name->length), call->arguments[0],
                         local->type});
    return value_bool(true);
}

static uint32_t current_frame_size(const Evaluator *evaluator) {
    for (const Step *step = evaluator->step; step; step = step->outer)
        if (step->call) return step->call->call.function->frame_size;
    return evaluator->model->frame_size;
}

Value late_output_add_text(Evaluator *evaluator, const Expr *call) {
    if (evaluator->solution) eval_fail(evaluator, call, "the output cannot add to a section");

    const Expr **arguments = call->call.arguments.items;
    Value section = eval(evaluator, arguments[0]);
    if (value_is_undefined(section)) return section;

    evaluator->pins++;
    LateText text = {
        .section = arena_string(&evaluator->arena, section.string, section.count),
        .is_json = eval_truth(evaluator, arguments[1]),
        .text = arguments[2],
        .names = arguments[3]->operands,
        .values = eval(evaluator, arguments[3]),
        .frame_size = current_frame_size(evaluator),
    };
    VEC_PUSH(&evaluator->late.texts, text);
    return value_bool(true);
}

Value late_local_value(Evaluator *evaluator, const LateLocal *local) {
    return value_as_fixed(evaluator, local->value);
}

Value late_text_value(Evaluator *evaluator, const LateText *text) {
    const Value *values = value_as_fixed(evaluator, text->values).fields;
    Value *outer = evaluator->frame;
    evaluator->frame = values_new(&evaluator->arena, text->frame_size + 1);
    for (uint32_t i = 0; i < text->names.count; i++)
        evaluator->frame[text->names.items[i]->name.slot] = values[i];

    Value string = eval_item(evaluator, text->text);
    evaluator->frame = outer;
    return string;
}

void late_output_free(LateOutput *late) {
    VEC_FREE(&late->locals);
    VEC_FREE(&late->texts);
}
