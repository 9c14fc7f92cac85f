/* Connectives and comparisons. */
#include "soak/oracle.h"

bool are_equal(Value a, Value b) {
    if (a.is_absent || b.is_absent) return a.is_absent == b.is_absent;
    if (a.count != b.count) return false;

    for (int i = 0; i < a.count; i++)
        if (!are_equal(a.items[i], b.items[i])) return false;
    return a.number == b.number && a.members == b.members;
}

bool compares(uint32_t choice, Number a, Number b) {
    bool outcomes[] = {(a < b), (a <= b), (a == b), (a != b), (a >= b), (a > b)};
    return outcomes[choice % COUNT_OF(outcomes)];
}

Value first_operand(const Use *use) {
    return use->operands[0];
}

Value operands_equal(const Use *use) {
    return number(are_equal(use->operands[0], use->operands[1]));
}

Value operands_differ(const Use *use) {
    return number(!are_equal(use->operands[0], use->operands[1]));
}

Value operands_compare(const Use *use) {
    return number(compares(use->choice, integer_at(use, 0), integer_at(use, 1)));
}

static Value negation(const Use *use) {
    return number(!integer_at(use, 0));
}

static Value conjunction(const Use *use) {
    return number(integer_at(use, 0) && integer_at(use, 1));
}

static Value disjunction(const Use *use) {
    return number(integer_at(use, 0) || integer_at(use, 1));
}

static Value implication(const Use *use) {
    return number(!integer_at(use, 0) || integer_at(use, 1));
}

static Value converse(const Use *use) {
    return number(integer_at(use, 0) || !integer_at(use, 1));
}

static int count_true(Value array) {
    int count = 0;
    for (int i = 0; i < array.count; i++)
        count += array.items[i].number != 0;
    return count;
}

Value array_forall(const Use *use) {
    return number(count_true(use->operands[0]) == use->operands[0].count);
}

Value array_exists(const Use *use) {
    return number(count_true(use->operands[0]) > 0);
}

static Value odd_many(const Use *use) {
    return number(count_true(use->operands[0]) % 2 == 1);
}

static Value even_many(const Use *use) {
    return number(count_true(use->operands[0]) % 2 == 0);
}

static Value clause(const Use *use) {
    Value positive = use->operands[0], negative = use->operands[1];
    return number(count_true(positive) > 0 || count_true(negative) < negative.count);
}

static Value is_sum(const Use *use) {
    return number(integer_at(use, 0) == integer_at(use, 1) + integer_at(use, 2));
}

static Value reified_equality(const Use *use) {
    return number(operands_equal(use).number == integer_at(use, 2));
}

static Value in_range(const Use *use) {
    Number value = integer_at(use, 0);
    return number(integer_at(use, 1) <= value && value <= integer_at(use, 2));
}

static Value in_pair(const Use *use) {
    Number value = integer_at(use, 0);
    return number(value == integer_at(use, 1) || value == integer_at(use, 2));
}

static const Form forms[] = {
    {"b", 30, "($i " COMPARISONS " $i)", operands_compare},
    {"b", 10, "($i = $i)", operands_equal},
    {"b", 3, "($v = $v + $#k)", is_sum},
    {"b", 3, "(let { any: @ = $I } in forall(a, b in index_set(@) where a < b)(@[a] != @[b]))",
     array_all_different, .binds = "I"},
    {"b", 1, "(($i != $i) :: $(domain|bounds))", operands_differ},
    {"b", 1, "(($i = $i) :: $(domain|bounds))", operands_equal},
    {"b", 2, "((($v = $v) :: domain) <-> $b)", reified_equality},
    {"b", 1, "assert(true, \"\", $+b)", first_operand},
    {"b", 2, "($b " COMPARISONS " $b)", operands_compare},
    {"b", 1, "($b " COMPARISONS " $i)", operands_compare},
    {"b", 2, "($i in $#i..$#i)", in_range},
    {"b", 2, "($i in {$#i, $#i})", in_pair},
    {"b", 8, "(not $-b)", negation},
    {"b", 6, "($+b /\\ $+b)", conjunction},
    {"b", 10, "($+b \\/ $+b)", disjunction},
    {"b", 6, "($-b -> $+b)", implication},
    {"b", 2, "($+b <- $-b)", converse},
    {"b", 8, "($b <-> $b)", operands_equal},
    {"b", 3, "($b xor $b)", operands_differ},
    {"b", 2, "forall($+B)", array_forall},
    {"b", 2, "exists($+B)", array_exists},
    {"b", 1, "xorall($B)", odd_many},
    {"b", 1, "iffall($B)", even_many},
    {"b", 1, "clause($B, $B)", clause},
};

const FormGroup logic_forms = {forms, COUNT_OF(forms), .can_be_fixed = true};
