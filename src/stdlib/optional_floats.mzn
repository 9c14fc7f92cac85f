% Optional floats, which are always fixed. The rules are those of optional_integers.mzn.

function float: '+'(opt float: x, opt float: y) = (x default 0.0) + (y default 0.0);
function float: '*'(opt float: x, opt float: y) = (x default 1.0) * (y default 1.0);
function opt float: '-'(opt float: x, opt float: y) = x ~- (y default 0.0);
function opt float: '/'(opt float: x, opt float: y) = x ~/ (y default 1.0);
function opt float: '-'(opt float: x) = 0.0 ~- x;

function opt float: '~+'(opt float: x, opt float: y) =
    if occurs(x) /\ occurs(y) then deopt(x) + deopt(y) else <> endif;
function opt float: '~-'(opt float: x, opt float: y) =
    if occurs(x) /\ occurs(y) then deopt(x) - deopt(y) else <> endif;
function opt float: '~*'(opt float: x, opt float: y) =
    if occurs(x) /\ occurs(y) then deopt(x) * deopt(y) else <> endif;
function opt float: '~/'(opt float: x, opt float: y) =
    if occurs(x) /\ occurs(y) then deopt(x) / deopt(y) else <> endif;

test '~='(opt float: x, opt float: y) = absent(x) \/ absent(y) \/ deopt(x) = deopt(y);
test '~!='(opt float: x, opt float: y) = absent(x) \/ absent(y) \/ deopt(x) != deopt(y);
test '<'(opt float: x, opt float: y) = absent(x) \/ absent(y) \/ deopt(x) < deopt(y);
test '<='(opt float: x, opt float: y) = absent(x) \/ absent(y) \/ deopt(x) <= deopt(y);
test '>'(opt float: x, opt float: y) = absent(x) \/ absent(y) \/ deopt(x) > deopt(y);
test '>='(opt float: x, opt float: y) = absent(x) \/ absent(y) \/ deopt(x) >= deopt(y);
test 'in'(opt float: x, set of float: y) = occurs(x) /\ deopt(x) in y;

function float: sum(array[$X] of opt float: x) = sum(csolve_occurring(x));
function float: product(array[$X] of opt float: x) = product(csolve_occurring(x));
function float: min(array[$X] of opt float: x) = min(csolve_occurring(x));
function float: max(array[$X] of opt float: x) = max(csolve_occurring(x));
function opt float: min_weak(array[$X] of opt float: x) = min(x) default <>;
function opt float: max_weak(array[$X] of opt float: x) = max(x) default <>;

function opt float: abs(opt float: x) = if occurs(x) then abs(deopt(x)) else <> endif;
function opt float: sqrt(opt float: x) = if occurs(x) then sqrt(deopt(x)) else <> endif;
function opt float: exp(opt float: x) = if occurs(x) then exp(deopt(x)) else <> endif;
function opt float: ln(opt float: x) = if occurs(x) then ln(deopt(x)) else <> endif;
function opt float: log10(opt float: x) = if occurs(x) then log10(deopt(x)) else <> endif;
function opt float: log2(opt float: x) = if occurs(x) then log2(deopt(x)) else <> endif;
function opt float: sin(opt float: x) = if occurs(x) then sin(deopt(x)) else <> endif;
function opt float: cos(opt float: x) = if occurs(x) then cos(deopt(x)) else <> endif;
function opt float: tan(opt float: x) = if occurs(x) then tan(deopt(x)) else <> endif;
function opt float: asin(opt float: x) = if occurs(x) then asin(deopt(x)) else <> endif;
function opt float: acos(opt float: x) = if occurs(x) then acos(deopt(x)) else <> endif;
function opt float: atan(opt float: x) = if occurs(x) then atan(deopt(x)) else <> endif;
function opt float: sinh(opt float: x) = if occurs(x) then sinh(deopt(x)) else <> endif;
function opt float: cosh(opt float: x) = if occurs(x) then cosh(deopt(x)) else <> endif;
function opt float: tanh(opt float: x) = if occurs(x) then tanh(deopt(x)) else <> endif;
function opt float: asinh(opt float: x) = if occurs(x) then asinh(deopt(x)) else <> endif;
function opt float: acosh(opt float: x) = if occurs(x) then acosh(deopt(x)) else <> endif;
function opt float: atanh(opt float: x) = if occurs(x) then atanh(deopt(x)) else <> endif;
