% Between enums and integers. A member is its position from 1, so only the type changes.

function var int: enum2int(var $$E: x) = x;
function var opt int: enum2int(var opt $$E: x) = x;
function var set of int: enum2int(var set of $$E: x) = x;
function opt set of int: enum2int(opt set of $$E: x) = x;
function array[$X] of var int: enum2int(array[$X] of var $$E: x) = x;
function array[$X] of var opt int: enum2int(array[$X] of var opt $$E: x) = x;
function array[$X] of var set of int: enum2int(array[$X] of var set of $$E: x) = x;
function array[$X] of opt set of int: enum2int(array[$X] of opt set of $$E: x) = x;

% Undefined outside X.
function var $$E: to_enum(set of $$E: X, var int: x) = let { constraint x in X } in x;
function var opt $$E: to_enum(set of $$E: X, var opt int: x) =
    let { constraint absent(x) \/ deopt(x) in X } in x;
function var set of $$E: to_enum(set of $$E: X, var set of int: x) =
    let { constraint x subset X } in x;
function array[$U] of var $$E: to_enum(set of $$E: X, array[$U] of var int: x) =
    arrayXd(x, [to_enum(X, item) | item in x]);
function array[$U] of var opt $$E: to_enum(set of $$E: X, array[$U] of var opt int: x) =
    arrayXd(x, [to_enum(X, item) | item in x]);
function array[$U] of var set of $$E: to_enum(set of $$E: X, array[$U] of var set of int: x) =
    arrayXd(x, [to_enum(X, item) | item in x]);

function var $$E: enum_next(var $$E: x) = enum_next(enum_of(x), x);
function var opt $$E: enum_next(var opt $$E: x) = enum_next(enum_of(x), x);
function var $$E: enum_next(set of $$E: e, var $$E: x) = to_enum(e, x + 1);
function var opt $$E: enum_next(set of $$E: e, var opt $$E: x) = to_enum(e, x ~+ 1);

function var $$E: enum_prev(var $$E: x) = enum_prev(enum_of(x), x);
function var opt $$E: enum_prev(var opt $$E: x) = enum_prev(enum_of(x), x);
function var $$E: enum_prev(set of $$E: e, var $$E: x) = to_enum(e, x - 1);
function var opt $$E: enum_prev(set of $$E: e, var opt $$E: x) = to_enum(e, x ~- 1);
