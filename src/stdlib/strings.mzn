% Strings, and values as strings.

function string: concat(array[$T] of string: s);
function string: join(string: d, array[$T] of string: s);
function int: string_length(string: s);
function array[int] of string: string_split(string: s, string: sep);
function string: file_path();

function string: show(any $T: x);
function string: show(array[$U] of any $T: x);
function string: showDzn(any $T: x);
function string: showDzn(array[$U] of any $T: x);
function string: showDznId(string: x);

% Padded on the left to w bytes, or on the right if w is negative. The precision p is the number
% of a float's decimals, and the greatest length of anything else but an integer.
function string: format(any $T: x);
function string: format(int: w, any $T: x);
function string: format(int: w, int: p, any $T: x);
function string: format(array[$U] of any $T: x);
function string: format(int: w, array[$U] of any $T: x);
function string: format(int: w, int: p, array[$U] of any $T: x);
function string: format_justify_string(int: w, string: x);
function string: format_justify_string(int: w, int: p, string: x);
function string: show_int(int: w, var int: x);
function string: show_float(int: w, int: p, float: x) = format(w, p, x);

% JSON

function string: showJSON(any $T: x);
function string: showJSON(array[$U] of any $T: x);
function array[int] of string: outputJSON(bool: b = false);
function array[int] of string: outputJSONParameters();

function string: json_array(array[int] of string: arr) = "[" ++ join(",", arr) ++ "]";
function string: json_object(array[int,1..2] of string: obj) =
    "{" ++ join(",", [showJSON(obj[i, 1]) ++ ":" ++ obj[i, 2] | i in index_set_1of2(obj)]) ++ "}";

% Output from inside a constraint. The checker turns the first three into csolve_output_text, with
% the local names in scope, so that `o` is worked out for each solution.

test output_to_section(string: s, string: o);
test output_to_json_section(string: s, any $T: o);
test output_to_json_section(string: s, array[$U] of any $T: o);
test csolve_output_text(string: section, bool: is_json, string: text, any $T: locals);

% What `:: output` on a local name stands for.
test csolve_output_local(any $T: local);
test csolve_output_local(array[$U] of any $T: local);
