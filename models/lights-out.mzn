% Lights Out: pressing a light switches it and its four neighbours. All are on.
% Switch them all off with the fewest presses.
%
% expect: objective 15 with -D n=5
% expect: objective 25 with -D n=9
% expect: objective 224 with -D n=20
int: n;
set of int: Side = 1..n;
array[Side, Side] of var 0..1: pressed;

constraint forall(row, column in Side)(
    sum(r, c in Side where abs(r - row) + abs(c - column) <= 1)(pressed[r, c]) mod 2 = 1
);

solve minimize sum(pressed);

output [show2d(pressed)];
