% Build the cheapest fire stations that have every village within reach of one: set covering.
% expect: objective 103 with -D n=60
int: n;
set of int: Village = 1..n;
array[Village] of int: east = [(37 * v * v + 11 * v) mod 211 | v in Village];
array[Village] of int: north = [(53 * v * v + 89 * v) mod 199 | v in Village];
array[Village] of int: cost = [10 + (7 * v * v) mod 13 | v in Village];

test reaches(Village: a, Village: b) =
  n * (pow(east[a] - east[b], 2) + pow(north[a] - north[b], 2)) <= 150000;

var set of Village: stations;

constraint forall(v in Village)(exists(s in Village where reaches(s, v))(s in stations));

solve minimize sum(s in stations)(cost[s]);
