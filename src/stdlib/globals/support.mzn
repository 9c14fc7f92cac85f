% What the global constraints share: checks of their arguments, and small building blocks.
%
% Every global works in any context. Its local variables are therefore either defined by an
% expression, or made by a `promise_total` function whose constraints leave them exactly one value
% whatever the arguments are, or kept to a branch that `csolve_at_root()` guards.
%
% A predicate named `csolve_` plus a kind of src/csp/kinds.c is posted as that kind at the root.
% Its body stands in for it everywhere else. Its arrays have one dimension and count from 1.

test csolve_require(string: global, bool: condition, string: complaint) =
    assert(condition, global ++ ": " ++ complaint);

test csolve_require_parallel(string: global, array[$X] of any $T: a, array[$Y] of any $U: b) =
    csolve_require(global, index_sets_agree(a, b) \/ length(a) + length(b) = 0,
                   "arrays that describe the same items must have the same index sets");

test csolve_require_natural(string: global, string: what, array[int] of var int: xs) =
    csolve_require(global, forall(x in xs)(ub(x) >= 0), what ++ " must not be negative");

function int: csolve_first_index(array[int] of any $T: xs) =
    if length(xs) = 0 then 1 else min(index_set(xs)) endif;

% What is known of a condition while compiling.
test csolve_may(var bool: condition) = ub(bool2int(condition)) = 1;
test csolve_must(var bool: condition) = lb(bool2int(condition)) = 1;

% Whether the bounds are so far inside the integers' range that sums of a few cannot overflow.
test csolve_is_moderate(array[int] of var opt int: xs) =
    forall(x in xs where csolve_may(occurs(x)))(
        if has_bounds(x) then -1000000000000 < lb(x) /\ ub(x) < 1000000000000 else false endif);

% The values that any of the variables can take, which must be moderate.
function set of int: csolve_values(array[int] of var opt int: xs) =
    array_union([dom(x) | x in xs where csolve_may(occurs(x))]);

test csolve_require_bounds(string: global, array[int] of var opt int: xs) =
    csolve_require(global, csolve_is_moderate(xs), "the variables need bounds");

% From the least to the greatest value that the variables had before constraints narrowed them.
function set of int: csolve_initial_range(array[int] of var opt int: xs);

% The index set of a result with an item for each value. It must not shrink with the constraints
% that came before, or an index that the model may use would be out of range.
function set of int: csolve_value_range(string: global, array[int] of var opt int: xs) =
    let { constraint csolve_require_bounds(global, xs) } in csolve_initial_range(xs);

% Whether a constraint for each value costs no more than one for each pair of variables.
test csolve_has_few_values(array[int] of var opt int: xs) =
    if csolve_is_moderate(xs) then card(csolve_values(xs)) <= 4 * length(xs) + 64 else false endif;

% A range that holds 0 and every value of the variables.
function set of int: csolve_hull(array[int] of var opt int: xs) =
    dom_bounds_array(csolve_possible_values(xs) ++ [0]);

predicate csolve_all_within(array[int] of var opt int: xs, set of int: values) =
    forall(x in xs)(absent(x) \/ deopt(x) in values);

% The position of the first true flag, counting from 1; one past the end if there is none.
function var int: csolve_first_true(array[int] of var bool: flags) :: promise_total =
    let {
        var 1..length(flags) + 1: first;
        constraint forall(i in index_set(flags))(
            (first = i -> flags[i]) /\ (flags[i] -> first <= i));
    } in first;

function int: csolve_first_true(array[int] of bool: flags) = arg_val(flags ++ [true], true);

% The cost of the one option that is chosen. A sum over the options would not know that the cost is
% at least that of the cheapest one left.
function var int: csolve_cost_of_choice(array[int] of int: costs, array[int] of var bool: chosen) =
    costs[csolve_first_true(chosen)];

% The sum of costs along a sequence, with a variable for each running total. Those let the solver
% learn what a state costs to reach, as dynamic programming would.
function var int: csolve_running_total(array[int] of var int: costs) :: promise_total =
    let {
        int: least = sum(cost in costs)(min(0, lb(cost)));
        int: most = sum(cost in costs)(max(0, ub(cost)));
        array[0..length(costs)] of var least..most: total;
        constraint total[0] = 0;
        constraint forall(i in index_set(costs))(total[i] = total[i - 1] + costs[i]);
    } in total[length(costs)];

% For each position, and for one past the end, whether all the flags before it are true.
function array[int] of var bool: csolve_all_before(array[int] of var bool: flags) :: promise_total =
    let {
        array[1..length(flags) + 1] of var bool: so_far;
        constraint so_far[1];
        constraint forall(i in index_set(flags))(so_far[i + 1] <-> so_far[i] /\ flags[i]);
    } in so_far;

function array[int] of bool: csolve_all_before(array[int] of bool: flags) =
    let { int: first_false = csolve_first_true([not flag | flag in flags]) } in
    [i <= first_false | i in 1..length(flags) + 1];

% For each key in a range, the indices at which `keys` has it.
function array[int] of set of int: csolve_indices_by_key(array[int] of int: keys,
                                                         set of int: range) =
    let {
        array[int] of int: order = arg_sort(keys);
        array[int] of int: sorted = [keys[i] | i in order];
    } in array1d(range, [{order[p] | p in csolve_count_below(sorted, key, 0, length(keys)) + 1..
                                          csolve_count_below(sorted, key + 1, 0, length(keys))}
                         | key in range]);

% How many items are less than the key, given that the answer lies in low..high.
function int: csolve_count_below(array[int] of int: sorted, int: key, int: low, int: high) =
    let { int: middle = (low + high) div 2 } in
    if low = high then low
    elseif sorted[middle + 1] < key then csolve_count_below(sorted, key, middle + 1, high)
    else csolve_count_below(sorted, key, low, middle) endif;
