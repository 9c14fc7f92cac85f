% Arrays as tables and charts, laid out as MiniZinc lays them out.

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
            [csolve_widest(col(cells, j) ++ if length(top) = 0 then [] else [top[j]] endif)
            | j in columns];
        int: indent = if length(left) = 0 then 0 else csolve_widest(left) + 2 endif;
        array[int] of string: heading = if length(top) = 0 then [] else
            [format_justify_string(indent, "") ++
                concat(j in columns)(format_justify_string(widths[j], top[j]) ++ ": ")] endif;
        array[int] of string: lines =
            [if indent = 0 then "" else format_justify_string(indent, left[i] ++ ": ") endif ++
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

function string: show_gantt(array[$$T] of var int: start, array[$$T] of var int: dur) =
    show_gantt(start, dur, [task: "\(task)" | task in index_set(dur)]);

% A bar for each task, in the order of their starts, on a scale of 80 cells.
function string: show_gantt(array[$$T] of var int: start, array[$$T] of var int: dur,
    array[$$T] of string: name) =
    let {
        array[int] of int: from = fix(start);
        array[int] of int: to = arrayXd(from, [from[i] + fix(dur[i]) | i in index_set(start)]);
        int: span = max(to) - min(from) + 1;
        array[0..80] of int: time = [j: min(from) + (j * span + 79) div 80 | j in 0..80];
        string: margin = format_justify_string(csolve_widest(name) + 1, "");
        string: scale = margin ++ concat(j in 0..7)(show_int(-10, time[10 * j])) ++ show(max(to));
        string: rule = margin ++ concat(j in 1..80)("•");
    } in
    join("\n", [scale, rule] ++ [
        format_justify_string(csolve_widest(name), name[i]) ++ " " ++
        csolve_gantt_bar(time, from[i]..to[i], max(to)) ++ " \(from[i]) - \(to[i])"
    | i in arg_sort(from)] ++ [rule, scale]);

% The last cell lies past the end of all tasks, and continues one that runs until then.
function string: csolve_gantt_bar(array[int] of int: time, set of int: task, int: end) =
    concat(j in 1..79 where time[j] <= max(task))(if time[j] in task then "█" else " " endif) ++
    if not (end in task) then "" elseif time[79] in task then "█" else " " endif;
