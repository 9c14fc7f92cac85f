% Trees and paths with a total weight, which `weight_bound` is exactly, despite its name.
% graphs.mzn has the conventions.

% In a directed tree, each chosen node but the root pays for the one edge that enters it.
function var int: csolve_tree_weight(array[int] of int: to, array[int] of int: w, var int: root,
                                     array[int] of var bool: ns, array[int] of var bool: es) =
    let {
        constraint csolve_require_parallel("graph", w, es);
        array[int] of set of int: entering = csolve_indices_by_key(to, index_set(ns));
    } in sum(node in index_set(ns))(
        csolve_cost_of_choice([w[e] | e in entering[node]] ++ [0],
                              [es[e] | e in entering[node]] ++ [node = root \/ not ns[node]]));

predicate csolve_weighted_dtree(array[int] of int: from, array[int] of int: to,
                                array[int] of int: w, var int: root, array[int] of var bool: ns,
                                array[int] of var bool: es, var int: weight) =
    dtree(from, to, root, ns, es) /\ weight = csolve_tree_weight(to, w, root, ns, es);

predicate csolve_weighted_tree(array[int] of int: from, array[int] of int: to, array[int] of int: w,
                               var int: root, array[int] of var bool: ns,
                               array[int] of var bool: es, var int: weight) =
    csolve_require_graph(from, to, ns, es) /\ weight = csolve_weighted_sum("graph", w, es) /\
    if csolve_at_root() then
        csolve_weighted_dtree(from ++ to, to ++ from, w ++ w, root, ns, csolve_oriented(es), weight)
    else
        tree(from, to, root, ns, es)
    endif;

predicate bounded_dpath(array[int] of $$N: from, array[int] of $$N: to, array[int] of int: w,
                        var $$N: source, var $$N: sink, array[$$N] of var bool: ns,
                        array[int] of var bool: es, var int: weight_bound) =
    dpath(from, to, source, sink, ns, es) /\
    weight_bound = csolve_tree_weight(to, w, source, ns, es);

predicate bounded_path(array[int] of $$N: from, array[int] of $$N: to, array[int] of int: w,
                       var $$N: source, var $$N: sink, array[$$N] of var bool: ns,
                       array[int] of var bool: es, var int: weight_bound) =
    csolve_require_graph(from, to, ns, es) /\ weight_bound = csolve_weighted_sum("graph", w, es) /\
    if csolve_at_root() then
        bounded_dpath(from ++ to, to ++ from, w ++ w, source, sink, ns, csolve_oriented(es),
                      weight_bound)
    else
        path(from, to, source, sink, ns, es)
    endif;

predicate bounded_dpath(int: N, int: E, array[int] of int: from, array[int] of int: to,
                        array[int] of int: w, var int: source, var int: sink,
                        array[int] of var bool: ns, array[int] of var bool: es,
                        var int: weight_bound) =
    csolve_require_size(N, E, ns, es) /\
    bounded_dpath(from, to, w, source, sink, ns, es, weight_bound);

predicate bounded_path(int: N, int: E, array[int] of int: from, array[int] of int: to,
                       array[int] of int: w, var int: source, var int: sink,
                       array[int] of var bool: ns, array[int] of var bool: es,
                       var int: weight_bound) =
    csolve_require_size(N, E, ns, es) /\
    bounded_path(from, to, w, source, sink, ns, es, weight_bound);

predicate dsteiner(int: N, int: E, array[int] of int: from, array[int] of int: to,
                   array[int] of int: w, var int: root, array[int] of var bool: ns,
                   array[int] of var bool: es, var int: weight_bound) =
    csolve_require_size(N, E, ns, es) /\
    csolve_weighted_dtree(from, to, w, root, ns, es, weight_bound);

predicate steiner(int: N, int: E, array[int] of int: from, array[int] of int: to,
                  array[int] of int: w, array[int] of var bool: ns, array[int] of var bool: es,
                  var int: weight_bound) =
    csolve_require_size(N, E, ns, es) /\
    csolve_weighted_tree(from, to, w, csolve_some_chosen_node(ns), ns, es, weight_bound);

predicate d_weighted_spanning_tree(int: N, int: E, array[int] of int: from, array[int] of int: to,
                                   array[int] of int: w, var int: root,
                                   array[int] of var bool: es, var int: weight_bound) =
    dsteiner(N, E, from, to, w, root, [true | node in 1..N], es, weight_bound);

predicate weighted_spanning_tree(int: N, int: E, array[int] of int: from, array[int] of int: to,
                                 array[int] of int: w, array[int] of var bool: es,
                                 var int: weight_bound) =
    steiner(N, E, from, to, w, [true | node in 1..N], es, weight_bound);

% Without N, the nodes run from 1 to the greatest that an edge touches.
function array[int] of bool: csolve_every_node(array[int] of int: from, array[int] of int: to) =
    [true | node in 1..max(from ++ to ++ [1])];

predicate d_weighted_spanning_tree(array[$$E] of $$N: from, array[$$E] of $$N: to,
                                   array[$$E] of int: w, var $$N: root,
                                   array[$$E] of var bool: es, var int: weight_bound) =
    csolve_weighted_dtree(from, to, w, root, csolve_every_node(from, to), es, weight_bound);

predicate weighted_spanning_tree(array[$$E] of int: from, array[$$E] of int: to,
                                 array[$$E] of int: w, array[$$E] of var bool: es,
                                 var int: weight_bound) =
    csolve_weighted_tree(from, to, w, 1, csolve_every_node(from, to), es, weight_bound);
