% Two nurses who must work fill the day and the night, so the third is off.
% expect: 2 solutions
enum Shift = {Day, Night, Off};
array[1..3] of var Shift: s;

constraint forall(n in 1..2)(s[n] != Off);
constraint global_cardinality(s, [Day, Night], [0, 0], [1, 1]);
