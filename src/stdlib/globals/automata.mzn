% Sequences that a finite automaton accepts. States count from 1, and state 0 has failed.

% Runs a deterministic automaton, with a table for each step. A symbol outside 1..symbols reads
% as 0, which leads to failure, so that every sequence has a run.
function record(var int: state, var int: cost): csolve_run(array[int] of var int: xs, int: symbols,
                                                           array[int] of int: next, int: start,
                                                           array[int] of int: cost)
    :: promise_total =
    let {
        int: states = length(next) div symbols;
        array[int] of int: steps =
            [if state = 0 \/ symbol = 0 then [state, symbol, 0, 0][column]
             else let { int: step = (state - 1) * symbols + symbol } in
                  [state, symbol, next[step], cost[step]][column] endif
             | state in 0..states, symbol in 0..symbols, column in 1..4];
        array[0..length(xs)] of var 0..states: state;
        array[index_set(xs)] of var {c | c in cost} union {0}: paid;
        constraint state[0] = start;
        constraint forall(i in index_set(xs))(
            csolve_table([state[i - 1], if xs[i] in 1..symbols then xs[i] else 0 endif, state[i],
                          paid[i]], steps));
    } in (state: state[length(xs)], cost: csolve_running_total(paid));

predicate csolve_regular(array[int] of var int: xs, int: symbols, array[int] of int: next,
                         int: start, set of int: accepting) =
    csolve_run(xs, symbols, next, start, [0 | step in next]).state in accepting;

test csolve_require_automaton(string: global, set of int: states, set of int: symbols,
                              array[int, int] of any $T: d, int: q0, set of int: F) =
    csolve_require(global, card(states) > 0 /\ card(symbols) > 0,
                   "the automaton needs a state and a symbol") /\
    csolve_require(global, index_set_1of2(d) = states /\ index_set_2of2(d) = symbols,
                   "the transitions must have a row for each state and a column for each symbol") /\
    csolve_require(global, q0 in states, "the start is not one of the states") /\
    csolve_require(global, F subset states, "an accepting state is not one of the states");

test csolve_require_targets(string: global, set of int: targets, set of int: allowed) =
    csolve_require(global, targets subset allowed, "a transition leads outside the states");

predicate regular(array[int] of var int: xs, int: Q, set of int: S, array[int, int] of int: d,
                  int: q0, set of int: F) =
    csolve_require_automaton("regular", 1..Q, S, d, q0, F) /\
    csolve_require_targets("regular", min(d)..max(d), 0..Q) /\
    let { int: shift = 1 - min(S) } in
    csolve_regular([x + shift | x in xs], card(S), array1d(d), q0, F);

predicate regular(array[int] of var int: xs, int: Q, int: S, array[int, int] of int: d, int: q0,
                  set of int: F) =
    regular(xs, Q, 1..S, d, q0, F);

predicate regular(array[$$X] of var $$Val: xs, array[$$State, $$Val] of opt $$State: d,
                  $$State: q0, set of $$State: F) =
    let {
        set of int: states = index_set_1of2(d);
        constraint csolve_require_automaton("regular", states, index_set_2of2(d), d, q0, F);
        constraint csolve_require_targets("regular", {deopt(q) | q in d where occurs(q)}, states);
        int: shift = 1 - min(states);
    } in regular(xs, card(states), index_set_2of2(d),
                 array2d(1..card(states), index_set_2of2(d),
                         [if occurs(q) then deopt(q) + shift else 0 endif | q in d]),
                 q0 + shift, {q + shift | q in F});

predicate cost_regular(array[int] of var int: xs, int: Q, int: S, array[int, int] of int: d,
                       int: q0, set of int: F, array[int, int] of int: cost, var int: total_cost) =
    csolve_require_automaton("cost_regular", 1..Q, 1..S, d, q0, F) /\
    csolve_require_targets("cost_regular", min(d)..max(d), 0..Q) /\
    csolve_require_parallel("cost_regular", d, cost) /\
    csolve_all_within(xs, 1..S) /\
    let { any: run = csolve_run(array1d(xs), S, array1d(d), q0, array1d(cost)) } in
    run.state in F /\ run.cost = total_cost;

% Unrolls the automaton into a decision diagram, with a node for each state before each item.
% The start gets number 1, and the accepting states after the last item merge into the end.
predicate csolve_unrolled_nfa(array[int] of var int: xs, array[int, int] of set of int: d,
                              int: start, set of int: accepting) =
    let {
        int: n = length(xs);
        int: states = card(index_set_1of2(d));
        any: moves = [(from: (p - start + states) mod states + 1,
                       to: (q - start + states) mod states + 1,
                       label: {s | s in index_set_2of2(d) where q in d[p, s]},
                       accepts: q in accepting)
                      | p in index_set_1of2(d), q in array_union(d[p, ..])];
        any: edges = [(from: (i - 1) * states + move.from,
                       to: if i = n then 0 else i * states + move.to endif, label: move.label)
                      | i in 1..n, move in moves where i < n \/ move.accepts];
    } in csolve_diagram_accepts(xs, [i | i in 1..n, state in 1..states], [e.from | e in edges],
                                [e.label | e in edges], [e.to | e in edges]);

predicate regular_nfa(array[$$X] of var $$Val: xs, array[$$State, $$Val] of set of $$State: d,
                      $$State: q0, set of $$State: F) =
    csolve_require_automaton("regular_nfa", index_set_1of2(d), index_set_2of2(d), d, q0, F) /\
    csolve_require_targets("regular_nfa", array_union(array1d(d)), index_set_1of2(d)) /\
    if length(xs) = 0 then q0 in F else csolve_unrolled_nfa(array1d(xs), d, q0, F) endif;

predicate regular_nfa(array[int] of var int: xs, int: Q, set of int: S,
                      array[int, int] of set of int: d, int: q0, set of int: F) =
    csolve_require_automaton("regular_nfa", 1..Q, S, d, q0, F) /\ regular_nfa(xs, d, q0, F);

predicate regular_nfa(array[int] of var int: xs, int: Q, int: S, array[int, int] of set of int: d,
                      int: q0, set of int: F) =
    regular_nfa(xs, Q, 1..S, d, q0, F);

% The automaton of a regular expression, in which `names` stand for 1, 2 and so on. Its symbols are
% classes of values that the expression does not tell apart, and it starts in state 1.
function tuple(array[int] of set of int, array[int] of int, set of int):
    csolve_compile_regexp(string: regexp, array[int] of string: names);

function var int: csolve_class_of(var int: x, array[int] of set of int: classes) :: promise_total =
    let {
        var index_set(classes): class;
        constraint forall(c in index_set(classes))(class = c <-> x in classes[c]);
    } in class;

function array[int] of string: csolve_member_names(set of $$E: members) =
    if members = {} \/ infinity in members then [] else [show(m) | m in members] endif;

predicate regular(array[int] of var $$E: xs, string: regexp) =
    let {
        any: automaton = csolve_compile_regexp(regexp, csolve_member_names(enum_of(xs)));
        array[int] of set of int: classes = automaton.1;
    } in csolve_regular([csolve_class_of(x, classes) | x in xs], length(classes), automaton.2, 1,
                        automaton.3);
