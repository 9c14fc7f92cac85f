/* The libFuzzer target: reads an input and checks its types, as --instance-check-only does.
 *
 * FUZZ_FILE names the file that the input is saved as, and its extension picks the reader. An
 * input for a data reader is the data, a form feed, and the model that the data is for. Any error
 * is a fine answer, if it is reported exactly once and can be printed.
 *
 * If FUZZ_SOLVE is set, a model that passes is also solved. */
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "cli/options.h"
#include "fuzz/solve.h"
#include "types/check.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

typedef struct {
    Sources sources;
    unsigned errors;
} Reading;

static _Noreturn void give_up(const char *reason) {
    fprintf(stderr, "fuzz: %s\n", reason);
    abort();
}

static void on_diagnostic(void *context, const Diagnostic *diagnostic) {
    Reading *reading = context;
    Text text = {0};
    diagnostic_print(&text, &reading->sources, diagnostic, false);
    text_free(&text);

    reading->errors += diagnostic->kind != DIAGNOSTIC_WARNING;
}

static void read_inputs(const Input *inputs, uint32_t count, bool without_data) {
    Reading reading = {0};
    Diagnostics diagnostics = {
        .sources = &reading.sources,
        .handler = on_diagnostic,
        .context = &reading,
    };
    LoadOptions load_options = {.inputs = inputs, .input_count = count};
    CheckOptions check_options = {.without_data = without_data};

    Program *program = program_load(&load_options, &reading.sources, &diagnostics);
    Model *model = program ? model_check(program, &check_options, &diagnostics) : NULL;
    if (reading.errors != (model ? 0 : 1)) give_up("the errors do not match the outcome");
    if (model && getenv("FUZZ_SOLVE") && !solve_briefly(model, &diagnostics))
        give_up("search broke a constraint");

    model_free(model);
    program_free(program);
    diagnostics_free(&diagnostics);
    sources_free(&reading.sources);
}

static void save(const char *path, const uint8_t *data, size_t size) {
    remove(path); /* to truncate it instead would make the file system write it out */
    FILE *file = fopen(path, "wb");
    if (!file || fwrite(data, 1, size, file) != size || fclose(file) != 0)
        give_up("cannot save the input");
}

static void read_data(const char *path, const uint8_t *data, size_t size) {
    const uint8_t *form_feed = memchr(data, '\f', size);
    size_t data_size = form_feed ? (size_t)(form_feed - data) : size;
    save(path, data, data_size);

    Text model = {0};
    if (form_feed) text_add_bytes(&model, (const char *)form_feed + 1, size - data_size - 1);
    Input inputs[] = {{INPUT_MODEL, "model.mzn", text_string(&model)}, {INPUT_DATA, path, NULL}};
    read_inputs(inputs, COUNT_OF(inputs), false);
    text_free(&model);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *path = getenv("FUZZ_FILE");
    if (!path) give_up("FUZZ_FILE is not set");

    if (is_data_file(path)) {
        read_data(path, data, size);
    } else {
        bool without_data = has_extension(path, ".mzn") && !getenv("FUZZ_SOLVE");
        save(path, data, size);
        read_inputs(&(Input){INPUT_MODEL, path, NULL}, 1, without_data);
    }
    return 0;
}
