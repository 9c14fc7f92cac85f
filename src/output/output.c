/* Decides once what a solution's text is made of, then puts it together for each solution.
 *
 * There are two sources: the assignments and the sections. Plain text has the assignments, unless
 * output items replace them. A stream has every section, then their plain text as "raw", then the
 * assignments if the plain text would have had them. */
#include "output/output.h"

#include <string.h>

#include "base/memory.h"
#include "output/assignments.h"
#include "output/injective.h"
#include "output/sections.h"
#include "wide/values.h"

struct Output {
    FlatModel *flat;
    OutputOptions options;
    Assignments assignments;
    Sections sections;
    bool has_assignments;
    bool has_sections; /* they are printed, or else needed for `_output` */
    bool is_one_to_one;
    IndexVec wide;      /* These variables are shown, and saturate. */
    IntVec true_values; /* This is scratch space for a solution with their true values. */
    Text raw, scratch;  /* reused for each solution */
};

typedef struct {
    Output *output;
    const int64_t *values;
    Text *out;
} Printing;

static bool section_is_used(const Output *output, const Section *section) {
    return output->has_sections && (section->is_enabled || output->options.is_stream);
}

/* outputJSON() reads the shown globals without naming them. */
static void show_unnamed_globals(FlatModel *flat) {
    const Model *model = evaluator_model(flat->evaluator);
    VEC_EACH (function, &model->functions) {
        if (!(*function)->is_library || strcmp((*function)->name, "outputJSON") != 0) continue;
        VEC_EACH (global, &model->shown)
            flat_model_show_global(flat, *global);
    }
}

static void prepare_assignments(Output *output) {
    assignments_prepare(&output->assignments, output->flat, &output->options);
    VEC_EACH (assignment, &output->assignments.list)
        output->is_one_to_one &=
            assignment->global && global_is_injective(output->flat->evaluator, assignment->global);
}

static void prepare_items(Output *output, const Section *section) {
    VEC_EACH (text, &section->late_texts) {
        flat_model_show_expr(output->flat, (*text)->text);
        flat_model_show_value(output->flat, (*text)->values);
        output->is_one_to_one = false;
    }
    VEC_EACH (item, &section->items) {
        flat_model_show_expr(output->flat, *item);
        output->is_one_to_one &= item_is_injective(output->flat->evaluator, *item);
    }
}

/* A variable that saturates is printed with its true value, which other variables determine. */
static void prepare_wide_values(Output *output) {
    Csp *csp = &output->flat->csp;
    for (VarId var = 0; csp->definitions && var < csp->variables.count; var++)
        if (csp->variables.items[var].shown && csp->variables.items[var].saturates)
            VEC_PUSH(&output->wide, var);

    show_inputs_of(csp, &output->wide);
    output->is_one_to_one &= output->wide.count == 0;
}

static void prepare(void *context) {
    Output *output = context;
    const OutputOptions *options = &output->options;
    sections_prepare(&output->sections, output->flat, options);

    bool is_item_mode = options->mode == OUTPUT_ITEM;
    output->has_assignments = !is_item_mode || !sections_have_text(&output->sections);
    output->has_sections = output->sections.list.count > 0 &&
                           (is_item_mode || options->is_stream || options->with_output_item);
    output->is_one_to_one = true;

    if (output->has_assignments) prepare_assignments(output);
    if (output->has_sections) show_unnamed_globals(output->flat);
    VEC_EACH (section, &output->sections.list)
        if (section_is_used(output, section)) prepare_items(output, section);
    prepare_wide_values(output);
}

Output *output_new(FlatModel *flat, const OutputOptions *options) {
    Output *output = NEW(Output);
    output->flat = flat;
    output->options = *options;
    if (diagnostics_attempt(evaluator_diagnostics(flat->evaluator), prepare, output)) return output;

    output_free(output);
    return NULL;
}

bool output_is_one_to_one(const Output *output) {
    return output->is_one_to_one;
}

static void evaluate_sections(Output *output) {
    output->raw.length = 0;
    VEC_EACH (section, &output->sections.list) {
        if (!section_is_used(output, section)) continue;

        section->text.length = 0;
        section_print(section, output->flat->evaluator, &section->text);
        if (section->is_enabled)
            text_add_bytes(&output->raw, section->text.bytes, section->text.length);
    }
}

