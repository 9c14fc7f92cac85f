/* Constructs that the checker spells out in simpler ones, by the solutions that they give. */
#include "base/memory.h"
#include "support/command.h"

static const struct {
    const char *model, *solutions;
} models[] = {
    /* Variable conditions and generators */
    {"var 0..2: x; constraint forall(i in 0..2 where i = x /\\ i > 0)([3, 4][i] = 4);",
     "x = 0;\nx = 2;\n"},
    {"var 0..2: x; constraint exists(i in 1..2 where i <= x)(i = 2);", "x = 2;\n"},
    {"var 0..3: x; constraint sum(i in 1..x)(i) = 3;", "x = 2;\n"},
    {"var 1..2: x; constraint sum(i in 0..2 where i >= x)(4 div i) = 2;", "x = 2;\n"},
    {"var 1..2: x; any: a :: output = [i | i in 1..2 where i > x];",
     "x = 1; a = [<>, 2];\nx = 2; a = [<>, <>];\n"},
    {"var set of 1..3: s; constraint {2 * i | i in s union {1}} = {2, 6} /\\ card(s) = 1;",
     "s = 3..3;\n"},

    /* A `where` is tested as soon as its names are bound. */
    {"any: a :: output = [j | i in 0..1, j in 1..assert(i > 0, \"\", 2) where j > 1 /\\ i > 0];",
     "a = [2];\n"},

    /* Enums */
    {"enum E = {a} ++ C(2..3) ++ {z}; any: all :: output = [e | e in E]; int: n :: output = z;",
     "all = [a, C(2), C(3), z]; n = 4;\n"},
    {"enum E; E = [a, b] ++ [] ++ {c}; var E: e; constraint e > a;", "e = b;\ne = c;\n"},
    {"enum E = {z} ++ C({2, 5}); var E: e; var 0..9: i; constraint e = C(i);",
     "e = C(2); i = 2;\ne = C(5); i = 5;\n"},
    {"enum E = {z} ++ C(2..3); var E: e; constraint not (C^-1(e) > 2);", "e = C(2);\ne = z;\n"},
    {"enum E = {a, b}; enum F = {z} ++ C(E); any: s :: output = (C(), C([b]), C⁻¹(C({a})));",
     "s = ({C(a), C(b)}, [C(b)], {a});\n"},
    {"enum E = anon_enum(2); enum F = _(5..7); int: n :: output = card(E) * card(F);", "n = 6;\n"},
    {"enum E = {a, b}; any: x :: output = [a, _];", "x = [a, a];\nx = [a, b];\n"},

    /* Ranges and slices */
    {"enum E = {a, b, c}; any: r :: output = [b.., ..<b, a<..<c];", "r = [{b, c}, {a}, {b}];\n"},
    {"any: x = [0: 5, 6, 7]; any: s :: output = (x[1..], x[<..<], x[..<1]);",
     "s = ([6, 7], [6], [5]);\n"},
    {"var 1..9: x; constraint x = [4, 6][_];", "x = 4;\nx = 6;\n"},
    {"var opt 1..1: i; any: y :: output = [5][i];", "i = 1; y = 5;\ni = <>; y = <>;\n"},

    /* Tuples, records and aliases */
    {"type P = record(1..2: y) ++ record(bool: b); var P: p; constraint p > (y: 1, b: true);",
     "p = (b: true, y: 2);\n"},
    {"any: r :: output = [3: (a: 1), (a: 2)].a;", "r = [3: 1, 4: 2];\n"},
    {"opt record(int: a): r; any: a :: output = r.a;", "a = <>;\n"},
    {"type Small = {i | i in 1..2}; predicate p(int: k, var Small: x) = x > k; var 0..3: x; "
     "constraint p(1, x);",
     "x = 2;\n"},

    /* Coercions */
    {"array[1..2] of var bool: b = [true, _]; constraint b[1] != b[2];", "b = [true, false];\n"},
    {"tuple(float, array[int] of int): t :: output = (true, {3, 1});", "t = (1.0, [1, 3]);\n"},
    {"var 1..4: x; constraint x > 1.5 /\\ 3.0 >= x /\\ x != 2.5;", "x = 2;\nx = 3;\n"},
    {"var 1..1: x; output [show(x / 2)];", "0.5\n"},

    /* Constraints inside fixed expressions and annotations */
    {"var 1..3: x; constraint (let { constraint x = 2 } in 3) > 2 \\/ x = 1;", "x = 1;\nx = 2;\n"},
    {"function ann: two(var int: x :: annotated_expression) = let { constraint x = 2 } in domain; "
     "var 1..3: x :: two;",
     "x = 2;\n"},
    {"predicate p(var int: x) ann: given = x = length(given); var 0..3: x; constraint p(x) :: "
     "domain :: bounds;",
     "x = 2;\n"},

    /* Literals and their parts */
    {"any: a :: output = ({5, 7}[2], (1,) ++ (2, 3), (b: 1) ++ (a: 2));",
     "a = (7, (1, 2, 3), (a: 2, b: 1));\n"},
    {"any: k = (2, 3); any: a :: output = [k: 9][2, 3];", "a = 9;\n"},
    {"var opt 1..1: i; var opt 2..2: j; constraint [|5, 6|][i, j] = 6;", "i = 1; j = 2;\n"},
    {"var bool: b; constraint {b, true} = {0, 1};", "b = false;\n"},
    {"any: s :: output = {<>, 2};", "s = 2..2;\n"},
    {"any: a :: output = [1] ++ if false then [2] endif;", "a = [1];\n"},
    {"array[1..infinity] of int: a :: output = [4];", "a = [4];\n"},
    {"enum E = {z}; array[_] of int: a = [z: 4]; any: s :: output = index_set(a);", "s = {z};\n"},

    /* Qualified aliases */
    {"type Row = array[1..2] of 1..2; var Row: r; constraint r[1] < r[2];", "r = [1, 2];\n"},
    {"type Row = array[1..1] of 1..1; var opt Row: r;", "r = [1];\nr = [<>];\n"},
    {"type R = record(array[1..1] of 1..2: a); var R: r;", "r = (a: [1]);\nr = (a: [2]);\n"},
    {"type T = tuple(1..1) ++ var tuple(2..2) ++ par tuple(int); T: t :: output = (1, 2, 3);",
     "t = (1, 2, 3);\n"},

    /* What is shown */
    {"constraint c >= 1; var 1..1: a; var int: d = a; var 1..1: b :: no_output; var 1..1: c;",
     "c = 1; a = 1;\n"},
    {"var 1..1: a; int: n :: add_to_output = 2;", "n = 2;\n"},
    {"enum E :: add_to_output = {a}; var E: e;", "e = a;\n"},
    {"predicate p(var int: b) = b > 0; var 1..1: a; var 1..1: b;", "a = 1; b = 1;\n"},
};

TEST_EACH(a_construct_has_its_meaning, COUNT_OF(models)) {
    ck_assert_str_eq(solutions_of(models[_i].model, ""), models[_i].solutions);
}

TEST(an_absent_objective_is_the_worst) {
    assert_contains(output_of("var opt 1..2: x; solve minimize x;", ""),
                    "x = 1;\n----------\n==========");
    assert_contains(output_of("var opt 1..2: x; solve maximize x;", ""),
                    "x = 2;\n----------\n==========");
}

TEST(output_may_name_the_objective) {
    const char *model = "var 1..2: x; solve maximize 3 * x; output [show(_objective)];";
    ck_assert_str_eq(output_of(model, ""), "6\n----------\n==========\n");
}
