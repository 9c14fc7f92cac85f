/* `show`, `format` and their kin. As in MiniZinc, widths and precisions count bytes. */
#include <math.h>

#include "eval/builtins/groups.h"
#include "eval/show.h"

enum {
    MAX_WIDTH = 1 << 24,
    NO_PRECISION = -1,
    DEFAULT_DECIMALS = 17,
};

static Value shown_by(const Call *call, ShowFunction *show) {
    Text *text = evaluator_text(call->evaluator);
    show(call->evaluator, text, call->arguments[0], call_argument_type(call, 0));
    return evaluator_string(call->evaluator, text);
}

static Value show(const Call *call) {
    return shown_by(call, show_value);
}

static Value show_as_dzn(const Call *call) {
    return shown_by(call, show_dzn);
}

static Value show_as_json(const Call *call) {
    return shown_by(call, show_json);
}

static Value show_as_identifier(const Call *call) {
    Value name = call->arguments[0];
    Text *text = evaluator_text(call->evaluator);
    show_identifier(text, arena_string(call->arena, name.string, name.count));
    return evaluator_string(call->evaluator, text);
}

static Value show2d(const Call *call) {
    Text *text = evaluator_text(call->evaluator);
    show_table(call->evaluator, text, call->arguments[0].array, call_argument_type(call, 0),
               show_value);
    return evaluator_string(call->evaluator, text);
}

/* The functions below take a width, perhaps a precision, and the value. */

static int precision_of(const Call *call) {
    if (call->count < 3) return NO_PRECISION;

    int64_t precision = call->arguments[1].integer;
    if (precision < 0 || precision > MAX_WIDTH)
        call_fail(call, "the precision must be between 0 and %d", MAX_WIDTH);
    return (int)precision;
}

static Value justified(const Call *call, Text *text) {
    int64_t width = call->arguments[0].integer;
    if (width > MAX_WIDTH || width < -MAX_WIDTH)
        call_fail(call, "the width must be at most %d", MAX_WIDTH);

    show_justify(text, 0, width);
    return evaluator_string(call->evaluator, text);
}

/* Never cuts a character in two. */
static void truncate_text(Text *text, int precision) {
    if (precision == NO_PRECISION || text->length <= (size_t)precision) return;

    text->length = (size_t)precision;
    while (text->length > 0 && utf8_length(text->bytes + text->length, 1) == 0)
        text->length--;
}

static Value justify_string(const Call *call) {
    Value string = call->arguments[call->count - 1];
    Text *text = evaluator_text(call->evaluator);
    text_add_bytes(text, string.string, string.count);
    truncate_text(text, precision_of(call));
    return justified(call, text);
}

/* The precision is the number of decimals of a float. Other numbers ignore it, and for anything
 * else it is the greatest length. */
static Value format(const Call *call) {
    if (call->count == 1) return show(call);

    Value value = call->arguments[call->count - 1];
    const Type *type = call_argument_type(call, call->count - 1);
    int precision = precision_of(call);
    Text *text = evaluator_text(call->evaluator);
    if (value.kind == VALUE_FLOAT && isfinite(value.real)) {
        text_format(text, "%.*f", precision == NO_PRECISION ? DEFAULT_DECIMALS : precision,
                    value.real);
    } else {
        show_value(call->evaluator, text, value, type);
        bool is_number = type->kind == TYPE_FLOAT || (type->kind == TYPE_INT && !type->enumeration);
        if (!is_number) truncate_text(text, precision);
    }
    return justified(call, text);
}

/* Unlike `format`, it prints an enum's member as a number. */
static Value show_int(const Call *call) {
    Text *text = evaluator_text(call->evaluator);
    show_value(call->evaluator, text, call->arguments[1], &(Type){.kind = TYPE_INT});
    return justified(call, text);
}

const Builtin formatting_builtins[] = {
    {"format", format},
    {"format_justify_string", justify_string},
    {"show", show},
    {"show2d", show2d},
    {"showDzn", show_as_dzn},
    {"showDznId", show_as_identifier},
    {"showJSON", show_as_json},
    {"show_int", show_int},
    {0},
};
