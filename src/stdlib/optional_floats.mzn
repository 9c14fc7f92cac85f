% Optional floats, which are always fixed. The rules are those of optional_integers.mzn.

function float: '+'(opt float: x, opt float: y) = (x default 0.0) + (y default 0.0);
function float: '*'(opt float: x, opt float: y) = (x default 1.0) * (y default 1.0);
function opt float: '-'(opt float: x, opt float: y) = x ~- (y default 0.0);
function opt float: '/'(opt float: x, opt float: y) = x ~/ (y default 1.0);
function opt float: '-'(opt float: x) = 0.0 ~- x;

function opt float: '~+'(opt float: x, opt float: y) = csolve_lift(x + y, <>);
function opt float: '~-'(opt float: x, opt float: y) = csolve_lift(x - y, <>);
function opt float: '~*'(opt float: x, opt float: y) = csolve_lift(x * y, <>);
function opt float: '~/'(opt float: x, opt float: y) = csolve_lift(x / y, <>);

test '~='(opt float: x, opt float: y) = csolve_lift(x = y, true);
test '~!='(opt float: x, opt float: y) = csolve_lift(x != y, true);
test '<'(opt float: x, opt float: y) = csolve_lift(x < y, true);
test '<='(opt float: x, opt float: y) = csolve_lift(x <= y, true);
test '>'(opt float: x, opt float: y) = csolve_lift(x > y, true);
test '>='(opt float: x, opt float: y) = csolve_lift(x >= y, true);
test 'in'(opt float: x, set of float: y) = csolve_lift(x in y, false);

function float: sum(array[$X] of opt float: x) = sum(csolve_occurring(x));
function float: product(array[$X] of opt float: x) = product(csolve_occurring(x));
function float: min(array[$X] of opt float: x) = min(csolve_occurring(x));
function float: max(array[$X] of opt float: x) = max(csolve_occurring(x));
function opt float: min_weak(array[$X] of opt float: x) = min(x) default <>;
function opt float: max_weak(array[$X] of opt float: x) = max(x) default <>;

function opt float: abs(opt float: x) = csolve_lift(abs(x), <>);
function opt float: sqrt(opt float: x) = csolve_lift(sqrt(x), <>);
function opt float: exp(opt float: x) = csolve_lift(exp(x), <>);
function opt float: ln(opt float: x) = csolve_lift(ln(x), <>);
function opt float: log10(opt float: x) = csolve_lift(log10(x), <>);
function opt float: log2(opt float: x) = csolve_lift(log2(x), <>);
function opt float: sin(opt float: x) = csolve_lift(sin(x), <>);
function opt float: cos(opt float: x) = csolve_lift(cos(x), <>);
function opt float: tan(opt float: x) = csolve_lift(tan(x), <>);
function opt float: asin(opt float: x) = csolve_lift(asin(x), <>);
function opt float: acos(opt float: x) = csolve_lift(acos(x), <>);
function opt float: atan(opt float: x) = csolve_lift(atan(x), <>);
function opt float: sinh(opt float: x) = csolve_lift(sinh(x), <>);
function opt float: cosh(opt float: x) = csolve_lift(cosh(x), <>);
function opt float: tanh(opt float: x) = csolve_lift(tanh(x), <>);
function opt float: asinh(opt float: x) = csolve_lift(asinh(x), <>);
function opt float: acosh(opt float: x) = csolve_lift(acosh(x), <>);
function opt float: atanh(opt float: x) = csolve_lift(atanh(x), <>);
