% Spellings from earlier versions of MiniZinc that models still use.

predicate alldifferent(array[$X] of any $T: xs) = all_different(xs);

predicate alldifferent(array[$X] of var $$E: xs, set of $$E: except) = all_different(xs, except);

predicate alldifferent_except(array[$X] of var $$E: xs, set of $$E: except) =
    all_different(xs, except);

predicate alldifferent_except_0(array[$X] of var int: xs) = all_different(xs, {0});

predicate atleast(int: n, array[$X] of var $T: xs, $T: value) = at_least(n, xs, value);

predicate atmost(int: n, array[$X] of var $T: xs, $T: value) = at_most(n, xs, value);

predicate atmost1(array[$X] of var set of $$E: xs) = at_most1(xs);

predicate global_cardinality_low_up(array[$X] of var int: x, array[$Y] of int: cover,
                                    array[$Y] of int: lower_bound, array[$Y] of int: upper_bound) =
    global_cardinality(x, cover, lower_bound, upper_bound);

predicate global_cardinality_low_up_closed(array[$X] of var int: x, array[$Y] of int: cover,
                                           array[$Y] of int: lower_bound,
                                           array[$Y] of int: upper_bound) =
    global_cardinality_closed(x, cover, lower_bound, upper_bound);

predicate lex_lt(array[$$E] of var $T: xs, array[$$F] of var $T: ys) = lex_less(xs, ys);

predicate lex_leq(array[$$E] of var $T: xs, array[$$F] of var $T: ys) = lex_lesseq(xs, ys);

% counts[v] is how often v occurs.
predicate global_cardinality_old(array[int] of var int: x, array[int] of var int: counts) =
    global_cardinality(x, set2array(index_set(counts)), array1d(counts));
