% Two views of one relation, kept in step.

predicate csolve_inverse(array[int] of var int: f, int: first_of_f, array[int] of var int: g,
                         int: first_of_g) =
    length(f) = length(g) /\
    csolve_all_within(f, first_of_g..first_of_g + length(g) - 1) /\
    csolve_all_within(g, first_of_f..first_of_f + length(f) - 1) /\
    forall(i in index_set(f), j in index_set(g))(
        f[i] = first_of_g + j - 1 <-> g[j] = first_of_f + i - 1);

predicate inverse(array[$$X] of var $$Y: f, array[$$Y] of var $$X: invf) =
    csolve_inverse(array1d(f), csolve_first_index(f), array1d(invf), csolve_first_index(invf));

function array[$$E] of $$F: inverse(array[$$F] of $$E: f) =
    let {
        set of int: values = dom_bounds_array(f);
        constraint card(values) = length(f) /\ card({value | value in f}) = length(f);
    } in array1d(values, arg_sort(f));

% With room for more values than there are items, the result's index set is not known.
function array[$$E] of var $$F: inverse(array[$$F] of var $$E: f) =
    let {
        constraint csolve_require_bounds("inverse", f);
        set of int: values = dom_bounds_array(f);
        constraint csolve_require("inverse", is_fixed(f) \/ card(values) <= length(f),
                                  "the domains must not span more values than there are items");
        constraint card(values) = length(f);
    } in
    if card(values) != length(f) then
        f
    elseif csolve_at_root() then
        let { array[values] of var index_set(f): invf; constraint inverse(f, invf) } in invf
    else
        array1d(values, [arg_val(f, value) | value in values])
    endif;

function array[$$E] of var opt $$F: inverse(array[$$F] of var opt $$E: f) =
    let { set of int: values = csolve_value_range("inverse", f); constraint all_different(f) } in
    array1d(values, [arg_val_weak(f, value) | value in values]);

predicate inverse_in_range(array[$$A] of var $$B: xs, array[$$B] of var $$A: ys) =
    forall(i in index_set(xs), j in index_set(ys))(xs[i] = j <-> ys[j] = i);

predicate inverse_set(array[$$X] of var set of $$Y: f, array[$$Y] of var set of $$X: invf) =
    forall(members in f)(members subset index_set(invf)) /\
    forall(members in invf)(members subset index_set(f)) /\
    forall(i in index_set(f), j in index_set(invf))(j in f[i] <-> i in invf[j]);

predicate int_set_channel(array[$$I] of var $$J: ints, array[$$J] of var set of $$I: sets) =
    csolve_all_within(ints, index_set(sets)) /\
    forall(members in sets)(members subset index_set(ints)) /\
    forall(i in index_set(ints), j in index_set(sets))(ints[i] = j <-> i in sets[j]);

predicate link_set_to_booleans(var set of $$E: s, array[$$E] of var bool: bs) =
    csolve_require_indices("link_set_to_booleans", s, bs) /\
    forall(i in index_set(bs))(bs[i] <-> i in s);
