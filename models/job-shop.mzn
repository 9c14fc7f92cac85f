% Each of n jobs passes through n machines in an order of its own, and a machine does one step
% at a time. Finish as early as possible. A formula gives the routes and the durations.
% expect: objective 172 with -D n=5
include "globals.mzn";

int: n;
set of int: Job = 1..n;
set of int: Machine = 1..n;

function int: noise(int: a, int: b) = (a * a * 131 + b * b * 71 + a * b * 37) mod 1009;

array[Job, Machine] of int: duration = [(j, m): noise(j, m) mod 50 + 1 | j in Job, m in Machine];
function array[int] of int: route(Job: j) = arg_sort([noise(m + n, j) | m in Machine]);

set of int: Time = 0..sum(duration);
array[Job, Machine] of var Time: start;
var Time: makespan;

constraint forall(j in Job)(
    let { array[int] of int: visit = route(j) } in
    forall(step in 1..n)(
        start[j, visit[step]] + duration[j, visit[step]] <=
        if step < n then start[j, visit[step + 1]] else makespan endif));
constraint forall(m in Machine)(disjunctive(start[.., m], duration[.., m]));

solve minimize makespan;
