% How often each value of a `cover` occurs. A value that the cover repeats has the same count each
% time. The `closed` forms allow no value outside the cover.

predicate csolve_cardinality(array[int] of var int: xs, array[int] of int: values,
                             array[int] of var int: counts) =
    forall(i in index_set(values))(counts[i] = sum(x in xs)(x = values[i]));

% The variables, with a value outside the cover in place of absence.
function array[int] of var int: csolve_absent_uncovered(array[$X] of var opt int: xs,
                                                        array[$Y] of int: cover) =
    let { int: uncovered = min(array1d(cover) ++ [1]) - 1 } in [x default uncovered | x in xs];

predicate csolve_covers(array[$Y] of int: cover, array[$X] of var opt int: xs) =
    csolve_all_within(array1d(xs), {value | value in cover});

predicate csolve_covers(array[$Y] of int: cover, array[$X] of var set of int: xs) =
    let { set of int: values = {value | value in cover} } in forall(x in xs)(x subset values);

function var int: csolve_count_containing(array[$X] of var set of int: xs, int: value) =
    count(x in xs)(value in x);

% With the counts as variables.

predicate global_cardinality(array[$X] of var $$E: xs, array[$Y] of $$E: cover,
                             array[$Y] of var int: count) =
    csolve_require_parallel("global_cardinality", cover, count) /\
    csolve_cardinality(array1d(xs), array1d(cover), array1d(count));

predicate global_cardinality(array[$X] of var opt $$E: xs, array[$Y] of $$E: cover,
                             array[$Y] of var int: count) =
    global_cardinality(csolve_absent_uncovered(xs, cover), cover, count);

predicate global_cardinality(array[$X] of var set of $$E: xs, array[$Y] of $$E: cover,
                             array[$Y] of var int: count) =
    csolve_require_parallel("global_cardinality", cover, count) /\
    array1d(count) = [csolve_count_containing(xs, value) | value in cover];

predicate global_cardinality_closed(array[$X] of var opt $$E: xs, array[$Y] of $$E: cover,
                                    array[$Y] of var int: count) =
    csolve_covers(cover, xs) /\ global_cardinality(xs, cover, count);

predicate global_cardinality_closed(array[$X] of var set of $$E: xs, array[$Y] of $$E: cover,
                                    array[$Y] of var int: count) =
    csolve_covers(cover, xs) /\ global_cardinality(xs, cover, count);

% With fixed bounds on the counts.

function array[int] of set of int: csolve_count_ranges(array[$Y] of int: cover,
                                                       array[$Y] of int: lower_bound,
                                                       array[$Y] of int: upper_bound, int: most) =
    let {
        constraint csolve_require_parallel("global_cardinality", cover, lower_bound);
        constraint csolve_require_parallel("global_cardinality", cover, upper_bound);
        array[int] of int: lower = array1d(lower_bound);
        array[int] of int: upper = array1d(upper_bound);
    } in [max(0, lower[i])..min(most, upper[i]) | i in 1..length(cover)];

predicate global_cardinality(array[$X] of var $$E: xs, array[$Y] of $$E: cover,
                             array[$Y] of int: lower_bound, array[$Y] of int: upper_bound) =
    let {
        any: values = array1d(cover);
        any: ranges = csolve_count_ranges(cover, lower_bound, upper_bound, length(xs));
    } in
    if exists(range in ranges)(card(range) = 0) then
        false
    elseif csolve_at_root() then
        csolve_cardinality(array1d(xs), values,
                           [let { var range: count } in count | range in ranges])
    else
        forall(i in index_set(values))(count(xs, values[i]) in ranges[i])
    endif;

predicate global_cardinality(array[$X] of var opt $$E: xs, array[$Y] of $$E: cover,
                             array[$Y] of int: lower_bound, array[$Y] of int: upper_bound) =
    global_cardinality(csolve_absent_uncovered(xs, cover), cover, lower_bound, upper_bound);

predicate global_cardinality(array[$X] of var set of $$E: xs, array[$Y] of $$E: cover,
                             array[$Y] of int: lower_bound, array[$Y] of int: upper_bound) =
    let {
        any: values = array1d(cover);
        any: ranges = csolve_count_ranges(cover, lower_bound, upper_bound, length(xs));
    } in forall(i in index_set(values))(csolve_count_containing(xs, values[i]) in ranges[i]);

predicate global_cardinality_closed(array[$X] of var opt $$E: xs, array[$Y] of $$E: cover,
                                    array[$Y] of int: lower_bound, array[$Y] of int: upper_bound) =
    csolve_covers(cover, xs) /\ global_cardinality(xs, cover, lower_bound, upper_bound);

predicate global_cardinality_closed(array[$X] of var set of $$E: xs, array[$Y] of $$E: cover,
                                    array[$Y] of int: lower_bound, array[$Y] of int: upper_bound) =
    csolve_covers(cover, xs) /\ global_cardinality(xs, cover, lower_bound, upper_bound);

% With the counts as a result.

function array[$Y] of var int: global_cardinality(array[$X] of var opt $$E: xs,
                                                  array[$Y] of $$E: cover) :: promise_total =
    let {
        array[1..length(cover)] of var 0..length(xs): counts;
        constraint global_cardinality(xs, array1d(cover), counts);
    } in arrayXd(cover, counts);

function array[$Y] of var int: global_cardinality_closed(array[$X] of var opt $$E: xs,
                                                         array[$Y] of $$E: cover) =
    let { constraint csolve_covers(cover, xs) } in global_cardinality(xs, cover);

% With the cover as variables.

predicate distribute(array[$X] of var int: count, array[$X] of var $$E: cover,
                     array[$Y] of var $$E: xs) =
    csolve_require_parallel("distribute", cover, count) /\
    if is_fixed(cover) then global_cardinality(xs, fix(cover), count)
    else array1d(count) = array1d(distribute(cover, xs)) endif;

function array[$X] of var int: distribute(array[$X] of var $$E: cover, array[$Y] of var $$E: xs) =
    if is_fixed(cover) then global_cardinality(xs, fix(cover))
    else arrayXd(cover, [count(xs, value) | value in cover]) endif;
