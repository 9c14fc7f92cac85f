/* Printing types. */
#include "types/type.h"

#include "types/model.h"

static const char *const scalar_names[] = {
    [TYPE_BOTTOM] = "anything", [TYPE_BOOL] = "bool",     [TYPE_INT] = "int",
    [TYPE_FLOAT] = "float",     [TYPE_STRING] = "string", [TYPE_ANN] = "ann",
};

static void print_array(Text *out, const Type *type) {
    for (uint32_t i = 0; i < type->count; i++) {
        const Enum *enumeration = type->members[i]->enumeration;
        text_add(out, i == 0 ? "array[" : ",");
        text_add(out, enumeration ? enumeration->name : "int");
    }
    text_add(out, "] of ");
    type_print(out, type->element);
}

static void print_fields(Text *out, const Type *type) {
    text_add(out, type->kind == TYPE_TUPLE ? "tuple(" : "record(");
    for (uint32_t i = 0; i < type->count; i++) {
        if (i > 0) text_add(out, ", ");
        type_print(out, type->members[i]);
        if (type->kind == TYPE_RECORD) text_format(out, ": %s", type->field_names[i]);
    }
    text_add_char(out, ')');
}

void type_print(Text *out, const Type *type) {
    if (type->kind == TYPE_ARRAY) {
        print_array(out, type);
        return;
    }

    if (type->is_var && !type_has_fields(type)) text_add(out, "var ");
    if (type->is_opt) text_add(out, "opt ");
    if (type_has_fields(type)) {
        print_fields(out, type);
    } else if (type->kind == TYPE_SET) {
        text_add(out, "set of ");
        type_print(out, type->element);
    } else {
        text_add(out, type->enumeration ? type->enumeration->name : scalar_names[type->kind]);
    }
}
