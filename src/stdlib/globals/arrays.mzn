% Reading, searching and changing an array at a position that is a variable.

predicate element(var $$E: i, array[$$E] of var $T: x, var $T: y) = i in index_set(x) /\ y = x[i];

predicate member(array[$X] of var $T: x, var $T: y) = exists(item in x)(item = y);

predicate member(var set of $$E: x, var $$E: y) = y in x;

% The index of the first true flag, which must exist. The flags stand for the items of `xs`.
function var $$E: csolve_index_of_first(array[$$E] of any $T: xs, array[int] of var bool: flags) =
    let {
        var int: position = csolve_first_true(flags);
        constraint position <= length(xs);
    } in position + csolve_first_index(xs) - 1;

function var opt $$E: csolve_index_of_first_weak(array[$$E] of any $T: xs,
                                                 array[int] of var bool: flags) =
    let { var int: position = csolve_first_true(flags) } in
    if length(xs) = 0 then <>
    else csolve_optional(position <= length(xs),
                         min(position, length(xs)) + csolve_first_index(xs) - 1) endif;

function $$E: arg_val(array[$$E] of $T: xs, $T: value) =
    [i | i in index_set(xs) where xs[i] = value][1];

function var $$E: arg_val(array[$$E] of var opt $$V: xs, var opt $$V: value) =
    csolve_index_of_first(xs, [x = value | x in xs]);

function opt $$E: arg_val_weak(array[$$E] of $T: xs, $T: value) =
    if exists(x in xs)(x = value) then arg_val(xs, value) else <> endif;

function var opt $$E: arg_val_weak(array[$$E] of var opt $$V: xs, var opt $$V: value) =
    csolve_index_of_first_weak(xs, [x = value | x in xs]);

% Writes that follow one another. One outside the array changes nothing.

function array[$$E] of var $$T: write(array[$$E] of var $$T: I, var $$E: i, var $$T: v) =
    arrayXd(I, [if i = k then v else I[k] endif | k in index_set(I)]);

predicate write(array[$$E] of var $$T: I, var $$E: i, var $$T: v, array[$$E] of var $$T: O) =
    csolve_require_parallel("write", I, O) /\ O = write(I, i, v);

function array[$$X] of var $$T: writes_seq(array[$$X] of var $$T: I, array[$$Y] of var $$X: P,
                                           array[$$Y] of var $$T: V) =
    let {
        constraint csolve_require_parallel("writes_seq", P, V);
        any: positions = reverse(array1d(P));
        any: values = reverse(array1d(V));
    } in arrayXd(I, [(values ++ [I[k]])[csolve_first_true([p = k | p in positions])]
                     | k in index_set(I)]);

predicate writes_seq(array[$$X] of var $$T: I, array[$$Y] of var $$X: P, array[$$Y] of var $$T: V,
                     array[$$X] of var $$T: O) =
    csolve_require_parallel("writes_seq", I, O) /\ O = writes_seq(I, P, V);

% Simultaneous writes. They must lie inside the array, and agree where they meet.

function array[$$X] of var $$T: writes(array[$$X] of var $$T: I, array[$$Y] of var $$X: P,
                                       array[$$Y] of var $$T: V) =
    let {
        constraint csolve_require_parallel("writes", P, V);
        any: written = writes_seq(I, P, V);
        constraint forall(w in index_set(P))(written[P[w]] = V[w]);
    } in written;

predicate writes(array[$$X] of var $$T: I, array[$$Y] of var $$X: P, array[$$Y] of var $$T: V,
                 array[$$X] of var $$T: O) =
    csolve_require_parallel("writes", I, O) /\ O = writes(I, P, V);
