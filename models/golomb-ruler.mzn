% The shortest ruler with n marks on which no two pairs of marks are the same distance apart.
% expect: objective 17 with -D n=6
% expect: objective 25 with -D n=7
include "globals.mzn";

int: n;

array[1..n] of var 0..n * n: mark;

constraint mark[1] = 0;
constraint strictly_increasing(mark);
constraint all_different([mark[j] - mark[i] | i, j in 1..n where i < j]);

% A ruler read backwards is the same ruler.
constraint symmetry_breaking_constraint(mark[2] - mark[1] < mark[n] - mark[n - 1]);

solve :: int_search(mark, input_order, indomain_min) minimize mark[n];
