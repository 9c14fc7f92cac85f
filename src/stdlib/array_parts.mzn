% Arrays made from the items of others.

function array[$$E] of any $T: row(array[$$F,$$E] of any $T: x, $$F: r) = x[r, ..];
function array[$$E] of any $T: col(array[$$E,$$F] of any $T: x, $$F: c) = x[.., c];

function array[$$E] of any $T: reverse(array[$$E] of any $T: x) =
    let { set of int: indices = index_set(x) } in
    array1d(index_set(x), [x[min(indices) + max(indices) - i] | i in indices]);

function array[$$E] of tuple(any $T, any $U): zip(array[$$E] of any $T: x,
    array[$$E] of any $U: y) =
    assert(index_sets_agree(x, y), "zip: the arrays must have the same index set",
        array1d(index_set(x), [(x[i], y[i]) | i in index_set(x)]));

function tuple(array[$$E] of any $T, array[$$E] of any $U): unzip(
    array[$$E] of tuple(any $T, any $U): x) =
    (arrayXd(x, [pair.1 | pair in x]), arrayXd(x, [pair.2 | pair in x]));

% Membership

predicate 'in'(any $T: x, array[$U] of any $T: y) = exists(item in y)(item = x);
predicate has_element(any $T: e, array[$U] of any $T: x) = e in x;

% The items of x in the product of the sets s, under new index sets.
function array[int] of any $T: csolve_slice_items(array[$X] of any $T: x,
    array[int] of set of int: s);
function array[$$E] of any $T: slice_1d(array[$X] of any $T: x, array[int] of set of int: s,
    set of $$E: dims1) =
    array1d(dims1, csolve_slice_items(x, s));
function array[$$E,$$F] of any $T: slice_2d(array[$X] of any $T: x, array[int] of set of int: s,
    set of $$E: dims1, set of $$F: dims2) =
    array2d(dims1, dims2, csolve_slice_items(x, s));
function array[$$E,$$F,$$G] of any $T: slice_3d(array[$X] of any $T: x, array[int] of set of int: s,
    set of $$E: dims1, set of $$F: dims2, set of $$G: dims3) =
    array3d(dims1, dims2, dims3, csolve_slice_items(x, s));
function array[$$E,$$F,$$G,$$H] of any $T: slice_4d(array[$X] of any $T: x,
    array[int] of set of int: s, set of $$E: dims1, set of $$F: dims2, set of $$G: dims3,
    set of $$H: dims4) =
    array4d(dims1, dims2, dims3, dims4, csolve_slice_items(x, s));
function array[$$E,$$F,$$G,$$H,$$I] of any $T: slice_5d(array[$X] of any $T: x,
    array[int] of set of int: s, set of $$E: dims1, set of $$F: dims2, set of $$G: dims3,
    set of $$H: dims4, set of $$I: dims5) =
    array5d(dims1, dims2, dims3, dims4, dims5, csolve_slice_items(x, s));
function array[$$E,$$F,$$G,$$H,$$I,$$J] of any $T: slice_6d(array[$X] of any $T: x,
    array[int] of set of int: s, set of $$E: dims1, set of $$F: dims2, set of $$G: dims3,
    set of $$H: dims4, set of $$I: dims5, set of $$J: dims6) =
    array6d(dims1, dims2, dims3, dims4, dims5, dims6, csolve_slice_items(x, s));

% The part of x whose index in one dimension is in S, which may have holes.
function array[int] of any $T: select_from_index_1(array[$$E] of any $T: x, set of $$E: S);
function array[int,$$F] of any $T: select_from_index_1(array[$$E,$$F] of any $T: x, set of $$E: S);
function array[int,$$F,$$G] of any $T: select_from_index_1(array[$$E,$$F,$$G] of any $T: x,
    set of $$E: S);
function array[int,$$F,$$G,$$H] of any $T: select_from_index_1(array[$$E,$$F,$$G,$$H] of any $T: x,
    set of $$E: S);
function array[int,$$F,$$G,$$H,$$I] of any $T: select_from_index_1(
    array[$$E,$$F,$$G,$$H,$$I] of any $T: x,
    set of $$E: S);
function array[int,$$F,$$G,$$H,$$I,$$J] of any $T: select_from_index_1(
    array[$$E,$$F,$$G,$$H,$$I,$$J] of any $T: x,
    set of $$E: S);
