% Items of fixed weight, each put into a bin. An item whose bin is absent is left out.

test csolve_require_items(string: global, array[int] of var opt int: bin,
                          array[int] of int: weight) =
    csolve_require_parallel(global, bin, weight) /\
    csolve_require_natural(global, "weights", weight);

function var int: csolve_load(var opt int: of_bin, array[int] of var opt int: bin,
                              array[int] of int: weight) =
    sum(i in index_set(bin))(weight[i] * (bin[i] = of_bin));

function var int: csolve_packed_weight(array[int] of var opt int: bin, array[int] of int: weight) =
    sum(i in index_set(bin))(weight[i] * occurs(bin[i]));

% The total is implied, but no single bin's equation can see it.
predicate bin_packing_load(array[$$B] of var int: load, array[$$I] of var opt $$B: bin,
                           array[$$I] of int: weight) =
    csolve_require_items("bin_packing_load", bin, weight) /\
    csolve_all_within(bin, index_set(load)) /\
    forall(b in index_set(load))(load[b] = csolve_load(b, bin, weight)) /\
    sum(load) = csolve_packed_weight(bin, weight);

function array[$$B] of var int: bin_packing_load(array[$$I] of var opt $$B: bin,
                                                 array[$$I] of int: weight) :: promise_total =
    let {
        constraint csolve_require_items("bin_packing_load", bin, weight);
        array[csolve_value_range("bin_packing_load", bin)] of var 0..sum(weight): load;
        constraint bin_packing_load(load, bin, weight);
    } in load;

% At the root the loads become variables, so that space wasted in one bin counts against the rest.
predicate csolve_loads_within(set of int: bins, array[int] of int: capacity,
                              array[int] of var opt int: bin, array[int] of int: weight) =
    let { array[int] of int: numbers = [b | b in bins] } in
    if csolve_at_root() then
        let { array[int] of var int: load = [let { var 0..c: used } in used | c in capacity] } in
        forall(i in index_set(load))(load[i] = csolve_load(numbers[i], bin, weight)) /\
        sum(load) = csolve_packed_weight(bin, weight)
    else
        forall(i in index_set(numbers))(csolve_load(numbers[i], bin, weight) <= capacity[i])
    endif;

predicate bin_packing_capa(array[$$B] of int: capacity, array[$$I] of var opt $$B: bin,
                           array[$$I] of int: weight) =
    csolve_require_items("bin_packing_capa", bin, weight) /\
    csolve_require_natural("bin_packing_capa", "capacities", capacity) /\
    csolve_all_within(bin, index_set(capacity)) /\
    csolve_loads_within(index_set(capacity), array1d(capacity), bin, weight);

predicate bin_packing(int: capacity, array[$$I] of var opt $$B: bin, array[$$I] of int: weight) =
    csolve_require_items("bin_packing", bin, weight) /\
    csolve_require_natural("bin_packing", "the capacity", [capacity]) /\
    if csolve_has_few_values(bin) then
        csolve_loads_within(csolve_values(bin), [capacity | b in csolve_values(bin)], bin, weight)
    else
        forall(b in bin)(absent(b) \/ csolve_load(b, bin, weight) <= capacity)
    endif;
