% Subgraphs that are trees or paths, with or without a total weight. graphs.mzn has the conventions.

% At each node, the chosen edges that end there and the markers that stand there add up to `degree`
% if the node is chosen, and else to 0.
predicate csolve_degrees(array[int] of int: ends, array[int] of var int: markers, int: degree,
                         array[int] of var bool: ns, array[int] of var bool: es) =
    let { array[int] of set of int: meeting = csolve_indices_by_key(ends, index_set(ns)) } in
    csolve_all_within(markers, index_set(ns)) /\
    forall(node in index_set(ns))(
        count(e in meeting[node])(es[e]) + count(markers, node) = degree * ns[node]);

% Gives each chosen edge one of its two directions: those along the edges come first, then those
% against them. The directed constraints propagate better. Only for the root.
function array[int] of var bool: csolve_oriented(array[int] of var bool: es) =
    let {
        array[index_set(es)] of var bool: along;
        array[index_set(es)] of var bool: against;
        constraint forall(e in index_set(es))(
            (es[e] <-> along[e] \/ against[e]) /\ not (along[e] /\ against[e]));
    } in along ++ against;

predicate dtree(array[$$E] of $$N: from, array[$$E] of $$N: to, var $$N: root,
                array[$$N] of var bool: ns, array[$$E] of var bool: es) =
    dreachable(from, to, root, ns, es) /\ csolve_degrees(to, [root], 1, ns, es);

predicate tree(array[$$E] of $$N: from, array[$$E] of $$N: to, var $$N: root,
               array[$$N] of var bool: ns, array[$$E] of var bool: es) =
    csolve_require_graph(from, to, ns, es) /\ count(es) = count(ns) - 1 /\
    if csolve_at_root() then dtree(from ++ to, to ++ from, root, ns, csolve_oriented(es))
    else reachable(from, to, root, ns, es) endif;

predicate dpath(array[int] of $$N: from, array[int] of $$N: to, var $$N: source, var $$N: sink,
                array[$$N] of var bool: ns, array[int] of var bool: es) =
    dtree(from, to, source, ns, es) /\ csolve_degrees(from, [sink], 1, ns, es);

predicate path(array[int] of $$N: from, array[int] of $$N: to, var $$N: source, var $$N: sink,
               array[$$N] of var bool: ns, array[int] of var bool: es) =
    csolve_require_graph(from, to, ns, es) /\
    if csolve_at_root() then
        dpath(from ++ to, to ++ from, source, sink, ns, csolve_oriented(es))
    else
        reachable(from, to, source, ns, es) /\
        csolve_degrees(from ++ to, [source, sink], 2, ns, es ++ es)
    endif;

predicate dtree(int: N, int: E, array[int] of int: from, array[int] of int: to, var int: root,
                array[int] of var bool: ns, array[int] of var bool: es) =
    csolve_require_size(N, E, ns, es) /\ dtree(from, to, root, ns, es);

predicate tree(int: N, int: E, array[int] of int: from, array[int] of int: to, var int: root,
               array[int] of var bool: ns, array[int] of var bool: es) =
    csolve_require_size(N, E, ns, es) /\ tree(from, to, root, ns, es);

predicate dpath(int: N, int: E, array[int] of int: from, array[int] of int: to, var int: source,
                var int: sink, array[int] of var bool: ns, array[int] of var bool: es) =
    csolve_require_size(N, E, ns, es) /\ dpath(from, to, source, sink, ns, es);

predicate path(int: N, int: E, array[int] of int: from, array[int] of int: to, var int: source,
               var int: sink, array[int] of var bool: ns, array[int] of var bool: es) =
    csolve_require_size(N, E, ns, es) /\ path(from, to, source, sink, ns, es);

% Despite its name, `weight_bound` is the exact weight of the chosen edges.
predicate csolve_weighs(array[int] of int: w, array[int] of var bool: es, var int: weight_bound) =
    weight_bound = csolve_weighted_sum("graph", w, es);

predicate bounded_dpath(array[int] of $$N: from, array[int] of $$N: to, array[int] of int: w,
                        var $$N: source, var $$N: sink, array[$$N] of var bool: ns,
                        array[int] of var bool: es, var int: weight_bound) =
    dpath(from, to, source, sink, ns, es) /\ csolve_weighs(w, es, weight_bound);

predicate bounded_dpath(int: N, int: E, array[int] of int: from, array[int] of int: to,
                        array[int] of int: w, var int: source, var int: sink,
                        array[int] of var bool: ns, array[int] of var bool: es,
                        var int: weight_bound) =
    dpath(N, E, from, to, source, sink, ns, es) /\ csolve_weighs(w, es, weight_bound);

predicate bounded_path(array[int] of $$N: from, array[int] of $$N: to, array[int] of int: w,
                       var $$N: source, var $$N: sink, array[$$N] of var bool: ns,
                       array[int] of var bool: es, var int: weight_bound) =
    path(from, to, source, sink, ns, es) /\ csolve_weighs(w, es, weight_bound);

predicate bounded_path(int: N, int: E, array[int] of int: from, array[int] of int: to,
                       array[int] of int: w, var int: source, var int: sink,
                       array[int] of var bool: ns, array[int] of var bool: es,
                       var int: weight_bound) =
    path(N, E, from, to, source, sink, ns, es) /\ csolve_weighs(w, es, weight_bound);

predicate dsteiner(int: N, int: E, array[int] of int: from, array[int] of int: to,
                   array[int] of int: w, var int: root, array[int] of var bool: ns,
                   array[int] of var bool: es, var int: weight_bound) =
    dtree(N, E, from, to, root, ns, es) /\ csolve_weighs(w, es, weight_bound);

% The root is a node that is known to be chosen if there is one, and else the first chosen.
predicate steiner(int: N, int: E, array[int] of int: from, array[int] of int: to,
                  array[int] of int: w, array[int] of var bool: ns, array[int] of var bool: es,
                  var int: weight_bound) =
    let {
        array[int] of int: terminals = [node | node in index_set(ns) where csolve_must(ns[node])];
        var int: root = if length(terminals) > 0 then terminals[1]
                        else csolve_index_of_first(ns, array1d(ns)) endif;
    } in tree(N, E, from, to, root, ns, es) /\ csolve_weighs(w, es, weight_bound);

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
    dtree(from, to, root, csolve_every_node(from, to), es) /\ csolve_weighs(w, es, weight_bound);

predicate weighted_spanning_tree(array[$$E] of int: from, array[$$E] of int: to,
                                 array[$$E] of int: w, array[$$E] of var bool: es,
                                 var int: weight_bound) =
    tree(from, to, 1, csolve_every_node(from, to), es) /\ csolve_weighs(w, es, weight_bound);
