% The parts of the language that models/ has little use for.
include "all_different.mzn";
enum Side = {Left, Right};
enum Seat = At(Side) ++ {Aisle} ++ _(1..2);
type Size = 1..3;
type Box = record(var Size: width, tuple(var bool, int): lid);
type Crate = Box ++ record(var opt Side: side);
annotation hint(int: strength);

function any $T: second(array[$X] of any $T: items) = array1d(items)[2];
function var $$E: larger(var $$E: a, var $$E: b) :: promise_total = max(a, b);
function int: twice(int: n, int: factor = 2) = if n < 1 then 0 elseif n < 9 then n * factor else 9 endif;
test is_odd(int: n) = n mod 2 = 1;
predicate near(var int: a, var int: b) = let { var -1..1: gap = b - a; constraint gap != 0 } in true;

var Seat: seat :: hint(1);
var set of Size: sizes;
var Size: width;
Crate: crate = (width: width, lid: (_, 2), side: <>);
array[Side, Size] of var opt 0..2: grid;
any: row = grid[Left, ..<3];
any: squares = [i: i * i | i in 1..3, j = i + 1 where j != 9];

constraint :: "named" near(larger(width, 2), twice(n: 1)) ∧ ¬(seat = At(Left)) → crate.lid.1;
constraint (second(row) ~+ 1) default 0 `min` 2 in sizes symdiff {1} \/ At⁻¹(seat) = Right;
constraint sum(i in sizes where is_odd(2))(squares[i]) <= 2 ^ 3 xor 1 <..< 4 subset sizes;
solve :: seq_search([set_search([sizes], input_order, indomain_min)]) maximize width;
output :: "main" ["\(seat) " ++ show_float(4, 1, 1.5), format(3, width)];
