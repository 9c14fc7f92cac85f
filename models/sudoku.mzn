% Fill the grid so that each row, column and box holds every digit once. A clue of 0 is a blank.
% expect: 1 solution with data/sudoku-9.dzn
% expect: 288 solutions with data/sudoku-blank-4.dzn
include "globals.mzn";

int: box;
set of int: Digit = 1..box * box;
array[Digit, Digit] of 0..box * box: clue;

array[Digit, Digit] of var Digit: grid;

constraint forall(r, c in Digit where clue[r, c] > 0)(grid[r, c] = clue[r, c]);
constraint forall(r in Digit)(all_different(grid[r, ..]));
constraint forall(c in Digit)(all_different(grid[.., c]));
constraint forall(band, stack in 0..box - 1)(
    all_different(r, c in 1..box)(grid[band * box + r, stack * box + c]));

solve satisfy;

output [join(" ", [show(grid[r, c]) | c in Digit]) ++ "\n" | r in Digit];
