% The fewest colours for a graph on n nodes, such that the ends of each edge differ.
% A formula joins about half of all pairs of nodes.
% expect: objective 5 with -D n=20
include "globals.mzn";

int: n;
set of int: Node = 1..n;

test joined(Node: a, Node: b) = (a * a * 131 + b * b * 71 + a * b * 37) mod 1009 mod 2 = 0;

array[Node] of var 1..n div 3 + 2: colour;

constraint forall(a, b in Node where a < b /\ joined(a, b))(colour[a] != colour[b]);

% Colours are interchangeable, so take them into use in order.
constraint symmetry_breaking_constraint(seq_precede_chain(colour));

solve :: int_search(colour, first_fail, indomain_min) minimize max(colour);
