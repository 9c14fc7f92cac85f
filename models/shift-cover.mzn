% Staff a call centre round the clock. A shift is eight hours long, with a break in its fifth hour.
% expect: objective 468 with -D days=1
int: days;
int: hours = 24 * days;
set of int: Hour = 0..hours - 1;
array[Hour] of int: needed =
  array1d(Hour, [if h mod 24 in 8..19 then 14 else 4 endif + (5 * h * h) mod 7 | h in Hour]);
array[Hour] of int: wage = array1d(Hour, [if h mod 24 in 6..14 then 8 else 11 endif | h in Hour]);

array[Hour] of var 0..max(needed): starting;

constraint forall(h in Hour)(
  sum(ago in 0..7 where ago != 4)(starting[(h - ago + hours) mod hours]) >= needed[h]
);

solve minimize sum(h in Hour)(wage[h] * starting[h]);
