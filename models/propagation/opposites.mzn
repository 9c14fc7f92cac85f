% x and z both differ from y, and there are two values: only path consistency sees that x = z.
% expect: 2 solutions
var 1..2: x;
var 1..2: y;
var 1..2: z;

constraint x != y;
constraint y != z;
