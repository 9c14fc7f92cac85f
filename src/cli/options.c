/* Parsing the command line by the table in option_table.c, with getopt_long. */
#include "cli/options.h"

#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/suggest.h"
#include "cli/settle.h"
#include "cli/tuning.h"

/* getopt_long returns 1 for a file name, a letter for a short option, and for a long one this
 * plus the number of its row. */
enum { CODE_OPERAND = 1, CODE_FIRST_ROW = 256 };

typedef struct {
    Options *options;
    Text *complaint;
    const Option *action; /* the option that chose the action */
} Parser;

static bool complain(const Parser *parser, const char *format, ...) PRINTF_LIKE(2, 3);

static bool complain(const Parser *parser, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vformat(parser->complaint, format, arguments);
    va_end(arguments);
    return false;
}

bool has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, extension) == 0;
}

bool is_data_file(const char *path) {
    return has_extension(path, ".dzn") || has_extension(path, ".json");
}

static void add_operand(Options *options, const char *path) {
    InputKind kind = is_data_file(path) ? INPUT_DATA : INPUT_MODEL;
    VEC_PUSH(&options->inputs, (Input){.kind = kind, .path = path});
}

/* Reads digits that are followed by `terminator`. */
static bool read_number(const char *text, char terminator, uint64_t limit, uint64_t *number) {
    char *end;
    errno = 0;
    *number = strtoull(text, &end, 10);
    return isdigit((unsigned char)*text) && *end == terminator && !errno && *number <= limit;
}

static bool read_seed(const char *text, uint64_t *seed) {
    bool is_negative = *text == '-';
    if (!read_number(text + is_negative, '\0', UINT64_MAX, seed)) return false;
    if (is_negative) *seed = -*seed;
    return true;
}

static bool read_part(const char *text, Part *part) {
    uint64_t index, count;
    if (!read_number(text, '/', MAX_PARTS, &index)) return false;
    if (!read_number(strchr(text, '/') + 1, '\0', MAX_PARTS, &count)) return false;
    *part = (Part){(uint32_t)index, (uint32_t)count};
    return index >= 1 && index <= count;
}

static bool read_choice(const Option *option, const char *text, Choice *choice) {
    *choice = CHOSE_NOTHING;
    if (!text) return true;

    *choice = 1;
    for (const char *word = option->value;; word++, ++*choice) {
        size_t length = strcspn(word, "|");
        if (strlen(text) == length && memcmp(word, text, length) == 0) return true;
        word += length;
        if (!*word) return false;
    }
}

static bool choose_action(Parser *parser, const Option *option) {
    const Option *earlier = parser->action;
    bool overrides = option->limit >= ACTION_HELP;
    if (earlier && earlier->limit >= ACTION_HELP) return true;
    if (earlier && earlier != option && !overrides)
        return complain(parser, "--%s and --%s exclude each other", earlier->names[0],
                        option->names[0]);

    parser->action = option;
    parser->options->action = (Action)option->limit;
    return true;
}

static bool tune(const Parser *parser, const char *setting) {
    Options *options = parser->options;
    Text message = {0};
    TuningOutcome outcome = tuning_apply(tunable_table, setting, &options->tunables, &message);
    if (outcome == TUNING_DONE) VEC_PUSH(&options->tunings, setting);
    if (outcome == TUNING_RETIRED)
        text_format(&options->warnings, "csolve: warning: %s\n", text_string(&message));
    if (outcome == TUNING_WRONG) text_add(parser->complaint, text_string(&message));
    text_free(&message);
    return outcome != TUNING_WRONG;
}

static bool apply(Parser *parser, const Option *option, const char *value) {
    Inputs *inputs = &parser->options->inputs;
    void *field = (char *)parser->options + option->offset;
    const char *name = option->names[0];

    switch (option->kind) {
    case OPTION_ACTION:
        return choose_action(parser, option);
    case OPTION_NUMBER:
        return read_number(value, '\0', option->limit, field) ||
               complain(parser, "--%s takes a whole number from 0 to %" PRIu64 ", not '%s'", name,
                        option->limit, value);
    case OPTION_SEED:
        return read_seed(value, field) ||
               complain(parser, "--%s takes a 64-bit integer, not '%s'", name, value);
    case OPTION_CHOICE:
    case OPTION_OPTIONAL_CHOICE:
        return read_choice(option, value, field) ||
               complain(parser, "--%s takes %s, not '%s'", name, option->value, value);
    case OPTION_PART:
        return read_part(value, field) ||
               complain(parser, "--%s takes K/N with 1 <= K <= N <= %d, not '%s'", name, MAX_PARTS,
                        value);
    case OPTION_TUNE:
        return strcmp(value, "help") == 0 ? choose_action(parser, option) : tune(parser, value);
    case OPTION_FLAG:
        *(bool *)field = true;
        break;
    case OPTION_TEXT:
        *(const char **)field = value;
        break;
    case OPTION_DIRECTORY:
        VEC_PUSH((Words *)field, value);
        break;
    case OPTION_MODEL_FILE:
        VEC_PUSH(inputs, (Input){.kind = INPUT_MODEL, .path = value});
        break;
    case OPTION_DATA_FILE:
        VEC_PUSH(inputs, (Input){.kind = INPUT_DATA, .path = value});
        break;
    case OPTION_DATA_TEXT:
        VEC_PUSH(inputs, (Input){.kind = INPUT_DATA, .path = "-D", .text = value});
        break;
    case OPTION_STANDARD_INPUT:
        add_operand(parser->options, "-");
        break;
    case OPTION_HEADING:
    case OPTION_IGNORED:
        break;
    }
    return true;
}

