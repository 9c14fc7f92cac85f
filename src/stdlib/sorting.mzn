% Sorting by fixed keys. Of equal keys the earlier comes first, and a result starts at 1.

function array[$$E] of any $T: sort_by(array[$$E] of any $T: x, array[$$F] of int: y);
function array[$$E] of any $T: sort_by(array[$$E] of any $T: x, array[$$F] of float: y);

function array[$$E] of $$F: sort(array[$$E] of $$F: xs) = sort_by(xs, xs);
function array[$$E] of bool: sort(array[$$E] of bool: xs) = sort_by(xs, xs);
function array[$$E] of float: sort(array[$$E] of float: xs) = sort_by(xs, xs);

function array[int] of $$E: arg_sort(array[$$E] of $$T: xs) =
    sort_by(set2array(index_set(xs)), xs);
function array[int] of $$E: arg_sort(array[$$E] of float: xs) =
    sort_by(set2array(index_set(xs)), xs);

function $$E: arg_min(array[$$E] of $$T: xs);
function $$E: arg_min(array[$$E] of bool: xs);
function $$E: arg_min(array[$$E] of float: xs);

function $$E: arg_max(array[$$E] of $$T: xs);
function $$E: arg_max(array[$$E] of bool: xs);
function $$E: arg_max(array[$$E] of float: xs);
