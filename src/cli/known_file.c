/* The model is compiled a second time, with the solution as data, and solved. That tells a wrong
 * file from a fault in csolve, and fills in any variable that the file leaves out. The values of
 * the second model's variables are then matched with the decisions of the first. */
#include "cli/known_file.h"

#include <errno.h>
#include <stdio.h>

#include "base/memory.h"
#include "engine/known.h"
#include "syntax/program.h"
#include "types/check.h"

typedef struct {
    Job *job;
    const char *path;
    int64_t *values;
    DeclarationVec globals; /* These are the user's globals in the first model, sorted by name. */

    Diagnostics diagnostics;
    char *text;
    Inputs inputs;
    Program *program;
    Model *model;
    FlatModel *flat;
    IntVec solution; /* This has a value for each variable of the second CSP. */
} SolutionReader;

static void report_errors_only(void *context, const Diagnostic *diagnostic) {
    Job *job = context;
    if (diagnostic->kind != DIAGNOSTIC_WARNING)
        report_diagnostic(job->report, &job->sources, diagnostic);
}

/* Blanks all but the last solution of csolve's output, so that the rest keeps its positions. */
static void keep_last_solution(char *text) {
    char *start = text, *end = NULL, *next_start = text;
    for (char *line = text; *line;) {
        char *next = line + strcspn(line, "\n");
        next += *next == '\n';
        if (strncmp(line, "----------", 10) == 0) {
            start = next_start;
            end = line;
            next_start = next;
        }
        line = next;
    }

    if (end) *end = '\0';
    for (char *c = text; c < start; c++)
        if (*c != '\n') *c = ' ';
}

static void read_text(SolutionReader *reader) {
    size_t capacity = 0;
    FILE *file = fopen(reader->path, "r");
    ssize_t length = file ? getdelim(&reader->text, &capacity, '\0', file) : -1;
    const char *fault = !file || ferror(file)              ? strerror(errno)
                        : length < 0                       ? "it is empty"
                        : reader->text[length - 1] == '\0' ? "it is not UTF-8 text"
                                                           : NULL;
    if (file) fclose(file);
    if (fault)
        diagnostics_fail(&reader->diagnostics, DIAGNOSTIC_INPUT_ERROR, (Span){0},
                         "cannot read '%s': %s", reader->path, fault);
    keep_last_solution(reader->text);
}

static int compare_names(const void *a, const void *b) {
    return strcmp((*(const Declaration *const *)a)->name, (*(const Declaration *const *)b)->name);
}

static const Declaration *first_global_named(const SolutionReader *reader, const char *name) {
    if (reader->globals.count == 0) return NULL;

    const Declaration *key = &(Declaration){.name = name};
    const Declaration **found =
        bsearch(&key, reader->globals.items, reader->globals.count, sizeof key, compare_names);
    return found ? *found : NULL;
}

/* A solution may also show names that have a value already, which data may not assign, and
 * local variables, whose names have their positions after an `@`. */
static bool is_derived(const SolutionReader *reader, const Item *item) {
    if (item->kind != ITEM_ASSIGNMENT && item->kind != ITEM_JSON_ASSIGNMENT) return false;
    if (strcmp(sources_locate(&reader->job->sources, item->span).file->name, reader->path) != 0)
        return false;

    const char *name = item->name->text;
    const Declaration *global = first_global_named(reader, name);
    if (global) return global->value != NULL;
    return strcmp(name, "_objective") == 0 || strcmp(name, "_output") == 0 || strchr(name, '@');
}

static bool compile(SolutionReader *reader) {
    const Job *job = reader->job;
    VEC_EACH (input, &job->options->inputs)
        VEC_PUSH(&reader->inputs, *input);
    VEC_PUSH(&reader->inputs, (Input){INPUT_DATA, reader->path, reader->text});
    LoadOptions load_options = job_load_options(job);
    load_options.inputs = reader->inputs.items;
    load_options.input_count = reader->inputs.count;
    reader->program = program_load(&load_options, &reader->job->sources, &reader->diagnostics);
    if (!reader->program) return false;

    ItemVec *items = &reader->program->items;
    uint32_t kept = 0;
    VEC_EACH (item, items)
        if (!is_derived(reader, *item)) items->items[kept++] = *item;
    items->count = kept;

    reader->model =
        model_check(reader->program, &(CheckOptions){.stop = job->stop}, &reader->diagnostics);
    if (!reader->model) return false;

    FlattenOptions options = {.seed = job->options->seed, .stop = job->stop};
    reader->flat = NEW(FlatModel);
    return flatten(reader->flat, reader->model, &options, &reader->diagnostics) == FLATTEN_DONE;
}

