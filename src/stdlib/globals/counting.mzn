% How often one value, or one of a set of values, occurs: each is a sum of Booleans.

function var int: count(array[$X] of any $T: xs, any $T: value) = sum(x in xs)(x = value);

function var int: count_eq(array[$X] of any $T: xs, any $T: value) = count(xs, value);

predicate count(array[$X] of any $T: xs, any $T: value, var int: n) = n = count(xs, value);

% In these names the relation reads from `n` to the count.
predicate count_eq(array[$X] of any $T: xs, any $T: value, var int: n) = n = count(xs, value);
predicate count_neq(array[$X] of any $T: xs, any $T: value, var int: n) = n != count(xs, value);
predicate count_lt(array[$X] of any $T: xs, any $T: value, var int: n) = n < count(xs, value);
predicate count_leq(array[$X] of any $T: xs, any $T: value, var int: n) = n <= count(xs, value);
predicate count_gt(array[$X] of any $T: xs, any $T: value, var int: n) = n > count(xs, value);
predicate count_geq(array[$X] of any $T: xs, any $T: value, var int: n) = n >= count(xs, value);

predicate at_least(int: n, array[$X] of var $T: xs, $T: value) = count(xs, value) >= n;
predicate at_most(int: n, array[$X] of var $T: xs, $T: value) = count(xs, value) <= n;
predicate exactly(int: n, array[$X] of var $T: xs, $T: value) = count(xs, value) = n;

function var int: among(array[$X] of var $$E: xs, set of $$E: values) = sum(x in xs)(x in values);

predicate among(var int: n, array[$X] of var $$E: xs, set of $$E: values) = n = among(xs, values);

predicate sliding_among(int: low, int: up, int: window_size, array[$X] of var $$E: xs,
                        set of $$E: values) =
    csolve_require_natural("sliding_among", "the window size", [window_size]) /\
    csolve_windows_within(low, up, window_size, [x in values | x in xs]);

predicate sliding_among(int: low, int: up, int: window_size, array[$X] of var bool: xs,
                        bool: value) =
    sliding_among(low, up, window_size, bool2int(xs), {bool2int(value)});
