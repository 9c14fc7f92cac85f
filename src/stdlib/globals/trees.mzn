% Subgraphs that are trees or paths. graphs.mzn has the conventions.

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
