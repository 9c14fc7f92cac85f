% The shapes of arrays: their index sets, and the same items under others.

function int: length(array[$T] of any $U: x);
test index_sets_agree(array[$T] of any $U: x, array[$V] of any $W: y);
test has_index($$E: i, array[$$E] of any $T: x) = i in index_set(x);

function set of $$E: index_set(array[$$E] of any $U: x);

function set of $$E: index_set_1of2(array[$$E,$$F] of any $U: x);
function set of $$F: index_set_2of2(array[$$E,$$F] of any $U: x);

function set of $$E: index_set_1of3(array[$$E,$$F,$$G] of any $U: x);
function set of $$F: index_set_2of3(array[$$E,$$F,$$G] of any $U: x);
function set of $$G: index_set_3of3(array[$$E,$$F,$$G] of any $U: x);

function set of $$E: index_set_1of4(array[$$E,$$F,$$G,$$H] of any $U: x);
function set of $$F: index_set_2of4(array[$$E,$$F,$$G,$$H] of any $U: x);
function set of $$G: index_set_3of4(array[$$E,$$F,$$G,$$H] of any $U: x);
function set of $$H: index_set_4of4(array[$$E,$$F,$$G,$$H] of any $U: x);

function set of $$E: index_set_1of5(array[$$E,$$F,$$G,$$H,$$I] of any $U: x);
function set of $$F: index_set_2of5(array[$$E,$$F,$$G,$$H,$$I] of any $U: x);
function set of $$G: index_set_3of5(array[$$E,$$F,$$G,$$H,$$I] of any $U: x);
function set of $$H: index_set_4of5(array[$$E,$$F,$$G,$$H,$$I] of any $U: x);
function set of $$I: index_set_5of5(array[$$E,$$F,$$G,$$H,$$I] of any $U: x);

function set of $$E: index_set_1of6(array[$$E,$$F,$$G,$$H,$$I,$$J] of any $U: x);
function set of $$F: index_set_2of6(array[$$E,$$F,$$G,$$H,$$I,$$J] of any $U: x);
function set of $$G: index_set_3of6(array[$$E,$$F,$$G,$$H,$$I,$$J] of any $U: x);
function set of $$H: index_set_4of6(array[$$E,$$F,$$G,$$H,$$I,$$J] of any $U: x);
function set of $$I: index_set_5of6(array[$$E,$$F,$$G,$$H,$$I,$$J] of any $U: x);
function set of $$J: index_set_6of6(array[$$E,$$F,$$G,$$H,$$I,$$J] of any $U: x);

% The items of x, row by row, under new index sets. One of them may be open, as `0..` is.
function array[int] of any $V: array1d(array[$U] of any $V: x);
function array[$$E] of any $V: array1d(set of $$E: S, array[$U] of any $V: x);
function array[$$E,$$F] of any $V: array2d(set of $$E: S1, set of $$F: S2, array[$U] of any $V: x);
function array[$$E,$$F,$$G] of any $V: array3d(set of $$E: S1, set of $$F: S2, set of $$G: S3,
    array[$U] of any $V: x);
function array[$$E,$$F,$$G,$$H] of any $V: array4d(set of $$E: S1, set of $$F: S2, set of $$G: S3,
    set of $$H: S4, array[$U] of any $V: x);
function array[$$E,$$F,$$G,$$H,$$I] of any $V: array5d(set of $$E: S1, set of $$F: S2,
    set of $$G: S3, set of $$H: S4, set of $$I: S5, array[$U] of any $V: x);
function array[$$E,$$F,$$G,$$H,$$I,$$J] of any $V: array6d(set of $$E: S1, set of $$F: S2,
    set of $$G: S3, set of $$H: S4, set of $$I: S5, set of $$J: S6, array[$U] of any $V: x);

% The items of y under the index sets of x.
function array[$T] of any $V: arrayXd(array[$T] of any $X: x, array[$U] of any $V: y);

% The same array, with plain integers for indices.
function array[int] of any $T: index2int(array[$$E] of any $T: x) = x;
function array[int,int] of any $T: index2int(array[$$E,$$F] of any $T: x) = x;
function array[int,int,int] of any $T: index2int(array[$$E,$$F,$$G] of any $T: x) = x;
function array[int,int,int,int] of any $T: index2int(array[$$E,$$F,$$G,$$H] of any $T: x) = x;
function array[int,int,int,int,int] of any $T: index2int(array[$$E,$$F,$$G,$$H,$$I] of any $T: x) =
    x;
function array[int,int,int,int,int,int] of any $T: index2int(
    array[$$E,$$F,$$G,$$H,$$I,$$J] of any $T: x) = x;

% A range as large as s, from the start of idx.
function set of $$E: shift_index_set(set of $$E: idx, set of $$F: s) =
    if card(s) = 0 then {} else min(idx)..to_enum(enum_of(idx), min(idx) + card(s) - 1) endif;

% The items of y, with each index set moved to the start of the one given.
function array[$$E] of any $V: array_index_shift(set of $$E: idx, array[$$K] of any $V: y);
function array[$$E,$$F] of any $V: array_index_shift(set of $$E: idx1, set of $$F: idx2,
    array[$$K,$$L] of any $V: y);
function array[$$E,$$F,$$G] of any $V: array_index_shift(set of $$E: idx1, set of $$F: idx2,
    set of $$G: idx3, array[$$K,$$L,$$M] of any $V: y);
function array[$$E,$$F,$$G,$$H] of any $V: array_index_shift(set of $$E: idx1, set of $$F: idx2,
    set of $$G: idx3, set of $$H: idx4, array[$$K,$$L,$$M,$$N] of any $V: y);
function array[$$E,$$F,$$G,$$H,$$I] of any $V: array_index_shift(set of $$E: idx1, set of $$F: idx2,
    set of $$G: idx3, set of $$H: idx4, set of $$I: idx5, array[$$K,$$L,$$M,$$N,$$O] of any $V: y);
function array[$$E,$$F,$$G,$$H,$$I,$$J] of any $V: array_index_shift(set of $$E: idx1,
    set of $$F: idx2, set of $$G: idx3, set of $$H: idx4, set of $$I: idx5, set of $$J: idx6,
    array[$$K,$$L,$$M,$$N,$$O,$$P] of any $V: y);

% The items of x, each at the indices that stand at its position in the other arrays.
function array[$$E] of any $V: arrayNd(array[int] of $$E: S1, array[int] of any $V: x);
function array[$$E,$$F] of any $V: arrayNd(array[int] of $$E: S1, array[int] of $$F: S2,
    array[int] of any $V: x);
function array[$$E,$$F,$$G] of any $V: arrayNd(array[int] of $$E: S1, array[int] of $$F: S2,
    array[int] of $$G: S3, array[int] of any $V: x);
function array[$$E,$$F,$$G,$$H] of any $V: arrayNd(array[int] of $$E: S1, array[int] of $$F: S2,
    array[int] of $$G: S3, array[int] of $$H: S4, array[int] of any $V: x);
function array[$$E,$$F,$$G,$$H,$$I] of any $V: arrayNd(array[int] of $$E: S1, array[int] of $$F: S2,
    array[int] of $$G: S3, array[int] of $$H: S4, array[int] of $$I: S5, array[int] of any $V: x);
function array[$$E,$$F,$$G,$$H,$$I,$$J] of any $V: arrayNd(array[int] of $$E: S1,
    array[int] of $$F: S2, array[int] of $$G: S3, array[int] of $$H: S4, array[int] of $$I: S5,
    array[int] of $$J: S6, array[int] of any $V: x);
