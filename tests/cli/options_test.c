#include "cli/options.h"

#include <string.h>

#include "base/memory.h"
#include "support/command.h"

static const char MODEL[] = "var 1..3: x;";

static const struct {
    const char *arguments, *complaint;
} wrong_usages[] = {
    {"", "no model was given"},
    {"data.dzn", "no model was given"},
    {"--frobnicate m.mzn", "unknown option '--frobnicate'"},
    {"--free m.mzn", "did you mean --free-search?"},
    {"--all-soluti m.mzn", "did you mean --all-solutions?"},
    {"--time-limt=5 m.mzn", "did you mean --time-limit?"},
    {"-aZ m.mzn", "unknown option '-aZ'"},
    {"m.mzn -t", "-t needs a value"},
    {"-t 1.5 m.mzn", "not '1.5'"},
    {"-n -1 m.mzn", "not '-1'"},
    {"-n 99999999999999999999 m.mzn", "takes a whole number"},
    {"-p 5000 m.mzn", "from 0 to 1024"},
    {"-r x m.mzn", "takes a 64-bit integer"},
    {"--all=yes m.mzn", "takes no value"},
    {"--output-mode xml m.mzn", "takes item|dzn|json, not 'xml'"},
    {"--part 0/4 m.mzn", "takes K/N"},
    {"--part 5/4 m.mzn", "takes K/N"},
    {"--part 3 m.mzn", "takes K/N"},
    {"--tune lns_conflict=5 m.mzn", "unknown tunable 'lns_conflict'; did you mean lns_conflicts?"},
    {"--tune Search=1 m.mzn", "unknown tunable 'Search'; --tune help lists them"},
    {"--tune = m.mzn", "unknown tunable ''"},
    {"--tune lns_conflicts m.mzn", "lns_conflicts=VALUE takes a whole number from 1 to 100000"},
    {"--tune lns_conflicts=1.5 m.mzn", "not '1.5'"},
    {"--tune learning_rarity= m.mzn", "not ''"},
    {"--tune lns_share=nan m.mzn", "takes a number from 0.05 to 20, not 'nan'"},
    {"--tune lns_share=1e m.mzn", "not '1e'"},
    {"--tune tactic_lns=2 m.mzn", "takes on or off, not '2'"},
    {"--dry-run --merge m.mzn", "exclude each other"},
    {"--print-csp -e m.mzn", "exclude each other"},
    {"--regress", "no file was given"},
    {"--count --propagate m.mzn", "--propagate and --count exclude each other"},
    {"--why --part 1/2 m.mzn", "--why and --part exclude each other"},
    {"--propagate=node --algorithm=ac3 m.mzn", "are for the level arc"},
    {"--propagate --dot=tree --consistency=arc m.mzn", "exclude each other"},
};

TEST_EACH(wrong_usage_is_named_and_exits_with_2, COUNT_OF(wrong_usages)) {
    Run run = run_shell("csolve %s", wrong_usages[_i].arguments);
    ck_assert_int_eq(run.status, 2);
    ck_assert_str_eq(run.out, "");
    assert_contains(run.err, wrong_usages[_i].complaint);
}

TEST(help_and_version_need_no_model) {
    assert_contains(run_shell("csolve --dry-run --help").out, "-a, --all-solutions ");
    ck_assert_str_eq(run_shell("csolve --version").out, "csolve " CSOLVE_VERSION "\n");
    ck_assert_str_eq(run_shell("csolve -h | awk 'length > 80'").out, "");
}

TEST(files_come_in_any_order_and_case) {
    write_file("my model.MZN", "int: a; int: b; int: c; int: d; var 0..9999: x;");
    write_file("more.mzn", "constraint x = a + b + c + d;");
    write_file("A.DZN", "a = 1;");
    write_file("b.Json", "{\"b\": 20}");
    write_file("-c.txt", "c = 300;");
    Run run = run_shell("csolve A.DZN 'my model.MZN' -D d=4000 b.Json -d -c.txt -- more.mzn");
    ck_assert_str_eq(run.out, "x = 4321;\n----------\n");
}

