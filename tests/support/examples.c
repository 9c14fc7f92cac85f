/* Wraps each example in a model, and runs that. */
#include "support/examples.h"

#define ENUMS "enum E = {A, B, C}; enum Node = Left(B..C) ++ {Root} ++ Right({2, 5}) ++ _(1..2);\n"

void assert_text(Example example) {
    const char *model = formatted(ENUMS "output [%s, \"$\"];", example.expression);
    const char *output = output_of(model, "");
    ck_assert_str_eq(output, formatted("%s$\n----------\n", example.expected));
}

void assert_shown(Example example) {
    assert_text((Example){formatted("show(%s)", example.expression), example.expected});
}

void assert_refused(Example example) {
    const char *error = error_of(formatted(ENUMS "output [show(%s)];", example.expression), "");
    assert_contains(error, "model.mzn:2:");
    assert_contains(error, example.expected);
}

void assert_same_when_variable(const char *declarations, const char *expression, int count) {
    const char *model = formatted(ENUMS "%s\nany: result = %s;\n"
                                        "output [if show(result) = show(%s) then \"same\\n\" "
                                        "else \"wrong: \\(result)\" endif] ++ outputJSON();",
                                  declarations, expression, expression);
    const char *output = output_of(model, "-a");
    ck_assert_msg(occurrences_of(output, "same\n") == count && !occurrences_of(output, "wrong"),
                  "%s gives %.300s", expression, output);
}
