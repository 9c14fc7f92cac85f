/* Packed literals give the values that nodes would. */
#include "base/memory.h"
#include "support/command.h"

static const struct {
    const char *literal, *shown;
} literals[] = {
    {"[1, -128, 128, -40000, 3000000000, 2]", "[1, -128, 128, -40000, 3000000000, 2]"},
    {"[1, 300, -2.5, 4]", "[1.0, 300.0, -2.5, 4.0]"},
    {"[true, false,]", "[true, false]"},
    {"[true, 2]", "[1, 2]"},
    {"[1, 2, 3 - 1]", "[1, 2, 2]"},
    {"[1, 2][2]", "2"},
    {"[1, infinity]", "[1, infinity]"},
    {"[| 1, 2, 3 | 4, 5, 6 |][2, 1]", "4"},
    {"{9, 1, 5, 1, -3}", "{-3,1,5,9}"},
};

TEST_EACH(a_list_of_numbers_keeps_its_values, COUNT_OF(literals)) {
    const char *model = formatted("output [show(%s)];", literals[_i].literal);
    ck_assert_str_eq(output_of(model, ""), formatted("%s\n----------\n", literals[_i].shown));
}

/* Writes `a = open item item ... close`, with the item repeated. */
static void write_data(const char *open, const char *item, int count, const char *close) {
    Text data = {0};
    text_format(&data, "a = %s", open);
    while (count-- > 0)
        text_add(&data, item);
    text_add(&data, close);
    write_file("data.dzn", text_string(&data));
    text_free(&data);
}

TEST(a_long_matrix_of_sets_keeps_its_values) {
    write_data("[|", "{}, -2..300 | {7, -1, 7,}, 5..4 |", 50, "{1}, {2} |]");
    const char *model = "array[1..101, 1..2] of set of int: a; output [show(a[99..101, ..])];";
    ck_assert_str_eq(output_of(model, "data.dzn"),
                     "[{}, -2..300, {-1,7}, {}, 1..1, 2..2]\n----------\n");
}

TEST(a_long_list_of_members_keeps_its_enum) {
    write_data("[", "Z, X, ", 600, "Y]");
    const char *model = "enum E = {X, Y} ++ {Z}; array[int] of E: a; output [show(a[1199..])];";
    ck_assert_str_eq(output_of(model, "data.dzn"), "[Z, X, Y]\n----------\n");
}

TEST(a_long_list_of_names_may_have_parameters) {
    write_data("[", "X, n, ", 600, "n]");
    const char *model = "enum E = {X}; int: n = 7; array[int] of int: a; output [show(sum(a))];";
    ck_assert_str_eq(output_of(model, "data.dzn"), "4807\n----------\n");
    assert_contains(error_of("enum E = {X}; array[int] of int: a;", "data.dzn"),
                    "undefined identifier 'n'");
}

TEST(a_long_list_of_names_may_define_an_enum) {
    Run run = run_shell("echo \"E = [$(seq -f 'm%%g' -s , 1200)];\" > data.dzn;"
                        "echo 'enum E; output [show(max(E)), show(+m1100)];' | csolve - data.dzn");
    ck_assert_str_eq(run.out, "m12001100\n----------\n");
}
