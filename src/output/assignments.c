/* Prints the shown declarations one by one, then `_objective` and `_output` if they are wanted.
 *
 * In dzn an array carries its index sets, so the text can be given back to the model as data. */
#include "output/assignments.h"

#include <string.h>

static void add_key(Text *out, OutputMode mode, const char *name, uint32_t position) {
    if (mode == OUTPUT_JSON) {
        show_json_key(out, name, position);
    } else {
        show_identifier(out, name);
        text_add(out, " = ");
    }
}

static const char *terminator(OutputMode mode) {
    return mode == OUTPUT_JSON ? "" : ";\n";
}

/* `array2d(1..2, A..C, `, which the items and a bracket follow. */
static void add_reshaping(Evaluator *evaluator, Text *out, const Range *index, uint32_t dimensions,
                          const Type *const *index_types) {
    text_format(out, "array%ud(", dimensions);
    for (uint32_t i = 0; i < dimensions; i++) {
        const Type *type = index_types ? index_types[i] : &(Type){.kind = TYPE_INT};
        if (type->enumeration && range_size(index[i]) == 0) {
            text_add(out, "{}, ");
            continue;
        }

        show_dzn(evaluator, out, value_int(index[i].min), type);
        text_add(out, "..");
        show_dzn(evaluator, out, value_int(index[i].max), type);
        text_add(out, ", ");
    }
}

static void add_reshaped_list(Evaluator *evaluator, Text *out, Value value, const Type *type) {
    add_reshaping(evaluator, out, value.array->index, value.array->dimensions, type->members);
    show_dzn(evaluator, out, value, type);
    text_add_char(out, ')');
}

static void add_indexed_list(Evaluator *evaluator, Text *out, const Array *array,
                             const Type *type) {
    text_add_char(out, '[');
    for (uint32_t i = 0; i < array->count; i++) {
        if (i > 0) text_add(out, ", ");
        show_dzn(evaluator, out, value_int(array->index[0].min + i), type->members[0]);
        text_add(out, ": ");
        show_dzn(evaluator, out, array_item(array, i), type->element);
    }
    text_add_char(out, ']');
}

static void add_dzn_value(Evaluator *evaluator, Text *out, Value value, const Type *type) {
    const Array *array = value.kind == VALUE_ARRAY && value.array->count > 0 ? value.array : NULL;
    if (!array || (array->dimensions == 1 && !show_needs_indices(array, type, 0))) {
        show_dzn(evaluator, out, value, type);
    } else if (array->dimensions == 1) {
        add_indexed_list(evaluator, out, array, type);
    } else if (array->dimensions == 2) {
        text_add_char(out, '\n');
        show_table(evaluator, out, array, type, show_dzn);
    } else {
        add_reshaped_list(evaluator, out, value, type);
    }
}

static ShowFunction *const value_printers[] = {
    [OUTPUT_DZN] = add_dzn_value,
    [OUTPUT_JSON] = show_json,
    [OUTPUT_FLATZINC] = show_value,
};

/* The new assignment stays valid until the next is added. */
static Assignment *add_assignment(Assignments *assignments, const char *name) {
    Text *key = evaluator_text(assignments->flat->evaluator);
    add_key(key, assignments->mode, name, assignments->list.count);
    VEC_PUSH(&assignments->list,
             (Assignment){.show = value_printers[assignments->mode],
                          .prefix = arena_string(&assignments->arena, key->bytes, key->length),
                          .suffix = terminator(assignments->mode)});
    return &VEC_LAST(&assignments->list);
}

static Assignment *add_global(Assignments *assignments, const Declaration *global) {
    Assignment *assignment = add_assignment(assignments, global->name);
    assignment->global = global;
    if (assignments->mode == OUTPUT_DZN && global->is_output_only &&
        global->type->kind == TYPE_ARRAY)
        assignment->show = add_reshaped_list;
    flat_model_show_global(assignments->flat, global);
    return assignment;
}

static void add_local(Assignments *assignments, const LateLocal *local) {
    add_assignment(assignments, local->name)->local = local;
    flat_model_show_value(assignments->flat, local->value);
}

/* Whether the sets are ranges, which between them index each item of an array. */
static bool are_index_sets_of(const Array *sets, Value value) {
    uint64_t room = 1;
    for (uint32_t i = 0; i < sets->count; i++) {
        const IntSet *set = array_item(sets, i).set;
        if (set->count > 1 || __builtin_mul_overflow(room, intset_size(set), &room)) return false;
    }
    return sets->count > 0 && value.kind == VALUE_ARRAY && room == value.array->count;
}

