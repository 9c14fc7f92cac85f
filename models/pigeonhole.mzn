% One pigeon more than there are holes. Stated in clauses, this takes exponentially long to refute.
% expect: unsatisfiable with -D n=6
int: n;
set of int: Hole = 1..n;
set of int: Pigeon = 1..n + 1;

array[Pigeon, Hole] of var bool: sits;

constraint forall(p in Pigeon)(exists(h in Hole)(sits[p, h]));
constraint forall(h in Hole, p, q in Pigeon where p < q)(not (sits[p, h] /\ sits[q, h]));

solve satisfy;
