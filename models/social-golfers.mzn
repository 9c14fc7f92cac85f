% Golfers play in equal groups each week, and no two of them share a group twice.
% expect: satisfiable with -D groups=3 -D size=3 -D weeks=4
% expect: unsatisfiable with -D groups=2 -D size=2 -D weeks=4
include "globals.mzn";

int: groups;
int: size;
int: weeks;
set of int: Golfer = 1..groups * size;

array[1..weeks, 1..groups] of var set of Golfer: group;

constraint forall(g in group)(card(g) = size);
constraint forall(w in 1..weeks)(partition_set(group[w, ..], Golfer));
constraint at_most1(group);

constraint symmetry_breaking_constraint(
    forall(g in 1..groups)(group[1, g] = (g - 1) * size + 1..g * size));

solve satisfy;

output [show(group[w, ..]) ++ "\n" | w in 1..weeks];
