% A season in which each of n teams meets every other once, with the fewest breaks: two home or
% two away games in a row. For even n the answer is n - 2.
% expect: objective 4 with -D n=6
include "globals.mzn";

int: n;
set of int: Team = 1..n;
set of int: Round = 1..n - 1;

array[Team, Round] of var Team: opponent;
array[Team, Round] of var bool: at_home;

constraint forall(t in Team)(all_different([t] ++ opponent[t, ..]));
constraint forall(r in Round)(symmetric_all_different(opponent[.., r]));
constraint forall(t in Team, r in Round)(at_home[t, r] != at_home[opponent[t, r], r]);

constraint symmetry_breaking_constraint(at_home[1, 1] /\ strictly_increasing(opponent[1, ..]));

solve minimize count(t in Team, r in 2..n - 1)(at_home[t, r - 1] = at_home[t, r]);
