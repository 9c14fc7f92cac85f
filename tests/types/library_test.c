/* The library is checked only as far as a model uses it, so this checks all of it. */
#include <stdio.h>
#include <string.h>

#include "support/test.h"
#include "syntax/library.h"
#include "types/check.h"
#include "types/checker.h"

typedef struct {
    Checker checker;
    const char *name;
    Text faults;
} Survey;

static void record_fault(void *context, const Diagnostic *diagnostic) {
    Survey *survey = context;
    diagnostic_print(&survey->faults, survey->checker.program->sources, diagnostic, false);
}

/* Binds each type-inst variable of the pattern to `int`. */
static void bind_to_int(Checker *c, const Type *pattern, Bindings *bindings) {
    if (pattern->variable)
        VEC_PUSH(bindings, (Binding){pattern->variable, type_member(&c->types, NULL)});
    if (pattern->element) bind_to_int(c, pattern->element, bindings);
    for (uint32_t i = 0; i < pattern->count; i++)
        bind_to_int(c, pattern->members[i], bindings);
}

static void check_overload(Checker *c, Overload *overload) {
    sign_overload(c, overload, (Span){0});
    for (int as_fixed = 0; as_fixed <= 1; as_fixed++) {
        c->trial.count = 0;
        for (uint32_t i = 0; i < overload->item->parameter_count; i++)
            bind_to_int(c, overload->parameter_types[i], &c->trial);
        instantiate(c, overload, &c->trial, as_fixed, (Span){0});
    }
}

static void check_name(void *context) {
    Survey *survey = context;
    Checker *c = &survey->checker;
    const Name *name = names_intern(&c->program->names, survey->name, strlen(survey->name));
    const Meanings *meanings = library_meanings(c, name);
    if (meanings->global) check_global(c, meanings->global);
    for (Overload *overload = meanings->overloads; overload; overload = overload->next)
        check_overload(c, overload);
}

static void survey_name(Survey *survey, const char *name) {
    Sources sources = {0};
    Diagnostics diagnostics = {.sources = &sources, .handler = record_fault, .context = survey};
    Program *program = program_new(&sources, &diagnostics, NULL);
    survey->name = name;
    checker_init(&survey->checker, program);
    diagnostics_attempt(&diagnostics, check_name, survey);

    checker_free(&survey->checker);
    model_free(survey->checker.model);
    program_free(program);
    diagnostics_free(&diagnostics);
    sources_free(&sources);
}

TEST(every_library_item_is_well_typed) {
    Survey survey = {0};
    LibraryEntries entries = library_entries();
    ck_assert_uint_gt(entries.count, 0);
    for (uint32_t i = 0; i < entries.count; i++) {
        const char *name = entries.items[i].name;
        ck_assert_uint_lt(strnlen(name, sizeof entries.items[i].name),
                          sizeof entries.items[i].name);
        ck_assert_uint_gt(library_find(name).count, 0);
        if (i == 0 || strcmp(name, entries.items[i - 1].name) != 0) survey_name(&survey, name);
    }

    fputs(text_string(&survey.faults), stderr);
    ck_assert_msg(survey.faults.length == 0, "the library has type errors, listed above");
    text_free(&survey.faults);
}
