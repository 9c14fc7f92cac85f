/* Formatting, joining and splitting strings. */
#include "support/examples.h"

static const Example formats[] = {
    {"format(8, 2, 1 / 3) ++ format(-3, 1) ++ format(1, 2, 12345)", "    0.331  12345"},
    {"format(0, 1.5) ++ format(1.5)", "1.500000000000000001.5"},
    {"format(4, 3, true) ++ format(8, [A, B])", " tru  [A, B]"},
    {"format(5, \"ab\") ++ format_justify_string(-3, 2, \"xyz\")", " \"ab\"xy "},
    {"show_int(4, 7) ++ show_int(-3, 8) ++ show_int(1, -333)", "   78  -333"},
    {"show_float(6, 2, 1) ++ show_float(-3, 0, 2.5)", "  1.002  "},
    {"show_float(0, 1, infinity)", "infinity"},
    {"showDzn((A, {B}, \"c\"))", "(A, {B}, \"c\")"},
    {"showDznId(\"a\") ++ showDznId(\"a b\") ++ showDznId(\"var\")", "a'a b''var'"},
    {"join(\", \", [\"a\", \"\", \"b\"]) ++ join(\"-\", []) ++ concat([|\"c\"|\"d\"|])",
     "a, , bcd"},
    {"json_object([|\"k\", json_array([\"1\", \"2\"])|\"l\", \"3\"|])", "{\"k\":[1,2],\"l\":3}"},
};

TEST_EACH(format_pads_and_cuts, COUNT_OF(formats)) {
    assert_text(formats[_i]);
}

TEST(a_precision_never_cuts_a_character_in_two) {
    assert_text((Example){"format_justify_string(0, 3, \"ééé\")", "é"});
}

static const Example characters[] = {
    {"string_length(\"aé€\")", "3"},
    {"string_split(\"aé€\", \"\")", "[\"a\", \"é\", \"€\"]"},
    {"string_split(\"a::b::::c::\", \"::\")", "[\"a\", \"b\", \"\", \"c\", \"\"]"},
    {"(string_split(\"\", \",\"), string_split(\"\", \"\"))", "([\"\"], [])"},
};

TEST_EACH(strings_are_made_of_code_points, COUNT_OF(characters)) {
    assert_shown(characters[_i]);
}

TEST(file_path_is_the_absolute_name_of_the_file_that_calls_it) {
    write_file("parts/where.mzn", "string: where_from = file_path();");
    const char *output = output_of("include \"parts/where.mzn\"; output [where_from];", "");
    ck_assert_str_eq(output,
                     formatted("%s----------\n", run_shell("realpath parts/where.mzn").out));
}

static const Example faults[] = {
    {"format(3, -1, 2)", "precision must be between 0 and"},
    {"show_int(1000000000000, 1)", "width must be at most"},
};

TEST_EACH(a_bad_width_or_precision_is_an_error, COUNT_OF(faults)) {
    assert_refused(faults[_i]);
}
