/* Values in the language's own notation.
 *
 * The spacing is MiniZinc's, which scripts and stored results depend on: `{1,3}` but `{A, C}`,
 * `4..4` for a set of one integer, and no spaces at all inside an annotation. */
#include "eval/show.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "eval/enum_member.h"
#include "syntax/identifier.h"

enum { MOST_LISTED = 1 << 24 };

typedef struct {
    Evaluator *evaluator;
    Text *out;
    bool quotes_names;
    const char *comma; /* between the items of an array */
} Printer;

static void print_value(const Printer *printer, Value value, const Type *type);

/* With 16 significant digits, and never like an integer. */
static void show_float(Text *out, double real) {
    if (isinf(real)) {
        text_add(out, real < 0 ? "-infinity" : "infinity");
        return;
    }

    char digits[32];
    snprintf(digits, sizeof digits, "%.16g", real);
    text_add(out, digits);
    if (!strpbrk(digits, ".e")) text_add(out, ".0");
}

/* As a string literal. */
static void show_string(Text *out, const char *bytes, size_t length) {
    text_add_char(out, '"');
    for (size_t i = 0; i < length; i++) {
        switch (bytes[i]) {
        case '\n':
            text_add(out, "\\n");
            break;
        case '\t':
            text_add(out, "\\t");
            break;
        case '"':
        case '\\':
            text_add_char(out, '\\');
            text_add_char(out, bytes[i]);
            break;
        default:
            text_add_char(out, bytes[i]);
        }
    }
    text_add_char(out, '"');
}

void show_identifier(Text *out, const char *name) {
    if (identifier_is_plain(name))
        text_add(out, name);
    else
        text_format(out, "'%s'", name);
}

void show_justify(Text *out, size_t start, int64_t width) {
    size_t length = out->length - start;
    size_t wanted = (size_t)(width < 0 ? -width : width);
    if (length >= wanted) return;

    size_t padding = wanted - length;
    for (size_t i = 0; i < padding; i++)
        text_add_char(out, ' ');
    if (width < 0) return;

    memmove(out->bytes + start + padding, out->bytes + start, length);
    memset(out->bytes + start, ' ', padding);
}

static void print_name(const Printer *printer, const char *name) {
    if (printer->quotes_names)
        show_identifier(printer->out, name);
    else
        text_add(printer->out, name);
}

static void print_member(const Printer *printer, int64_t position, const Enum *enumeration) {
    Text *out = printer->out;
    EnumMember member = enum_member(printer->evaluator, enumeration, position);
    if (member.name) {
        print_name(printer, member.name);
    } else if (member.constructor) {
        print_name(printer, member.constructor);
        text_add_char(out, '(');
        print_value(printer, member.argument, member.argument_type);
        text_add_char(out, ')');
    } else {
        text_add(out, "to_enum(");
        print_name(printer, enumeration->name);
        text_add_char(out, ',');
        text_add_int(out, position);
        text_add_char(out, ')');
    }
}

static void print_integer(const Printer *printer, int64_t integer, const Type *type) {
    if (type->kind == TYPE_BOOL)
        text_add(printer->out, integer ? "true" : "false");
    else if (int_is_infinite(integer))
        text_add(printer->out, integer < 0 ? "-infinity" : "infinity");
    else if (type->enumeration)
        print_member(printer, integer, type->enumeration);
    else
        text_add_int(printer->out, integer);
}

static void print_range(const Printer *printer, Range range, const Type *element) {
    print_integer(printer, range.min, element);
    text_add(printer->out, "..");
    print_integer(printer, range.max, element);
}

static void print_members(const Printer *printer, const Range *ranges, uint32_t count,
                          const Type *element) {
    const char *separator = "";
    text_add_char(printer->out, '{');
    for (uint32_t i = 0; i < count; i++) {
        for (int64_t member = ranges[i].min; member <= ranges[i].max; member++) {
            text_add(printer->out, separator);
            print_integer(printer, member, element);
            separator = element->enumeration ? ", " : ",";
        }
    }
    text_add_char(printer->out, '}');
}

static bool is_too_wide_to_list(Range range) {
    return int_is_infinite(range.min) || int_is_infinite(range.max) ||
           range_size(range) > MOST_LISTED;
}

