% Comparing an integer variable with a fixed float, which needs no float variable.

% Whether y is further from 0 than x can be. It may then be too large to round to an integer.
test csolve_is_beyond(float: y, var int: x) =
    y = infinity \/ y = -infinity \/ has_bounds(x) /\ abs(y) > 5e18;

predicate '<='(var int: x, float: y) =
    if csolve_is_beyond(y, x) then y > 0 else x <= floor(y) endif;
predicate '<'(var int: x, float: y) =
    if csolve_is_beyond(y, x) then y > 0 else x < ceil(y) endif;
predicate '>='(var int: x, float: y) =
    if csolve_is_beyond(y, x) then y < 0 else x >= ceil(y) endif;
predicate '>'(var int: x, float: y) =
    if csolve_is_beyond(y, x) then y < 0 else x > floor(y) endif;
predicate '='(var int: x, float: y) =
    if csolve_is_beyond(y, x) then false else floor(y) = ceil(y) /\ x = floor(y) endif;
predicate '!='(var int: x, float: y) = not (x = y);

predicate '<='(float: x, var int: y) = y >= x;
predicate '<'(float: x, var int: y) = y > x;
predicate '>='(float: x, var int: y) = y <= x;
predicate '>'(float: x, var int: y) = y < x;
predicate '='(float: x, var int: y) = y = x;
predicate '!='(float: x, var int: y) = y != x;
