% Langford's problem: line up two copies each of 1..n, with k other numbers between the two k.
% It can be done only when n leaves 0 or 3 on division by 4.
% expect: 26 solutions with -D n=7
% expect: unsatisfiable with -D n=6
include "globals.mzn";

int: n;
set of int: Place = 1..2 * n;

% Items 1..n are the first copies, and n + 1..2 * n the second.
array[Place] of var Place: place_of;
array[Place] of var Place: item_at;

constraint inverse(place_of, item_at);
constraint forall(k in 1..n)(place_of[n + k] = place_of[k] + k + 1);

% A line read backwards is the same line.
constraint symmetry_breaking_constraint(place_of[1] < n);

solve :: int_search(place_of, first_fail, indomain_min) satisfy;

output [join(" ", [show((fix(item) - 1) mod n + 1) | item in item_at]), "\n"];
