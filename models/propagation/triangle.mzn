% Three variables that differ, with two values. It is arc consistent, and has no solution.
% expect: unsatisfiable
var 1..2: x;
var 1..2: y;
var 1..2: z;

constraint x != y;
constraint y != z;
constraint x != z;

solve :: int_search([x, y, z], input_order, indomain_min) satisfy;
