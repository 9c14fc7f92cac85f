/* Functions that reach outside their arguments: to the trace, the source files and the model. */
#include <limits.h>
#include <stdlib.h>

#include "eval/builtins/groups.h"
#include "eval/show.h"

static Value trace_message(const Call *call) {
    Value message = call->arguments[0];
    evaluator_trace(call->evaluator, NULL, message.string, message.count);
    return value_bool(true);
}

static Value trace_to_section(const Call *call) {
    Value section = call->arguments[0];
    Value message = call->arguments[1];
    evaluator_trace(call->evaluator, arena_string(call->arena, section.string, section.count),
                    message.string, message.count);
    return value_bool(true);
}

static Value file_path(const Call *call) {
    const Sources *sources = evaluator_diagnostics(call->evaluator)->sources;
    const char *name = sources_file_of(sources, call->expr->span)->name;
    char absolute[PATH_MAX];

    Text *text = evaluator_text(call->evaluator);
    text_add(text, realpath(name, absolute) ? absolute : name);
    return evaluator_string(call->evaluator, text);
}

/* A list of one string: a JSON object with the values of the globals. */
static Value json_object(const Call *call, const Declaration *const *globals, uint32_t count) {
    Value *values = call_items(call, count);
    for (uint32_t i = 0; i < count; i++)
        values[i] = eval_global(call->evaluator, globals[i]);

    Text *text = evaluator_text(call->evaluator);
    text_add(text, "{\n");
    for (uint32_t i = 0; i < count; i++) {
        show_json_key(text, globals[i]->name, i);
        show_json(call->evaluator, text, values[i], globals[i]->type);
    }
    text_add(text, "\n}\n");

    Value *object = call_items(call, 1);
    *object = evaluator_string(call->evaluator, text);
    return value_array(array_list(call->arena, object, 1));
}

static Value output_json(const Call *call) {
    const DeclarationVec *shown = &evaluator_model(call->evaluator)->shown;
    return json_object(call, shown->items, shown->count);
}

const Builtin system_builtins[] = {
    {"file_path", file_path},
    {"outputJSON", output_json},
    {"trace", trace_message},
    {"trace_to_section", trace_to_section},
    {0},
};
