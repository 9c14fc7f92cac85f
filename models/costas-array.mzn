% A Costas array: one dot in each row and column, with no two pairs of dots the same vector apart.
% expect: 116 solutions with -D n=6
% expect: satisfiable with -D n=10
include "globals.mzn";

int: n;

% The dot of each column lies in this row.
array[1..n] of var 1..n: dot;

constraint all_different(dot);
constraint forall(gap in 1..n - 2)(all_different(i in 1..n - gap)(dot[i + gap] - dot[i]));

solve :: int_search(dot, input_order, indomain_min) satisfy;
