% Messages while the model is compiled. `trace` writes to standard error, the others to standard
% output. The forms that end in _dbg are for a debugging mode, which is never on.

test trace(string: msg);
test trace_to_section(string: section, string: msg);
test trace_stdout(string: msg) = trace_to_section("default", msg);

test trace_to_json_section(string: section, opt $T: x) =
    trace_to_section(section, showJSON(x) ++ "\n");
test trace_to_json_section(string: section, array[$U] of opt $T: x) =
    trace_to_section(section, showJSON(x) ++ "\n");

function any $T: trace(string: msg, any $T: x) = let { constraint trace(msg) } in x;
function array[$U] of any $T: trace(string: msg, array[$U] of any $T: x) =
    let { constraint trace(msg) } in x;

function any $T: trace_stdout(string: msg, any $T: x) = trace_to_section("default", msg, x);
function array[$U] of any $T: trace_stdout(string: msg, array[$U] of any $T: x) =
    trace_to_section("default", msg, x);

function any $T: trace_to_section(string: section, string: msg, any $T: x) =
    let { constraint trace_to_section(section, msg) } in x;
function array[$U] of any $T: trace_to_section(string: section, string: msg,
    array[$U] of any $T: x) = let { constraint trace_to_section(section, msg) } in x;

function any $T: trace_exp(any $T: x) = trace(show(x) ++ "\n", x);
function array[$U] of any $T: trace_exp(array[$U] of any $T: x) = trace(show(x) ++ "\n", x);

bool: debug_mode = false;
test mzn_internal_check_debug_mode() = debug_mode;
test assert_dbg(bool: b, string: msg) = not debug_mode \/ assert(b, msg);
test trace_dbg(string: msg) = not debug_mode \/ trace(msg);
