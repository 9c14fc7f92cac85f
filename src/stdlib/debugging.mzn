% Messages while the model is compiled. `trace` writes to standard error, the others to standard
% output or the log. The checker adds their forms with a further argument, which they return.

test trace(string: msg);
test trace_to_section(string: section, string: msg);
test trace_stdout(string: msg) = trace_to_section("default", msg);

test trace_logstream(string: msg);
function string: logstream_to_string();

test trace_to_json_section(string: section, opt $T: x) =
    trace_to_section(section, showJSON(x) ++ "\n");
test trace_to_json_section(string: section, array[$U] of opt $T: x) =
    trace_to_section(section, showJSON(x) ++ "\n");

function any $T: trace_exp(any $T: x) = trace(show(x) ++ "\n", x);
function array[$U] of any $T: trace_exp(array[$U] of any $T: x) = trace(show(x) ++ "\n", x);

% csolve has no debugging mode.
bool: debug_mode = false;
test mzn_internal_check_debug_mode() = debug_mode;
test assert_dbg(bool: b, string: msg) = not debug_mode \/ assert(b, msg);
test trace_dbg(string: msg) = not debug_mode \/ trace(msg);
