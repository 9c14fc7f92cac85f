% A sequence that describes itself: item i, counting from 0, says how often i occurs in it.
% expect: 1 solution with -D n=20
% expect: 2 solutions with -D n=4
% expect: unsatisfiable with -D n=6
include "globals.mzn";

int: n;
set of int: Place = 0..n - 1;

array[Place] of var Place: sequence;

constraint global_cardinality(sequence, array1d(Place, [i | i in Place]), sequence);
constraint redundant_constraint(sum(i in Place)(i * sequence[i]) = n);

solve satisfy;
