/* Every option, and --help. */
#include "cli/options.h"

#include <string.h>

#include "base/memory.h"

enum { HELP_COLUMN = 32, MAX_THREADS = 1024 };

#define FIELD(name) offsetof(Options, name)
#define HEADING(title)                                                                             \
    { .kind = OPTION_HEADING, .help = (title) }

/* clang-format off */
const Option option_table[] = {
    HEADING("Input"),
    {OPTION_MODEL_FILE, 'm', {"model"}, "FILE",
     "read FILE as a model, whatever its name", 0, 0},
    {OPTION_DATA_FILE, 'd', {"data"}, "FILE",
     "read FILE as data, whatever its name", 0, 0},
    {OPTION_DATA_TEXT, 'D', {"cmdline-data", "cmdline-json-data"}, "DATA",
     "give data, such as -D 'n = 8'", 0, 0},
    {OPTION_DIRECTORY, 'I', {"search-dir"}, "DIR",
     "also look in DIR for included files", FIELD(include_directories), 0},
    {OPTION_STANDARD_INPUT, 0, {"input-from-stdin"}, NULL,
     "read a model from standard input, as - does", 0, 0},

    HEADING("Solving"),
    {OPTION_FLAG, 'a', {"all-solutions", "all-solns", "all"}, NULL,
     "print all solutions, or each better one", FIELD(all_solutions), 0},
    {OPTION_NUMBER, 'n', {"num-solutions"}, "N",
     "without an objective, print N solutions", FIELD(solution_limit), INT64_MAX},
    {OPTION_FLAG, 'i', {"intermediate", "intermediate-solutions"}, NULL,
     "with an objective, print each better solution", FIELD(intermediate), 0},
    {OPTION_FLAG, 0, {"no-intermediate", "no-intermediate-solutions"}, NULL,
     "print only the best solution, despite -a", FIELD(no_intermediate), 0},
    {OPTION_FLAG, 0, {"all-satisfaction"}, NULL,
     "as -a, but only without an objective", FIELD(all_satisfaction), 0},
    {OPTION_FLAG, 'f', {"free-search"}, NULL,
     "take search annotations only as advice", FIELD(free_search), 0},
    {OPTION_NUMBER, 't', {"time-limit", "solver-time-limit"}, "MS",
     "stop after MS milliseconds", FIELD(time_limit), INT64_MAX},
    {OPTION_SEED, 'r', {"random-seed", "seed"}, "SEED",
     "seed the random choices", FIELD(seed), 0},
    {OPTION_NUMBER, 'p', {"parallel"}, "N",
     "search with N threads", FIELD(threads), MAX_THREADS},
    {OPTION_FLAG, 0, {"no-learn"}, NULL,
     "search without learning from conflicts", FIELD(no_learning), 0},
    {OPTION_FLAG, 0, {"no-presolve"}, NULL,
     "search the CSP as it was compiled", FIELD(no_presolve), 0},
    {OPTION_TUNE, 0, {"tune"}, "NAME=VALUE",
     "set a tunable; --tune help lists them", 0, ACTION_LIST_TUNABLES},
    {OPTION_PART, 0, {"part"}, "K/N",
     "search only the Kth of N disjoint parts", FIELD(part), 0},

    HEADING("Output"),
    {OPTION_TEXT, 'o', {"output-to-file"}, "FILE",
     "write the results to FILE", FIELD(output_path), 0},
    {OPTION_CHOICE, 0, {"output-mode"}, "item|dzn|json",
     "print the output item, or the variables", FIELD(output_mode), 0},
    {OPTION_FLAG, 0, {"output-objective"}, NULL,
     "add _objective to dzn and JSON solutions", FIELD(output_objective), 0},
    {OPTION_FLAG, 0, {"output-output-item"}, NULL,
     "add _output to dzn and JSON solutions", FIELD(output_output_item), 0},
    {OPTION_TEXT, 0, {"only-sections"}, "NAMES",
     "print only these output sections", FIELD(only_sections), 0},
    {OPTION_TEXT, 0, {"not-sections"}, "NAMES",
     "leave out these output sections", FIELD(not_sections), 0},
    {OPTION_FLAG, 0, {"output-time"}, NULL,
     "print the time of each solution", FIELD(output_time), 0},
    {OPTION_FLAG, 0, {"json-stream"}, NULL,
     "print one JSON message a line", FIELD(json_stream), 0},
    {OPTION_FLAG, 0, {"non-unique"}, NULL,
     "also print solutions whose text repeats", FIELD(non_unique), 0},
    {OPTION_FLAG, 's', {"statistics", "solver-statistics", "compiler-statistics"}, NULL,
     "print statistics", FIELD(statistics), 0},
    {OPTION_FLAG, 'v', {"verbose", "verbose-solving", "verbose-compilation"}, NULL,
     "log phases and solutions; with -s, add detail", FIELD(verbose), 0},
    {OPTION_FLAG, 0, {"exit-status"}, NULL,
     "exit with 10, 20, 30 or 0, as SAT solvers do", FIELD(exit_status), 0},
    {OPTION_TEXT, 0, {"soln-sep", "soln-separator", "solution-separator"}, "TEXT",
     "print TEXT after each solution", FIELD(separator), 0},
    {OPTION_TEXT, 0, {"soln-comma", "solution-comma"}, "TEXT",
     "print TEXT between solutions", FIELD(comma), 0},
    {OPTION_TEXT, 0, {"search-complete-msg"}, "TEXT",
     "print TEXT for ==========", FIELD(complete_message), 0},
    {OPTION_TEXT, 0, {"unsat-msg", "unsatisfiable-msg"}, "TEXT",
     "print TEXT for =====UNSATISFIABLE=====", FIELD(unsatisfiable_message), 0},
    {OPTION_TEXT, 0, {"unknown-msg"}, "TEXT",
     "print TEXT for =====UNKNOWN=====", FIELD(unknown_message), 0},
    {OPTION_TEXT, 0, {"unbounded-msg"}, "TEXT",
     "print TEXT for =====UNBOUNDED=====", FIELD(unbounded_message), 0},
    {OPTION_IGNORED, 0, {"error-msg", "unsatorunbnd-msg"}, "TEXT",
     "accepted, for lines that csolve never prints", 0, 0},

    HEADING("Analysis"),
    {OPTION_FLAG, 0, {"why"}, NULL,
     "if there is no solution, print a conflict", FIELD(why), 0},
    {OPTION_FLAG, 0, {"count"}, NULL,
     "print the number of solutions", FIELD(count), 0},
    {OPTION_FLAG, 0, {"solved-form"}, NULL,
     "print all solutions as blocks of domains", FIELD(solved_form), 0},
    {OPTION_OPTIONAL_CHOICE, 0, {"propagate"}, "node|bounds|arc|path",
     "print the domains that propagation leaves", FIELD(propagate), 0},
    {OPTION_CHOICE, 0, {"consistency"}, "node|bounds|arc|path",
     "maintain this level during search", FIELD(consistency), 0},
    {OPTION_CHOICE, 0, {"algorithm"}, "ac1|ac3|ac4|pc1|pc2",
     "reach the level by this procedure", FIELD(algorithm), 0},
    {OPTION_FLAG, 0, {"trace"}, NULL,
     "tell each step on standard error", FIELD(trace), 0},
    {OPTION_CHOICE, 0, {"dot"}, "network|values|tree",
     "print a drawing for Graphviz", FIELD(drawing), 0},
    {OPTION_TEXT, 0, {"known-solution"}, "FILE",
     "checking build: stop at what excludes FILE", FIELD(known_solution), 0},

    HEADING("Instead of solving"),
    {OPTION_ACTION, 'e', {"model-check-only"}, NULL,
     "check the model, which may lack its data", 0, ACTION_CHECK_MODEL},
    {OPTION_ACTION, 0, {"instance-check-only"}, NULL,
     "check the model with its data", 0, ACTION_CHECK_INSTANCE},
    {OPTION_ACTION, 0, {"dry-run"}, NULL,
     "compile the model to its CSP", 0, ACTION_DRY_RUN},
    {OPTION_FLAG, 0, {"print-csp"}, NULL,
     "print that CSP, with source positions", FIELD(print_csp), 0},
    {OPTION_ACTION, 0, {"regress"}, NULL,
     "test models against their % expect: comments", 0, ACTION_REGRESS},
    {OPTION_ACTION, 0, {"merge"}, NULL,
     "combine the --json-stream files of --part runs", 0, ACTION_MERGE},
    {OPTION_ACTION, 'h', {"help"}, NULL,
     "print this help", 0, ACTION_HELP},
    {OPTION_ACTION, 0, {"version"}, NULL,
     "print the version", 0, ACTION_VERSION},
};
/* clang-format on */

