/* The action is settled first, by a table, and then the level; the checks follow. */
#include "cli/settle.h"

#include <string.h>
#include <sys/stat.h>

#include "base/contract.h"
#include "base/memory.h"

#define FOR(action) (1U << ACTION_##action)
#define SEARCHES (FOR(SOLVE) | FOR(COUNT) | FOR(SOLVED_FORM))

/* The options that only some actions can honour. Of those given, the first that implies an action
 * picks it. */
static const struct {
    const char *name;
    Action implied;
    unsigned actions;
} specialists[] = {
    {"dot", ACTION_DRAW, FOR(DRAW)},
    {"propagate", ACTION_PROPAGATE, FOR(PROPAGATE) | FOR(DRAW)},
    {"count", ACTION_COUNT, FOR(COUNT) | FOR(MERGE)},
    {"solved-form", ACTION_SOLVED_FORM, FOR(SOLVED_FORM)},
    {"print-csp", ACTION_DRY_RUN, FOR(DRY_RUN)},
    {"consistency", ACTION_SOLVE, SEARCHES | FOR(DRAW) | FOR(REGRESS)},
    {"algorithm", ACTION_PROPAGATE, SEARCHES | FOR(PROPAGATE) | FOR(DRAW)},
    {"trace", ACTION_SOLVE, SEARCHES | FOR(PROPAGATE) | FOR(DRAW)},
    {"why", ACTION_SOLVE, SEARCHES | FOR(PROPAGATE)},
    {"part", ACTION_SOLVE, FOR(SOLVE) | FOR(COUNT)},
    {"known-solution", ACTION_SOLVE, FOR(SOLVE)},
};

/* This serves flags, choices, texts and --part. */
static bool is_given(const Options *options, const Option *option) {
    const void *field = (const char *)options + option->offset;
    if (option->kind == OPTION_PART) return ((const Part *)field)->count != 0;
    if (option->kind == OPTION_TEXT) return *(const char *const *)field != NULL;
    return option->kind == OPTION_FLAG ? *(const bool *)field : *(const Choice *)field != 0;
}

static bool refuse_pair(Text *complaint, const char *first, const char *second) {
    text_format(complaint, "--%s and --%s exclude each other", first, second);
    return false;
}

static bool settle_action(Options *options, const Option *chooser, Text *complaint) {
    for (size_t i = 0; i < COUNT_OF(specialists); i++) {
        const Option *option = option_named(specialists[i].name);
        if (!is_given(options, option)) continue;

        if (!chooser) {
            chooser = option;
            options->action = specialists[i].implied;
        }
        if (!(specialists[i].actions >> options->action & 1))
            return refuse_pair(complaint, chooser->names[0], option->names[0]);
    }
    return true;
}

static bool settle_level(Options *options, Text *complaint) {
    if (options->propagate && options->consistency)
        return refuse_pair(complaint, "propagate", "consistency");
    Choice named = options->propagate ? options->propagate : options->consistency;
    options->level = named == CHOSE_NOTHING ? 0 : named;

    if (options->algorithm) {
        Choice reached = options->algorithm >= CHOSE_PC1 ? CHOSE_PATH : CHOSE_ARC;
        if (options->level && options->level != reached) {
            text_add(complaint, "ac1, ac3 and ac4 are for the level arc, pc1 and pc2 for path");
            return false;
        }
        options->level = reached;
    }

    if (!options->level && (named || options->trace || options->drawing || options->solved_form))
        options->level = CHOSE_ARC;
    return true;
}

static bool check_part(const Options *options, Text *complaint) {
    static const char *const rivals[] = {"consistency", "algorithm", "trace", "why"};
    for (size_t i = 0; options->part.count && i < COUNT_OF(rivals); i++)
        if (is_given(options, option_named(rivals[i])))
            return refuse_pair(complaint, rivals[i], "part");
    return true;
}

static bool check_known_solution(const Options *options, Text *complaint) {
    static const char *const rivals[] = {"consistency", "algorithm", "trace", "part"};
    if (!options->known_solution) return true;
    for (size_t i = 0; i < COUNT_OF(rivals); i++)
        if (is_given(options, option_named(rivals[i])))
            return refuse_pair(complaint, rivals[i], "known-solution");

    VEC_EACH (input, &options->inputs) {
        if (input->text || strcmp(input->path, "-") != 0) continue;
        text_add(complaint,
                 "--known-solution reads the model twice, so it cannot use standard input");
        return false;
    }
    if (!CHECKED)
        text_add(complaint, "--known-solution needs the checking build: see `make checked`");
    return CHECKED;
}

/* Opening the output empties it, so it must not be a file that is yet to be read. */
static bool check_output(const Options *options, Text *complaint) {
    struct stat output, file;
    if (!options->output_path || stat(options->output_path, &output) != 0) return true;

    VEC_EACH (input, &options->inputs) {
        if (input->text || stat(input->path, &file) != 0 || !S_ISREG(file.st_mode)) continue;
        if (file.st_dev != output.st_dev || file.st_ino != output.st_ino) continue;
        text_format(complaint, "the output file '%s' is also an input", options->output_path);
        return false;
    }
    return true;
}

static bool check_inputs(const Options *options, Text *complaint) {
    bool takes_any_file = options->action == ACTION_MERGE || options->action == ACTION_REGRESS;
    VEC_EACH (input, &options->inputs)
        if (takes_any_file ? !input->text : input->kind == INPUT_MODEL) return true;

    text_add(complaint, takes_any_file ? "no file was given" : "no model was given");
    return false;
}

bool options_settle(Options *options, const Option *chooser, Text *complaint) {
    if (options->action >= ACTION_HELP) return true;
    return settle_action(options, chooser, complaint) && settle_level(options, complaint) &&
           check_part(options, complaint) && check_known_solution(options, complaint) &&
           check_output(options, complaint) && check_inputs(options, complaint);
}
