/* The folders include each other only as src/README.md allows, and a type's name has one meaning.
 */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/command.h"

enum { MOST_FOLDERS = 32 };

/* Each folder of the table there, with its row. */
typedef struct {
    char names[MOST_FOLDERS][32];
    int rows[MOST_FOLDERS], count;
} Table;

static Table read_table(void) {
    Run run = run_shell("grep -E '^\\| `[./a-z]+/`' '%s' | cut -d '|' -f 2 | grep -onE '[a-z]+'",
                        project_path("src/README.md"));
    Table table = {0};
    for (const char *line = run.out; *line; line = strchr(line, '\n') + 1) {
        ck_assert_int_lt(table.count, MOST_FOLDERS);
        char *colon;
        table.rows[table.count] = (int)strtol(line, &colon, 10);
        ck_assert_int_eq(sscanf(colon, ":%31s", table.names[table.count++]), 1);
    }
    return table;
}

static int row_of(const Table *table, const char *folder) {
    for (int i = 0; i < table->count; i++)
        if (strcmp(table->names[i], folder) == 0) return table->rows[i];
    ck_abort_msg("src/README.md has no row for %s/", folder);
    return 0;
}

static bool is_between(const Table *table, const char *folder, const char *first,
                       const char *last) {
    int row = row_of(table, folder);
    return row_of(table, first) <= row && row <= row_of(table, last);
}

TEST(a_folder_includes_only_those_above_it_and_the_solver_none_of_the_front_end) {
    Table table = read_table();
    Run run = run_shell("cd '%s' && grep -roE '^#include \"[a-z.]+/' grammar src | "
                        "sed -E 's|^(src/)?([a-z]+)/.*\"(.*)/$|\\2 \\3|' | sort -u",
                        project_path("."));
    assert_contains(run.out, "flatten eval\n");

    for (const char *line = run.out; *line; line = strchr(line, '\n') + 1) {
        char folder[32], included[32];
        ck_assert_int_eq(sscanf(line, "%31s %31s", folder, included), 2);
        bool skips_the_csp = is_between(&table, folder, "presolve", "search") &&
                             is_between(&table, included, "syntax", "flatten");
        ck_assert_msg(row_of(&table, included) <= row_of(&table, folder) && !skips_the_csp,
                      "%s/ may not include %s/", folder, included);
    }
}

TEST(no_two_types_share_a_name) {
    Run run = run_shell("cd '%s' && grep -rhE '^(}|typedef .*[})]) [A-Z][A-Za-z0-9]*;' src | "
                        "sed -E 's/;( .*)?$//; s/.* //' | sort",
                        project_path("."));
    assert_contains(run.out, "\nCsp\n");

    for (const char *line = run.out, *next; *(next = strchr(line, '\n') + 1); line = next) {
        int length = (int)(next - line);
        ck_assert_msg(strncmp(line, next, (size_t)length) != 0, "two types are named %.*s",
                      length - 1, line);
    }
}
