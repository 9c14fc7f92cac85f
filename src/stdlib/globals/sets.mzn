% Globals over set variables, stated member by member.

test csolve_require_indices(string: global, var set of int: indices, array[int] of any $T: xs) =
    csolve_require(global, ub(indices) subset index_set(xs),
                   "every possible member of the set must be an index of the array");

predicate disjoint(var set of $$E: s, var set of $$E: t) =
    forall(value in ub(s) intersect ub(t))(not (value in s /\ value in t));

predicate all_disjoint(array[$X] of var set of $$E: xs) =
    forall(value in array_union([ub(x) | x in xs]))(csolve_count_containing(xs, value) <= 1);

predicate partition_set(array[$X] of var set of $$E: xs, set of $$E: universe) =
    universe subset array_union([ub(x) | x in xs]) /\
    forall(value in array_union([ub(x) | x in xs]))(
        csolve_count_containing(xs, value) = bool2int(value in universe));

predicate at_most1(array[$X] of var set of $$E: xs) =
    let { any: sets = array1d(xs) } in
    forall(i in index_set(sets), j in 1..i - 1)(
        count(value in ub(sets[i]) intersect ub(sets[j]))(value in sets[i] /\ value in sets[j])
        <= 1);

function var set of $$X: roots(array[$$X] of var $$Y: xs, var set of $$Y: image) =
    csolve_set(index_set(xs), [x in image | x in xs]);

predicate roots(array[$$X] of var $$Y: xs, var set of $$X: preimage, var set of $$Y: image) =
    csolve_require_indices("roots", preimage, xs) /\
    forall(i in index_set(xs))(i in preimage <-> xs[i] in image);

predicate csolve_is_in_image(int: value, array[int] of var int: xs, var set of int: domain) =
    exists(i in ub(domain))(i in domain /\ xs[i] = value);

function var set of int: range(array[int] of var int: xs, var set of int: domain) =
    let {
        constraint csolve_require_indices("range", domain, xs);
        constraint csolve_require_bounds("range", xs);
        set of int: values = csolve_values(xs);
    } in csolve_set(values, [csolve_is_in_image(value, xs, domain) | value in values]);

predicate range(array[$$X] of var $$Y: xs, var set of $$X: domain, var set of $$Y: image) =
    csolve_require_indices("range", domain, xs) /\
    forall(i in ub(domain))(i in domain -> xs[i] in image) /\
    forall(value in ub(image))(value in image -> csolve_is_in_image(value, xs, domain));
