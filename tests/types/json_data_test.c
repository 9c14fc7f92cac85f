/* JSON values, read by the type that they are declared with. */
#include "base/memory.h"
#include "support/command.h"

static Run run_with(const char *declarations, const char *json) {
    write_file("data.json", json);
    return run_model(formatted("%s: x; output [show(x)];", declarations), "data.json");
}

static const struct {
    const char *declarations, *json, *shown;
} values[] = {
    {"int", "{\"_comment\": 1, \"other\": [{}], \"x\": -3}", "-3"},
    {"array[1..2] of int", "{\"x\": [1.0, 2e1]}", "[1, 20]"},
    {"array[int] of float", "{\"x\": [1, 2]}", "[1.0, 2.0]"},
    {"array[int] of opt bool", "{\"x\": [true, null]}", "[true, <>]"},
    {"string", "{\"x\": \"\\u00e9\\uD834\\uDD1E\\/\"}", "\"é𝄞/\""},
    {"set of int", "{\"x\": {\"set\": [9, [1, 2], 4]}}", "{1,2,4,9}"},
    {"array[0..1] of set of int", "{\"x\": [[3, 1], []]}", "[{1,3}, {}]"},
    {"array[0..1, 5..6] of int", "{\"x\": [[1, 2], [300, 4]]}", "[1, 2, 300, 4]"},
    {"array[1..2, int] of int", "{\"x\": [1, 2, 3, 4]}", "[1, 2, 3, 4]"},
    {"array[1..0, 1..3] of int", "{\"x\": []}", "[]"},
    {"tuple(int, float, string)", "{\"x\": [1, 2, \"s\"]}", "(1, 2.0, \"s\")"},
    {"tuple(int, float)", "{\"x\": [1, 2.5]}", "(1, 2.5)"},
    {"tuple(int, float)", "{\"x\": [9007199254740993, 2.5]}", "(9007199254740993, 2.5)"},
    {"tuple(float, int)", "{\"x\": [2.5, -9007199254740993]}", "(2.5, -9007199254740993)"},
    {"int", "{\"id\": 18446744073709551615, \"x\": -9223372036854775806}", "-9223372036854775806"},
    {"float", "{\"x\": 100000000000000000000}", "1e+20"},
    {"string", "{\"x\": \"\\b\\f\\r\\t\\n\"}", "\"\b\f\r\\t\\n\""},
    {"array[int, int] of string", "{\"x\": [[\"a\"], [\"b\"]]}", "[\"a\", \"b\"]"},
    {"array[1..2] of var 3..3", "{\"x\": [null, 3]}", "[3, 3]"},
    {"record(int: e, opt int: o)", "{\"x\": {\"e\": 1}}", "(e: 1, o: <>)"},
    {"enum E; array[E] of E",
     "{\"E\": [\"a b\", {\"e\": \"c\"}], \"x\": [{\"e\": \"c\"}, \"a b\"]}", "[c, a b]"},
    {"enum E; E",
     "{\"E\": [\"a\", {\"c\": \"N\", \"e\": {\"set\": [[1, 3]]}}], \"x\": {\"c\": \"N\", \"e\": "
     "2}}",
     "N(2)"},
    {"enum E = {a, b}; E", "{\"x\": {\"e\": \"E\", \"i\": 2}}", "b"},
};

TEST_EACH(a_value_takes_its_declared_type, COUNT_OF(values)) {
    Run run = run_with(values[_i].declarations, values[_i].json);
    ck_assert_str_eq(run.err, "");
    ck_assert_str_eq(run.out, formatted("%s\n----------\n", values[_i].shown));
}

static const struct {
    const char *declarations, *json, *message;
} faults[] = {
    {"int", "{\"x\": 1.5}",
     "data.json:1:7: error: the value of 'x' must be int, but this is float"},
    {"int", "{\"x\": null}", "expected int, but this is null"},
    {"int", "{\"x\": 1, \"x\": 2}", "'x' is assigned twice"},
    {"int", "{\"x\" 1}", "1:6: error: invalid JSON: expected ':'"},
    {"int", "{\"x\": [1, 2", "expected ',' or ']' after this"},
    {"int", "{x: 1}", "a name is in double quotes"},
    {"int", "{\"x\": 1 2}", "1:9: error: invalid JSON: expected ',' or '}'"},
    {"int", "{\"x\": 1} 2", "1:10: error: invalid JSON: expected the end of the file"},
    {"int", "{\"x\": 'a'}", "1:7: error: unexpected character"},
    {"int", "{\"x\": 9223372036854775808}", "1:7: error: this integer does not fit in 64 bits"},
    {"array[int, int] of int", "{\"x\": [[1], 2]}", "1:13: error: expected lists nested 2 deep"},
    {"enum E; E", "{\"E\": 3}", "1:7: error: an enum is defined by a list of names"},
    {"enum E; E", "{\"E\": [\"a\\u0000b\"]}", "1:8: error: a name cannot have a NUL"},
    {"int", "[1]", "JSON data must be an object"},
    {"string", "{\"x\": \"\\uD834\"}", "invalid escape sequence"},
    {"array[int, int] of int", "{\"x\": [[1, 2], [3]]}", "1:16: error: this row has length 1"},
    {"array[int, int] of int", "{\"x\": [1, 2]}", "expected lists nested 2 deep"},
    {"set of int", "{\"x\": {\"set\": 1}}", "expected a set"},
    {"int", "{\"x\": {\"a\": 1}}", "expected int, but this is an object"},
    {"enum E = {north}; E", "{\"x\": {\"c\": 1, \"e\": 1}}", "expected a name in double quotes"},
    {"tuple(int, int)", "{\"x\": [1]}", "needs a list of length 2"},
    {"record(int: a)", "{\"x\": {}}", "lacks the field 'a'"},
    {"record(int: a)", "{\"x\": {\"a\": 1, \"b\": 2}}", "one that record(int: a) lacks"},
    {"enum E = {north}; E", "{\"x\": \"nort\"}", "did you mean 'north'?"},
};

TEST_EACH(a_value_that_does_not_suit_is_refused, COUNT_OF(faults)) {
    Run run = run_with(faults[_i].declarations, faults[_i].json);
    ck_assert_int_eq(run.status, 1);
    assert_contains(run.err, faults[_i].message);
}
