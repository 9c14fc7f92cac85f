% Cycles given by the successor of each node. Both kinds are native; away from the root they walk
% along the successors and see when the walk first comes back.

% The number of steps after which the walk from node `start`, counted from 1, first returns: more
% than there are nodes if it never does. A successor out of range counts as the nearest node.
function var int: csolve_cycle_length(array[int] of var int: successor, int: first, var int: start)
    :: promise_total =
    let {
        int: n = length(successor);
        array[int] of var int: next =
            [max(first, min(node, first + n - 1)) - first + 1 | node in successor];
        array[1..n] of var 1..n: visit;
        constraint forall(step in 1..n)(
            visit[step] = next[if step = 1 then start else visit[step - 1] endif]);
    } in csolve_first_true([node = start | node in visit]);

predicate csolve_circuit(array[int] of var int: successor, int: first) =
    let { int: n = length(successor) } in
    if n <= 1 then n = 0
    else csolve_all_within(successor, first..first + n - 1) /\
         csolve_cycle_length(successor, first, 1) = n endif;

predicate csolve_subcircuit(array[int] of var int: successor, int: first) =
    let {
        int: n = length(successor);
        array[int] of var bool: visited = [successor[i] != first + i - 1 | i in 1..n];
    } in
    if n = 0 then true
    else csolve_all_within(successor, first..first + n - 1) /\
         csolve_cycle_length(successor, first, min(csolve_first_true(visited), n)) =
             max(1, count(visited)) endif;

predicate circuit(array[$$E] of var $$E: xs) = csolve_circuit(array1d(xs), csolve_first_index(xs));

predicate subcircuit(array[$$E] of var $$E: xs) =
    csolve_subcircuit(array1d(xs), csolve_first_index(xs));

% A node whose successor is absent stays out of the circuit.
predicate circuit(array[$$E] of var opt $$E: xs) =
    forall(i in index_set(xs))(xs[i] != i) /\
    csolve_subcircuit([xs[i] default i | i in index_set(xs)], csolve_first_index(xs));
