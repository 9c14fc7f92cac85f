% The functions that the evaluator and the flattener have built in, on fixed values and on
% decisions: see eval/core.c and flatten/built_ins.c.

test forall(array[$T] of bool: x);
predicate forall(array[$T] of var bool: x);
test exists(array[$T] of bool: x);
predicate exists(array[$T] of var bool: x);
test xorall(array[$T] of bool: x);
predicate xorall(array[$T] of var bool: x);
test clause(array[$T] of bool: x, array[$U] of bool: y);
predicate clause(array[$T] of var bool: x, array[$U] of var bool: y);

function int: bool2int(bool: x);
function var int: bool2int(var bool: x);

function int: count(array[$T] of bool: xs);
function var int: count(array[$T] of var bool: xs);

function int: sum(array[$T] of int: x);
function var int: sum(array[$T] of var int: x);
function float: sum(array[$T] of float: x);

function $T: min($T: x, $T: y);
function $T: max($T: x, $T: y);
function $T: min(array[$U] of $T: x);
function $T: max(array[$U] of $T: x);
function var $$E: min(var $$E: x, var $$E: y);
function var $$E: max(var $$E: x, var $$E: y);
function var $$E: min(array[$U] of var $$E: x);
function var $$E: max(array[$U] of var $$E: x);

function int: abs(int: x);
function var int: abs(var int: x);
function float: abs(float: x);
function int: pow(int: x, int: y);
function var int: pow(var int: x, var int: y);

function int: card(set of $T: x);
function var int: card(var set of $$E: x);

% A set from whether each possible member, in increasing order, is in it.
function set of $$E: csolve_set(set of $$E: possible, array[int] of bool: members);
function var set of $$E: csolve_set(set of $$E: possible, array[int] of var bool: members);

test occurs(opt $T: x);
predicate occurs(var opt $T: x);
test absent(opt $T: x);
predicate absent(var opt $T: x);
function $T: deopt(opt $T: x);
function var $T: deopt(var opt $T: x);
function opt $T: csolve_optional(bool: present, $T: value);
function var opt $T: csolve_optional(var bool: present, var $T: value);

test assert(bool: b, string: msg);
function any $T: assert(bool: b, string: msg, any $T: x);
function array[$U] of any $T: assert(bool: b, string: msg, array[$U] of any $T: x);
test abort(string: msg);

% The argument is flattened in the context of the call, which a body could not arrange.
predicate redundant_constraint(var bool: b,
    bool: csolve_ignored = mzn_check_ignore_redundant_constraints());
predicate implied_constraint(var bool: b,
    bool: csolve_ignored = mzn_check_ignore_redundant_constraints());
predicate symmetry_breaking_constraint(var bool: b,
    bool: csolve_ignored = mzn_check_ignore_symmetry_breaking_constraints());

% Whether the predicate that asks is being posted at the root.
test csolve_at_root();