static bool keep_solution(void *context, const int64_t *values) {
    SolutionReader *reader = context;
    for (VarId var = 0; var < reader->flat->csp.variables.count; var++)
        VEC_PUSH(&reader->solution, values[var]);
    return false;
}

static SolveStatus solve_second(SolutionReader *reader) {
    Job *job = reader->job;
    SolveOptions options = {
        .no_presolve = true, .stop = job->stop, .context = reader, .on_solution = keep_solution};
    audit_name_origins(&reader->flat->csp.origins, &job->sources);
    SolveStatus status = solve(&reader->flat->csp, &options).status;
    audit_name_origins(&job->flat->csp.origins, &job->sources);
    CHECK(status != SOLVE_FAULTY);
    return status;
}

static bool match_ref(int64_t *values, Ref ref, int64_t value) {
    if (ref_is_negated(ref)) value = 1 - value;
    int64_t *known = &values[ref_var(ref)];
    if (*known == UNKNOWN_VALUE) *known = value;
    return *known == value;
}

static bool match_set(int64_t *values, const VarSet *decision, const IntSet *set) {
    const IntSet *possible = decision->possible;
    const Ref *member = decision->members;
    for (const Range *range = possible->ranges; range < possible->ranges + possible->count; range++)
        for (int64_t value = range->min; value <= range->max; value++)
            if (!match_ref(values, *member++, intset_contains(set, value))) return false;
    return intset_is_subset(set, possible);
}

/* Gives the decision's variables their values. Returns false if it cannot have the fixed value. */
static bool match(int64_t *values, Value decision, Value fixed) {
    switch (decision.kind) {
    case VALUE_VAR:
        return fixed.kind == VALUE_INT && match_ref(values, decision.ref, fixed.integer);
    case VALUE_VAR_SET:
        return match_set(values, decision.var_set, fixed.set);
    case VALUE_VAR_OPT:
        return match_ref(values, decision.var_opt->occurs, fixed.kind != VALUE_ABSENT) &&
               (fixed.kind == VALUE_ABSENT || match(values, decision.var_opt->value, fixed));
    case VALUE_ARRAY:
    case VALUE_TUPLE:
        for (uint32_t i = 0; i < value_part_count(decision); i++)
            if (!match(values, value_part(decision, i), value_part(fixed, i))) return false;
        return true;
    default:
        return decision.kind == VALUE_LINEAR || value_compare(decision, fixed) == 0;
    }
}

static void match_globals(void *context) {
    SolutionReader *reader = context;
    evaluator_enter_solution(reader->flat->evaluator, reader->solution.items);
    VEC_EACH (global, &reader->model->globals) {
        const Declaration *first = first_global_named(reader, (*global)->name);
        if ((*global)->is_hidden || !first || first->value) continue;

        Value decision = eval_global(reader->job->flat->evaluator, first);
        if (!match(reader->values, decision, eval_global(reader->flat->evaluator, *global)))
            check_failed("flattening excludes the known solution's value of '%s'", first->name);
    }
}

static void read_and_solve(void *context) {
    SolutionReader *reader = context;
    read_text(reader);
    if (compile(reader) && solve_second(reader) == SOLVE_EXHAUSTED)
        diagnostics_fail(&reader->diagnostics, DIAGNOSTIC_INPUT_ERROR, (Span){0},
                         "'%s' is not a solution of the model", reader->path);
}

bool read_known_solution(Job *job, IntVec *values) {
    while (values->count < job->flat->csp.variables.count)
        VEC_PUSH(values, UNKNOWN_VALUE);
    SolutionReader reader = {
        .job = job,
        .path = job->options->known_solution,
        .values = values->items,
        .diagnostics = {.sources = &job->sources, .handler = report_errors_only, .context = job},
    };
    VEC_EACH (global, &job->model->globals)
        if (!(*global)->is_hidden) VEC_PUSH(&reader.globals, *global);
    if (reader.globals.count > 0)
        qsort(reader.globals.items, reader.globals.count, sizeof(Declaration *), compare_names);

    bool has_read = diagnostics_attempt(&reader.diagnostics, read_and_solve, &reader) &&
                    reader.solution.count > 0 &&
                    diagnostics_attempt(&reader.diagnostics, match_globals, &reader);

    if (reader.flat) flat_model_free(reader.flat);
    free(reader.flat);
    model_free(reader.model);
    program_free(reader.program);
    diagnostics_free(&reader.diagnostics);
    free(reader.text);
    VEC_FREE(&reader.inputs);
    VEC_FREE(&reader.globals);
    VEC_FREE(&reader.solution);
    return has_read;
}