TEST(standard_input_gives_a_model_or_data) {
    const char *answer = "x = 2;\n----------\n";
    write_file("m.mzn", "int: n; var n..n: x;");
    ck_assert_str_eq(run_shell("csolve - -D n=2 < m.mzn").out, answer);
    ck_assert_str_eq(run_shell("cat m.mzn | csolve --input-from-stdin -Dn=2").out, answer);
    ck_assert_str_eq(run_shell("echo '{\"n\": 2}' | csolve m.mzn -d -").out, answer);
}

TEST(includes_are_found_in_search_folders) {
    write_file("lib/two.mzn", "constraint x = 2;");
    assert_contains(output_of("include \"two.mzn\"; var 1..3: x;", "-I lib"), "x = 2;");
}

TEST(the_output_file_may_not_be_an_input) {
    ck_assert_int_eq(run_model(MODEL, "-o ./model.mzn").status, 2);
    ck_assert_str_eq(read_file("model.mzn"), MODEL);
}

/* The tags of the OPTIONS section, without their fonts and escapes. */
static const char *manual_tags(void) {
    return run_shell("sed -n '/^.SH OPTIONS/,/^.SH OUTPUT/{/^.TP/{n;p;}}' '%s' | "
                     "sed -E 's/\\\\f.//g; s/\\\\//g; s/ [^-].*//; s/\\[=.*//'",
                     project_path("man/csolve.1"))
        .out;
}

TEST(the_manual_lists_exactly_the_options_of_the_table) {
    Text tags = {0};
    for (const Option *option = option_table; option < option_table + option_count; option++) {
        if (option->letter) text_format(&tags, "-%c, ", option->letter);
        for (int i = 0; i < MAX_SPELLINGS && option->names[i]; i++)
            text_format(&tags, "%s--%s", i ? ", " : "", option->names[i]);
        if (option->names[0]) text_add_char(&tags, '\n');
    }

    write_file("table", text_string(&tags));
    write_file("manual", manual_tags());
    ck_assert_str_eq(run_shell("diff table manual").out, "");
    text_free(&tags);
}

static const char *completions(const char *previous, const char *current) {
    return run_shell("bash -c '. \"$0\"; COMP_WORDS=(csolve \"$1\" \"$2\"); COMP_CWORD=2; "
                     "_csolve csolve \"$2\" \"$1\"; echo \"${COMPREPLY[*]}\"' '%s' '%s' '%s'",
                     project_path("src/packaging/completion.bash"), previous, current)
        .out;
}

TEST(completion_offers_options_values_and_models) {
    write_file("a.mzn", "");
    write_file("a.txt", "");
    ck_assert_str_eq(completions("-a", "--time"), "--time-limit\n");
    ck_assert_str_eq(completions("--output-mode", ""), "item dzn json\n");
    ck_assert_str_eq(completions("--propagate", "a"), "a.mzn\n");
    ck_assert_str_eq(completions("-a", "a"), "a.mzn\n");
    ck_assert_str_eq(completions("-o", "a.t"), "a.txt\n");
    ck_assert_str_eq(completions("-t", ""), "\n");
}

TEST(completion_offers_tunables_and_the_values_of_switches) {
    ck_assert_str_eq(completions("--tune", "lns_conf"), "lns_conflicts=\n");
    ck_assert_str_eq(completions("tactic_lns", "="), "on off\n");
    write_file("a.mzn", "");
    ck_assert_str_eq(completions("lns_conflicts", "="), "\n");
}

TEST(an_abbreviation_as_long_as_another_spelling_keeps_working) {
    ck_assert_str_eq(output_of("int: n; output [show(n)];", "--rand 1 --cmdline-json '{\"n\": 2}'"),
                     "2\n----------\n");
}
