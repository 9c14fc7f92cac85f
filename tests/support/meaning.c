/* Each run prints a line for each solution: the assignment, then true or false. The run without a
 * constraint takes that word from the definition, and so gives the whole truth table. */
#include "support/meaning.h"

#include <stdio.h>
#include <string.h>

/* A piece of text for each declared variable, in which every @ stands for its name. */
static const char *for_each_variable(const Meaning *meaning, const char *piece) {
    const char *text = "";
    for (const char *colon = meaning->declarations; (colon = strchr(colon, ':')); colon++) {
        char name[32], end;
        if (sscanf(colon, ": %31[a-z]%c", name, &end) != 2 || end != ';') continue;
        for (const char *c = piece; *c; c++)
            text = *c == '@' ? formatted("%s%s", text, name) : formatted("%s%c", text, *c);
    }
    return text;
}

/* The definition, with each variable's name standing for its value. */
static const char *fixed_definition(const Meaning *meaning) {
    return formatted("let { %s } in let { %s } in %s",
                     for_each_variable(meaning, "any: fixed_@ = fix(@); "),
                     for_each_variable(meaning, "any: @ = fixed_@; "), meaning->definition);
}

static const char *rows_of(const Meaning *meaning, const char *items, const char *verdict) {
    const char *model = formatted("%s\n%s\noutput [%s show(%s)];\n", meaning->declarations, items,
                                  for_each_variable(meaning, "\"@ = \\(@); \", "), verdict);
    return solutions_of(model, formatted("'%s'", project_path("tests/stdlib/definitions.mzn")));
}

/* The rows whose last word is the verdict. */
static const char *rows_ending(const char *rows, const char *verdict) {
    const char *ending = formatted("%s\n", verdict);
    size_t length = strlen(ending);
    Text kept = {0};
    for (const char *row = rows; *row;) {
        const char *next = strchr(row, '\n') + 1;
        if (strncmp(next - length, ending, length) == 0) text_add_bytes(&kept, row, next - row);
        row = next;
    }
    const char *result = formatted("%s", text_string(&kept));
    text_free(&kept);
    return result;
}

static void assert_same_rows(const Meaning *meaning, const char *context, const char *found,
                             const char *expected) {
    size_t row = 0;
    for (size_t i = 0; found[i] && found[i] == expected[i]; i++)
        if (found[i] == '\n') row = i + 1;
    found += row;
    expected += row;
    ck_assert_msg(strcmp(found, expected) == 0, "%s, %s: found '%.*s' in place of '%.*s'",
                  meaning->constraint, context, (int)strcspn(found, "\n"), found,
                  (int)strcspn(expected, "\n"), expected);
}

void assert_meaning(const Meaning *meaning) {
    const char *call = meaning->constraint;
    const char *table = rows_of(meaning, "", fixed_definition(meaning));
    const char *holding = rows_ending(table, "true"), *failing = rows_ending(table, "false");
    ck_assert_msg(*holding && *failing, "%s: the definition never changes its verdict", call);

    const char *root = formatted("constraint %s;", call);
    assert_same_rows(meaning, "at the root", rows_of(meaning, root, "true"), holding);

    const char *negated = formatted("constraint not (%s);", call);
    assert_same_rows(meaning, "negated", rows_of(meaning, negated, "false"), failing);

    const char *implied = formatted("var bool: flag; constraint flag -> (%s);", call);
    assert_same_rows(meaning, "implied", rows_ending(rows_of(meaning, implied, "flag"), "true"),
                     holding);

    const char *reified = formatted("var bool: flag; constraint flag <-> (%s);", call);
    assert_same_rows(meaning, "reified", rows_of(meaning, reified, "flag"), table);
}