static void add_assignments(const Output *output, const int64_t *values, Text *out) {
    const OutputOptions *options = &output->options;
    bool with_item =
        options->with_output_item && options->mode != OUTPUT_ITEM && output->has_sections;
    assignments_print(&output->assignments, values, with_item ? &output->raw : NULL, out);
}

static void print_plain(const Output *output, const int64_t *values, Text *out) {
    size_t start = out->length;
    if (output->has_assignments) add_assignments(output, values, out);
    if (output->options.mode == OUTPUT_ITEM)
        text_add_bytes(out, output->raw.bytes, output->raw.length);
    if (out->length > start && out->bytes[out->length - 1] != '\n') text_add_char(out, '\n');
}

/* Adds `"name": text` to a stream's object, and the name to the list of them. */
static void add_member(Text *out, Text *names, const char *name, const Text *text, bool is_json) {
    if (names->length > 0) {
        text_add(out, ", ");
        text_add(names, ", ");
    }
    text_add_json_string(names, name, strlen(name));
    text_add_json_string(out, name, strlen(name));
    text_add(out, ": ");

    if (!is_json) text_add_json_string(out, text->bytes, text->length);
    for (size_t i = 0; is_json && i < text->length; i++)
        if (text->bytes[i] != '\n') text_add_char(out, text->bytes[i]);
}

static void print_stream(Output *output, const int64_t *values, Text *out) {
    bool is_json = output->options.mode == OUTPUT_JSON;
    const char *assignments_name = is_json ? "json" : "dzn";
    output->scratch.length = 0;
    if (output->has_assignments) add_assignments(output, values, &output->scratch);

    Text *names = evaluator_text(output->flat->evaluator);
    text_add(out, "\"output\": {");
    VEC_EACH (section, &output->sections.list) {
        bool is_taken = strcmp(section->name, "raw") == 0 ||
                        (output->has_assignments && strcmp(section->name, assignments_name) == 0);
        if (!is_taken) add_member(out, names, section->name, &section->text, section->is_json);
    }
    if (output->has_sections) add_member(out, names, "raw", &output->raw, false);
    if (output->has_assignments)
        add_member(out, names, assignments_name, &output->scratch, is_json);
    text_format(out, "}, \"sections\": [%s]", text_string(names));
}

static bool is_printable(Bounds value) {
    return value.min == value.max && wide_abs(value.min) < INT_INFINITY;
}

bool output_can_print(const Output *output, const int64_t *values) {
    VEC_EACH (var, &output->wide)
        if (!is_printable(true_value(&output->flat->csp, *var, values))) return false;
    return true;
}

static const int64_t *with_true_values(Output *output, const int64_t *values) {
    const Csp *csp = &output->flat->csp;
    output->true_values.count = 0;
    for (VarId var = 0; var < csp->variables.count; var++)
        VEC_PUSH(&output->true_values, values[var]);

    VEC_EACH (var, &output->wide) {
        Bounds value = true_value(csp, *var, values);
        if (!is_printable(value))
            diagnostics_fail(evaluator_diagnostics(output->flat->evaluator),
                             DIAGNOSTIC_EVALUATION_ERROR,
                             origin_span(&csp->origins, csp->variables.items[*var].origin),
                             "integer overflow: in a solution, this value is too large to print");
        output->true_values.items[*var] = (int64_t)value.min;
    }
    return output->true_values.items;
}

static void print(void *context) {
    Printing *printing = context;
    Output *output = printing->output;
    if (output->wide.count > 0) printing->values = with_true_values(output, printing->values);
    evaluator_enter_solution(output->flat->evaluator, printing->values);
    evaluate_sections(output);

    if (output->options.is_stream)
        print_stream(output, printing->values, printing->out);
    else
        print_plain(output, printing->values, printing->out);
}

bool output_solution(Output *output, const int64_t *values, Text *out) {
    size_t start = out->length;
    Diagnostics *diagnostics = evaluator_diagnostics(output->flat->evaluator);
    if (diagnostics_attempt(diagnostics, print, &(Printing){output, values, out})) return true;

    out->length = start;
    return false;
}

void output_free(Output *output) {
    if (!output) return;

    assignments_free(&output->assignments);
    sections_free(&output->sections);
    VEC_FREE(&output->wide);
    VEC_FREE(&output->true_values);
    text_free(&output->raw);
    text_free(&output->scratch);
    free(output);
}
