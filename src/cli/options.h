/* The command line. One table drives parsing and --help; completion reads --help, and a test
 * holds the manual to the table. */
#pragma once

#include "base/tunables.h"
#include "base/vec.h"
#include "syntax/load.h"

#define CSOLVE_VERSION "1.0.0"

typedef enum {
    ACTION_SOLVE,
    ACTION_COUNT,
    ACTION_SOLVED_FORM,
    ACTION_PROPAGATE,
    ACTION_DRAW,
    ACTION_CHECK_MODEL,
    ACTION_CHECK_INSTANCE,
    ACTION_DRY_RUN,
    ACTION_REGRESS,
    ACTION_MERGE,
    ACTION_HELP,
    ACTION_VERSION,
    ACTION_LIST_TUNABLES,
} Action;

/* An option that picks one of its `|`-separated words stores the word's number, counted from 1,
 * so that 0 means that it was not given. */
typedef uint32_t Choice;

/* An option whose word is optional was given without one. */
enum { CHOSE_NOTHING = 255 };

enum { CHOSE_ITEM = 1, CHOSE_DZN, CHOSE_JSON };
enum { CHOSE_NODE = 1, CHOSE_BOUNDS, CHOSE_ARC, CHOSE_PATH };
enum { CHOSE_AC1 = 1, CHOSE_AC3, CHOSE_AC4, CHOSE_PC1, CHOSE_PC2 };
enum { CHOSE_NETWORK = 1, CHOSE_VALUES, CHOSE_TREE };

enum { MAX_PARTS = 1000000 };

typedef struct {
    uint32_t index, count; /* from 1; a count of 0 means the whole search space */
} Part;

typedef VEC(Input) Inputs;
typedef VEC(const char *) Words;

/* Zeroed options are the defaults, but for the messages and tunables. Strings point into argv. */
typedef struct {
    Action action;
    Inputs inputs; /* in the order given */
    Words include_directories;

    bool all_solutions, intermediate, no_intermediate, all_satisfaction, non_unique;
    uint64_t solution_limit; /* NO_SOLUTION_LIMIT unless given; 0 asks for all */
    uint64_t time_limit;     /* in milliseconds; 0 for none */
    uint64_t seed, threads;
    bool free_search, no_learning, no_presolve;
    Part part;
    Tunables tunables;
    Words tunings; /* These are the settings that gave them their values. */
    Text warnings; /* These are whole lines for standard error. */

    const char *known_solution;

    const char *output_path;
    Choice output_mode;
    const char *only_sections, *not_sections;
    bool output_objective, output_output_item, output_time, json_stream, statistics, verbose,
        exit_status, print_csp;
    const char *separator, *comma, *complete_message, *unsatisfiable_message, *unknown_message,
        *unbounded_message;

    Choice propagate, consistency, algorithm, drawing;
    bool trace, count, solved_form, why;
    /* The level that those ask for, if the run works on the source's own constraints; else 0. */
    Choice level;
} Options;

#define NO_SOLUTION_LIMIT UINT64_MAX

typedef enum {
    OPTION_HEADING, /* starts a section of --help */
    OPTION_IGNORED,
    OPTION_FLAG,
    OPTION_ACTION,
    OPTION_NUMBER,
    OPTION_SEED,
    OPTION_TEXT,
    OPTION_CHOICE,
    OPTION_OPTIONAL_CHOICE,
    OPTION_PART,
    OPTION_TUNE,
    OPTION_DIRECTORY,
    OPTION_MODEL_FILE,
    OPTION_DATA_FILE,
    OPTION_DATA_TEXT,
    OPTION_STANDARD_INPUT,
} OptionKind;

enum { MAX_SPELLINGS = 3 };

typedef struct {
    OptionKind kind;
    char letter;                      /* 0 if it has no short form */
    const char *names[MAX_SPELLINGS]; /* --help shows the first */
    const char *value;                /* what it takes, as --help shows it; NULL for nothing */
    const char *help;
    size_t offset;  /* of its field in Options */
    uint64_t limit; /* the greatest number, or the Action */
} Option;

extern const Option option_table[];
extern const size_t option_count;

/* The row whose first name this is. */
const Option *option_named(const char *name);

/* Returns false, with the reason in `complaint`, on wrong usage. Free the options either way. */
bool options_parse(Options *options, int argc, char **argv, Text *complaint);
void options_free(Options *options);

/* Whether each better solution is printed, and not only the best. */
bool options_want_intermediate(const Options *options);

void options_print_help(Text *out);

/* Whether the path ends with the extension, such as ".dzn", in either case. */
bool has_extension(const char *path, const char *extension);
bool is_data_file(const char *path);
