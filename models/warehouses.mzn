% Open some warehouses and supply each shop from one of them, at the least total cost.
% expect: objective 228 with data/warehouses.json
int: rent;
array[int] of int: capacity;
array[int, int] of int: transport;
set of int: Shop = index_set_1of2(transport);
set of int: Warehouse = index_set(capacity);

array[Shop] of var Warehouse: supplier;
array[Warehouse] of var bool: open;

constraint forall(s in Shop)(open[supplier[s]]);
constraint forall(w in Warehouse)(count(s in Shop)(supplier[s] = w) <= capacity[w]);

solve minimize rent * count(open) + sum(s in Shop)(transport[s, supplier[s]]);
