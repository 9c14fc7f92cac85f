/* Enums, tuples and records. Colour has three members; Shade has one, then one for each Colour. */
#include "soak/oracle.h"

static Value colour(Number position) {
    return 1 <= position && position <= 3 ? number(position) : UNDEFINED;
}

static Value to_colour(const Use *use) {
    return colour(integer_at(use, 0));
}

static Value neighbour(const Use *use) {
    return colour(integer_at(use, 0) + (use->choice % 2 ? -1 : 1));
}

static Value tinted(const Use *use) {
    return number(integer_at(use, 0) + 1);
}

static Value untinted(const Use *use) {
    return colour(integer_at(use, 0) - 1);
}

static Value tuple(const Use *use) {
    return (Value){.items = use->operands, .count = 2, .first = 1};
}

static Value first_field(const Use *use) {
    return use->operands[0].items[0];
}

static Value second_field(const Use *use) {
    return use->operands[0].items[1];
}

static Value field_sum(const Use *use) {
    return number(first_field(use).number + second_field(use).number);
}

static Value tuple_order(const Use *use) {
    const Value *a = use->operands[0].items, *b = use->operands[1].items;
    int deciding = a[0].number == b[0].number;
    return number(compares(use->choice, a[deciding].number, b[deciding].number));
}

static Value field_of_chosen_record(const Use *use) {
    Number index = integer_at(use, 4);
    return index == 1 || index == 2 ? use->operands[2 * (index - 1)] : UNDEFINED;
}

static const Form forms[] = {
    {"e", 4, "to_enum(Colour, $k)", to_colour},
    {"e", 4, "enum_$(next|prev)(Colour, $e)", neighbour},
    {"e", 2, "Tinted^-1(to_enum(Shade, $k))", untinted},
    {"e", 2, "$(min|max)($E)", array_extreme},
    {"et", 3, "$X[$k]", array_access},
    {"b", 10, "($e " COMPARISONS " $e)", operands_compare},
    {"ikn", 3, "($e + 0)", first_operand},
    {"ikn", 2, "(Tinted($e) + 0 * card(Shade))", tinted},
    {"ib", 3, "array1d(Colour, $3X)[$e]", array_access},

    {"t", 6, "($i, $b)", tuple},
    {"i", 2, "(let { tuple($?int, $?int): @ = $t } in @.1 + @.2)", field_sum, .binds = "t"},
    {"i", 5, "($t).1", first_field},
    {"b", 4, "($t).2", second_field},
    {"b", 8, "($t " COMPARISONS " $t)", tuple_order},
    {"i", 2, "[(size: $i, parts: $s), (size: $i, parts: $s)][$k].size", field_of_chosen_record},
};

const FormGroup structure_forms = {forms, COUNT_OF(forms), .can_be_fixed = true};
