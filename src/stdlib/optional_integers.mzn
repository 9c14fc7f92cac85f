% Optional integers and members of enums.
%
% To an ordinary operator an absent operand is its identity, where it has one. A weak operator's
% result is absent if an operand is. A comparison holds if an operand is absent. The type checker
% spells out `csolve_lift(operation, result if an operand is absent)`: see types/lifting.c.

function var int: '+'(var opt int: x, var opt int: y) = (x default 0) + (y default 0);
function var int: '*'(var opt int: x, var opt int: y) = (x default 1) * (y default 1);
function var opt int: '-'(var opt int: x, var opt int: y) = x ~- (y default 0);
function var opt int: 'div'(var opt int: x, var opt int: y) = x ~div (y default 1);
function var opt int: 'mod'(var opt int: x, var opt int: y) = csolve_lift(x mod y, <>);

function var opt int: '-'(var opt int: x) = csolve_lift(-x, <>);
function var opt int: abs(var opt int: x) = csolve_lift(abs(x), <>);

function var opt int: '~+'(var opt int: x, var opt int: y) = csolve_lift(x + y, <>);
function var opt int: '~-'(var opt int: x, var opt int: y) = csolve_lift(x - y, <>);
function var opt int: '~*'(var opt int: x, var opt int: y) = csolve_lift(x * y, <>);
function var opt int: '~div'(var opt int: x, var opt int: y) = csolve_lift(x div y, <>);

predicate '~='(var opt $$E: x, var opt $$E: y) = csolve_lift(x = y, true);
predicate '~!='(var opt $$E: x, var opt $$E: y) = csolve_lift(x != y, true);
predicate '<'(var opt $$E: x, var opt $$E: y) = csolve_lift(x < y, true);
predicate '<='(var opt $$E: x, var opt $$E: y) = csolve_lift(x <= y, true);
predicate '>'(var opt $$E: x, var opt $$E: y) = csolve_lift(x > y, true);
predicate '>='(var opt $$E: x, var opt $$E: y) = csolve_lift(x >= y, true);

predicate 'in'(var opt $$E: x, var set of $$E: y) = csolve_lift(x in y, false);

% Aggregates leave out the absent items.

function array[int] of $T: csolve_occurring(array[$X] of opt $T: x) =
    [deopt(item) | item in x where occurs(item)];

% The values of the items that are not known to be absent.
function array[int] of var $$E: csolve_possible_values(array[$X] of var opt $$E: x) =
    [deopt(item) | item in x where csolve_may(occurs(item))];

function var int: sum(array[$X] of var opt int: x) = sum(item in x)(item default 0);
function var int: product(array[$X] of var opt int: x) = product(item in x)(item default 1);

function $$E: min(array[$X] of opt $$E: x) = min(csolve_occurring(x));
function $$E: max(array[$X] of opt $$E: x) = max(csolve_occurring(x));

% The items, with a value that is no less than any other in place of absence.
function array[int] of var $$E: csolve_absent_greatest(array[$X] of var opt $$E: x) =
    let {
        array[int] of var $$E: values = csolve_possible_values(x);
        $$E: bound = max(value in values)(ub(value));
        var $$E: greatest = if bound = infinity then max(values) else bound endif;
    } in [item default greatest | item in x];

% The same with one that is no greater.
function array[int] of var $$E: csolve_absent_least(array[$X] of var opt $$E: x) =
    let {
        array[int] of var $$E: values = csolve_possible_values(x);
        $$E: bound = min(value in values)(lb(value));
        var $$E: least = if bound = -infinity then min(values) else bound endif;
    } in [item default least | item in x];

function var $$E: min(array[$X] of var opt $$E: x) =
    let { constraint exists(item in x)(occurs(item)) } in min(csolve_absent_greatest(x));
function var $$E: max(array[$X] of var opt $$E: x) =
    let { constraint exists(item in x)(occurs(item)) } in max(csolve_absent_least(x));

function var opt $$E: min_weak(array[$X] of var opt $$E: x) = min(x) default <>;
function var opt $$E: max_weak(array[$X] of var opt $$E: x) = max(x) default <>;

function set of $$E: dom_array_occurring(array[$X] of var opt $$E: x) =
    dom_array(csolve_possible_values(x));

test had_zero(var opt $$E: x) = had_zero([x]);
test had_zero(array[int] of var opt $$E: x) = 0 in dom_array_occurring(x);

function array[$U] of $T: deopt(array[$U] of opt $T: x) = arrayXd(x, [deopt(item) | item in x]);
function array[$U] of var $T: deopt(array[$U] of var opt $T: x) =
    arrayXd(x, [deopt(item) | item in x]);
