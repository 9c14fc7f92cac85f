% Constraints on how many different values some variables take.
%
% Those that are not native speak of each value where values are few, which a learning solver
% prefers, and else of each pair of variables.

predicate csolve_all_different(array[int] of var int: xs) =
    forall(i in index_set(xs), j in 1..i - 1)(xs[i] != xs[j]);

% No value outside `except` is taken twice.
predicate csolve_different_except(array[int] of var opt int: xs, set of int: except) =
    if csolve_has_few_values(xs) then
        forall(value in csolve_values(xs) diff except)(count(xs, value) <= 1)
    else
        forall(i in index_set(xs), j in 1..i - 1)(
            absent(xs[i]) \/ deopt(xs[i]) in except \/ xs[i] != xs[j])
    endif;

predicate all_different(array[$X] of var $$E: xs) = csolve_all_different(array1d(xs));

predicate all_different(array[$X] of var $$E: xs, set of $$E: except) =
    if forall(x in xs)(not csolve_may(x in except)) then all_different(xs)
    else csolve_different_except(array1d(xs), except) endif;

predicate all_different(array[$X] of var opt $$E: xs) =
    if forall(x in xs)(csolve_must(occurs(x))) then all_different([deopt(x) | x in xs])
    else csolve_different_except(array1d(xs), {}) endif;

predicate all_different(array[$X] of var set of $$E: xs) =
    let { any: sets = array1d(xs) } in
    forall(i in index_set(sets), j in 1..i - 1)(sets[i] != sets[j]);

predicate all_different_except(array[$X] of var $$E: xs, set of $$E: except) =
    all_different(xs, except);

predicate all_different_except_0(array[$X] of var int: xs) = all_different(xs, {0});

predicate symmetric_all_different(array[int] of var int: xs) = inverse(xs, xs);

predicate all_equal(array[$X] of var $T: xs) =
    let { any: items = array1d(xs) } in forall(i in 2..length(items))(items[i - 1] = items[i]);

function var int: nvalue(array[$X] of var opt $$E: xs) :: promise_total =
    let {
        any: items = array1d(xs);
        var bool2int(exists(x in xs)(csolve_must(occurs(x))))..length(xs): distinct =
            if csolve_has_few_values(items) then
                count(value in csolve_values(items))(exists(x in xs)(x = value))
            else
                count(i in index_set(items))(
                    occurs(items[i]) /\ forall(j in 1..i - 1)(items[i] != items[j]))
            endif;
    } in distinct;

predicate nvalue(var int: n, array[$X] of var opt $$E: xs) = n = nvalue(xs);
