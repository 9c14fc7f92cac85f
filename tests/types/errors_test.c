/* Models that are ill-typed or ill-formed, and what is said of them. */
#include "base/memory.h"
#include "support/command.h"

#define ENUMS "enum E = {a, b}; enum F = {c};\n"

static const struct {
    const char *model, *message;
} faults[] = {
    /* Names */
    {"var 1..3: queens; constraint quens = 2;", "1:30: error: undefined identifier 'quens'"},
    {"var 1..3: queens; constraint quens = 2;", "did you mean 'queens'?"},
    {"constraint all_diferent([1]);", "did you mean 'all_different'?"},
    {"any: q = [1]; constraint q(1) = 1;", "an array is indexed with [ ]"},
    {"function int: f() = 1; int: n = f;", "'f' is a function: a call needs ( )"},
    {"any: r = (size: 1); constraint r.sise = 1;", "did you mean 'size'?"},
    {"int: n = 1;\nbool: n = true;", "2:7: error: 'n' is declared twice"},
    {"int: n = 1; n = 2;", "'n' is assigned twice"},
    {"n = 2;", "1:1: error: undefined identifier 'n'"},
    {"constraint let { int: x = 1; int: x = 2 } in true;", "'x' is declared twice"},
    {"constraint let { int: x = x } in true;", "undefined identifier 'x'"},
    {"solve satisfy; solve satisfy;", "'solve' is given twice"},
    {"var 1..2: x :: unheard_of;", "undefined identifier 'unheard_of'"},
    {"predicate unused(int: i) = i + \"a\" > 0;", "'+' cannot be applied to int and string"},

    /* Values that are missing or circular */
    {"int: n; enum E; array[1..n] of bool: a; opt int: o;",
     "1:6: error: no value for the parameters 'n', 'E', 'a'\n"},
    {"constraint let { int: k } in true;", "the parameter 'k' needs a value"},
    {"var set of int: s;", "needs a finite set of members"},
    {"array[int] of var bool: x;", "needs index sets or a value"},
    {"any: x = [];", "cannot be told from its value"},
    {"int: a = b; int: b = c; int: c = a;", "a -> b -> c -> a"},
    {"any: a = [a];", "circular definition of 'a'"},
    {"type T = tuple(T);", "circular definition of 'T'"},
    {"enum E = C(E);", "circular definition"},
    {"function set of int: f(f(1): x) = {};", "circular definition of 'f'"},

    /* Insts */
    {"var 1..3: x; int: n = x;", "1:23: error: the value of 'n' must be int, but this is var int"},
    {"var 1..3: x; var 1..x: y;", "a domain must be a fixed set"},
    {"var opt bool: b; constraint b;", "must be bool, but this is var opt bool"},
    {"var string: s;", "string cannot be 'var'"},
    {"type T = array[1..2] of string; var T: t;", "array[int] of string cannot be 'var'"},
    {"var tuple(array[1..2] of int): t;", "tuple(array[int] of int) cannot be 'var'"},
    {"var opt tuple(int): t;", "cannot be 'var'"},
    {"var bool: b; any: s = if b then \"a\" else \"b\" endif;", "cannot give string"},
    {"var 1..2: i; any: s = [[1], [2]][i];", "a variable index cannot give array"},
    {"var 1..2: i; any: s = [|1|2|][i, ..];", "a slice cannot have a variable index"},
    {"var bool: b; any: s = [{1} | i in 1..2 where b];", "cannot give opt set of int"},

    /* Floats vary nowhere */
    {"var float: x;", "1:1: error: 'var float' is not supported: csolve solves finite domains"},
    {"type R = var 0.0..1.0; array[1..2] of R: x;", "csolve solves finite domains"},
    {"tuple(var float, int): t;", "1:1: error: 'var float' is not supported"},
    {"var 1..3: x; constraint x / 2 = 1;", "1:25: error: 'var float' is not supported"},
    {"var set of 1..3: s; constraint s subset {1.5};", "csolve solves finite domains"},
    {"var set of 1..3: s; constraint 1.5 in s;", "csolve solves finite domains"},
    {"var 1..3: x; constraint sqrt(x) > 1.0;", "csolve solves finite domains"},
    {"var 1..2: i; constraint [0.5, 1.5][i] > 1.0;", "csolve solves finite domains"},

    /* Enums */
    {ENUMS "E: x = 1;", "must be E, but this is int"},
    {ENUMS "constraint a = c;", "'=' cannot be applied to E and F"},
    {ENUMS "constraint a in F;", "'in' cannot be applied to E and set of F"},
    {ENUMS "any: m = max(a, c);", "no definition of 'max' takes (E, F)"},
    {ENUMS "array[E] of int: x = [1, 2]; int: y = x[1];", "an index of this array must be E"},
    {ENUMS "array[E] of int: x = array1d(1..2, [1, 2]);", "must be array[E] of int"},
    {ENUMS "enum G = N(E); G: g = N(c);", "the argument of this constructor must be E"},
    {"enum E = {1, 2};", "an enum's member must be a name"},

    /* Shapes */
    {"any: x = [1, \"a\"];", "must have one type, but this is string after int"},
    {"any: x = [1, 2][1, 1];", "has 1 dimension, but is given 2 indices"},
    {"any: x = (1, 2).3;", "tuple(int, int) has no field 3"},
    {"any: x = (a: 1, a: 2);", "'a' is a field twice"},
    {"any: x = (a: 1) ++ (a: 2);", "both records have a field 'a'"},
    {"any: x = [1: 1, 2: 2, 3];", "give an index to every item"},
    {"any: x = if true then 1 endif;", "needs an 'else'"},
    {"any: x = ..;", "can only be a slice"},
    {"array[3..infinity] of int: x = [];", "must start at 1"},
    {"array[1..2] of var bool: x = [_, _];", "'_' needs another item"},
    {"var 1..2: x = _;", "'_' can only be an item"},
    {"output [1];", "must be array[int] of string"},

    /* Functions */
    {"test t(int: i) = true; constraint t(\"a\");", "there is t(int: i)"},
    {"test t(int: i) = true; test t(int: i) = false;",
     "'t' is defined for the same parameters twice"},
    {"test t(int: i) = true; test t(int: j) = false; constraint t(1);", "fits two definitions"},
    {"test t(int: i, int: j) = true; constraint t(j: 1, 2);", "cannot follow a named one"},
    {"test t(int: i) = true; constraint t(1, i: 2);", "no definition of 't' takes (int, i: int)"},
    {"test t(int: i = 0, int: j) = true;", "cannot follow one with a default"},
    {"test t(int: i, int: j = i) = true;", "undefined identifier 'i'"},
    {"test t(set(2) of int: s) = true;", "allowed only in the declaration of a variable"},
    {"function int: f(var int: x) = x; int: n = f(1);", "the result of 'f' must be int"},
    {"predicate p(var int: x); constraint p(1);", "1:37: error: 'p' is declared without a body"},
    {"function int: '+'(); int: n = '+'();", "'+' is declared without a body"},
    {"constraint increasing([domain]);", "1:12: error: '<=' cannot be applied to ann and ann"},
    {"constraint increasing([domain]);", "note: in the library, at "},
    {"function $T: f(int: x) = x;", "a type-inst variable that no parameter has"},
    {"test unused(array[_] of bool: x) = x[1, 2];", "is given 2 indices"},
    {"test t($T: x) = t((x,)); constraint t(1);", "calls itself with ever larger types"},

    /* Names and calls of the wrong kind */
    {"int: n = 3; int: k = n[1];", "what is indexed must be an array"},
    {"function int: f(int: a, int: b) = a; int: k = f(a: 1, a: 2);",
     "the argument 'a' is given twice"},
    {"function int: f(int: _a) = 1; int: k = f(_a: 1);", "passed only by position"},
    {"type T = int; T = 3;", "'T' is a type, so it cannot be assigned"},
    {"type T = 1..3; int: k = T;", "'T' is a type, not a value"},
    {"enum E = F(1..2); enum G = F(1..3);", "'F' is declared twice"},
    {"enum E = 1 + 2;", "an enum is defined by lists of names"},
    {"enum E = F(1..2); E: e = F(1, 2);", "the constructor 'F' takes one argument"},
    {"function int: f(int: a) = a; int: k = f^-1(1);", "so it has no inverse"},
    {"constraint forall(index in 1..2)(indx > 0);", "did you mean 'index'?"},

    /* Malformed collections */
    {"constraint forall(i in 3)(true);", "what a generator runs over must be"},
    {"constraint forall(1, 2)(true);", "expected a generator"},
    {"var bool: b; any: a = [\"x\" | i in 1..2 where b];",
     "a variable condition cannot give opt string"},
    {"var bool: b; any: a = [[i] | i in 1..2 where b];", "a variable condition cannot give array"},
    {"opt int: i = 1; any: a = [[1], [2]][i];", "this would be an optional array"},
    {"any: a = [1, 2: 3];", "1:14: error: give an index to every item"},
    {"any: a = [| |1, 2|, |3| |];", "1:22: error: this row has length 1"},
    {"any: a = [| 1: | |];", "these column indices have no rows"},
    {"any: s = {\"x\" | i in 1..2};", "a set's member must be"},
    {"any: s = {\"x\"};", "a set's member must be"},
    {"any: a = [(1, 1): 5, 2: 6];", "but the first has 2"},
    {"any: a = [| 1: 2, 3 | 4, 5 |];", "give one index to every row"},
    {"any: a = [| 2, 3 | 4 |];", "this row has length 1"},

    /* Malformed types */
    {"any: x;", "needs a value to take its type from"},
    {"var 1..2: x :: output_only = 1;", "so it must be fixed"},
    {"var \"a\": x;", "a domain must be a fixed set"},
    {"var {true}: x;", "a domain must be a set of numbers"},
    {"$T: x = 1;", "a type-inst variable is allowed only in a function"},
    {"any: a = tuple(int);", "1:10: error: expected a value, but this is a type"},
    {"type T = tuple(int) ++ record(int: a);", "'++' joins two tuple types or two record types"},
    {"set of string: s = {};", "a set's member must be a fixed"},
    {"var set(\"a\") of 1..2: s;", "a cardinality must be"},
    {"array[bool, float] of int: a = [];", "an array's index must be"},
    {"array[1..2] of any: a = [1, 2];", "'any' alone can only be the whole type"},
};

TEST_EACH(a_faulty_model_is_refused_with_the_reason, COUNT_OF(faults)) {
    assert_contains(error_of(faults[_i].model, ""), faults[_i].message);
}

TEST(a_model_can_be_checked_without_its_data) {
    const char *model = "int: n; enum E; array[1..n] of var E: x; constraint x[1] < x[n];";
    ck_assert_int_eq(run_model(model, "--model-check-only").status, 0);
    ck_assert_int_eq(run_model(model, "--instance-check-only").status, 1);
}

TEST(a_long_type_and_a_long_list_of_candidates_are_cut_short) {
    const char *model = "any: a = (1, 1, 1, 1); any: b = (a, a, a, a); int: n = (b, b, b, b);";
    assert_contains(error_of(model, ""), "...\n    1 | ");

    const char *error = error_of("any: m = max();", "");
    ck_assert_int_eq(occurrences_of(error, "note: there is max("), 4);
    assert_contains(error, " more\n");
}
