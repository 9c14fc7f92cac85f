% Sequences that spell a path through a layered decision diagram, from node 1 to the end, node 0.
% An edge that leaves level i can be taken if item i is in its label.

% Whether each edge can be taken after a path from node 1.
function array[int] of var bool: csolve_open_edges(array[int] of var int: xs,
                                                   array[int] of int: level,
                                                   array[int] of int: from,
                                                   array[int] of set of int: label,
                                                   array[int] of int: to) :: promise_total =
    let {
        array[int] of set of int: entering = csolve_indices_by_key(to, index_set(level));
        array[index_set(level)] of var bool: reached;
        array[int] of var bool: open =
            [reached[from[e]] /\ xs[level[from[e]]] in label[e] | e in index_set(from)];
        constraint forall(node in index_set(level))(
            reached[node] <-> node = 1 \/ exists(e in entering[node])(open[e]));
    } in open;

% The chosen edges form paths from node 1 to the end, and there is at least one.
predicate csolve_form_paths(array[int] of var bool: chosen, int: nodes, array[int] of int: from,
                            array[int] of int: to) =
    let {
        array[int] of set of int: leaving = csolve_indices_by_key(from, 0..nodes);
        array[int] of set of int: entering = csolve_indices_by_key(to, 0..nodes);
        array[int] of var bool: visited = [exists(e in leaving[n])(chosen[e]) | n in 1..nodes];
    } in visited[1] /\ forall(n in 2..nodes)(visited[n] <-> exists(e in entering[n])(chosen[e]));

% The variable lies in the label of each chosen edge of a layer, and loses the values that no
% possible edge allows. With csolve_form_paths, these clauses reach arc consistency.
predicate csolve_follows_layer(var int: x, set of int: layer, array[int] of set of int: label,
                               array[int] of var bool: chosen) =
    forall(e in layer)(chosen[e] -> x in label[e]) /\
    if csolve_has_few_values([x]) then
        forall(value in dom(x))(x = value -> exists(e in layer where value in label[e])(chosen[e]))
    else
        x in array_union([label[e] | e in layer])
    endif;

% Chooses the edges of accepting paths. Only for the root.
function array[int] of var bool: csolve_chosen_edges(array[int] of var int: xs,
                                                     array[int] of int: level,
                                                     array[int] of int: from,
                                                     array[int] of set of int: label,
                                                     array[int] of int: to) =
    let {
        any: layers = csolve_indices_by_key([level[node] | node in from], index_set(xs));
        array[index_set(from)] of var bool: chosen;
        constraint csolve_form_paths(chosen, length(level), from, to);
        constraint forall(i in index_set(xs))(
            csolve_follows_layer(xs[i], layers[i], label, chosen));
    } in chosen;

% The edges that count as taken. If the diagram is deterministic and accepts, they are one path.
function array[int] of var bool: csolve_taken_edges(array[int] of var int: xs,
                                                    array[int] of int: level,
                                                    array[int] of int: from,
                                                    array[int] of set of int: label,
                                                    array[int] of int: to) =
    let {
        array[int] of var bool: taken =
            if csolve_at_root() then csolve_chosen_edges(xs, level, from, label, to)
            else csolve_open_edges(xs, level, from, label, to) endif;
        constraint exists(e in index_set(to) where to[e] = 0)(taken[e]);
    } in taken;

predicate csolve_diagram_accepts(array[int] of var int: xs, array[int] of int: level,
                                 array[int] of int: from, array[int] of set of int: label,
                                 array[int] of int: to) =
    exists(csolve_taken_edges(xs, level, from, label, to));

test csolve_require_diagram(string: global, int: depth, int: N, array[int] of int: level, int: E,
                            array[int] of int: from, array[int] of set of int: label,
                            array[int] of int: to) =
    csolve_require(global, N > 0 /\ index_set(level) = 1..N, "`level` must be indexed by 1..N") /\
    csolve_require(global,
                   index_set(from) = 1..E /\ index_set(label) = 1..E /\ index_set(to) = 1..E,
                   "the arrays of edges must be indexed by 1..E") /\
    csolve_require(global, forall(e in 1..E)(from[e] in 1..N /\ to[e] in 0..N),
                   "an edge has an end that is not a node") /\
    csolve_require(global,
                   level[1] = 1 /\ forall(e in 1..E)(
                       level[from[e]] in 1..depth /\
                       level[from[e]] = if to[e] = 0 then depth else level[to[e]] - 1 endif),
                   "node 1 must be on level 1, and each edge must lead to the next level");

test csolve_require_deterministic(string: global, int: N, array[int] of int: from,
                                  array[int] of set of int: label) =
    forall(leaving in csolve_indices_by_key(from, 1..N), a, b in leaving where a < b)(
        csolve_require(global, label[a] intersect label[b] = {},
                       "the labels of the edges that leave a node must not overlap"));

predicate mdd_nondet(array[int] of var int: xs, int: N, array[int] of int: level, int: E,
                     array[int] of int: from, array[int] of set of int: label,
                     array[int] of int: to) =
    csolve_require_diagram("mdd_nondet", length(xs), N, level, E, from, label, to) /\
    csolve_diagram_accepts(array1d(xs), level, from, label, to);

predicate mdd(array[int] of var int: xs, int: N, array[int] of int: level, int: E,
              array[int] of int: from, array[int] of set of int: label, array[int] of int: to) =
    csolve_require_diagram("mdd", length(xs), N, level, E, from, label, to) /\
    csolve_require_deterministic("mdd", N, from, label) /\
    csolve_diagram_accepts(array1d(xs), level, from, label, to);

predicate cost_mdd(array[int] of var int: xs, int: N, array[int] of int: level, int: E,
                   array[int] of int: from, array[int] of set of int: label,
                   array[int] of int: cost, array[int] of int: to, var int: total_cost) =
    csolve_require_diagram("cost_mdd", length(xs), N, level, E, from, label, to) /\
    csolve_require_deterministic("cost_mdd", N, from, label) /\
    csolve_require_parallel("cost_mdd", from, cost) /\
    let {
        array[int] of var bool: taken = csolve_taken_edges(array1d(xs), level, from, label, to);
        any: layers = csolve_indices_by_key([level[node] | node in from], 1..length(xs));
    } in total_cost = csolve_running_total(
        [csolve_cost_of_choice([cost[e] | e in layer], [taken[e] | e in layer]) | layer in layers]);
