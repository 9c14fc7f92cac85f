% The shortest round trip through n towns on a street grid. A formula places the towns.
% expect: objective 392 with -D n=9
include "globals.mzn";

int: n;
set of int: Town = 1..n;

array[Town] of int: east = [(t * t * 131 + t * 37) mod 101 | t in Town];
array[Town] of int: north = [(t * t * t * 71 + t * 53) mod 103 | t in Town];
array[Town, Town] of int: distance =
    [(a, b): abs(east[a] - east[b]) + abs(north[a] - north[b]) | a, b in Town];

array[Town] of var Town: next;

constraint circuit(next);

solve minimize sum(t in Town)(distance[t, next[t]]);