/* A union of the ranges that are too wide to list, and of lists of the members between them. */
static void print_set(const Printer *printer, const IntSet *set, const Type *element) {
    if (set->count == 1 && element->kind != TYPE_BOOL && !element->enumeration) {
        print_range(printer, set->ranges[0], element);
        return;
    }

    uint32_t first = 0;
    do {
        uint32_t end = first;
        while (end < set->count && !is_too_wide_to_list(set->ranges[end]))
            end++;

        if (first > 0) text_add(printer->out, " union ");
        if (end > first || set->count == 0)
            print_members(printer, set->ranges + first, end - first, element);
        else
            print_range(printer, set->ranges[end++], element);
        first = end;
    } while (first < set->count);
}

static void print_float_set(Text *out, const FloatRange *ranges, uint32_t count) {
    bool is_list = count != 1;
    for (uint32_t i = 0; i < count; i++)
        is_list = is_list && ranges[i].min == ranges[i].max;

    if (is_list) text_add_char(out, '{');
    for (uint32_t i = 0; i < count; i++) {
        if (i > 0) text_add(out, is_list ? "," : " union ");
        show_float(out, ranges[i].min);
        if (is_list) continue;

        text_add(out, "..");
        show_float(out, ranges[i].max);
    }
    if (is_list) text_add_char(out, '}');
}

static void print_array(const Printer *printer, const Array *array, const Type *element) {
    size_t comma_length = strlen(printer->comma);
    text_add_char(printer->out, '[');
    for (uint32_t i = 0; i < array->count; i++) {
        if (i > 0) text_add_bytes(printer->out, printer->comma, comma_length);
        print_value(printer, array_item(array, i), element);
    }
    text_add_char(printer->out, ']');
}

static void print_fields(const Printer *printer, const Value *fields, const Type *type) {
    Text *out = printer->out;
    text_add_char(out, '(');
    for (uint32_t i = 0; i < type->count; i++) {
        if (i > 0) text_add(out, ", ");
        if (type->kind == TYPE_RECORD) {
            show_identifier(out, type->field_names[i]);
            text_add(out, ": ");
        }
        print_value(printer, fields[i], type->members[i]);
    }
    if (type->kind == TYPE_TUPLE && type->count == 1) text_add_char(out, ',');
    text_add_char(out, ')');
}

static void print_annotation(const Printer *printer, const Annotation *annotation) {
    Printer compact = *printer;
    compact.comma = ",";

    show_identifier(printer->out, annotation->name);
    for (uint32_t i = 0; i < annotation->count; i++) {
        text_add_char(printer->out, i == 0 ? '(' : ',');
        print_value(&compact, annotation->arguments[i],
                    annotation->expr->call.arguments.items[i]->type);
    }
    if (annotation->count > 0) text_add_char(printer->out, ')');
}

static void print_value(const Printer *printer, Value value, const Type *type) {
    switch (value.kind) {
    case VALUE_INT:
        print_integer(printer, value.integer, type);
        break;
    case VALUE_FLOAT:
        show_float(printer->out, value.real);
        break;
    case VALUE_ABSENT:
        text_add(printer->out, "<>");
        break;
    case VALUE_STRING:
        show_string(printer->out, value.string, value.count);
        break;
    case VALUE_SET:
        print_set(printer, value.set, type->element);
        break;
    case VALUE_FLOAT_SET:
        print_float_set(printer->out, value.float_ranges, value.count);
        break;
    case VALUE_ARRAY:
        print_array(printer, value.array, type->element);
        break;
    case VALUE_TUPLE:
        print_fields(printer, value.fields, type);
        break;
    case VALUE_ANNOTATION:
        print_annotation(printer, value.annotation);
        break;
    default:
        text_add_char(printer->out, '_');
    }
}

void show_value(Evaluator *evaluator, Text *out, Value value, const Type *type) {
    print_value(&(Printer){.evaluator = evaluator, .out = out, .comma = ", "}, value, type);
}

void show_dzn(Evaluator *evaluator, Text *out, Value value, const Type *type) {
    Printer printer = {.evaluator = evaluator, .out = out, .quotes_names = true, .comma = ", "};
    print_value(&printer, value, type);
}
