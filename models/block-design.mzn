% A balanced incomplete block design: blocks of k out of v points, such that every two points
% share exactly lambda blocks. With v = 7, k = 3 and lambda = 1 it is the Fano plane.
% expect: 1 solution with -D v=7 -D k=3 -D lambda=1
% expect: satisfiable with -D v=9 -D k=3 -D lambda=1
include "globals.mzn";

int: v;
int: k;
int: lambda;
int: blocks_per_point = lambda * (v - 1) div (k - 1);

set of int: Point = 1..v;
set of int: Block = 1..v * blocks_per_point div k;

array[Point, Block] of var bool: inside;

constraint forall(b in Block)(count(inside[.., b]) = k);
constraint forall(p in Point)(count(inside[p, ..]) = blocks_per_point);
constraint forall(p, q in Point where p < q)(
    count(b in Block)(inside[p, b] /\ inside[q, b]) = lambda);

constraint symmetry_breaking_constraint(lex2(inside));

solve :: bool_search(array1d(inside), input_order, indomain_min) satisfy;

output [show({p | p in Point where fix(inside[p, b])}) ++ "\n" | b in Block];
