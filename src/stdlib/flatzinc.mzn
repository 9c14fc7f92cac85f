% FlatZinc's built-in constraints, which a model may call too.
%
% A name that ends in _reif ties the constraint to b, and one that ends in _imp makes b imply it.

% Integers

predicate int_eq(var int: x, var int: y) = x = y;
predicate int_eq_reif(var int: x, var int: y, var bool: b) = b <-> x = y;
predicate int_eq_imp(var int: x, var int: y, var bool: b) = b -> x = y;
predicate int_ne(var int: x, var int: y) = x != y;
predicate int_ne_reif(var int: x, var int: y, var bool: b) = b <-> x != y;
predicate int_ne_imp(var int: x, var int: y, var bool: b) = b -> x != y;
predicate int_le(var int: x, var int: y) = x <= y;
predicate int_le_reif(var int: x, var int: y, var bool: b) = b <-> x <= y;
predicate int_le_imp(var int: x, var int: y, var bool: b) = b -> x <= y;
predicate int_lt(var int: x, var int: y) = x < y;
predicate int_lt_reif(var int: x, var int: y, var bool: b) = b <-> x < y;
predicate int_lt_imp(var int: x, var int: y, var bool: b) = b -> x < y;
predicate int_ge(var int: x, var int: y) = x >= y;
predicate int_ge_reif(var int: x, var int: y, var bool: b) = b <-> x >= y;
predicate int_ge_imp(var int: x, var int: y, var bool: b) = b -> x >= y;
predicate int_gt(var int: x, var int: y) = x > y;
predicate int_gt_reif(var int: x, var int: y, var bool: b) = b <-> x > y;
predicate int_gt_imp(var int: x, var int: y, var bool: b) = b -> x > y;

function var int: csolve_dot_product(array[int] of int: as, array[int] of var int: xs) =
    assert(length(as) = length(xs), "there must be one coefficient for each variable",
        let { any: weights = array1d(as); any: terms = array1d(xs) } in
        sum(i in index_set(terms))(weights[i] * terms[i]));

function var int: lin_exp(array[int] of int: as, array[int] of var int: xs, int: constant) =
    csolve_dot_product(as, xs) + constant;

predicate int_lin_eq(array[int] of int: as, array[int] of var int: xs, int: y) =
    csolve_dot_product(as, xs) = y;
predicate int_lin_eq_reif(array[int] of int: as, array[int] of var int: xs, int: y, var bool: b) =
    b <-> csolve_dot_product(as, xs) = y;
predicate int_lin_eq_imp(array[int] of int: as, array[int] of var int: xs, int: y, var bool: b) =
    b -> csolve_dot_product(as, xs) = y;
predicate int_lin_ne(array[int] of int: as, array[int] of var int: xs, int: y) =
    csolve_dot_product(as, xs) != y;
predicate int_lin_ne_reif(array[int] of int: as, array[int] of var int: xs, int: y, var bool: b) =
    b <-> csolve_dot_product(as, xs) != y;
predicate int_lin_ne_imp(array[int] of int: as, array[int] of var int: xs, int: y, var bool: b) =
    b -> csolve_dot_product(as, xs) != y;
predicate int_lin_le(array[int] of int: as, array[int] of var int: xs, int: y) =
    csolve_dot_product(as, xs) <= y;
predicate int_lin_le_reif(array[int] of int: as, array[int] of var int: xs, int: y, var bool: b) =
    b <-> csolve_dot_product(as, xs) <= y;
predicate int_lin_le_imp(array[int] of int: as, array[int] of var int: xs, int: y, var bool: b) =
    b -> csolve_dot_product(as, xs) <= y;

predicate int_abs(var int: x, var int: y) = y = abs(x);
predicate int_plus(var int: x, var int: y, var int: z) = z = x + y;
predicate int_times(var int: x, var int: y, var int: z) = z = x * y;
predicate int_div(var int: x, var int: y, var int: z) = z = x div y;
predicate int_mod(var int: x, var int: y, var int: z) = z = x mod y;
predicate int_pow(var int: x, var int: y, var int: z) = z = x ^ y;
predicate int_min(var int: x, var int: y, var int: z) = z = min(x, y);
predicate int_max(var int: x, var int: y, var int: z) = z = max(x, y);
predicate int_pow_fixed(var int: x, int: y, var int: z) = z = x ^ y;
predicate array_int_minimum(var int: m, array[int] of var int: xs) = m = min(xs);
predicate array_int_maximum(var int: m, array[int] of var int: xs) = m = max(xs);

% Booleans

predicate bool2int(var bool: x, var int: y) = y = bool2int(x);
predicate bool_eq(var bool: x, var bool: y) = x <-> y;
predicate bool_eq_reif(var bool: x, var bool: y, var bool: b) = b <-> (x <-> y);
predicate bool_eq_imp(var bool: x, var bool: y, var bool: b) = b -> (x <-> y);
predicate bool_ne(var bool: x, var bool: y) = x xor y;
predicate bool_ne_reif(var bool: x, var bool: y, var bool: b) = b <-> (x xor y);
predicate bool_ne_imp(var bool: x, var bool: y, var bool: b) = b -> (x xor y);
predicate bool_le(var bool: x, var bool: y) = x -> y;
predicate bool_le_reif(var bool: x, var bool: y, var bool: b) = b <-> (x -> y);
predicate bool_le_imp(var bool: x, var bool: y, var bool: b) = b -> (x -> y);
predicate bool_lt(var bool: x, var bool: y) = not x /\ y;
predicate bool_lt_reif(var bool: x, var bool: y, var bool: b) = b <-> (not x /\ y);
predicate bool_lt_imp(var bool: x, var bool: y, var bool: b) = b -> (not x /\ y);
predicate bool_not(var bool: x, var bool: y) = x xor y;
predicate bool_xor(var bool: x, var bool: y) = x xor y;

