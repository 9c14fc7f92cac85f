/* Values as JSON, in the encoding that JSON data files use, and with MiniZinc's spacing. */
#include <string.h>

#include "eval/enum_member.h"
#include "eval/show.h"

static void add_name(Text *out, const char *name) {
    text_add_json_string(out, name, strlen(name));
}

static void json_member(Evaluator *evaluator, Text *out, int64_t position,
                        const Enum *enumeration) {
    EnumMember member = enum_member(evaluator, enumeration, position);
    if (member.name) {
        text_add(out, "{\"e\":");
        add_name(out, member.name);
    } else if (member.constructor) {
        text_add(out, "{ \"c\" : ");
        add_name(out, member.constructor);
        text_add(out, ", \"e\" : ");
        show_json(evaluator, out, member.argument, member.argument_type);
    } else {
        text_add(out, "{\"e\":");
        add_name(out, enumeration->name);
        text_add(out, ", \"i\":");
        text_add_int(out, position);
    }
    text_add_char(out, '}');
}

static void json_enum_set(Evaluator *evaluator, Text *out, const IntSet *set,
                          const Enum *enumeration) {
    const char *separator = "";
    text_add(out, "{\"set\":[");
    for (uint32_t i = 0; i < set->count; i++) {
        for (int64_t member = set->ranges[i].min; member <= set->ranges[i].max; member++) {
            text_add(out, separator);
            json_member(evaluator, out, member, enumeration);
            separator = ", ";
        }
    }
    text_add(out, "]}");
}

/* A range of a set of numbers: `3` or `[3,5]`. */
static void json_range(Evaluator *evaluator, Text *out, Value min, Value max) {
    static const Type number = {.kind = TYPE_INT};
    if (value_compare(min, max) == 0) {
        show_value(evaluator, out, min, &number);
        return;
    }

    text_add_char(out, '[');
    show_value(evaluator, out, min, &number);
    text_add_char(out, ',');
    show_value(evaluator, out, max, &number);
    text_add_char(out, ']');
}

static void json_number_set(Evaluator *evaluator, Text *out, Value value) {
    uint32_t count = value.kind == VALUE_SET ? value.set->count : value.count;
    text_add(out, "{ \"set\" : [");
    for (uint32_t i = 0; i < count; i++) {
        if (i > 0) text_add_char(out, ',');
        if (value.kind == VALUE_SET) {
            Range range = value.set->ranges[i];
            json_range(evaluator, out, value_int(range.min), value_int(range.max));
        } else {
            FloatRange range = value.float_ranges[i];
            json_range(evaluator, out, value_float(range.min), value_float(range.max));
        }
    }
    text_add(out, "]}");
}

/* Adds the part of the array that starts at `*position` and spans the remaining dimensions. */
static void json_array(Evaluator *evaluator, Text *out, const Array *array, const Type *element,
                       uint32_t dimension, uint32_t *position) {
    uint64_t size = range_size(array->index[dimension]);
    text_add_char(out, '[');
    for (uint64_t i = 0; i < size; i++) {
        if (i > 0) text_add(out, ", ");
        if (dimension + 1 < array->dimensions)
            json_array(evaluator, out, array, element, dimension + 1, position);
        else
            show_json(evaluator, out, array_item(array, (*position)++), element);
    }
    text_add_char(out, ']');
}

/* An array without items still has a `[]` for each row, unless there are absurdly many. */
static bool has_countless_rows(const Array *array) {
    double rows = 1;
    for (uint32_t i = 0; i < array->dimensions && range_size(array->index[i]) > 0; i++)
        rows *= (double)range_size(array->index[i]);
    return rows > MAX_ARRAY_ITEMS;
}

static void json_fields(Evaluator *evaluator, Text *out, const Value *fields, const Type *type) {
    bool is_record = type->kind == TYPE_RECORD;
    text_add_char(out, is_record ? '{' : '[');
    for (uint32_t i = 0; i < type->count; i++) {
        if (i > 0) text_add(out, ", ");
        if (is_record) {
            add_name(out, type->field_names[i]);
            text_add(out, ": ");
        }
        show_json(evaluator, out, fields[i], type->members[i]);
    }
    text_add_char(out, is_record ? '}' : ']');
}

/* What JSON has no form for is a string with its text. */
static void json_quoted(Evaluator *evaluator, Text *out, Value value, const Type *type) {
    Text text = {0};
    show_value(evaluator, &text, value, type);
    text_add_json_string(out, text.bytes, text.length);
    text_free(&text);
}

void show_json(Evaluator *evaluator, Text *out, Value value, const Type *type) {
    switch (value.kind) {
    case VALUE_INT:
    case VALUE_FLOAT:
        if (type->enumeration)
            json_member(evaluator, out, value.integer, type->enumeration);
        else
            show_value(evaluator, out, value, type);
        break;
    case VALUE_ABSENT:
        text_add(out, "null");
        break;
    case VALUE_STRING:
        text_add_json_string(out, value.string, value.count);
        break;
    case VALUE_SET:
    case VALUE_FLOAT_SET:
        if (type->element->enumeration && intset_size(value.set) <= MAX_ARRAY_ITEMS)
            json_enum_set(evaluator, out, value.set, type->element->enumeration);
        else
            json_number_set(evaluator, out, value);
        break;
    case VALUE_ARRAY:
        if (has_countless_rows(value.array))
            text_add(out, "[]");
        else
            json_array(evaluator, out, value.array, type->element, 0, &(uint32_t){0});
        break;
    case VALUE_TUPLE:
        json_fields(evaluator, out, value.fields, type);
        break;
    default:
        json_quoted(evaluator, out, value, type);
    }
}

void show_json_key(Text *out, const char *name, uint32_t position) {
    text_add(out, position == 0 ? "  " : ",\n  ");
    add_name(out, name);
    text_add(out, " : ");
}
