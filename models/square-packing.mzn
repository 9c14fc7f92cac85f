% The smallest square that holds one square each of the sides 1 to n.
% expect: objective 11 with -D n=6
% expect: objective 15 with -D n=8
include "globals.mzn";

int: n;
array[1..n] of int: side = [n + 1 - s | s in 1..n];

var n..sum(side): frame;
array[1..n] of var 0..sum(side): x;
array[1..n] of var 0..sum(side): y;

constraint forall(s in 1..n)(x[s] + side[s] <= frame /\ y[s] + side[s] <= frame);
constraint diffn(x, y, side, side);

% No line across the frame meets more than its length of squares.
constraint redundant_constraint(
    cumulative(x, side, side, frame) /\ cumulative(y, side, side, frame));

solve :: int_search([frame] ++ x ++ y, input_order, indomain_min) minimize frame;
