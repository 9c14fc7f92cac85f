% A chain of inequalities, along which each removal causes the next.
% expect: satisfiable
array[1..10] of var 1..20: x;

constraint forall(i in 1..9)(x[i] < x[i + 1]);
