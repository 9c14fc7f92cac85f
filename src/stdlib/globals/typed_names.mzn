% Earlier versions of MiniZinc also named a global after the type of its items, as in `table_int`.

predicate all_different_int(array[$X] of var int: x) = all_different(x);
predicate all_different_set(array[$X] of var set of int: x) = all_different(x);

predicate all_equal_int(array[$X] of var int: x) = all_equal(x);
predicate all_equal_set(array[$X] of var set of int: x) = all_equal(x);

predicate at_least_int(int: n, array[$X] of var $$E: x, $$E: v) = at_least(n, x, v);
predicate at_least_set(int: n, array[$X] of var set of $$E: x, set of $$E: v) = at_least(n, x, v);

predicate at_most_int(int: n, array[$X] of var $$E: x, $$E: v) = at_most(n, x, v);
predicate at_most_set(int: n, array[$X] of var set of $$E: x, set of $$E: v) = at_most(n, x, v);

predicate exactly_int(int: n, array[$X] of var $$E: x, $$E: v) = exactly(n, x, v);
predicate exactly_set(int: n, array[$X] of var set of $$E: x, set of $$E: v) = exactly(n, x, v);

predicate element_bool(var int: i, array[int] of var bool: x, var bool: y) = element(i, x, y);
predicate element_int(var int: i, array[int] of var int: x, var int: y) = element(i, x, y);
predicate element_set(var int: i, array[int] of var set of int: x, var set of int: y) =
    element(i, x, y);

predicate member_bool(array[int] of var bool: x, var bool: y) = member(x, y);
predicate member_int(array[int] of var $$E: x, var $$E: y) = member(x, y);
predicate member_set(array[int] of var set of $$E: x, var set of $$E: y) = member(x, y);

predicate table_bool(array[$$E] of var bool: x, array[int, $$E] of bool: t) = table(x, t);
predicate table_int(array[$$E] of var int: x, array[int, $$E] of int: t) = table(x, t);

predicate increasing_bool(array[$X] of var bool: x) = increasing(x);
predicate increasing_int(array[$X] of var int: x) = increasing(x);
predicate increasing_set(array[$X] of var set of int: x) = increasing(x);

predicate decreasing_bool(array[$X] of var bool: x) = decreasing(x);
predicate decreasing_int(array[$X] of var int: x) = decreasing(x);
predicate decreasing_set(array[$X] of var set of int: x) = decreasing(x);

predicate lex_less_bool(array[int] of var bool: x, array[int] of var bool: y) = lex_less(x, y);
predicate lex_less_int(array[int] of var int: x, array[int] of var int: y) = lex_less(x, y);
predicate lex_less_set(array[int] of var set of int: x, array[int] of var set of int: y) =
    lex_less(x, y);

predicate lex_lesseq_bool(array[int] of var bool: x, array[int] of var bool: y) = lex_lesseq(x, y);
predicate lex_lesseq_int(array[int] of var int: x, array[int] of var int: y) = lex_lesseq(x, y);
predicate lex_lesseq_set(array[int] of var set of int: x, array[int] of var set of int: y) =
    lex_lesseq(x, y);

predicate lex_lt_bool(array[int] of var bool: x, array[int] of var bool: y) = lex_less(x, y);
predicate lex_lt_int(array[int] of var int: x, array[int] of var int: y) = lex_less(x, y);
predicate lex_lt_set(array[int] of var set of int: x, array[int] of var set of int: y) =
    lex_less(x, y);

predicate lex_leq_bool(array[int] of var bool: x, array[int] of var bool: y) = lex_lesseq(x, y);
predicate lex_leq_int(array[int] of var int: x, array[int] of var int: y) = lex_lesseq(x, y);
predicate lex_leq_set(array[int] of var set of int: x, array[int] of var set of int: y) =
    lex_lesseq(x, y);

predicate value_precede_int($$E: s, $$E: t, array[int] of var $$E: x) = value_precede(s, t, x);
predicate value_precede_set($$E: s, $$E: t, array[int] of var set of $$E: x) =
    value_precede(s, t, x);

predicate value_precede_chain_int(array[int] of int: c, array[int] of var int: x) =
    value_precede_chain(c, x);
predicate value_precede_chain_set(array[int] of int: c, array[int] of var set of int: x) =
    value_precede_chain(c, x);

predicate arg_sort_int(array[$$E] of var int: x, array[int] of var $$E: p) = arg_sort(x, p);

predicate maximum_arg_bool(array[int] of var bool: x, var int: i) = maximum_arg(x, i);
predicate maximum_arg_int(array[int] of var int: x, var int: i) = maximum_arg(x, i);

predicate minimum_arg_bool(array[int] of var bool: x, var int: i) = minimum_arg(x, i);
predicate minimum_arg_int(array[int] of var int: x, var int: i) = minimum_arg(x, i);
