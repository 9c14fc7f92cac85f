% Arrays in order, and putting them in order. Absent items are passed over.

predicate increasing(array[$X] of var $T: xs) =
    let { any: items = array1d(xs) } in forall(i in 2..length(items))(items[i - 1] <= items[i]);

predicate strictly_increasing(array[$X] of var $T: xs) =
    let { any: items = array1d(xs) } in forall(i in 2..length(items))(items[i - 1] < items[i]);

predicate decreasing(array[$X] of var $T: xs) =
    let { any: items = array1d(xs); int: n = length(xs) } in
    forall(back in 1..n - 1)(items[n - back + 1] <= items[n - back]);

predicate strictly_decreasing(array[$X] of var $T: xs) =
    let { any: items = array1d(xs); int: n = length(xs) } in
    forall(back in 1..n - 1)(items[n - back + 1] < items[n - back]);

% For each position, the last item before it that occurs.
function array[int] of var opt int: csolve_previous(array[int] of var opt int: xs)
    :: promise_total =
    let {
        array[index_set(xs)] of var opt csolve_hull(xs): previous;
        constraint forall(i in index_set(xs))(
            previous[i] = if i = 1 then <> else xs[i - 1] default previous[i - 1] endif);
    } in previous;

% Each item that occurs exceeds the one before by at least `step`. A variable for the one before
% could not hold a value past the limit, so large items are compared in pairs.
predicate csolve_rises(array[int] of var opt int: xs, int: step) =
    if csolve_is_moderate(xs) then
        let { array[int] of var opt int: previous = csolve_previous(xs) } in
        forall(i in 2..length(xs))(
            absent(xs[i]) \/ absent(previous[i]) \/ deopt(previous[i]) + step <= deopt(xs[i]))
    else
        forall(i in 2..length(xs), j in 1..i - 1)(
            absent(xs[i]) \/ absent(xs[j]) \/ deopt(xs[j]) + step <= deopt(xs[i]))
    endif;

predicate increasing(array[$X] of var opt $$E: xs) = csolve_rises(array1d(xs), 0);

predicate strictly_increasing(array[$X] of var opt $$E: xs) = csolve_rises(array1d(xs), 1);

predicate decreasing(array[$X] of var opt $$E: xs) = csolve_rises(reverse(array1d(xs)), 0);

predicate strictly_decreasing(array[$X] of var opt $$E: xs) = csolve_rises(reverse(array1d(xs)), 1);

% The place of each item after a stable sort: one more than the number of items that go before it.
function array[int] of var int: csolve_ranks(array[int] of var int: xs) :: promise_total =
    let {
        array[index_set(xs)] of var index_set(xs): rank;
        constraint forall(i in index_set(xs))(
            rank[i] = 1 + count(j in 1..i - 1)(xs[j] <= xs[i]) +
                      count(j in i + 1..length(xs))(not (xs[i] <= xs[j])));
    } in rank;

function array[int] of var int: csolve_sorting_order(array[int] of var int: rank) :: promise_total =
    let {
        array[index_set(rank)] of var index_set(rank): order;
        constraint inverse(rank, order);
    } in order;

function array[int] of var $$E: arg_sort(array[$$E] of var $$T: xs) =
    [position + csolve_first_index(xs) - 1
     | position in csolve_sorting_order(csolve_ranks(array1d(xs)))];

predicate arg_sort(array[$$E] of var $$T: xs, array[int] of var $$E: permutation) =
    csolve_require("arg_sort", length(xs) = length(permutation),
                   "the arrays must have the same length") /\
    array1d(permutation) = arg_sort(xs);

% The ranks alone determine the result. The other constraints let bounds pass in both directions
% before the ranks are known. Unlike the sort of fixed values, this one keeps the index set.
function array[$$E] of var $$T: sort(array[$$E] of var $$T: xs) :: promise_total =
    let {
        array[int] of var int: items = array1d(xs);
        array[int] of var int: rank = csolve_ranks(items);
        array[int] of var int: sorted = [items[i] | i in csolve_sorting_order(rank)];
        constraint forall(i in index_set(items))(sorted[rank[i]] = items[i]);
        constraint increasing(sorted) /\ sum(sorted) = sum(items);
    } in arrayXd(xs, sorted);

predicate sort(array[$$E] of var $$T: xs, array[$$F] of var $$T: ys) =
    csolve_require("sort", length(xs) = length(ys), "the arrays must have the same length") /\
    array1d(ys) = array1d(sort(xs));
