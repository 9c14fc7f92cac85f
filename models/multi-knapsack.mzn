% Choose the most valuable of n items that fit within three limits at once, each half of the
% total. A formula gives the sizes, and values that grow with them.
% expect: objective 613 with -D n=15
int: n;
set of int: Item = 1..n;
set of int: Limit = 1..3;

function int: noise(int: a, int: b) = (a * a * 131 + b * b * 71 + a * b * 37) mod 1009;

array[Limit, Item] of int: size = [(l, i): noise(i, l) mod 90 + 10 | l in Limit, i in Item];
array[Item] of int: value = [sum(size[.., i]) div 3 + noise(i, 9) mod 40 | i in Item];

array[Item] of var bool: taken;

constraint forall(l in Limit)(sum(i in Item)(size[l, i] * taken[i]) <= sum(size[l, ..]) div 2);

solve maximize sum(i in Item)(value[i] * taken[i]);