const size_t option_count = COUNT_OF(option_table);

const Option *option_named(const char *name) {
    const Option *option = option_table;
    while (!option->names[0] || strcmp(option->names[0], name) != 0)
        option++;
    return option;
}

static void print_option(Text *out, const Option *option) {
    size_t start = out->length;
    if (option->letter)
        text_format(out, "  -%c, --%s", option->letter, option->names[0]);
    else
        text_format(out, "  --%s", option->names[0]);

    bool value_is_optional = option->kind == OPTION_OPTIONAL_CHOICE;
    if (option->value) text_format(out, value_is_optional ? "[=%s]" : " %s", option->value);

    int width = (int)(out->length - start);
    if (width + 2 > HELP_COLUMN) {
        text_add_char(out, '\n');
        width = 0;
    }
    text_format(out, "%*s%s\n", HELP_COLUMN - width, "", option->help);
}

void options_print_help(Text *out) {
    text_add(out, "Usage: csolve [OPTION]... MODEL.mzn [DATA.dzn | DATA.json]...\n"
                  "       csolve [OPTION]... MODEL.fzn\n"
                  "       csolve --regress FOLDER | MODEL.mzn...\n"
                  "       csolve --merge FILE...\n"
                  "Solve a MiniZinc model over finite domains.\n");

    for (size_t i = 0; i < option_count; i++) {
        if (option_table[i].kind == OPTION_HEADING)
            text_format(out, "\n%s:\n", option_table[i].help);
        else
            print_option(out, &option_table[i]);
    }

    text_add(out, "\nExit status: 0 for any verdict, 1 for a faulty model or data, 2 for wrong\n"
                  "usage, 3 for an internal error. The full reference is `man csolve`.\n");
}
