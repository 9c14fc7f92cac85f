predicate fzn_csolve_subcircuit(array[int] of var int: xs, int: first);

predicate fzn_subcircuit(array[int] of var int: xs) =
    if length(xs) = 0 then true else fzn_csolve_subcircuit(xs, min(index_set(xs))) endif;
