% Give each job to a worker who has the hours for it, at the least cost: generalised assignment.
% expect: objective 289 with -D workers=4 -D jobs=16
int: workers;
int: jobs;
set of int: Worker = 1..workers;
set of int: Job = 1..jobs;
array[Job, Worker] of int: hours =
  array2d(Job, Worker, [5 + (7 * j * j + 13 * w * w + 29 * j * w) mod 19 | j in Job, w in Worker]);
array[Job, Worker] of int: cost =
  array2d(Job, Worker, [10 + (31 * j * j + 17 * w + 23 * j * w) mod 41 | j in Job, w in Worker]);
int: week = 12 * jobs div workers;

array[Job] of var Worker: worker;

constraint forall(w in Worker)(sum(j in Job where worker[j] = w)(hours[j, w]) <= week);

solve minimize sum(j in Job)(cost[j, worker[j]]);