/* FlatZinc's arrays are lists, which get back their index sets from `output_array`. */
static void add_flat_array(Assignments *assignments, const Declaration *global, const Array *sets) {
    Evaluator *evaluator = assignments->flat->evaluator;
    if (!are_index_sets_of(sets, eval_global(evaluator, global)))
        diagnostics_fail(evaluator_diagnostics(evaluator), DIAGNOSTIC_EVALUATION_ERROR,
                         global->span, "the index sets of output_array do not fit '%s'",
                         global->name);

    Range *index = ARENA_ARRAY(&assignments->arena, Range, sets->count);
    for (uint32_t i = 0; i < sets->count; i++) {
        const IntSet *set = array_item(sets, i).set;
        index[i] = intset_is_empty(set) ? (Range){1, 0} : set->ranges[0];
    }

    Assignment *assignment = add_global(assignments, global);
    Text *prefix = evaluator_text(evaluator);
    text_add(prefix, assignment->prefix);
    add_reshaping(evaluator, prefix, index, sets->count, NULL);
    assignment->prefix = arena_string(&assignments->arena, prefix->bytes, prefix->length);
    assignment->suffix = ");\n";
}

static const Expr *annotation_named(const Declaration *declaration, const char *name) {
    for (uint32_t i = 0; i < declaration->annotations.count; i++) {
        const Expr *annotation = declaration->annotations.items[i];
        if (annotation->kind == EXPR_CALL && strcmp(annotation->call.function->name, name) == 0)
            return annotation;
    }
    return NULL;
}

static void add_if_marked(Assignments *assignments, const Declaration *global) {
    const Expr *as_array = annotation_named(global, "output_array");
    if (as_array && as_array->call.function->is_library) {
        Value sets = eval_item(assignments->flat->evaluator, as_array->call.arguments.items[0]);
        add_flat_array(assignments, global, sets.array);
    } else if (annotation_named(global, "output_var")) {
        add_global(assignments, global);
    }
}

void assignments_prepare(Assignments *assignments, FlatModel *flat, const OutputOptions *options) {
    const Model *model = evaluator_model(flat->evaluator);
    assignments->flat = flat;
    assignments->mode = options->mode == OUTPUT_ITEM ? OUTPUT_DZN : options->mode;
    assignments->with_objective = options->with_objective && model->solve.objective;

    if (options->mode == OUTPUT_FLATZINC) {
        VEC_EACH (global, &model->globals)
            add_if_marked(assignments, *global);
    } else {
        VEC_EACH (global, &model->shown)
            add_global(assignments, *global);
        VEC_EACH (local, &evaluator_late_output(flat->evaluator)->locals)
            add_local(assignments, local);
    }
}

static void add_extra(const Assignments *assignments, Text *out, const char *name,
                      uint32_t position, Value value, const Type *type) {
    add_key(out, assignments->mode, name, position);
    value_printers[assignments->mode](assignments->flat->evaluator, out, value, type);
    text_add(out, terminator(assignments->mode));
}

void assignments_print(const Assignments *assignments, const int64_t *values, const Text *item_text,
                       Text *out) {
    Evaluator *evaluator = assignments->flat->evaluator;
    if (assignments->mode == OUTPUT_JSON) text_add(out, "{\n");
    VEC_EACH (assignment, &assignments->list) {
        const Declaration *global = assignment->global;
        Value value = global ? eval_global(evaluator, global)
                             : late_local_value(evaluator, assignment->local);
        text_add(out, assignment->prefix);
        assignment->show(evaluator, out, value, global ? global->type : assignment->local->type);
        text_add(out, assignment->suffix);
    }

    uint32_t position = assignments->list.count;
    if (assignments->with_objective)
        add_extra(assignments, out, "_objective", position++,
                  value_int(ref_value(assignments->flat->csp.objective, values)),
                  objective_type(&evaluator_model(evaluator)->solve));
    if (item_text)
        add_extra(assignments, out, "_output", position,
                  value_string(item_text->bytes, (uint32_t)item_text->length),
                  &(Type){.kind = TYPE_STRING});
    if (assignments->mode == OUTPUT_JSON) text_add(out, "\n}\n");
}

void assignments_free(Assignments *assignments) {
    VEC_FREE(&assignments->list);
    arena_free(&assignments->arena);
}