function array[$$E,int] of any $T: select_from_index_2(array[$$E,$$F] of any $T: x, set of $$F: S);
function array[$$E,int,$$G] of any $T: select_from_index_2(array[$$E,$$F,$$G] of any $T: x,
    set of $$F: S);
function array[$$E,int,$$G,$$H] of any $T: select_from_index_2(array[$$E,$$F,$$G,$$H] of any $T: x,
    set of $$F: S);
function array[$$E,int,$$G,$$H,$$I] of any $T: select_from_index_2(
    array[$$E,$$F,$$G,$$H,$$I] of any $T: x,
    set of $$F: S);
function array[$$E,int,$$G,$$H,$$I,$$J] of any $T: select_from_index_2(
    array[$$E,$$F,$$G,$$H,$$I,$$J] of any $T: x,
    set of $$F: S);
function array[$$E,$$F,int] of any $T: select_from_index_3(array[$$E,$$F,$$G] of any $T: x,
    set of $$G: S);
function array[$$E,$$F,int,$$H] of any $T: select_from_index_3(array[$$E,$$F,$$G,$$H] of any $T: x,
    set of $$G: S);
function array[$$E,$$F,int,$$H,$$I] of any $T: select_from_index_3(
    array[$$E,$$F,$$G,$$H,$$I] of any $T: x,
    set of $$G: S);
function array[$$E,$$F,int,$$H,$$I,$$J] of any $T: select_from_index_3(
    array[$$E,$$F,$$G,$$H,$$I,$$J] of any $T: x,
    set of $$G: S);
function array[$$E,$$F,$$G,int] of any $T: select_from_index_4(array[$$E,$$F,$$G,$$H] of any $T: x,
    set of $$H: S);
function array[$$E,$$F,$$G,int,$$I] of any $T: select_from_index_4(
    array[$$E,$$F,$$G,$$H,$$I] of any $T: x,
    set of $$H: S);
function array[$$E,$$F,$$G,int,$$I,$$J] of any $T: select_from_index_4(
    array[$$E,$$F,$$G,$$H,$$I,$$J] of any $T: x,
    set of $$H: S);
function array[$$E,$$F,$$G,$$H,int] of any $T: select_from_index_5(
    array[$$E,$$F,$$G,$$H,$$I] of any $T: x,
    set of $$I: S);
function array[$$E,$$F,$$G,$$H,int,$$J] of any $T: select_from_index_5(
    array[$$E,$$F,$$G,$$H,$$I,$$J] of any $T: x,
    set of $$I: S);
function array[$$E,$$F,$$G,$$H,$$I,int] of any $T: select_from_index_6(
    array[$$E,$$F,$$G,$$H,$$I,$$J] of any $T: x,
    set of $$J: S);

% x followed by y in one dimension, which then starts at 1. The other index sets must agree.
function array[int] of any $T: concat_index_1(array[$$X] of any $T: x, array[$$Y] of any $T: y);
function array[int,$$F] of any $T: concat_index_1(array[$$X,$$F] of any $T: x,
    array[$$Y,$$F] of any $T: y);
function array[int,$$F,$$G] of any $T: concat_index_1(array[$$X,$$F,$$G] of any $T: x,
    array[$$Y,$$F,$$G] of any $T: y);
function array[int,$$F,$$G,$$H] of any $T: concat_index_1(array[$$X,$$F,$$G,$$H] of any $T: x,
    array[$$Y,$$F,$$G,$$H] of any $T: y);
function array[int,$$F,$$G,$$H,$$I] of any $T: concat_index_1(
    array[$$X,$$F,$$G,$$H,$$I] of any $T: x,
    array[$$Y,$$F,$$G,$$H,$$I] of any $T: y);
function array[int,$$F,$$G,$$H,$$I,$$J] of any $T: concat_index_1(
    array[$$X,$$F,$$G,$$H,$$I,$$J] of any $T: x,
    array[$$Y,$$F,$$G,$$H,$$I,$$J] of any $T: y);
function array[$$E,int] of any $T: concat_index_2(array[$$E,$$X] of any $T: x,
    array[$$E,$$Y] of any $T: y);
function array[$$E,int,$$G] of any $T: concat_index_2(array[$$E,$$X,$$G] of any $T: x,
    array[$$E,$$Y,$$G] of any $T: y);
