% What the type checker calls when it spells a construct out in simpler ones.

% The member of an enum that a constructor makes of `x`. The constructor's members come after
% `offset` others, one for each of `argument`.
function int: csolve_construct(int: offset, set of int: argument, int: x) =
    let { constraint x in argument } in offset + card(argument intersect min(argument)..x);

function var int: csolve_construct(int: offset, set of int: argument, var int: x) =
    let { constraint x in argument } in
    if card(argument) = 0 then offset
    elseif csolve_is_range(argument) then x + (offset + 1 - min(argument))
    else offset + sum(value in argument)(value <= x)
    endif;

function var opt int: csolve_construct(int: offset, set of int: argument, var opt int: x) =
    csolve_lift(csolve_construct(offset, argument, x), <>);

function set of int: csolve_construct(int: offset, set of int: argument, set of int: s) =
    {csolve_construct(offset, argument, x) | x in s};

function var set of int: csolve_construct(int: offset, set of int: argument, var set of int: s) =
    let { constraint s subset argument } in
    {csolve_construct(offset, argument, x) | x in ub(s) intersect argument where x in s};

% The inverse of csolve_construct.
function var int: csolve_deconstruct(int: offset, set of int: argument, var int: x) =
    let { constraint x in offset + 1..offset + card(argument) } in
    if card(argument) = 0 then offset
    elseif csolve_is_range(argument) then x - (offset + 1 - min(argument))
    else [value | value in argument][x - offset]
    endif;

function var opt int: csolve_deconstruct(int: offset, set of int: argument, var opt int: x) =
    csolve_lift(csolve_deconstruct(offset, argument, x), <>);

function set of int: csolve_deconstruct(int: offset, set of int: argument, set of int: s) =
    {csolve_deconstruct(offset, argument, x) | x in s};

function var set of int: csolve_deconstruct(int: offset, set of int: argument, var set of int: s) =
    let { set of int: made = offset + 1..offset + card(argument); constraint s subset made } in
    {csolve_deconstruct(offset, argument, x) | x in ub(s) intersect made where x in s};

test csolve_is_range(set of int: s) = card(s) = max(s) - min(s) + 1;

% The ends of a range, such that an empty one runs from 1 to 0.
function int: csolve_first(set of int: s) = if s = {} then 1 else min(s) endif;
function int: csolve_last(set of int: s) = if s = {} then 0 else max(s) endif;

% A long list of sets in a data file, as the parser packs it.
function array[int] of set of int: csolve_unpack_sets(array[int] of int: marks);

% The index set of the one dimension that is not declared, in an array of `size` items.
function set of int: csolve_remaining_indices(int: size, array[int] of set of int: declared) =
    1..size div max(1, product(s in declared)(card(s)));

% An optional objective, which is at its worst when absent.
function var int: csolve_objective(var opt int: x, bool: is_maximum) =
    x default (if is_maximum then lb(x) - 1 else ub(x) + 1 endif);
