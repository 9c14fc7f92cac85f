% One unary and one ternary constraint: each level of consistency removes more than the last.
% expect: 4 solutions
var 1..6: x;
var {0, 2}: y;
var 0..9: z;

constraint x mod 4 = 1;
constraint z = x + y;
