/* Reshaping, selecting from, joining and sorting arrays. */
#include "support/examples.h"

static const Example shapes[] = {
    {"index_set(array1d([|1, 2|3, 4|]))", "1..4"},
    {"index_set(array1d(0.., [7, 8, 9]))", "0..2"},
    {"index_set_2of3(array3d(1..1, B..C, 0..1, [1, 2, 3, 4]))", "{B, C}"},
    {"index_set_1of2(array2d(1..3, 1..0, []))", "1..3"},
    {"arrayXd(array2d(0..1, 0..1, [0, 0, 0, 0]), [5, 6, 7, 8])[1, 0]", "7"},
    {"[index_sets_agree([1], [2]), index_sets_agree([1], [0: 2])]", "[true, false]"},
    {"arrayNd([2, 1], [B, B], [7, 8])[1, B]", "8"},
    {"arrayNd([1, 2, 1, 2], [0, 0, 1, 1], [5, 6, 7, 8])", "[5, 7, 6, 8]"},
    {"arrayNd([1, 2], [7, 8, 9])[1] default 0", "0"},
    {"index_set(array_index_shift(3..3, [1, 2]))", "3..4"},
    {"index_set_2of2(array_index_shift(0..0, {5, 9}, [|1, 2, 3|4, 5, 6|]))", "5..7"},
    {"array_index_shift({A}, [7, 8])[B]", "8"},
    {"array_index_shift({B}, [6, 7, 8, 9])[B] default 0", "0"},
    {"array_index_shift({}, [7])[1] default 0", "0"},
    {"(index_set(index2int([B: 1])), has_index(2, [7]), length([|1|2|]))", "(2..2, false, 2)"},
};

TEST_EACH(index_sets_are_read_and_replaced, COUNT_OF(shapes)) {
    assert_shown(shapes[_i]);
}

static const Example parts[] = {
    {"(row([|1, 2|3, 4|], 2), col([|1, 2|3, 4|], 2))", "([3, 4], [2, 4])"},
    {"(reverse([0: 1, 2, 3])[0], reverse([0: 1, 2, 3]))", "(3, [3, 2, 1])"},
    {"select_from_index_2([|1, 2, 3|4, 5, 6|], {1, 3})", "[1, 3, 4, 6]"},
    {"index_set(select_from_index_1([5, 6, 7], 2..3))", "2..3"},
    {"select_from_index_1([5, 6], {3}) default [0]", "[0]"},
    {"concat_index_2([|1, 2|3, 4|], [|5|6|])", "[1, 2, 5, 3, 4, 6]"},
    {"index_set_1of2([|1, 2|] ++ [|3, 4|5, 6|])", "1..3"},
    {"slice_1d([|1, 2, 3|4, 5, 6|], [2..2, 2..3], 0..1)[1]", "6"},
    {"slice_1d([|1, 2|3, 4|], [2..2, -infinity..infinity], 1..2)", "[3, 4]"},
    {"slice_1d([1, 2], [2..3], 1..2) default [0]", "[0]"},
    {"slice_1d([1, 2], [1..1000000000], 1..2) default [0]", "[0]"},
    {"(zip([1, 2], [A, B]), unzip([(1, A), (2, B)]))", "([(1, A), (2, B)], ([1, 2], [A, B]))"},
    {"[2 in [1, 2], 3 in [1, 2], has_element(1, [<>, 1])]", "[true, false, true]"},
};

TEST_EACH(items_are_selected_and_joined, COUNT_OF(parts)) {
    assert_shown(parts[_i]);
}

static const Example orders[] = {
    {"(sort([3, 1, 2]), sort([1.5, -1.0]), sort([true, false]))",
     "([1, 2, 3], [-1.0, 1.5], [false, true])"},
    {"sort_by([\"a\", \"b\", \"c\", \"d\"], [2, 1, 2, 1])", "[\"b\", \"d\", \"a\", \"c\"]"},
    {"arg_sort([A: 5, B: 1, C: 5])", "[B, A, C]"},
    {"[arg_max([0: 1, 7, 7]), arg_min([2.0, 1.0, 1.0]), arg_max([false, true])]", "[1, 2, 2]"},
    {"arg_min([i | i in 1..0]) default 9", "9"},
};

TEST_EACH(sorting_is_stable, COUNT_OF(orders)) {
    assert_shown(orders[_i]);
}

static const Example faults[] = {
    {"array2d(1..2, 1..2, [1, 2, 3])", "hold 4 items, but the array has 3"},
    {"array2d(0.., 1..2, [1, 2, 3])", "hold 2 items, but the array has 3"},
    {"array1d({1, 3}, [1, 2])", "without holes"},
    {"array2d(1..4294967296, 1..4294967296, [])", "too large"},
    {"concat_index_1([|1, 2|], [|3|])", "differ in dimension 2"},
    {"array1d(9223372036854775806.., [1, 2])", "hold 1 items, but the array has 2"},
    {"let { any: a = array2d(1..2 ^ 62, 1..0, [1 | i in 1..0]) } in a ++ a", "too large"},
    {"sort_by([1, 2, 3], [2, 1])", "3 items but 2 keys"},
    {"zip([1], [1, 2])", "same index set"},
};

TEST_EACH(a_shape_that_does_not_fit_is_an_error, COUNT_OF(faults)) {
    assert_refused(faults[_i]);
}
