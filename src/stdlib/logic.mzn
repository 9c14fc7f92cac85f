% Functions of Booleans beyond the flattener's own, and the operators on optional Booleans.

predicate bool_not(var bool: b) = not b;
predicate iffall(array[$T] of var bool: x) = not xorall(x);

% The first c[i] that holds makes y equal to x[i].
predicate if_then_else(array[int] of var bool: c, array[int] of any $T: x, any $T: y) =
    csolve_require_parallel("if_then_else", c, x) /\
    forall(i in index_set(c))(clause([y = x[i]] ++ [c[k] | k in index_set(c) where k < i], [c[i]]));

predicate if_then_else_partiality(array[int] of var bool: c, array[int] of var bool: d,
    var bool: b) = if_then_else(c, d, b);

% To a conjunction or a disjunction, an absent operand is its identity.

predicate '/\'(var opt bool: x, var opt bool: y) = (x default true) /\ (y default true);
predicate '\/'(var opt bool: x, var opt bool: y) = (x default false) \/ (y default false);
predicate forall(array[$T] of var opt bool: x) = forall(item in x)(item ~= true);
predicate exists(array[$T] of var opt bool: x) = exists(item in x)(occurs(item) /\ deopt(item));
function var int: count(array[$T] of var opt bool: xs) = count(x in xs)(occurs(x) /\ deopt(x));

% These hold if an operand is absent, with MiniZinc's one exception: `<> xor true` does not.

predicate '->'(var opt bool: x, var opt bool: y) = (x default false) -> (y default true);
predicate '<-'(var opt bool: x, var opt bool: y) = y -> x;
predicate '<->'(var opt bool: x, var opt bool: y) = x ~= y;
predicate 'xor'(var opt bool: x, var opt bool: y) = absent(y) \/ ((x default true) xor deopt(y));
predicate '~='(var opt bool: x, var opt bool: y) = csolve_lift(x = y, true);
predicate '~!='(var opt bool: x, var opt bool: y) = csolve_lift(x != y, true);

predicate clause(array[$T] of var opt bool: x, array[$U] of var opt bool: y) =
    clause([item default true | item in x], [item default false | item in y]);
predicate xorall(array[$T] of var opt bool: x) =
    exists(item in x)(absent(item)) \/ xorall(item in x)(deopt(item));
predicate iffall(array[$T] of var opt bool: x) =
    exists(item in x)(absent(item)) \/ iffall(item in x)(deopt(item));

function var opt bool: 'not'(var opt bool: x) = csolve_lift(not x, <>);

function var opt int: bool2int(var opt bool: x) = x;
function array[$T] of var int: bool2int(array[$T] of var bool: x) = x;
function array[$T] of var opt int: bool2int(array[$T] of var opt bool: x) = x;
function array[$T] of set of int: bool2int(array[$T] of set of bool: x) = x;
