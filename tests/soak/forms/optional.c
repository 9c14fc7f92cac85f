/* Option types. The number of an absent value is 0. */
#include "soak/oracle.h"

static bool either_absent(const Use *use) {
    return use->operands[0].is_absent || use->operands[1].is_absent;
}

static Value presence(const Use *use) {
    return number(use->operands[0].is_absent == use->choice % 2);
}

static Value fallback(Oracle *oracle, const Node *node) {
    Value value = evaluate(oracle, node->operands[0]);
    return value.is_absent || value.is_undefined ? evaluate(oracle, node->operands[1]) : value;
}

/* The choice counts within COMPARISONS. */
static Value weak_comparison(const Use *use) {
    return either_absent(use) ? number(true) : operands_compare(use);
}

static Value strong_sum(const Use *use) {
    return number(integer_at(use, 0) + integer_at(use, 1));
}

static Value strong_product(const Use *use) {
    Value pair = {.items = use->operands, .count = 2};
    return array_product(&(Use){use->oracle, &pair, 0});
}

static Value weak_arithmetic(const Use *use) {
    if (either_absent(use)) return ABSENT;

    Number a = integer_at(use, 0), b = integer_at(use, 1);
    Value outcomes[] = {number(a + b), number(a - b), strong_product(use)};
    return outcomes[use->choice % COUNT_OF(outcomes)];
}

static const Form forms[] = {
    {"o", 2, "$i", first_operand},
    {"o", 6, "($o $(~+|~-|~*) $o)", weak_arithmetic},
    {"oi", 5, "($o default $x)", NULL, fallback},
    {"ik", 3, "($x default $x)", NULL, fallback},
    {"i", 2, "($o + $o)", strong_sum},
    {"i", 2, "($o * $o)", strong_product},
    {"i", 2, "sum($O)", array_sum},
    {"i", 1, "product($O)", array_product, .may_overflow = true},
    {"i", 2, "$(min|max)($O)", array_extreme},
    {"b", 6, "$(occurs|absent)($o)", presence},
    {"b", 6, "($o = $o)", operands_equal},
    {"b", 4, "($o != $o)", operands_differ},
    {"b", 8, "($o $(<|<=|~=|~!=|>=|>) $o)", weak_comparison},
    {"b", 3, "all_different($O)", array_all_different, .is_variable = true},
    {"p", 1, "$b", first_operand},
    {"b", 2, "$(occurs|absent)($p)", presence},
    {"b", 2, "($p default $b)", NULL, fallback},
    {"b", 2, "($p = $p)", operands_equal},
};

const FormGroup optional_forms = {forms, COUNT_OF(forms), .can_be_fixed = true};
