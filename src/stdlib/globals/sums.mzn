% Globals that are linear equations and inequalities.

predicate sliding_sum(int: low, int: up, int: window_size, array[$$E] of var int: xs) =
    csolve_require_natural("sliding_sum", "the window size", [window_size]) /\
    csolve_windows_within(low, up, window_size, array1d(xs));

% The items must be indexed from 1.
predicate csolve_windows_within(int: low, int: up, int: window_size, array[int] of var int: items) =
    forall(first in 1..length(items) - window_size + 1)(
        let { var int: total = sum(i in first..first + window_size - 1)(items[i]) } in
        low <= total /\ total <= up);

predicate sum_pred(var $$X: idx, array[$$X] of set of $$Y: sets, array[$$Y] of int: coefficients,
                   var int: total) =
    total = arrayXd(sets, [sum(i in members)(coefficients[i]) | members in sets])[idx];

predicate sum_set(array[$$X] of $$Y: values, array[$$X] of int: weights, var set of $$Y: selected,
                  var int: total) =
    csolve_require_parallel("sum_set", values, weights) /\
    total = sum(i in index_set(values))(weights[i] * (values[i] in selected));

function var int: csolve_weighted_sum(string: global, array[int] of int: weights,
                                      array[int] of var int: xs) =
    let { constraint csolve_require_parallel(global, weights, xs) } in
    sum(i in index_set(xs))(weights[i] * xs[i]);

predicate knapsack(array[$$I] of int: weight, array[$$I] of int: profit, array[$$I] of var int: xs,
                   var int: total_weight, var int: total_profit) =
    csolve_require_natural("knapsack", "weights and profits", weight ++ profit) /\
    forall(x in xs)(x >= 0) /\
    total_weight = csolve_weighted_sum("knapsack", weight, xs) /\
    total_profit = csolve_weighted_sum("knapsack", profit, xs);

predicate network_flow(array[$$E, int] of $$N: arcs, array[$$N] of int: balance,
                       array[$$E] of var int: flow) =
    let {
        constraint csolve_require("network_flow",
                                  index_set_1of2(arcs) = index_set(flow) /\
                                  (length(flow) = 0 \/ index_set_2of2(arcs) = 1..2),
                                  "each flow needs an arc, as a row of nodes in columns 1..2");
        constraint csolve_require("network_flow", forall(node in arcs)(node in index_set(balance)),
                                  "an arc has an end that is not a node");
        any: tails = arrayXd(flow, [arcs[a, 1] | a in index_set(flow)]);
        any: heads = arrayXd(flow, [arcs[a, 2] | a in index_set(flow)]);
        any: leaving = csolve_indices_by_key(tails, index_set(balance));
        any: entering = csolve_indices_by_key(heads, index_set(balance));
    } in forall(node in index_set(balance))(
        sum(a in leaving[node])(flow[a]) - sum(a in entering[node])(flow[a]) = balance[node]);

predicate network_flow_cost(array[$$E, int] of $$N: arcs, array[$$N] of int: balance,
                            array[$$E] of int: weight, array[$$E] of var int: flow,
                            var int: total_cost) =
    network_flow(arcs, balance, flow) /\
    total_cost = csolve_weighted_sum("network_flow_cost", weight, flow);
