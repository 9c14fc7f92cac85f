% Place n queens on an n by n board so that none attacks another.
% expect: 92 solutions with data/queens-8.dzn
% expect: 4 solutions with -D n=6
% expect: unsatisfiable with -D n=3
include "globals.mzn";

int: n;

% The queen of each column stands in this row.
array[1..n] of var 1..n: q;

constraint all_different(q);
constraint all_different([q[i] + i | i in 1..n]);
constraint all_different([q[i] - i | i in 1..n]);

solve :: int_search(q, first_fail, indomain_min) satisfy;
