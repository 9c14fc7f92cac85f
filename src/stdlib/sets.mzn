% Functions of sets. A set variable is built from one Boolean for each of its possible members.

function $$E: min(set of $$E: s);
function $$E: max(set of $$E: s);

function var $$E: min(var set of $$E: s) =
    let { set of $$E: possible = ub(s); constraint card(s) > 0 } in
    min(member in possible)(if member in s then member else max(possible) endif);
function var $$E: max(var set of $$E: s) =
    let { set of $$E: possible = ub(s); constraint card(s) > 0 } in
    max(member in possible)(if member in s then member else min(possible) endif);

function var set of $$E: '..'(var $$E: a, var $$E: b) =
    let { set of $$E: possible = lb(a)..ub(b) } in
    csolve_set(possible, [a <= member /\ member <= b | member in possible]);

% What the checker makes of `x in a..b`, so that no set is built.
predicate csolve_between(var int: x, var int: a, var int: b) = a <= x /\ x <= b;

function set of $$E: array_union(array[$T] of set of $$E: x);
function set of float: array_union(array[$T] of set of float: x) =
    csolve_union(array1d(x), 1, length(x));
function var set of $$E: array_union(array[$T] of var set of $$E: x) =
    let { set of $$E: possible = array_union(s in x)(ub(s)) } in
    csolve_set(possible, [exists(s in x)(member in s) | member in possible]);

function set of float: csolve_union(array[int] of set of float: x, int: first, int: last) =
    if first > last then {}
    elseif first = last then x[first]
    else
        let { int: middle = (first + last) div 2 } in
        csolve_union(x, first, middle) union csolve_union(x, middle + 1, last)
    endif;

function set of $$E: array_intersect(array[$T] of set of $$E: x);
function set of float: array_intersect(array[$T] of set of float: x) =
    let { array[int] of set of float: sets = array1d(x) } in
    if length(x) <= 1 then sets[1] else sets[1] intersect array_intersect(sets[2..]) endif;
function var set of $$E: array_intersect(array[$T] of var set of $$E: x) =
    let { set of $$E: possible = array_intersect(s in x)(ub(s)) } in
    csolve_set(possible, [forall(s in x)(member in s) | member in possible]);

% The items that are not absent.
function set of $$E: array2set(array[$X] of opt $$E: x);
function set of bool: array2set(array[$X] of bool: x);
function set of float: array2set(array[$X] of float: x) = {item | item in x};
function var set of $$E: array2set(array[$X] of var opt $$E: x) =
    let { set of $$E: possible = dom_array_occurring(x) } in
    csolve_set(possible, csolve_taken(array1d(x), set2array(possible)));

% For each of the sorted values, whether some item takes it. Each half of the values is matched
% only with the items that reach it, so `{i | i in 1..n where b[i]}` does not cost n * n.
function array[int] of var bool: csolve_taken(array[int] of var opt int: x,
    array[int] of int: values) =
    if length(values) <= 4 then [exists(item in x)(item = value) | value in values] else
        let { int: half = length(values) div 2 } in
        csolve_taken([item | item in x where lb(item) <= values[half]], values[1..half]) ++
        csolve_taken([item | item in x where ub(item) > values[half]], array1d(values[half + 1..]))
    endif;

function array[int] of $$E: set2array(set of $$E: x) = x;

% The least and the greatest member of each range, in turn.
function array[int] of $$E: set_to_ranges(set of $$E: S);
function array[int] of bool: set_to_ranges(set of bool: S);
function array[int] of float: set_to_ranges(set of float: S);

% The names of the open ranges; `o` marks the missing bound.
function set of $$E: '..o'($$E: a) = (a..);
function set of $$E: 'o..'($$E: a) = (..a);
function set of $$E: '<..o'($$E: a) = (a<..);
function set of $$E: 'o<..'($$E: a) = (<..a);
function set of $$E: '..<o'($$E: a) = (a..<);
function set of $$E: 'o..<'($$E: a) = (..<a);
function set of $$E: '<..<o'($$E: a) = (a<..<);
function set of $$E: 'o<..<'($$E: a) = (<..<a);