predicate bool_and(var bool: x, var bool: y, var bool: b) = b <-> (x /\ y);
predicate bool_and_imp(var bool: x, var bool: y, var bool: b) = b -> (x /\ y);
predicate bool_or(var bool: x, var bool: y, var bool: b) = b <-> (x \/ y);
predicate bool_or_imp(var bool: x, var bool: y, var bool: b) = b -> (x \/ y);
predicate bool_xor(var bool: x, var bool: y, var bool: b) = b <-> (x xor y);
predicate bool_xor_reif(var bool: x, var bool: y, var bool: b) = b <-> (x xor y);
predicate bool_xor_imp(var bool: x, var bool: y, var bool: b) = b -> (x xor y);

predicate bool_clause(array[int] of var bool: xs, array[int] of var bool: ys) = clause(xs, ys);
predicate bool_clause_reif(array[int] of var bool: xs, array[int] of var bool: ys, var bool: b) =
    b <-> clause(xs, ys);
predicate bool_clause_imp(array[int] of var bool: xs, array[int] of var bool: ys, var bool: b) =
    b -> clause(xs, ys);
predicate array_bool_and(array[int] of var bool: xs, var bool: b) = b <-> forall(xs);
predicate array_bool_and_imp(array[int] of var bool: xs, var bool: b) = b -> forall(xs);
predicate array_bool_or(array[int] of var bool: xs, var bool: b) = b <-> exists(xs);
predicate array_bool_or_imp(array[int] of var bool: xs, var bool: b) = b -> exists(xs);
predicate array_bool_xor(array[int] of var bool: xs) = xorall(xs);
predicate bool_lin_eq(array[int] of int: as, array[int] of var bool: xs, var int: y) =
    csolve_dot_product(as, xs) = y;
predicate bool_lin_le(array[int] of int: as, array[int] of var bool: xs, int: y) =
    csolve_dot_product(as, xs) <= y;

% Sets

predicate set_in(var int: x, var set of int: s) = x in s;
predicate set_in_reif(var int: x, var set of int: s, var bool: b) = b <-> x in s;
predicate set_in_imp(var int: x, var set of int: s, var bool: b) = b -> x in s;
predicate set_card(var set of int: s, var int: x) = x = card(s);
predicate set_eq(var set of int: s, var set of int: t) = s = t;
predicate set_eq_reif(var set of int: s, var set of int: t, var bool: b) = b <-> s = t;
predicate set_ne(var set of int: s, var set of int: t) = s != t;
predicate set_ne_reif(var set of int: s, var set of int: t, var bool: b) = b <-> s != t;
predicate set_le(var set of int: s, var set of int: t) = s <= t;
predicate set_le_reif(var set of int: s, var set of int: t, var bool: b) = b <-> s <= t;
predicate set_lt(var set of int: s, var set of int: t) = s < t;
predicate set_lt_reif(var set of int: s, var set of int: t, var bool: b) = b <-> s < t;
predicate set_subset(var set of int: s, var set of int: t) = s subset t;
predicate set_subset_reif(var set of int: s, var set of int: t, var bool: b) = b <-> s subset t;
predicate set_superset(var set of int: s, var set of int: t) = s superset t;
predicate set_superset_reif(var set of int: s, var set of int: t, var bool: b) = b <-> s superset t;
predicate set_union(var set of int: s, var set of int: t, var set of int: r) = r = s union t;
predicate set_intersect(var set of int: s, var set of int: t, var set of int: r) =
    r = s intersect t;
predicate set_diff(var set of int: s, var set of int: t, var set of int: r) = r = s diff t;
predicate set_symdiff(var set of int: s, var set of int: t, var set of int: r) = r = s symdiff t;

% Elements. The plain forms count from 1, whatever the index set.

predicate array_int_element(var int: idx, array[int] of int: xs, var int: y) = y = array1d(xs)[idx];
predicate array_var_int_element(var int: idx, array[int] of var int: xs, var int: y) =
    y = array1d(xs)[idx];
predicate array_var_int_element_nonshifted(var int: idx, array[int] of var int: xs, var int: y) =
    y = xs[idx];
predicate array_var_int_element2d_nonshifted(var int: idx1, var int: idx2,
    array[int,int] of var int: xs, var int: y) =
    y = xs[idx1, idx2];

% Outside its array a Boolean is false, not undefined, so these bound the index themselves.
predicate array_bool_element(var int: idx, array[int] of bool: xs, var bool: y) =
    array_var_bool_element(idx, xs, y);
predicate array_var_bool_element(var int: idx, array[int] of var bool: xs, var bool: y) =
    array_var_bool_element_nonshifted(idx, array1d(xs), y);
predicate array_var_bool_element_nonshifted(var int: idx, array[int] of var bool: xs, var bool: y) =
    idx in index_set(xs) /\ y = xs[idx];
predicate array_var_bool_element2d_nonshifted(var int: idx1, var int: idx2,
    array[int,int] of var bool: xs, var bool: y) =
    idx1 in index_set_1of2(xs) /\ idx2 in index_set_2of2(xs) /\ y = xs[idx1, idx2];

predicate array_set_element(var int: idx, array[int] of set of int: xs, var set of int: y) =
    y = array1d(xs)[idx];
predicate array_var_set_element(var int: idx, array[int] of var set of int: xs, var set of int: y) =
    y = array1d(xs)[idx];
predicate array_var_set_element_nonshifted(var int: idx, array[int] of var set of int: xs,
    var set of int: y) =
    y = xs[idx];
predicate array_var_set_element2d_nonshifted(var int: idx1, var int: idx2,
    array[int,int] of var set of int: xs, var set of int: y) =
    y = xs[idx1, idx2];
