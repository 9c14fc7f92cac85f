% Arrange 1..n*n in a square whose rows, columns and diagonals all have the same sum.
% Rotations and reflections of a square count as that square.
% expect: 1 solution with -D n=3
% expect: satisfiable with -D n=5
% expect: unsatisfiable with -D n=2
include "globals.mzn";

int: n;
int: total = n * (n * n + 1) div 2;

array[1..n, 1..n] of var 1..n * n: square;

constraint all_different(square);
constraint forall(r in 1..n)(sum(square[r, ..]) = total);
constraint forall(c in 1..n)(sum(square[.., c]) = total);
constraint sum(i in 1..n)(square[i, i]) = total;
constraint sum(i in 1..n)(square[i, n + 1 - i]) = total;

constraint symmetry_breaking_constraint(
    square[1, 1] < square[1, n] /\ square[1, n] < square[n, 1] /\ square[1, 1] < square[n, n]);

solve satisfy;

output [concat([show_int(4, square[r, c]) | c in 1..n]) ++ "\n" | r in 1..n];
