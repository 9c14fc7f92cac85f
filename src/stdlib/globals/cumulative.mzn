% Tasks that share a resource. A task whose start is absent does not take place.

% Whether each task is running at a time.
function array[int] of var bool: csolve_running(array[int] of var int: start,
                                                array[int] of var int: duration, var int: time) =
    [start[t] <= time /\ time < start[t] + duration[t] | t in index_set(start)];

function var int: csolve_use(array[int] of var bool: running, array[int] of var int: need) =
    sum(t in index_set(need))(running[t] * need[t]);

% Use only rises where a task starts, so those are the times to look at.
predicate csolve_cumulative(array[int] of var int: start, array[int] of var int: duration,
                            array[int] of var int: need, var int: capacity) =
    capacity >= 0 /\ forall(amount in duration ++ need)(amount >= 0) /\
    forall(time in start)(csolve_use(csolve_running(start, duration, time), need) <= capacity);

predicate cumulative(array[$$E] of var opt int: start, array[$$E] of var int: duration,
                     array[$$E] of var int: resource, var int: capacity) =
    let {
        constraint csolve_require_parallel("cumulative", start, duration);
        constraint csolve_require_parallel("cumulative", start, resource);
        constraint csolve_require_natural("cumulative", "durations and resource needs",
                                          duration ++ resource);
        constraint forall(amount in duration ++ resource)(amount >= 0);
        set of int: tasks = {t | t in index_set(start)
                             where csolve_may(occurs(start[t])) /\ ub(duration[t]) > 0 /\
                                   ub(resource[t]) > 0};
    } in
    if length(start) = 0 then true
    else csolve_cumulative([deopt(start[t]) | t in tasks], [duration[t] | t in tasks],
                           [occurs(start[t]) * resource[t] | t in tasks], capacity) endif;

% The tasks that are `assigned` to a machine keep within its bound whenever any of them runs.
% If one can produce the resource, use also rises where a task ends.
predicate csolve_machine_within(array[int] of var int: start, array[int] of var int: duration,
                                array[int] of var int: need, array[int] of var bool: assigned,
                                var int: bound) =
    if lb_array(need ++ [bound]) >= 0 then
        cumulative(start, duration, [assigned[t] * need[t] | t in index_set(need)], bound)
    else
        forall(time in start ++ [start[t] + duration[t] | t in index_set(start)])(
            let {
                array[int] of var bool: running = csolve_running(start, duration, time);
                array[int] of var bool: here = [assigned[t] /\ running[t] | t in index_set(start)];
            } in exists(here) -> csolve_use(here, need) <= bound)
    endif;

predicate csolve_machines_within(array[int] of var opt int: start, array[int] of var int: duration,
                                 array[int] of var int: resource, array[int] of var int: machine,
                                 array[int] of var int: bound, int: sign) =
    csolve_require_parallel("cumulatives", start, duration) /\
    csolve_require_parallel("cumulatives", start, resource) /\
    csolve_require_parallel("cumulatives", start, machine) /\
    csolve_require_natural("cumulatives", "durations", duration) /\
    forall(d in duration)(d >= 0) /\ csolve_all_within(machine, index_set(bound)) /\
    forall(m in index_set(bound))(
        let {
            set of int: tasks =
                {t | t in index_set(start) where csolve_may(occurs(start[t]) /\ machine[t] = m)};
        } in csolve_machine_within([deopt(start[t]) | t in tasks], [duration[t] | t in tasks],
                                   [sign * resource[t] | t in tasks],
                                   [occurs(start[t]) /\ machine[t] = m | t in tasks],
                                   sign * bound[m]));

predicate cumulatives(array[$$E] of var opt int: start, array[$$E] of var int: duration,
                      array[$$E] of var int: resource, array[$$E] of var $$M: machine,
                      array[$$M] of var int: upper_bound) =
    csolve_machines_within(start, duration, resource, machine, upper_bound, 1);

predicate cumulatives(array[$$E] of var opt int: start, array[$$E] of var int: duration,
                      array[$$E] of var int: resource, array[$$E] of var $$M: machine,
                      array[$$M] of var int: lower_bound) =
    csolve_machines_within(start, duration, resource, machine, lower_bound, -1);

predicate cumulatives(array[$$E] of var opt int: start, array[$$E] of var int: duration,
                      array[$$E] of var int: resource, array[$$E] of var $$M: machine,
                      array[$$M] of var int: bound, bool: upper) =
    csolve_machines_within(start, duration, resource, machine, bound,
                           if upper then 1 else -1 endif);
