/* A name is built up on the way down through a declaration's arrays and fields. */
#include "flatten/names.h"

#include "base/arith.h"
#include "eval/machine.h"
#include "eval/show.h"
#include "syntax/identifier.h"

static const Type boolean_type = {.kind = TYPE_BOOL};

typedef struct {
    VariableNames *names;
    FlatModel *flat;
    Text path;
} Namer;

static void name_value(Namer *namer, Value value, const Type *type);

static void add_variable(Namer *namer, const char *before, const char *after, Ref ref,
                         const Type *type) {
    Text name = {0};
    text_format(&name, "%s%s%s", before, text_string(&namer->path), after);
    VariableNames *names = namer->names;
    VEC_PUSH(&names->variables,
             (NamedVariable){arena_string(&names->arena, name.bytes, name.length), ref, type});
    text_free(&name);
}

static void add_number(Namer *namer, const char *before, const char *after, Value value,
                       const Type *type) {
    if (value.kind == VALUE_VAR)
        add_variable(namer, before, after, value.ref, type);
    else if (value.kind == VALUE_INT && llabs(value.integer) <= INT_LIMIT)
        add_variable(namer, before, after, csp_constant(&namer->flat->csp, value.integer), type);
}

static void name_items(Namer *namer, const Array *array, const Type *type) {
    size_t length = namer->path.length;
    for (uint32_t i = 0; i < array->count; i++) {
        uint64_t stride = array->count;
        for (uint32_t d = 0; d < array->dimensions; d++) {
            uint64_t size = range_size(array->index[d]);
            stride /= size;
            text_add_char(&namer->path, d == 0 ? '[' : ',');
            show_value(namer->flat->evaluator, &namer->path,
                       value_int(array->index[d].min + (int64_t)(i / stride % size)),
                       type->members[d]);
        }
        text_add_char(&namer->path, ']');
        name_value(namer, array_item(array, i), type->element);
        namer->path.length = length;
    }
}

static void name_fields(Namer *namer, Value value, const Type *type) {
    size_t length = namer->path.length;
    for (uint32_t i = 0; i < value.count; i++) {
        if (type->kind == TYPE_RECORD)
            text_format(&namer->path, ".%s", type->field_names[i]);
        else
            text_format(&namer->path, ".%u", i + 1);
        name_value(namer, value.fields[i], type->members[i]);
        namer->path.length = length;
    }
}

static void name_members(Namer *namer, const VarSet *set, const Type *type) {
    Text member = {0};
    uint32_t position = 0;
    for (uint32_t i = 0; i < set->possible->count; i++) {
        for (int64_t v = set->possible->ranges[i].min; v <= set->possible->ranges[i].max; v++) {
            member.length = 0;
            show_value(namer->flat->evaluator, &member, value_int(v), type->element);
            text_add(&member, " in ");
            add_variable(namer, text_string(&member), "", set->members[position++], &boolean_type);
        }
    }
    text_free(&member);
}

static void name_value(Namer *namer, Value value, const Type *type) {
    if (!type->is_var) return;

    if (value.kind == VALUE_ARRAY) {
        name_items(namer, value.array, type);
    } else if (value.kind == VALUE_TUPLE) {
        name_fields(namer, value, type);
    } else if (value.kind == VALUE_VAR_SET) {
        name_members(namer, value.var_set, type);
    } else if (value.kind == VALUE_VAR_OPT) {

        add_variable(namer, "occurs(", ")", value.var_opt->occurs, &boolean_type);
        add_number(namer, "deopt(", ")", value.var_opt->value, type);
    } else {
        add_number(namer, "", "", value, type);
    }
}

static int compare_positions(const void *a, const void *b) {
    return COMPARE((*(const Declaration *const *)a)->span.start,
                   (*(const Declaration *const *)b)->span.start);
}

void variable_names_build(VariableNames *names, FlatModel *flat) {
    DeclarationVec declarations = {0};
    VEC_EACH (global, &flat->evaluator->model->globals)
        if ((*global)->type->is_var && !(*global)->is_hidden) VEC_PUSH(&declarations, *global);
    if (declarations.count > 1)
        qsort(declarations.items, declarations.count, sizeof *declarations.items,
              compare_positions);

    *names = (VariableNames){0};
    Namer namer = {.names = names, .flat = flat};
    VEC_EACH (global, &declarations) {
        const char *name = (*global)->name;
        namer.path.length = 0;
        text_format(&namer.path, identifier_is_plain(name) ? "%s" : "'%s'", name);
        name_value(&namer, flat->evaluator->definitions[(*global)->slot], (*global)->type);
    }
    text_free(&namer.path);
    VEC_FREE(&declarations);
}

void variable_names_free(VariableNames *names) {
    arena_free(&names->arena);
    VEC_FREE(&names->variables);
}

bool named_variable_is_symbolic(const NamedVariable *variable) {
    return variable->type->kind == TYPE_BOOL || variable->type->enumeration;
}

void named_variable_print_value(Text *out, FlatModel *flat, const NamedVariable *variable,
                                int64_t value) {
    show_value(flat->evaluator, out, value_int(value), variable->type);
}
