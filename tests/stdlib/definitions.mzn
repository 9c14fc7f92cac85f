% Plain functions of fixed values, from which the tests state what each global constraint means.

% Counting and order.

function int: times(array[int] of opt int: x, int: v) = length([1 | item in x where item = v]);

function array[int] of int: present(array[int] of opt int: x) =
    [deopt(v) | v in x where occurs(v)];

% The digits as a decimal fraction, scaled up: such numbers compare lexicographically.
function int: number(array[int] of int: digits) =
    sum(i in 1..length(digits))(array1d(digits)[i] * pow(10, 6 - i));

% Whether any b in x has an a before it.
test before(int: a, int: b, array[int] of opt int: x) =
    forall(j in index_set(x) where x[j] = b)(exists(i in index_set(x))(i < j /\ x[i] = a));

% Scheduling and packing.

test runs(opt int: start, int: duration, int: time) =
    occurs(start) /\ time in deopt(start)..deopt(start) + duration - 1;

function int: use(array[int] of opt int: start, array[int] of int: duration,
                  array[int] of int: need, int: time) =
    sum(i in index_set(start) where runs(start[i], duration[i], time))(need[i]);

test inside(opt int: time, int: start, int: duration) =
    occurs(time) /\ deopt(time) in start + 1..start + duration - 1;

test meet(int: a, int: a_size, int: b, int: b_size) = a < b + b_size /\ b < a + a_size;

% Item i weighs i.
function int: load(array[int] of opt int: bin, int: b) =
    sum(i in index_set(bin) where bin[i] = b)(i);

% Circuits.

function set of int: orbit(array[int] of int: next, set of int: nodes, int: steps) =
    if steps = 0 then nodes else orbit(next, nodes union {next[i] | i in nodes}, steps - 1) endif;

test is_subcircuit(array[int] of int: next) =
    let { set of int: moved = {i | i in index_set(next) where next[i] != i} } in
    {v | v in next} = index_set(next) /\ forall(i in moved)(orbit(next, {i}, length(next)) = moved);

% Subgraphs, with nodes n and edges e, of a triangle that also has a reversed edge and a loop.
% With `both`, an edge may be followed in either direction.

array[int] of int: from = [1, 2, 3, 2, 3];
array[int] of int: to = [2, 3, 1, 1, 3];
array[int] of int: cost = [1, 2, 4, 2, 0];

function int: weight(array[int] of bool: e) = sum(i in 1..5 where e[i])(cost[i]);

function set of int: step(set of int: nodes, array[int] of bool: e, bool: both) =
    nodes union {to[i] | i in 1..5 where e[i] /\ from[i] in nodes}
          union {from[i] | i in 1..5 where both /\ e[i] /\ to[i] in nodes};

test closed(array[int] of bool: n, array[int] of bool: e) =
    forall(i in 1..5 where e[i])(n[from[i]] /\ n[to[i]]);

test spans(int: root, array[int] of bool: n, array[int] of bool: e, bool: both) =
    closed(n, e) /\ step(step({root}, e, both), e, both) = {v | v in 1..3 where n[v]};

test is_tree(int: root, array[int] of bool: n, array[int] of bool: e, bool: both) =
    spans(root, n, e, both) /\ sum(e) = sum(n) - 1;

% On three nodes, that is a tree whose sink is as far from its root as a node can be.
test is_path(int: source, int: sink, array[int] of bool: n, array[int] of bool: e, bool: both) =
    is_tree(source, n, e, both) /\ n[sink] /\
    (sum(n) < 2 \/ sink != source) /\ (sum(n) < 3 \/ not (sink in step({source}, e, both)));
