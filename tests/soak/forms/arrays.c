/* Access by variable indices, and arrays made from arrays. */
#include "soak/oracle.h"

Value item_at(Value array, Number index) {
    bool is_inside = array.first <= index && index < array.first + array.count;
    return is_inside ? array.items[index - array.first] : UNDEFINED;
}

Value array_access(const Use *use) {
    return item_at(use->operands[0], integer_at(use, 1));
}

/* The indices are 0..1 and 1..3. */
static Value grid_access(const Use *use) {
    Number row = integer_at(use, 1), column = integer_at(use, 2);
    if (row < 0 || row > 1 || column < 1 || column > 3) return UNDEFINED;
    return use->operands[0].items[3 * row + column - 1];
}

static Value grid_column(const Use *use) {
    Number column = integer_at(use, 1) % 3;
    Value *items;
    Value array = new_array(use->oracle, 2, &items);
    items[0] = use->operands[0].items[column];
    items[1] = use->operands[0].items[3 + column];
    return array;
}

static Value concatenation(const Use *use) {
    Value left = use->operands[0], right = use->operands[1], *items;
    Value array = new_array(use->oracle, left.count + right.count, &items);
    for (int i = 0; i < array.count; i++)
        items[i] = i < left.count ? left.items[i] : right.items[i - left.count];
    return array;
}

static Value reindexed(const Use *use) {
    Value array = use->operands[0];
    array.first = 1;
    return array;
}

static Value reversal(const Use *use) {
    Value source = use->operands[0], *items;
    Value array = new_array(use->oracle, source.count, &items);
    for (int i = 0; i < array.count; i++)
        items[i] = source.items[source.count - 1 - i];
    return array;
}

static Value position_of_extreme(const Use *use) {
    Value array = use->operands[0], best = array_extreme(use);
    for (int i = 0; i < array.count; i++)
        if (array.items[i].number == best.number) return number(array.first + i);
    return UNDEFINED;
}

static const Form forms[] = {
    {"iknb", 8, "$X[$k]", array_access},
    {"ib", 2, "$#X[$i]", array_access},
    {"i", 3, "$I[$i]", array_access},
    {"so", 3, "$X[$k]", array_access},
    {"ib", 2, "array2d(0..1, 1..3, $6X)[$k, $k]", grid_access},
    {"i", 1, "array2d(0..1, 1..3, $#6I)[$k, $k]", grid_access},
    {"I", 1, "array2d(1..2, 0..2, $6I)[.., $#n mod 3]", grid_column},
    {"IKB", 3, "($x ++ $x)", concatenation},
    {"IKB", 1, "array1d($x)", reindexed},
    {"IK", 1, "reverse($=x)", reversal},
    {"ik", 1, "arg_$(min|max)($I)", position_of_extreme},
    {"b", 1, "($=I = $=I)", operands_equal},
    {"b", 1, "($=I != $=I)", operands_differ},
};

const FormGroup array_forms = {forms, COUNT_OF(forms), .can_be_fixed = true};
