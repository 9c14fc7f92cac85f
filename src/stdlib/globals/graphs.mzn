% Subgraphs of a fixed graph, whose edge e leads from node `from[e]` to node `to[e]`. The Booleans
% `ns` and `es` choose the nodes and edges. A name that starts with d reads the edges as directed.
% An undirected graph is handled as the directed one that has each edge both ways.

test csolve_require_graph(array[int] of int: from, array[int] of int: to,
                          array[int] of var bool: ns, array[int] of var bool: es) =
    csolve_require_parallel("graph", from, es) /\ csolve_require_parallel("graph", to, es) /\
    csolve_require("graph", forall(node in from ++ to)(node in index_set(ns)),
                   "an edge has an end that is not a node");

test csolve_require_size(int: N, int: E, array[int] of var bool: ns, array[int] of var bool: es) =
    csolve_require("graph", index_set(ns) = 1..N, "the nodes must be indexed by 1..N") /\
    csolve_require("graph", index_set(es) = 1..E, "the edges must be indexed by 1..E");

predicate subgraph(array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns,
                   array[$$E] of var bool: es) =
    csolve_require_graph(from, to, ns, es) /\
    forall(e in index_set(es), end in [from[e], to[e]])(es[e] -> ns[end]);

predicate subgraph(int: N, int: E, array[int] of int: from, array[int] of int: to,
                   array[int] of var bool: ns, array[int] of var bool: es) =
    csolve_require_size(N, E, ns, es) /\ subgraph(from, to, ns, es);

% The fewest chosen edges from the root to each node, or the number of nodes if there is no way.
function array[int] of var int: csolve_depths(array[int] of int: from, array[int] of int: to,
                                              var int: root, set of int: nodes,
                                              array[int] of var bool: es) :: promise_total =
    let {
        array[int] of set of int: entering = csolve_indices_by_key(to, nodes);
        array[nodes] of var 0..card(nodes): depth;
        constraint forall(node in nodes)(root = node <-> depth[node] <= 0);
        constraint forall(e in index_set(es))(es[e] -> depth[to[e]] <= depth[from[e]] + 1);
        constraint forall(node in nodes)(
            root = node \/ depth[node] >= card(nodes) \/
            exists(e in entering[node])(es[e] /\ depth[from[e]] < depth[node]));
    } in depth;

predicate dreachable(array[$$E] of $$N: from, array[$$E] of $$N: to, var $$N: root,
                     array[$$N] of var bool: ns, array[$$E] of var bool: es) =
    subgraph(from, to, ns, es) /\ ns[root] /\
    let { array[int] of var int: depth = csolve_depths(from, to, root, index_set(ns), es) } in
    forall(node in index_set(ns))(ns[node] <-> depth[node] < length(ns));

predicate dreachable(int: N, int: E, array[int] of int: from, array[int] of int: to, var int: root,
                     array[int] of var bool: ns, array[int] of var bool: es) =
    csolve_require_size(N, E, ns, es) /\ dreachable(from, to, root, ns, es);

predicate reachable(array[$$E] of $$N: from, array[$$E] of $$N: to, var $$N: root,
                    array[$$N] of var bool: ns, array[$$E] of var bool: es) =
    csolve_require_graph(from, to, ns, es) /\
    dreachable(from ++ to, to ++ from, root, ns, es ++ es);

predicate reachable(int: N, int: E, array[int] of int: from, array[int] of int: to, var int: root,
                    array[int] of var bool: ns, array[int] of var bool: es) =
    csolve_require_size(N, E, ns, es) /\ reachable(from, to, root, ns, es);

% A root for an undirected subgraph: a node that is sure to be chosen, or else the first that is.
function var int: csolve_some_chosen_node(array[int] of var bool: ns) =
    let { array[int] of int: sure = [node | node in index_set(ns) where csolve_must(ns[node])] } in
    if length(sure) > 0 then sure[1] else csolve_index_of_first(ns, array1d(ns)) endif;

predicate connected(array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns,
                    array[$$E] of var bool: es) =
    reachable(from, to, csolve_some_chosen_node(ns), ns, es);

predicate dconnected(array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns,
                     array[$$E] of var bool: es) =
    if csolve_at_root() /\ length(ns) > 0 then
        let { var index_set(ns): root } in dreachable(from, to, root, ns, es)
    else
        exists(root in index_set(ns))(dreachable(from, to, root, ns, es))
    endif;

% The most chosen edges on a walk to each node, capped at the number of nodes. Only a cycle lets a
% walk reach the cap.
function array[int] of var int: csolve_heights(array[int] of int: from, array[int] of int: to,
                                               set of int: nodes, array[int] of var bool: es)
    :: promise_total =
    let {
        array[int] of set of int: entering = csolve_indices_by_key(to, nodes);
        array[nodes] of var 0..card(nodes): height;
        constraint forall(e in index_set(es))(
            es[e] -> height[to[e]] >= card(nodes) \/ height[to[e]] > height[from[e]]);
        constraint forall(node in nodes)(
            height[node] <= 0 \/
            exists(e in entering[node])(es[e] /\ height[node] <= height[from[e]] + 1));
    } in height;

predicate dag(array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns,
              array[$$E] of var bool: es) =
    subgraph(from, to, ns, es) /\
    forall(height in csolve_heights(from, to, index_set(ns), es))(height < length(ns));
