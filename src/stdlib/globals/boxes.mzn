% Rectangles, boxes and shapes made of boxes that must not overlap: each pair lies apart in some
% dimension. The `nonstrict` forms let a box with a side of 0 lie anywhere.

predicate diffn(array[$$E] of var int: x, array[$$E] of var int: y, array[$$E] of var int: dx,
                array[$$E] of var int: dy) =
    csolve_rectangles_apart(x, y, dx, dy, true);

predicate diffn_nonstrict(array[$$E] of var int: x, array[$$E] of var int: y,
                          array[$$E] of var int: dx, array[$$E] of var int: dy) =
    csolve_rectangles_apart(x, y, dx, dy, false);

predicate csolve_rectangles_apart(array[int] of var int: x, array[int] of var int: y,
                                  array[int] of var int: dx, array[int] of var int: dy,
                                  bool: strict) =
    csolve_require_parallel("diffn", x, y) /\ csolve_require_parallel("diffn", x, dx) /\
    csolve_require_parallel("diffn", x, dy) /\
    forall(i, j in index_set(x) where i < j)(
        csolve_apart(x[i], dx[i], x[j], dx[j]) \/ csolve_apart(y[i], dy[i], y[j], dy[j]) \/
        if strict then false else dx[i] = 0 \/ dy[i] = 0 \/ dx[j] = 0 \/ dy[j] = 0 endif) /\
    csolve_cross_sections_fit(x, y, dx, dy) /\ csolve_cross_sections_fit(y, x, dy, dx);

% Implied: the rectangles that a line crosses fit into the space across. Pairs cannot see this.
predicate csolve_cross_sections_fit(array[int] of var int: along, array[int] of var int: across,
                                    array[int] of var int: extent, array[int] of var int: breadth) =
    if csolve_at_root() /\ length(along) > 3 /\ csolve_is_moderate(across ++ breadth) /\
       forall(size in extent ++ breadth)(lb(size) >= 0) then
        let {
            int: space = max(i in index_set(across))(ub(across[i]) + ub(breadth[i])) -
                         lb_array(across);
        } in if sum(b in breadth)(lb(b)) > space then cumulative(along, extent, breadth, space)
             else true endif
    else
        true
    endif;

predicate csolve_boxes_apart(array[int, int] of var int: position, array[int, int] of var int: size,
                             bool: strict) =
    csolve_require_parallel("diffn_k", position, size) /\
    forall(i, j in index_set_1of2(size) where i < j)(
        exists(k in index_set_2of2(size))(
            csolve_apart(position[i, k], size[i, k], position[j, k], size[j, k]) \/
            if strict then false else size[i, k] = 0 \/ size[j, k] = 0 endif));

predicate diffn_k(array[$$E, $$F] of var int: box_posn, array[$$E, $$F] of var int: box_size) =
    csolve_boxes_apart(box_posn, box_size, true);

predicate diffn_nonstrict_k(array[$$E, $$F] of var int: box_posn,
                            array[$$E, $$F] of var int: box_size) =
    csolve_boxes_apart(box_posn, box_size, false);

predicate geost_nonoverlap_k(array[$$K] of var int: x1, array[$$K] of int: w1,
                             array[$$K] of var int: x2, array[$$K] of int: w2) =
    csolve_require_parallel("geost_nonoverlap_k", x1, w1) /\
    csolve_require_parallel("geost_nonoverlap_k", x1, x2) /\
    csolve_require_parallel("geost_nonoverlap_k", x1, w2) /\
    exists(k in index_set(x1))(csolve_apart(x1[k], w1[k], x2[k], w2[k]));

% Object o stands at xs[o, ..] and is made of the boxes in shape[kind[o]].

% Each box that an object may be made of, with the condition that it is.
function array[int] of record(int: object, int: box, var bool: used): csolve_parts(
    array[int] of set of int: shape, array[int] of var int: kind) =
    [(object: o, box: box, used: kind[o] in {s | s in index_set(shape) where box in shape[s]})
     | o in index_set(kind),
       box in array_union([shape[s] | s in index_set(shape) where csolve_may(kind[o] = s)])];

