/* Functions that reach outside their arguments: to the trace, the source files and the model. */
#include <limits.h>
#include <stdlib.h>

#include "eval/builtins/groups.h"
#include "eval/machine.h"
#include "eval/reflection.h"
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

static Value add_to_log(const Call *call) {
    text_add_bytes(&call->evaluator->log, call->arguments[0].string, call->arguments[0].count);
    return value_bool(true);
}

static Value read_log(const Call *call) {
    return evaluator_string(call->evaluator, &call->evaluator->log);
}

static Value file_path(const Call *call) {
    const Sources *sources = evaluator_diagnostics(call->evaluator)->sources;
    const char *name = sources_file_of(sources, call->expr->span)->name;
    char absolute[PATH_MAX];

    Text *text = evaluator_text(call->evaluator);
    text_add(text, realpath(name, absolute) ? absolute : name);
    return evaluator_string(call->evaluator, text);
}

/* The domain that a variable was declared with. If that is too wide to index an array, the current
 * domain is used instead. */
static const IntSet *initial_domain(Evaluator *evaluator, Value value) {
    if (value.kind == VALUE_VAR && !ref_is_negated(value.ref)) {
        const IntSet *initial = evaluator->csp->variables.items[ref_var(value.ref)].initial;
        if (intset_size(initial) <= MAX_ARRAY_ITEMS) return initial;
    }
    return domain_of(evaluator, value);
}

static Value initial_range(const Call *call) {
    const Array *array = call->arguments[0].array;
    Range hull = {INT_INFINITY, INT_MINUS_INFINITY};
    for (uint32_t i = 0; i < array->count; i++) {
        Value item = array_item(array, i);
        if (item.kind == VALUE_ABSENT) continue;

        const IntSet *domain = initial_domain(
            call->evaluator, item.kind == VALUE_VAR_OPT ? item.var_opt->value : item);
        hull = (Range){MIN(hull.min, intset_min(domain)), MAX(hull.max, intset_max(domain))};
    }
    return value_set(intset_range(call->arena, hull.min, hull.max));
}

/* A list of one string: a JSON object with the values of the globals. */
static Value json_object(const Call *call, const Declaration *const *globals, uint32_t count,
                         bool with_objective) {
    Evaluator *evaluator = call->evaluator;
    Value *values = call_items(call, count);
    for (uint32_t i = 0; i < count; i++)
        values[i] = eval_global(evaluator, globals[i]);

    Text *text = evaluator_text(evaluator);
    text_add(text, "{\n");
    for (uint32_t i = 0; i < count; i++) {
        show_json_key(text, globals[i]->name, i);
        show_json(evaluator, text, values[i], globals[i]->type);
    }
    if (with_objective && evaluator->solution && evaluator->model->solve.objective) {
        Value objective = value_int(ref_value(evaluator->csp->objective, evaluator->solution));
        show_json_key(text, "_objective", count);
        show_json(evaluator, text, objective, objective_type(&evaluator->model->solve));
    }
    text_add(text, "\n}\n");

    Value *object = call_items(call, 1);
    *object = evaluator_string(evaluator, text);
    return value_array(array_list(call->arena, object, 1));
}

static Value json_of_variables(const Call *call) {
    const DeclarationVec *shown = &call->evaluator->model->shown;
    return json_object(call, shown->items, shown->count, call->arguments[0].integer != 0);
}

static Value json_of_parameters(const Call *call) {
    const DeclarationVec *globals = &call->evaluator->model->globals;
    const Declaration **parameters = ARENA_ARRAY(call->arena, const Declaration *, globals->count);
    uint32_t count = 0;
    VEC_EACH (global, globals)
        if (!(*global)->type->is_var && !(*global)->is_hidden && !(*global)->is_output_only)
            parameters[count++] = *global;
    return json_object(call, parameters, count, false);
}

const Builtin system_builtins[] = {
    {"csolve_initial_range", initial_range},
    {"csolve_output_local", late_output_add_local},
    {"file_path", file_path},
    {"logstream_to_string", read_log},
    {"outputJSON", json_of_variables},
    {"outputJSONParameters", json_of_parameters},
    {"trace", trace_message},
    {"trace_logstream", add_to_log},
    {"trace_to_section", trace_to_section},
    {0},
};