function array[$$E,int,$$G,$$H] of any $T: concat_index_2(array[$$E,$$X,$$G,$$H] of any $T: x,
    array[$$E,$$Y,$$G,$$H] of any $T: y);
function array[$$E,int,$$G,$$H,$$I] of any $T: concat_index_2(
    array[$$E,$$X,$$G,$$H,$$I] of any $T: x,
    array[$$E,$$Y,$$G,$$H,$$I] of any $T: y);
function array[$$E,int,$$G,$$H,$$I,$$J] of any $T: concat_index_2(
    array[$$E,$$X,$$G,$$H,$$I,$$J] of any $T: x,
    array[$$E,$$Y,$$G,$$H,$$I,$$J] of any $T: y);
function array[$$E,$$F,int] of any $T: concat_index_3(array[$$E,$$F,$$X] of any $T: x,
    array[$$E,$$F,$$Y] of any $T: y);
function array[$$E,$$F,int,$$H] of any $T: concat_index_3(array[$$E,$$F,$$X,$$H] of any $T: x,
    array[$$E,$$F,$$Y,$$H] of any $T: y);
function array[$$E,$$F,int,$$H,$$I] of any $T: concat_index_3(
    array[$$E,$$F,$$X,$$H,$$I] of any $T: x,
    array[$$E,$$F,$$Y,$$H,$$I] of any $T: y);
function array[$$E,$$F,int,$$H,$$I,$$J] of any $T: concat_index_3(
    array[$$E,$$F,$$X,$$H,$$I,$$J] of any $T: x,
    array[$$E,$$F,$$Y,$$H,$$I,$$J] of any $T: y);
function array[$$E,$$F,$$G,int] of any $T: concat_index_4(array[$$E,$$F,$$G,$$X] of any $T: x,
    array[$$E,$$F,$$G,$$Y] of any $T: y);
function array[$$E,$$F,$$G,int,$$I] of any $T: concat_index_4(
    array[$$E,$$F,$$G,$$X,$$I] of any $T: x,
    array[$$E,$$F,$$G,$$Y,$$I] of any $T: y);
function array[$$E,$$F,$$G,int,$$I,$$J] of any $T: concat_index_4(
    array[$$E,$$F,$$G,$$X,$$I,$$J] of any $T: x,
    array[$$E,$$F,$$G,$$Y,$$I,$$J] of any $T: y);
function array[$$E,$$F,$$G,$$H,int] of any $T: concat_index_5(
    array[$$E,$$F,$$G,$$H,$$X] of any $T: x,
    array[$$E,$$F,$$G,$$H,$$Y] of any $T: y);
function array[$$E,$$F,$$G,$$H,int,$$J] of any $T: concat_index_5(
    array[$$E,$$F,$$G,$$H,$$X,$$J] of any $T: x,
    array[$$E,$$F,$$G,$$H,$$Y,$$J] of any $T: y);
function array[$$E,$$F,$$G,$$H,$$I,int] of any $T: concat_index_6(
    array[$$E,$$F,$$G,$$H,$$I,$$X] of any $T: x,
    array[$$E,$$F,$$G,$$H,$$I,$$Y] of any $T: y);

function array[int,$$F] of any $T: '++'(array[$$X,$$F] of any $T: x, array[$$Y,$$F] of any $T: y) =
    concat_index_1(x, y);
function array[int,$$F,$$G] of any $T: '++'(array[$$X,$$F,$$G] of any $T: x,
    array[$$Y,$$F,$$G] of any $T: y) =
    concat_index_1(x, y);
function array[int,$$F,$$G,$$H] of any $T: '++'(array[$$X,$$F,$$G,$$H] of any $T: x,
    array[$$Y,$$F,$$G,$$H] of any $T: y) =
    concat_index_1(x, y);
function array[int,$$F,$$G,$$H,$$I] of any $T: '++'(array[$$X,$$F,$$G,$$H,$$I] of any $T: x,
    array[$$Y,$$F,$$G,$$H,$$I] of any $T: y) =
    concat_index_1(x, y);
function array[int,$$F,$$G,$$H,$$I,$$J] of any $T: '++'(array[$$X,$$F,$$G,$$H,$$I,$$J] of any $T: x,
    array[$$Y,$$F,$$G,$$H,$$I,$$J] of any $T: y) =
    concat_index_1(x, y);
