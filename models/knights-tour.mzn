% A knight visits every square of an n by n board once and returns to where it began.
% expect: satisfiable with -D n=6
% expect: unsatisfiable with -D n=4
include "globals.mzn";

int: n;
set of int: Square = 0..n * n - 1;

function set of int: moves(int: from) =
    {to | to in Square where abs((from div n - to div n) * (from mod n - to mod n)) = 2};

array[Square] of var Square: next;

constraint forall(s in Square)(next[s] in moves(s));
constraint circuit(next);

solve :: int_search(next, first_fail, indomain_min) satisfy;
