% Schedule n tasks that share three resources, some of which wait for others, so that the project
% ends as early as possible. A formula gives the durations, the needs and the precedences.
% expect: objective 29 with -D n=12
include "globals.mzn";

int: n;
set of int: Task = 1..n;
set of int: Resource = 1..3;
int: capacity = 14;

function int: noise(int: a, int: b) = (a * a * 131 + b * b * 71 + a * b * 37) mod 1009;

array[Task] of int: duration = [noise(t, 7) mod 9 + 1 | t in Task];
array[Resource, Task] of int: need = [(r, t): noise(t, r) mod 9 | r in Resource, t in Task];
test precedes(Task: a, Task: b) = a < b /\ noise(a, b) mod 9 = 0;

set of int: Time = 0..sum(duration);
array[Task] of var Time: start;
var Time: makespan;

constraint forall(t in Task)(start[t] + duration[t] <= makespan);
constraint forall(a, b in Task where precedes(a, b))(start[a] + duration[a] <= start[b]);
constraint forall(r in Resource)(cumulative(start, duration, need[r, ..], capacity));

solve :: int_search(start, smallest, indomain_min) minimize makespan;
