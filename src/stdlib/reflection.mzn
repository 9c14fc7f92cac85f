% What is known about decisions while the model is compiled: see eval/reflection.c.

function $$E: lb(var opt $$E: x);
function $$E: ub(var opt $$E: x);
function bool: lb(var opt bool: x);
function bool: ub(var opt bool: x);
function float: lb(float: x);
function float: ub(float: x);
function set of $$E: lb(var opt set of $$E: x);
function set of $$E: ub(var opt set of $$E: x);
function array[$U] of $$E: lb(array[$U] of var opt $$E: x);
function array[$U] of $$E: ub(array[$U] of var opt $$E: x);
function array[$U] of bool: lb(array[$U] of var opt bool: x);
function array[$U] of bool: ub(array[$U] of var opt bool: x);
function array[$U] of float: lb(array[$U] of float: x);
function array[$U] of float: ub(array[$U] of float: x);
function array[$U] of set of $$E: lb(array[$U] of var set of $$E: x);
function array[$U] of set of $$E: ub(array[$U] of var set of $$E: x);

function $$E: lb_array(array[$U] of var opt $$E: x);
function $$E: ub_array(array[$U] of var opt $$E: x);
function bool: lb_array(array[$U] of var opt bool: x);
function bool: ub_array(array[$U] of var opt bool: x);
function float: lb_array(array[$U] of float: x);
function float: ub_array(array[$U] of float: x);
function set of $$E: lb_array(array[$U] of var set of $$E: x);
function set of $$E: ub_array(array[$U] of var set of $$E: x);

function set of $$E: dom(var opt $$E: x);
function set of $$E: dom_array(array[$U] of var opt $$E: x);
function set of $$E: dom_bounds_array(array[$U] of var opt $$E: x) =
    if length(x) = 0 then {} else lb_array(x)..ub_array(x) endif;
function int: dom_size(var int: x) = card(dom(x));

test has_bounds(var opt $$E: x);
test has_bounds(float: x);
test has_ub_set(var set of $$E: x) = true;

test is_fixed(any $T: x);
test is_fixed(array[$U] of any $T: x);
test is_same(any $T: x, any $U: y);
function $T: fix(var $T: x);
function opt $T: fix(var opt $T: x);
function array[$U] of $T: fix(array[$U] of var $T: x);
function array[$U] of opt $T: fix(array[$U] of var opt $T: x);
