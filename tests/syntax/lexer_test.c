/* Literals, names and comments, by the values that they give. */
#include "base/memory.h"
#include "support/command.h"

static const struct {
    const char *expression, *shown;
} values[] = {
    {"0x1F + 0o17 + 0b11 + 007", "56"},
    {"[1.5e2, 2E-1, 0x1.8p1]", "[150.0, 0.2, 3.0]"},
    {"((1, 2), 3).1.2", "2"},
    {"1..3", "1..3"},
    {"1 /* a\n comment */ + % another\n 2", "3"},
    {"\"\\x41\\101\\t\\\\\\\"\"", "\"AA\\t\\\\\\\"\""},
    {"\"a\\((1 + 2) * 3)b\\(\"c\\(4)\")\"", "\"a9b\\\"c4\\\"\""},
    {"\"% /* text */\"", "\"% /* text */\""},
    {"let { int: 'a b' = 2; int: 'var' = 3; int: _x = 4 } in 'a b' * 'var' * _x", "24"},
    {"¬(1 ≠ 1) ∧ (2 ≤ 1 ∨ 2 ≥ 1) ∧ (true → true) ∧ (true ← false) ∧ (false ↔ false)", "true"},
    {"1 ∈ {1} ∪ {2} ∩ {3} ∧ {1} ⊆ {1, 2} ∧ {1, 2} ⊇ {2}", "true"},
    {"2.0⁻¹", "0.5"},
    {"5 −\u00A03", "2"},
};

TEST_EACH(a_spelling_gives_its_value, COUNT_OF(values)) {
    const char *model = formatted("output [show(%s)];", values[_i].expression);
    ck_assert_str_eq(output_of(model, ""), formatted("%s\n----------\n", values[_i].shown));
}

static const struct {
    const char *model, *message;
} faults[] = {
    {"int: n = 9223372036854775808;", "1:10: error: this integer does not fit in 64 bits"},
    {"float: f = 1e999;", "1:12: error: this number is too large for a float"},
    {"output [\"a\n\"];", "1:9: error: this string does not end on its line"},
    {"output [\"a\\q\"];", "1:11: error: unknown escape sequence"},
    {"int: n = 1;\n/* open", "2:1: error: this comment is never closed"},
    {"output [“a”];", "1:9: error: unexpected character “, a curly double quote (U+201C)"},
    {"int: n = 3 – 1;", "an en dash (U+2013)"},
    {"int: é = 3;", "1:6: error: unexpected character 'é' (U+00E9)"},
    {"int: n = \x01;", "unexpected control character U+0001"},
};

TEST_EACH(a_faulty_token_is_named_with_its_place, COUNT_OF(faults)) {
    assert_contains(error_of(faults[_i].model, ""), faults[_i].message);
}

TEST(a_nul_byte_does_not_end_the_file) {
    static const char model[] = "var 1..2: x;\0 constraint false;";
    write_bytes("nul.mzn", model, sizeof model - 1);
    Run run = run_shell("csolve nul.mzn");
    ck_assert_int_eq(run.status, 1);
    assert_contains(run.err, "1:13: error: unexpected control character U+0000");
}
