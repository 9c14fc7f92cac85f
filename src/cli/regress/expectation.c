/* A comment is split into words as a shell would split it, but nothing is expanded. The words
 * before `with` are matched against a table of forms. */
#include "cli/regress/expectation.h"

#include <errno.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"

static const char BLANKS[] = " \t";

/* Splits at blanks, except within single or double quotes. Returns false if one is left open. */
static bool split_words(Words *words, Arena *arena, const char *text) {
    while (*(text += strspn(text, BLANKS))) {
        char *end = arena_zeroed(arena, strlen(text) + 1, 1);
        VEC_PUSH(words, end);

        char quote = 0;
        for (; *text && (quote || !strchr(BLANKS, *text)); text++) {
            if (*text == quote)
                quote = 0;
            else if (!quote && (*text == '"' || *text == '\''))
                quote = *text;
            else
                *end++ = *text;
        }
        if (quote) return false;
    }
    return true;
}

static bool word_matches(const char *pattern, const char *word, int64_t *number) {
    if (strcmp(pattern, "#") != 0) return strcasecmp(pattern, word) == 0;

    char *end;
    errno = 0;
    *number = strtoll(word, &end, 10);
    return end != word && !*end && !errno;
}

static ExpectationKind kind_of(const char *const *words, uint32_t count, int64_t *number) {
    static const struct {
        ExpectationKind kind;
        const char *first, *second;
    } forms[] = {
        {EXPECT_SOLUTIONS, "#", "solutions"},          {EXPECT_SOLUTIONS, "#", "solution"},
        {EXPECT_OBJECTIVE, "objective", "#"},          {EXPECT_SATISFIABLE, "satisfiable", NULL},
        {EXPECT_UNSATISFIABLE, "unsatisfiable", NULL}, {EXPECT_ERROR, "error", NULL},
        {EXPECT_UNBOUNDED, "unbounded", NULL},
    };

    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        if (count != (forms[i].second ? 2 : 1)) continue;
        if (!word_matches(forms[i].first, words[0], number)) continue;
        if (count == 1 || word_matches(forms[i].second, words[1], number)) return forms[i].kind;
    }
    return EXPECT_MALFORMED;
}

/* A model's comment must not overwrite files, or start the tests again. `with` is the first word,
 * and stands for the program's name. */
static bool are_harmless(const char **words, uint32_t count) {
    Options options;
    Text complaint = {0};
    options_parse(&options, (int)count, (char **)words, &complaint);
    bool are_so = !options.output_path && options.action != ACTION_REGRESS;

    options_free(&options);
    text_free(&complaint);
    return are_so;
}

static Expectation parse(Arena *arena, const char *text) {
    Expectation expectation = {.kind = EXPECT_MALFORMED, .text = text};
    Words words = {0};
    if (split_words(&words, arena, text)) {
        uint32_t with = 0;
        while (with < words.count && strcmp(words.items[with], "with") != 0)
            with++;
        expectation.kind = kind_of(words.items, with, &expectation.number);

        if (with < words.count && !are_harmless(words.items + with, words.count - with)) {
            expectation.kind = EXPECT_MALFORMED;
        } else if (with + 1 < words.count) {
            expectation.argument_count = words.count - with - 1;
            expectation.arguments = arena_copy(arena, words.items + with + 1,
                                               expectation.argument_count * sizeof(char *));
        }
    }
    VEC_FREE(&words);

    bool is_count = expectation.kind == EXPECT_SOLUTIONS;
    if (is_count && (expectation.number < 0 || expectation.number == INT64_MAX))
        expectation.kind = EXPECT_MALFORMED;
    return expectation;
}

/* Returns what follows `% expect:`, or NULL if the line does not start so. */
static const char *after_marker(const char *line) {
    static const char marker[] = "expect:";
    line += strspn(line, BLANKS);
    if (*line != '%') return NULL;

    line += strspn(line, "% \t");
    if (strncasecmp(line, marker, strlen(marker)) != 0) return NULL;
    line += strlen(marker);
    return line + strspn(line, BLANKS);
}

static char *with_plain_spaces(Arena *arena, const char *line, size_t length) {
    static const char no_break_space[] = "\xC2\xA0";
    char *copy = arena_string(arena, line, length);
    for (char *at = copy; (at = strstr(at, no_break_space));) {
        memmove(at, at + 1, strlen(at));
        *at = ' ';
    }

    for (char *end = copy + strlen(copy); end > copy && strchr(BLANKS, end[-1]);)
        *--end = '\0';
    return copy;
}

void expectations_find(Expectations *expectations, Arena *arena, const char *model) {
    while (*model) {
        size_t length = strcspn(model, "\n");
        const char *text = after_marker(with_plain_spaces(arena, model, length));
        if (text) VEC_PUSH(expectations, parse(arena, text));
        model += length + (model[length] == '\n');
    }
}
