% Functions of numbers, and conversions between their types. Floats are always fixed.

function int: product(array[$T] of int: x);
function float: product(array[$T] of float: x);
function var int: product(array[$T] of var int: x) = csolve_product(array1d(x), 1, length(x));

% By halves, which keeps the recursion shallow and the partial products small.
function var int: csolve_product(array[int] of var int: x, int: first, int: last) =
    if first > last then 1
    elseif first = last then x[first]
    else
        let { int: middle = (first + last) div 2 } in
        csolve_product(x, first, middle) * csolve_product(x, middle + 1, last)
    endif;

function float: pow(float: x, float: y) = x ^ y;
function float: log(float: x, float: y) = ln(y) / ln(x);

function float: sqrt(float: x);
function float: exp(float: x);
function float: ln(float: x);
function float: log10(float: x);
function float: log2(float: x);
function float: sin(float: x);
function float: cos(float: x);
function float: tan(float: x);
function float: asin(float: x);
function float: acos(float: x);
function float: atan(float: x);
function float: sinh(float: x);
function float: cosh(float: x);
function float: tanh(float: x);
function float: asinh(float: x);
function float: acosh(float: x);
function float: atanh(float: x);

function int: ceil(float: x);
function int: floor(float: x);
function int: round(float: x);

function float: int2float(int: x) = x;
function opt float: int2float(opt int: x) = x;
function array[$T] of float: int2float(array[$T] of int: x) = x;
function array[$T] of opt float: int2float(array[$T] of opt int: x) = x;

function float: bool2float(bool: x) = x;
function opt float: bool2float(opt bool: x) = x;
function array[$T] of float: bool2float(array[$T] of bool: x) = x;
function array[$T] of opt float: bool2float(array[$T] of opt bool: x) = x;

% The range of an operation's results, from the bounds of its operands. The extremes lie at those
% bounds, or next to them, or near zero.

function set of int: csolve_turning_points(var int: x) =
    {lb(x), lb(x) + 1, -2, -1, 0, 1, ub(x) - 1, ub(x)} intersect lb(x)..ub(x);
function set of int: csolve_span(set of int: s) = if s = {} then {} else min(s)..max(s) endif;

function set of int: compute_div_bounds(var int: x, var int: y) =
    csolve_span({a div b | a in {lb(x), ub(x)}, b in csolve_turning_points(y) where b != 0});
function set of int: compute_pow_bounds(var int: x, var int: y) =
    csolve_span({a ^ b | a in csolve_turning_points(x), b in csolve_turning_points(y)
        where a != 0 \/ b >= 0});
function set of int: compute_mod_bounds(var int: x, var int: y) =
    let { int: largest = max(-lb(y), ub(y)) - 1 } in
    min(0, max(lb(x), -largest))..max(0, min(ub(x), largest));
