% Vans leave a depot, serve every customer once within their capacity, and come back. The routes
% are joined into one circuit that passes through a copy of the depot for each van.
% expect: objective 60 with data/deliveries.dzn
include "globals.mzn";

enum Van;
enum Customer;
enum Stop = Depot(Van) ++ Visit(Customer);

type Place = record(int: east, int: north, int: parcels);
array[Customer] of Place: customer;
int: capacity;

array[Stop] of Place: place =
    array1d(Stop, [(east: 0, north: 0, parcels: 0) | v in Van] ++ [c | c in customer]);
array[Stop, Stop] of int: distance =
    [(a, b): abs(place[a].east - place[b].east) + abs(place[a].north - place[b].north)
     | a, b in Stop];

array[Stop] of var Stop: next;
array[Stop] of var 0..capacity: delivered; % so far on this route

constraint circuit(next);
constraint forall(v in Van)(delivered[Depot(v)] = 0);
constraint forall(s in Stop, c in Customer)(
    next[s] = Visit(c) -> delivered[Visit(c)] = delivered[s] + customer[c].parcels);

solve minimize sum(s in Stop)(distance[s, next[s]]);

output ["\(s) -> \(next[s])\n" | s in Stop];
