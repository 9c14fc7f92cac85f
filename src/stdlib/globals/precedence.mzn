% Values that must make their first appearances in a given order.

% Each position that `follows` has an earlier one that `leads`.
predicate csolve_precedes(array[int] of var bool: leads, array[int] of var bool: follows) =
    let { array[int] of var bool: unseen = csolve_all_before([not flag | flag in leads]) } in
    forall(i in index_set(follows))(follows[i] -> not unseen[i]);

predicate value_precede($$E: before, $$E: after, array[$$X] of var opt $$E: xs) =
    csolve_precedes([x = before | x in xs], [x = after | x in xs]);

predicate value_precede($$E: before, $$E: after, array[$$X] of var set of $$E: xs) =
    csolve_precedes([before in x /\ not (after in x) | x in xs],
                    [after in x /\ not (before in x) | x in xs]);

predicate csolve_precede_in_pairs(array[int] of int: order, array[int] of any $T: xs) =
    forall(i in 2..length(order))(value_precede(order[i - 1], order[i], xs));

% For each position, the greatest of 0 and the items before it.
function array[int] of var int: csolve_peak_before(array[int] of var int: xs) :: promise_total =
    let {
        array[index_set(xs)] of var 0..max(csolve_hull(xs)): peak;
        constraint forall(i in index_set(xs))(
            peak[i] = if i = 1 then 0 else max(peak[i - 1], xs[i - 1]) endif);
    } in peak;

% Linear in the length, whatever the number of values: no item is more than one above the peak.
predicate seq_precede_chain(array[int] of var int: xs) =
    let {
        array[int] of var int: items = array1d(xs);
        array[int] of var int: peak = csolve_peak_before(items);
    } in forall(i in index_set(items))(items[i] <= peak[i] + 1);

predicate seq_precede_chain(array[int] of var set of int: xs) =
    forall(value in array_union([ub(x) | x in xs]) where value > 1)(
        csolve_precedes([value - 1 in x | x in xs], [value in x | x in xs]));

% Whether the order counts up in ones, to at least the greatest value that the variables can take.
test csolve_counts_up_through(array[int] of int: order, array[int] of var int: xs) =
    if length(order) < 3 then false
    else forall(i in index_set(order))(order[i] = order[1] + i - 1) /\
         csolve_is_moderate(xs) /\ forall(x in xs)(ub(x) <= order[length(order)]) endif;

predicate value_precede_chain(array[$$X] of $$E: order, array[$$Y] of var $$E: xs) =
    let { array[int] of int: values = array1d(order) } in
    if csolve_counts_up_through(values, xs) then seq_precede_chain([x - values[1] + 1 | x in xs])
    else csolve_precede_in_pairs(values, xs) endif;

predicate value_precede_chain(array[$$X] of $$E: order, array[$$Y] of var opt $$E: xs) =
    csolve_precede_in_pairs(array1d(order), xs);

predicate value_precede_chain(array[$$X] of $$E: order, array[$$Y] of var set of $$E: xs) =
    csolve_precede_in_pairs(array1d(order), xs);
