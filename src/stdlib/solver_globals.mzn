% The globals that MiniZinc leaves in FlatZinc when it compiles with the solver library in
% src/packaging/minizinc. An array in FlatZinc has one dimension and starts at 1, so where its shape
% matters, that comes as further arguments.

predicate fzn_all_different_int(array[int] of var int: x) = all_different(x);

predicate fzn_global_cardinality(
        array[int] of var int: x, array[int] of int: cover, array[int] of var int: counts) =
    global_cardinality(x, cover, counts);

predicate fzn_global_cardinality_closed(
        array[int] of var int: x, array[int] of int: cover, array[int] of var int: counts) =
    global_cardinality_closed(x, cover, counts);

predicate fzn_global_cardinality_low_up(
        array[int] of var int: x, array[int] of int: cover,
        array[int] of int: least, array[int] of int: most) =
    global_cardinality(x, cover, least, most);

predicate fzn_global_cardinality_low_up_closed(
        array[int] of var int: x, array[int] of int: cover,
        array[int] of int: least, array[int] of int: most) =
    global_cardinality_closed(x, cover, least, most);

predicate fzn_cumulative(
        array[int] of var int: start, array[int] of var int: duration,
        array[int] of var int: need, var int: capacity) =
    cumulative(start, duration, need, capacity);

predicate fzn_disjunctive(array[int] of var int: start, array[int] of var int: duration) =
    disjunctive(start, duration);

predicate fzn_disjunctive_strict(array[int] of var int: start, array[int] of var int: duration) =
    disjunctive_strict(start, duration);

predicate fzn_csolve_table(array[int] of var int: x, array[int] of int: rows) =
    table(x, array2d(1..length(rows) div length(x), index_set(x), rows));

predicate fzn_csolve_regular(
        array[int] of var int: x, int: states, int: symbols, array[int] of int: next,
        int: start, set of int: accepting) =
    regular(x, states, symbols, array2d(1..states, 1..symbols, next), start, accepting);

function array[int] of var int: csolve_starting_at(int: first, array[int] of var int: x) =
    array1d(first..first + length(x) - 1, x);

predicate fzn_csolve_inverse(
        array[int] of var int: f, int: f_first, array[int] of var int: g, int: g_first) =
    inverse(csolve_starting_at(f_first, f), csolve_starting_at(g_first, g));

predicate fzn_csolve_circuit(array[int] of var int: x, int: first) =
    circuit(csolve_starting_at(first, x));

predicate fzn_csolve_subcircuit(array[int] of var int: x, int: first) =
    subcircuit(csolve_starting_at(first, x));
