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
function array[int] of string: outputJSON();

function string: json_array(array[int] of string: arr) = "[" ++ join(",", arr) ++ "]";
function string: json_object(array[int,1..2] of string: obj) =
    "{" ++ join(",", [showJSON(obj[i, 1]) ++ ":" ++ obj[i, 2] | i in index_set_1of2(obj)]) ++ "}";

% Tables

function int: csolve_widest(array[$T] of string: strings) =
    max([0] ++ [string_length(s) | s in strings]);

function string: show2d(array[$$E,$$F] of any $T: x);

% Either list of headers may be empty.
function string: show2d_indexed(array[int] of string: row_hdr, array[int] of string: col_hdr,
    array[int,int] of string: vs) =
    let {
        set of int: rows = 1..card(index_set_1of2(vs));
        set of int: columns = 1..card(index_set_2of2(vs));
        array[int,int] of string: cells = array2d(rows, columns, vs);
        array[int] of string: left = array1d(row_hdr);
        array[int] of string: top = array1d(col_hdr);
        array[int] of int: widths =
            [csolve_widest(col(cells, j) ++ [top[j] | k in 1..1 where top != []]) | j in columns];
        int: indent = if left = [] then 0 else csolve_widest(left) + 2 endif;
        array[int] of string: heading = if top = [] then [] else
            [format_justify_string(indent, "") ++
                concat(j in columns)(format_justify_string(widths[j], top[j]) ++ ": ")] endif;
        array[int] of string: lines =
            [if left = [] then "" else format_justify_string(indent, left[i] ++ ": ") endif ++
                join(", ", [format_justify_string(widths[j], cells[i, j]) | j in columns])
            | i in rows];
    } in
    if length(vs) = 0 then "[| |]" else "[| " ++ join("\n | ", heading ++ lines) ++ "\n |]" endif;

function string: show3d(array[$$E,$$F,$$G] of any $T: x) =
    let { int: width = csolve_widest([show(item) | item in x]) } in
    if length(x) = 0 then "[| | | |]" else
        "[| | " ++ join(" |,\n\n   | ", [
            join(" |\n     ", [
                join(", ", [format_justify_string(width, show(x[i, j, k]))
                | k in index_set_3of3(x)])
            | j in index_set_2of3(x)])
        | i in index_set_1of3(x)]) ++ " | |]\n"
    endif;

% A board of blocks, under the columns' indices written downwards.
function string: show_array2d_bool(array[int,int] of var bool: x) =
    let {
        set of int: rows = index_set_1of2(x);
        set of int: columns = index_set_2of2(x);
        int: indent = csolve_widest([show(i) | i in rows]);
        int: digits = csolve_widest([show(j) | j in columns]);
    } in
    concat(digit in 1..digits)(format_justify_string(indent + 1, "") ++
        concat(j in columns)(string_split(show_int(digits, j), "")[digit]) ++ "\n") ++
    concat(i in rows)(show_int(indent, i) ++ " " ++
        concat(j in columns)(if fix(x[i, j]) then "█" else " " endif) ++ "\n");
