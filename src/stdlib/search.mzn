% Annotations of the solve item. flatten/search_plan.c gives them their meaning.

annotation seq_search(array[int] of ann: s);

annotation int_search(array[$X] of var opt $$E: x, ann: select, ann: choice);
annotation int_search(array[$X] of var opt $$E: x, ann: select, ann: choice, ann: explore);
annotation bool_search(array[$X] of var opt bool: x, ann: select, ann: choice);
annotation bool_search(array[$X] of var opt bool: x, ann: select, ann: choice, ann: explore);
annotation set_search(array[$X] of var set of $$E: x, ann: select, ann: choice);
annotation set_search(array[$X] of var set of $$E: x, ann: select, ann: choice, ann: explore);

% Floats are always fixed, so this leaves nothing to decide.
annotation float_search(array[$X] of opt float: x, float: prec, ann: select, ann: choice);
annotation float_search(array[$X] of opt float: x, float: prec, ann: select, ann: choice,
    ann: explore);

annotation complete;

% Which variable to branch on

annotation input_order;
annotation first_fail;
annotation anti_first_fail;
annotation smallest;
annotation largest;
annotation occurrence;
annotation most_constrained;
annotation max_regret;
annotation dom_w_deg;
annotation impact;

% The same, from Gecode's and Chuffed's libraries

annotation smallest_largest;
annotation largest_smallest;
annotation random_order;

% Which of its values to try first

annotation indomain;
annotation indomain_min;
annotation indomain_max;
annotation indomain_middle;
annotation indomain_median;
annotation indomain_random;
annotation indomain_split;
annotation indomain_reverse_split;
annotation indomain_split_random;
annotation indomain_interval;
annotation outdomain_min;
annotation outdomain_max;
annotation outdomain_median;
annotation outdomain_random;

% Restarts

annotation restart_none;
annotation restart_constant(int: scale);
annotation restart_linear(int: scale);
annotation restart_luby(int: scale);
annotation restart_geometric(float: base, int: scale);

% Values to start from, and neighbourhoods

annotation warm_start(array[$X] of var bool: x, array[$Y] of opt bool: v);
annotation warm_start(array[$X] of var $$E: x, array[$Y] of opt $$E: v);
annotation warm_start(array[$X] of var set of $$E: x, array[$Y] of opt set of $$E: v);
annotation warm_start_array(array[int] of ann: w);

annotation relax_and_reconstruct(array[int] of var int: x, int: p);
annotation relax_and_reconstruct(array[int] of var int: x, int: p, array[int] of int: y);
