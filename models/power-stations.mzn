% Decide which generators run in each hour, and how hard: unit commitment. One that is started costs
% a fee, and must then run for three hours.
% expect: objective 34246 with -D units=4 -D hours=8
int: units;
int: hours;
set of int: Unit = 1..units;
set of int: Hour = 1..hours;
array[Unit] of int: most = [80 + (47 * u) mod 90 | u in Unit];
array[Unit] of int: fuel = [10 + (7 * u * u) mod 11 | u in Unit];
array[Unit] of int: fee = [200 + (131 * u) mod 300 | u in Unit];
array[Hour] of int: load = [sum(most) * (35 + (13 * h * h) mod 53) div 100 | h in Hour];

array[Unit, 0..hours] of var 0..1: running;
array[Unit, Hour] of var 0..1: started;
array[Unit, Hour] of var 0..max(most): power;

constraint forall(u in Unit)(running[u, 0] = 0);
constraint forall(h in Hour)(sum(power[.., h]) >= load[h]);
constraint forall(u in Unit, h in Hour)(
  power[u, h] <= most[u] * running[u, h] /\
  power[u, h] >= most[u] div 3 * running[u, h] /\
  started[u, h] >= running[u, h] - running[u, h - 1] /\
  sum(started[u, max(1, h - 2)..h]) <= running[u, h]
);

solve minimize sum(u in Unit, h in Hour)(fuel[u] * power[u, h] + fee[u] * started[u, h]);
