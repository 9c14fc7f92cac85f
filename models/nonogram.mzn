% A nonogram: each row and column lists the lengths of its runs of ink, in order, padded with 0.
% expect: 1 solution with data/nonogram-boat.dzn
include "globals.mzn";

enum Cell = {Blank, Ink};

array[int, int] of int: row_runs;
array[int, int] of int: column_runs;
set of int: Row = index_set_1of2(row_runs);
set of int: Column = index_set_1of2(column_runs);

array[Row, Column] of var Cell: picture;

function string: pattern(array[int] of int: runs) =
    "Blank* " ++ join(" Blank+ ", ["Ink{\(run)}" | run in runs where run > 0]) ++ " Blank*";

constraint forall(r in Row)(regular(picture[r, ..], pattern(row_runs[r, ..])));
constraint forall(c in Column)(regular(picture[.., c], pattern(column_runs[c, ..])));

solve satisfy;

output [concat([if fix(picture[r, c]) = Ink then "#" else "." endif | c in Column]) ++ "\n"
        | r in Row];
