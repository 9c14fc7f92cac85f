% The greatest and least item of an array, and the first index at which it stands.

predicate maximum(var $$E: max_value, array[$X] of var $$E: xs) =
    if length(xs) = 0 then false else max_value = max(xs) endif;

predicate minimum(var $$E: min_value, array[$X] of var $$E: xs) =
    if length(xs) = 0 then false else min_value = min(xs) endif;

test maximum(float: max_value, array[$X] of float: xs) = length(xs) > 0 /\ max_value = max(xs);

test minimum(float: min_value, array[$X] of float: xs) = length(xs) > 0 /\ min_value = min(xs);

% Whether each item occurs, and no other is greater.
function array[int] of var bool: csolve_greatest_flags(array[int] of var opt int: xs) =
    if forall(x in xs)(csolve_must(absent(x))) then [false | x in xs]
    else let { var int: greatest = max(csolve_absent_least(xs)) } in
         [occurs(x) /\ deopt(x) >= greatest | x in xs] endif;

function array[int] of var bool: csolve_least_flags(array[int] of var opt int: xs) =
    if forall(x in xs)(csolve_must(absent(x))) then [false | x in xs]
    else let { var int: least = min(csolve_absent_greatest(xs)) } in
         [occurs(x) /\ deopt(x) <= least | x in xs] endif;

% Absent items never win, unless all are absent: then they tie.

function var $$E: arg_max(array[$$E] of var opt $$T: xs) =
    let { var bool: none = forall(x in xs)(absent(x)) } in
    csolve_index_of_first(xs, [flag \/ none | flag in csolve_greatest_flags(xs)]);

function var $$E: arg_min(array[$$E] of var opt $$T: xs) =
    let { var bool: none = forall(x in xs)(absent(x)) } in
    csolve_index_of_first(xs, [flag \/ none | flag in csolve_least_flags(xs)]);

function var opt $$E: arg_max_weak(array[$$E] of var opt $$T: xs) =
    csolve_index_of_first_weak(xs, csolve_greatest_flags(xs));

function var opt $$E: arg_min_weak(array[$$E] of var opt $$T: xs) =
    csolve_index_of_first_weak(xs, csolve_least_flags(xs));

predicate maximum_arg(array[$$E] of var $$T: xs, var $$E: idx) = idx = arg_max(xs);

predicate minimum_arg(array[$$E] of var $$T: xs, var $$E: idx) = idx = arg_min(xs);

predicate maximum_arg(array[$$E] of float: xs, var $$E: idx) = idx = arg_max(xs);

predicate minimum_arg(array[$$E] of float: xs, var $$E: idx) = idx = arg_min(xs);