predicate geost(array[$$R, $$K] of int: rect_size, array[$$R, $$K] of int: rect_offset,
                array[$$S] of set of $$R: shape, array[$$O, $$K] of var int: xs,
                array[$$O] of var $$S: kind) =
    csolve_require_parallel("geost", rect_size, rect_offset) /\
    csolve_require("geost", length(kind) = 0 \/ index_set_1of2(xs) = index_set(kind) /\
                                                index_set_2of2(xs) = index_set_2of2(rect_size),
                   "the positions need a row for each object and a column for each dimension") /\
    csolve_require("geost", array_union(shape) subset index_set_1of2(rect_size),
                   "a shape names a box that does not exist") /\
    csolve_all_within(kind, index_set(shape)) /\
    forall(a, b in csolve_parts(shape, kind) where a.object < b.object)(
        not a.used \/ not b.used \/
        exists(k in index_set_2of2(xs))(
            csolve_apart(xs[a.object, k] + rect_offset[a.box, k], rect_size[a.box, k],
                         xs[b.object, k] + rect_offset[b.box, k], rect_size[b.box, k])));

predicate geost_bb(array[$$R, $$K] of int: rect_size, array[$$R, $$K] of int: rect_offset,
                   array[$$S] of set of $$R: shape, array[$$O, $$K] of var int: xs,
                   array[$$O] of var $$S: kind, array[$$K] of var int: lower_bound,
                   array[$$K] of var int: upper_bound) =
    geost(rect_size, rect_offset, shape, xs, kind) /\
    csolve_require("geost_bb", index_set(lower_bound) = index_set_2of2(rect_size) /\
                               index_set(upper_bound) = index_set_2of2(rect_size),
                   "the bounds must have an item for each dimension") /\
    forall(part in csolve_parts(shape, kind), k in index_set(lower_bound))(
        let { var int: low = xs[part.object, k] + rect_offset[part.box, k] } in
        part.used -> lower_bound[k] <= low /\ low + rect_size[part.box, k] <= upper_bound[k]);

predicate geost_smallest_bb(array[$$R, $$K] of int: rect_size, array[$$R, $$K] of int: rect_offset,
                            array[$$S] of set of $$R: shape, array[$$O, $$K] of var int: xs,
                            array[$$O] of var $$S: kind, array[$$K] of var int: lower_bound,
                            array[$$K] of var int: upper_bound) =
    geost_bb(rect_size, rect_offset, shape, xs, kind, lower_bound, upper_bound) /\
    let { any: parts = csolve_parts(shape, kind) } in
    forall(k in index_set(lower_bound))(
        exists(part in parts)(
            part.used /\ xs[part.object, k] + rect_offset[part.box, k] <= lower_bound[k]) /\
        exists(part in parts)(
            part.used /\ xs[part.object, k] + rect_offset[part.box, k] + rect_size[part.box, k] >=
                         upper_bound[k]));

% The forms that also state the number of dimensions.

test csolve_require_dimensions(int: k, array[int, int] of int: rect_size) =
    csolve_require("geost", card(index_set_2of2(rect_size)) = k,
                   "the boxes must have a column for each of the k dimensions");

predicate geost(int: k, array[$$R, $$K] of int: rect_size, array[$$R, $$K] of int: rect_offset,
                array[$$S] of set of $$R: shape, array[$$O, $$K] of var int: xs,
                array[$$O] of var $$S: kind) =
    csolve_require_dimensions(k, rect_size) /\ geost(rect_size, rect_offset, shape, xs, kind);

predicate geost_bb(int: k, array[$$R, $$K] of int: rect_size, array[$$R, $$K] of int: rect_offset,
                   array[$$S] of set of $$R: shape, array[$$O, $$K] of var int: xs,
                   array[$$O] of var $$S: kind, array[$$K] of var int: lower_bound,
                   array[$$K] of var int: upper_bound) =
    csolve_require_dimensions(k, rect_size) /\
    geost_bb(rect_size, rect_offset, shape, xs, kind, lower_bound, upper_bound);

predicate geost_smallest_bb(int: k, array[$$R, $$K] of int: rect_size,
                            array[$$R, $$K] of int: rect_offset, array[$$S] of set of $$R: shape,
                            array[$$O, $$K] of var int: xs, array[$$O] of var $$S: kind,
                            array[$$K] of var int: lower_bound,
                            array[$$K] of var int: upper_bound) =
    csolve_require_dimensions(k, rect_size) /\
    geost_smallest_bb(rect_size, rect_offset, shape, xs, kind, lower_bound, upper_bound);
