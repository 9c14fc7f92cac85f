% Ship goods from depots to shops, so that every demand is met at the least cost.
% expect: objective 4040 with -D depots=6 -D shops=10
int: depots;
int: shops;
set of int: Depot = 1..depots;
set of int: Shop = 1..shops;
array[Shop] of int: demand = [20 + (37 * s) mod 43 | s in Shop];
array[Depot] of int: stock = [sum(demand) div depots + 1 + (11 * d) mod 17 | d in Depot];
array[Depot, Shop] of int: price =
  array2d(Depot, Shop, [3 + (31 * d * d + 17 * s * s + 53 * d * s) mod 47 | d in Depot, s in Shop]);

array[Depot, Shop] of var 0..max(demand): shipped;

constraint forall(d in Depot)(sum(shipped[d, ..]) <= stock[d]);
constraint forall(s in Shop)(sum(shipped[.., s]) = demand[s]);

solve minimize sum(d in Depot, s in Shop)(price[d, s] * shipped[d, s]);
