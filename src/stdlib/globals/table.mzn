% The variables equal some row of a table.

predicate csolve_table(array[int] of var int: xs, array[int] of int: rows) =
    let { int: width = length(xs) } in
    exists(row in 0..length(rows) div width - 1)(
        forall(i in 1..width)(xs[i] = rows[row * width + i]));

test csolve_require_columns(array[int] of any $T: xs, array[int, int] of any $U: tuples) =
    csolve_require("table", length(tuples) = 0 \/ index_set_2of2(tuples) = index_set(xs),
                   "the columns of the table must have the index set of the variables");

predicate table(array[$$E] of var int: xs, array[$$X, $$E] of int: tuples) =
    csolve_require_columns(xs, tuples) /\
    if length(tuples) = 0 then false else csolve_table(array1d(xs), array1d(tuples)) endif;

% Absence, in a variable or in the table, matches anything.
predicate table(array[$$E] of var opt int: xs, array[$$X, $$E] of opt int: tuples) =
    csolve_require_columns(xs, tuples) /\
    exists(row in index_set_1of2(tuples) where length(tuples) > 0)(
        forall(i in index_set(xs) where occurs(tuples[row, i]))(
            absent(xs[i]) \/ xs[i] = tuples[row, i]));