/* The table as getopt_long wants it. */
static struct option *describe_options(Text *letters) {
    struct option *spellings = NEW_ARRAY(struct option, option_count * MAX_SPELLINGS + 1);
    struct option *next = spellings;
    text_add(letters, "-:");

    for (size_t row = 0; row < option_count; row++) {
        const Option *option = &option_table[row];
        if (option->letter) text_format(letters, "%c%s", option->letter, option->value ? ":" : "");

        int argument = option->value ? required_argument : no_argument;
        if (option->kind == OPTION_OPTIONAL_CHOICE) argument = optional_argument;
        for (size_t i = 0; i < MAX_SPELLINGS && option->names[i]; i++)
            *next++ = (struct option){option->names[i], argument, NULL, CODE_FIRST_ROW + (int)row};
    }
    return spellings;
}

static const Option *option_of(int code) {
    if (code >= CODE_FIRST_ROW) return &option_table[code - CODE_FIRST_ROW];
    for (size_t row = 0; code && row < option_count; row++)
        if (option_table[row].letter == code) return &option_table[row];
    return NULL;
}

/* getopt_long also takes abbreviations, which a later option could make ambiguous. Those as
 * long as another spelling, such as --rand, do pass: scripts may have come to use them. */
static bool is_spelt_out(const Option *option, const char *word) {
    if (strncmp(word, "--", 2) != 0) return true;
    size_t length = strcspn(word + 2, "=");
    for (size_t i = 0; i < MAX_SPELLINGS && option->names[i]; i++)
        if (strlen(option->names[i]) == length) return true;
    return false;
}

static bool refuse_unknown(const Parser *parser, const char *word) {
    Text name = {0};
    const char *start = word + strspn(word, "-");
    text_add_bytes(&name, start, strcspn(start, "="));

    Suggestion suggestion = {.wanted = text_string(&name)};
    for (size_t row = 0; row < option_count; row++)
        for (size_t i = 0; i < MAX_SPELLINGS && option_table[row].names[i]; i++)
            suggestion_offer(&suggestion, option_table[row].names[i]);
    text_free(&name);

    complain(parser, "unknown option '%s'", word);
    return suggestion.best && complain(parser, "; did you mean --%s?", suggestion.best);
}

static bool take(Parser *parser, int code, const char *word) {
    if (code == CODE_OPERAND) {
        add_operand(parser->options, word);
        return true;
    }

    const Option *option = option_of(code == '?' || code == ':' ? optopt : code);
    if (!option) return refuse_unknown(parser, word);

    const char *name = option->names[0];
    if (!is_spelt_out(option, word))
        return complain(parser, "unknown option '%s'; did you mean --%s?", word, name);
    if (code == ':') return complain(parser, "%s needs a value: %s", word, option->value);
    if (code == '?') return complain(parser, "--%s takes no value", name);
    return apply(parser, option, optarg);
}

static bool read_arguments(Parser *parser, int argc, char **argv) {
    Text letters = {0};
    struct option *spellings = describe_options(&letters);

    bool fine = true;
    optind = 0;
    for (int at = 1; fine && at < argc; at = optind) {
        int code = getopt_long(argc, argv, text_string(&letters), spellings, NULL);
        if (code == -1) break;
        fine = take(parser, code, argv[at]);
    }
    for (int at = optind; fine && at > 0 && at < argc; at++)
        add_operand(parser->options, argv[at]);

    free(spellings);
    text_free(&letters);
    return fine;
}

bool options_parse(Options *options, int argc, char **argv, Text *complaint) {
    *options = (Options){
        .solution_limit = NO_SOLUTION_LIMIT,
        .tunables = tunables,
        .separator = "----------",
        .comma = "",
        .complete_message = "==========",
        .unbounded_message = "=====UNBOUNDED=====",
        .unsatisfiable_message = "=====UNSATISFIABLE=====",
        .unknown_message = "=====UNKNOWN=====",
    };
    Parser parser = {.options = options, .complaint = complaint};
    return read_arguments(&parser, argc, argv) && options_settle(options, parser.action, complaint);
}

bool options_want_intermediate(const Options *options) {
    return (options->intermediate || options->all_solutions) && !options->no_intermediate;
}

void options_free(Options *options) {
    VEC_FREE(&options->inputs);
    VEC_FREE(&options->include_directories);
    VEC_FREE(&options->tunings);
    text_free(&options->warnings);
}
