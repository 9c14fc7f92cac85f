% One global for each value of `pick`: those that the solver library passes through, on index sets
% that do not start at 1.
include "globals.mzn";

int: pick;

array[0..3] of var 0..3: x;
array[2..5] of var 0..3: y = array1d(2..5, [x[3], x[2], x[1], x[0]]);
array[int] of var int: pair = [x[0], x[1]];
array[int] of var int: rest = [x[2], x[3]];

constraint
    if pick = 1 then all_different(x)
    elseif pick = 2 then global_cardinality(pair, [1, 2], rest)
    elseif pick = 3 then global_cardinality_closed(pair, [1, 2], rest)
    elseif pick = 4 then global_cardinality(x, [0, 3], [1, 0], [2, 1])
    elseif pick = 5 then global_cardinality_closed(x, [0, 3], [1, 0], [3, 2])
    elseif pick = 6 then cumulative([x[0], x[1], x[2]], [2, x[3], 1], [2, 1, 2], 3)
    elseif pick = 7 then disjunctive(pair, rest)
    elseif pick = 8 then disjunctive_strict(pair, rest)
    elseif pick = 9 then table([x[0], x[1], x[3]], [| 0, 1, 2 | 3, 3, 1 |])
    elseif pick = 10 then table([x[0] > 1, x[1] > 2], [| true, false | false, true |])
    elseif pick = 11 then regular(x, 2, 3, [| 1, 2, 0 | 2, 0, 1 |], 1, {2})
    elseif pick = 12 then inverse(y, array1d(0..3, [x[i] + 2 | i in 0..3]))
    elseif pick = 13 then circuit(x)
    elseif pick = 14 then subcircuit(x)
    elseif pick = 15 then max(x) = 2 /\ min(x) = 1
    else all_different(x) \/ sum(x) = 2
    endif;
