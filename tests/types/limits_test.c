/* Very long and very deep input: the first is accepted, the second refused with a position. */
#include <pthread.h>

#include "base/memory.h"
#include "support/command.h"
#include "types/check.h"

enum { SMALL_STACK = 1 << 20, MANY = 20000 };

/* `start`, then `open` and `close` repeated around `middle`. A `%d` in `open` counts from 0. */
typedef struct {
    const char *start, *open, *middle, *close;
    int repeats;
    const char *message; /* NULL if the model is valid */
} Shape;

static const Shape shapes[] = {
    {"var 0..1: x; constraint 0 < ", "%d * x - x + ", "1", "", MANY, NULL},
    {"var 0..1: x; constraint ", "x < %d /\\ ", "true", "", MANY, NULL},
    {"output ", "[\"%d\"] ++ ", "[]", "", MANY, NULL},
    {"int: n = if ", "false then %d elseif ", "true then 1 else 0 endif", "", MANY, NULL},
    {"", "int: x%1$d = y%1$d; int: y%1$d = %1$d; ", "", "", MANY, NULL},
    {"int: n = ", "(", "", "", 1000000,
     "1:100010: error: brackets are nested more than 100000 deep"},
    {"int: n = ", "1 + (", "1", ")", MANY, "nested too deeply"},
    {"bool: b = ", "not ", "true", "", MANY, "nested too deeply"},
    {"any: a = ", "[", "1", "]", 250, "this type is nested more than 200 deep"},
    {"any: a = let { any: t = 1 } in ", "let { any: t = (t, t) } in ", "t", "", 60,
     "this type has more than 100000 parts"},
};

typedef struct {
    Text model, errors;
    Sources sources;
    bool is_valid;
} Attempt;

static void record(void *context, const Diagnostic *diagnostic) {
    Attempt *attempt = context;
    diagnostic_print(&attempt->errors, &attempt->sources, diagnostic, false);
}

static void *check(void *context) {
    Attempt *attempt = context;
    Diagnostics diagnostics = {.sources = &attempt->sources, .handler = record, .context = attempt};
    Input input = {INPUT_MODEL, "model.mzn", text_string(&attempt->model)};
    Program *program = program_load(&(LoadOptions){.inputs = &input, .input_count = 1},
                                    &attempt->sources, &diagnostics);
    Model *model = program ? model_check(program, &(CheckOptions){0}, &diagnostics) : NULL;
    attempt->is_valid = model != NULL;

    model_free(model);
    program_free(program);
    diagnostics_free(&diagnostics);
    sources_free(&attempt->sources);
    return NULL;
}

TEST_EACH(a_small_stack_bounds_depth_but_not_length, COUNT_OF(shapes)) {
    const Shape *shape = &shapes[_i];
    Attempt attempt = {0};
    text_add(&attempt.model, shape->start);
    for (int i = 0; i < shape->repeats; i++)
        text_format(&attempt.model, shape->open, i);
    text_add(&attempt.model, shape->middle);
    for (int i = 0; i < shape->repeats; i++)
        text_add(&attempt.model, shape->close);

    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, SMALL_STACK);
    ck_assert_int_eq(pthread_create(&thread, &attributes, check, &attempt), 0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);

    ck_assert_int_eq(attempt.is_valid, !shape->message);
    if (shape->message) assert_contains(text_string(&attempt.errors), shape->message);
    text_free(&attempt.model);
    text_free(&attempt.errors);
}

TEST(the_program_has_a_deep_stack_whatever_the_shell_allows) {
    Run run = run_shell("(printf 'output [show('; yes '1 + (' | head -5000; printf 0; yes ')' | "
                        "head -5001; printf ']') > deep.mzn;"
                        "ulimit -s 256; csolve deep.mzn");
    ck_assert_str_eq(run.out, "5000\n----------\n");
}
