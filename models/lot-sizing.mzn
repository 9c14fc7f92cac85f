% Plan what a factory makes each week. A week of production costs a set-up, and stock costs rent.
% expect: objective 2308 with -D weeks=12
int: weeks;
set of int: Week = 1..weeks;
array[Week] of int: demand = [20 + (29 * w * w) mod 71 | w in Week];
int: capacity = 160;
int: set_up = 300;
int: rent = 2;

array[Week] of var 0..capacity: made;
array[0..weeks] of var 0..sum(demand): stock;

constraint stock[0] = 0;
constraint forall(w in Week)(stock[w] = stock[w - 1] + made[w] - demand[w]);

solve minimize sum(w in Week)(if made[w] > 0 then set_up else 0 endif + rent * stock[w]);
