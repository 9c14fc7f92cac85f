% Share n parcels among some vans so that the heaviest load is as light as possible.
% A formula gives the weights.
% expect: objective 2352 with -D n=10 -D vans=3
include "globals.mzn";

int: n;
int: vans;
array[1..n] of int: weight = reverse(sort([(p * p * 131 + p * 37) mod 1009 + 200 | p in 1..n]));

array[1..n] of var 1..vans: van;
array[1..vans] of var 0..sum(weight): load;

constraint bin_packing_load(load, van, weight);
constraint symmetry_breaking_constraint(value_precede_chain([v | v in 1..vans], van));

solve :: int_search(van, input_order, indomain_min) minimize max(load);
