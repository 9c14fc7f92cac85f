% Tasks that must not overlap, and tasks that stand for others. A task whose start is absent does
% not take place.

predicate csolve_apart(var int: start, var int: duration, var int: other_start,
                       var int: other_duration) =
    start + duration <= other_start \/ other_start + other_duration <= start;

predicate csolve_disjunctive(array[int] of var int: start, array[int] of var int: duration) =
    forall(d in duration)(d >= 0) /\
    forall(i in index_set(start), j in 1..i - 1)(
        csolve_apart(start[i], duration[i], start[j], duration[j]));

% No two active tasks overlap. Those that are sure to be active go to the native constraint, and
% each pair with a doubtful one becomes a clause.
predicate csolve_active_apart(array[int] of var opt int: start, array[int] of var int: duration,
                              array[int] of var bool: active) =
    let {
        set of int: sure = {t | t in index_set(start) where csolve_must(active[t])};
        set of int: doubtful = {t | t in index_set(start) where not is_fixed(active[t])};
    } in
    forall(d in duration)(d >= 0) /\
    csolve_disjunctive([deopt(start[t]) | t in sure], [duration[t] | t in sure]) /\
    forall(a in doubtful, b in sure union (doubtful intersect (a + 1..max(doubtful))))(
        not active[a] \/ not active[b] \/
        csolve_apart(deopt(start[a]), duration[a], deopt(start[b]), duration[b]));

% A task of no duration may lie inside another.
predicate disjunctive(array[$$T] of var opt int: start, array[$$T] of var int: duration) =
    csolve_require_parallel("disjunctive", start, duration) /\
    csolve_active_apart(start, duration,
                        arrayXd(start, [occurs(start[t]) /\ duration[t] > 0
                                        | t in index_set(start)]));

predicate disjunctive_strict(array[$$T] of var opt int: start, array[$$T] of var int: duration) =
    csolve_require_parallel("disjunctive_strict", start, duration) /\
    csolve_active_apart(start, duration, arrayXd(start, [occurs(s) | s in start]));

predicate span(var opt int: span_start, var int: span_duration, array[$$E] of var opt int: start,
               array[$$E] of var int: duration) =
    let {
        constraint csolve_require_parallel("span", start, duration);
        set of int: tasks = {t | t in index_set(start) where csolve_may(occurs(start[t]))};
    } in
    (absent(span_start) -> span_duration = 0) /\
    forall(t in tasks)(
        occurs(start[t]) -> occurs(span_start) /\ deopt(span_start) <= deopt(start[t]) /\
                            deopt(start[t]) + duration[t] <= deopt(span_start) + span_duration) /\
    (occurs(span_start) -> exists(t in tasks)(
        occurs(start[t]) /\ deopt(start[t]) <= deopt(span_start))) /\
    (occurs(span_start) -> exists(t in tasks)(
        occurs(start[t]) /\ deopt(span_start) + span_duration <= deopt(start[t]) + duration[t]));

predicate alternative(var opt int: span_start, var int: span_duration,
                      array[int] of var opt int: start, array[int] of var int: duration) =
    csolve_require_parallel("alternative", start, duration) /\
    count(s in start)(occurs(s)) = bool2int(occurs(span_start)) /\
    forall(s in start)(occurs(s) -> deopt(s) = deopt(span_start)) /\
    span_duration = (array1d(duration) ++ [0])[csolve_first_true([occurs(s) | s in start])];
