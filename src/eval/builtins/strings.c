/* Joining, measuring and splitting strings. A character is a code point of UTF-8. */
#include <string.h>

#include "eval/builtins/groups.h"

static Value joined(const Call *call, Value separator, const Array *strings) {
    Text *text = evaluator_text(call->evaluator);
    for (uint32_t i = 0; i < strings->count; i++) {
        Value string = array_item(strings, i);
        if (i > 0) text_add_bytes(text, separator.string, separator.count);
        text_add_bytes(text, string.string, string.count);
    }
    return evaluator_string(call->evaluator, text);
}

static Value concat(const Call *call) {
    return joined(call, value_string("", 0), call->arguments[0].array);
}

static Value join(const Call *call) {
    return joined(call, call->arguments[0], call->arguments[1].array);
}

static Value string_length(const Call *call) {
    return value_int(utf8_length(call->arguments[0].string, call->arguments[0].count));
}

static Value split_into_characters(const Call *call, Value string) {
    Value *characters = call_items(call, string.count);
    uint32_t count = 0;
    for (uint32_t i = 0; i < string.count; i++) {
        if (count > 0 && utf8_length(string.string + i, 1) == 0)
            characters[count - 1].count++;
        else
            characters[count++] = value_string(string.string + i, 1);
    }
    return value_array(array_list(call->arena, characters, count));
}

static Value string_split(const Call *call) {
    Value rest = call->arguments[0];
    Value separator = call->arguments[1];
    if (separator.count == 0) return split_into_characters(call, rest);

    Value *parts = call_items(call, (uint64_t)rest.count / separator.count + 1);
    uint32_t count = 0;
    while (rest.count > 0) {
        const char *end = memmem(rest.string, rest.count, separator.string, separator.count);
        if (!end) break;

        uint32_t length = (uint32_t)(end - rest.string);
        parts[count++] = value_string(rest.string, length);
        rest = value_string(end + separator.count, rest.count - length - separator.count);
    }
    parts[count++] = rest;
    return value_array(array_list(call->arena, parts, count));
}

const Builtin string_builtins[] = {
    {"concat", concat},
    {"join", join},
    {"string_length", string_length},
    {"string_split", string_split},
    {0},
};
