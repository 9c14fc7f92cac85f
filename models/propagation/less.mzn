% z is in no constraint, so no search ever needs to split its domain.
% expect: 15 solutions
var 1..3: x;
var 1..3: y;
var 1..5: z;

constraint x < y;
