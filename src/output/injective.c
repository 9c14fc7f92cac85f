/* An output item passes if it only strings together literals and the `show` of whole globals, and
 * a reader can tell where each value ends: `"x = \(x), y = \(y)\n"`, but not `"\(x)\(y)"`. */
#include "output/injective.h"

#include <string.h>

typedef struct {
    Evaluator *evaluator;
    bool value_is_open; /* the text so far ends with a value that more characters could extend */
} TextScan;

/* An optional variable can have several values while it is absent, and they all print alike. That
 * does not happen to a declared one, whose value is then pinned. */
static bool value_is_injective(Value value, bool is_defined) {
    switch (value.kind) {
    case VALUE_VAR_OPT:
        return !is_defined;
    case VALUE_ANNOTATION:
        return false;
    case VALUE_ARRAY:
        for (uint32_t i = 0; i < value.array->count; i++)
            if (!value_is_injective(array_item(value.array, i), is_defined)) return false;
        return true;
    case VALUE_TUPLE:
        for (uint32_t i = 0; i < value.count; i++)
            if (!value_is_injective(value.fields[i], is_defined)) return false;
        return true;
    default:
        return true;
    }
}

bool global_is_injective(Evaluator *evaluator, const Declaration *global) {
    return !global->is_output_only &&
           value_is_injective(eval_global(evaluator, global), global->value != NULL);
}

static bool read_literal(TextScan *reader, const char *bytes, uint32_t length) {
    if (length == 0) return true;

    bool ends_value = !reader->value_is_open || strchr(" \t\n,;:|/)]}", bytes[0]);
    reader->value_is_open = false;
    return ends_value;
}

static bool read_call(TextScan *reader, const Expr *call) {
    const Function *function = call->call.function;
    bool is_show = function->kind == FUNCTION_BUILT_IN && call->call.arguments.count == 1 &&
                   (strcmp(function->name, "show") == 0 || strcmp(function->name, "format") == 0);
    if (!is_show || reader->value_is_open) return false;

    const Expr *shown = call->call.arguments.items[0];
    reader->value_is_open = shown->type->kind != TYPE_ARRAY;
    return shown->kind == EXPR_GLOBAL &&
           global_is_injective(reader->evaluator, shown->name.declaration);
}

static bool read_text(TextScan *reader, const Expr *text);

static bool read_each(TextScan *reader, ExprList parts) {
    for (uint32_t i = 0; i < parts.count; i++)
        if (!read_text(reader, parts.items[i])) return false;
    return true;
}

/* The text is a string or a list of strings. */
static bool read_text(TextScan *reader, const Expr *text) {
    switch (text->kind) {
    case EXPR_STRING:
        return read_literal(reader, text->string.bytes, text->string.length);
    case EXPR_ARRAY:
        return read_each(reader, text->array.items);
    case EXPR_OPERATION:
        return text->operation.op == OP_CONCATENATE && read_each(reader, text->operation.operands);
    case EXPR_CALL:
        return read_call(reader, text);
    default:
        return false;
    }
}

bool item_is_injective(Evaluator *evaluator, const Expr *text) {
    TextScan reader = {.evaluator = evaluator};
    const Model *model = evaluator_model(evaluator);
    bool is_only_item = model->outputs.count == 1;
    return read_text(&reader, text) && (is_only_item || !reader.value_is_open);
}
