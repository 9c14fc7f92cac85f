/* Sets of small integers. */
#include "soak/oracle.h"

static bool can_be_member(Number member) {
    return LEAST_MEMBER <= member && member <= GREATEST_MEMBER;
}

bool has_member(Value set, Number member) {
    return can_be_member(member) && set.members >> (int)(member - LEAST_MEMBER) & 1;
}

Value with_member(Oracle *oracle, Value set, Number member) {
    if (!can_be_member(member)) return give_up(oracle);
    set.members |= UINT64_C(1) << (int)(member - LEAST_MEMBER);
    return set;
}

static Value pair(const Use *use) {
    Value first = with_member(use->oracle, (Value){0}, integer_at(use, 0));
    return with_member(use->oracle, first, integer_at(use, 1));
}

static Value range(const Use *use) {
    Value set = {0};
    for (Number member = integer_at(use, 0); member <= integer_at(use, 1); member++)
        set = with_member(use->oracle, set, member);
    return set;
}

static Value combination(const Use *use) {
    uint64_t a = use->operands[0].members, b = use->operands[1].members;
    uint64_t outcomes[] = {a | b, a & b, a & ~b, a ^ b};
    return (Value){.members = outcomes[use->choice % COUNT_OF(outcomes)]};
}

static Value union_or_intersection(const Use *use) {
    Value sets = use->operands[0], result = sets.items[0];
    for (int i = 1; i < sets.count; i++)
        result =
            combination(&(Use){use->oracle, (Value[]){result, sets.items[i]}, use->choice % 2});
    return result;
}

static Value membership(const Use *use) {
    return number(has_member(use->operands[1], integer_at(use, 0)));
}

static Value inclusion(const Use *use) {
    uint64_t part = use->operands[use->choice % 2].members;
    uint64_t whole = use->operands[1 - use->choice % 2].members;
    return number((part & ~whole) == 0);
}

/* Sets are ordered as the ascending lists of their members. */
static Value order(const Use *use) {
    uint64_t a = use->operands[0].members, b = use->operands[1].members;
    while (a && b && __builtin_ctzll(a) == __builtin_ctzll(b)) {
        a &= a - 1;
        b &= b - 1;
    }
    return number(compares(use->choice, a ? __builtin_ctzll(a) : -1, b ? __builtin_ctzll(b) : -1));
}

static Value cardinality(const Use *use) {
    return number(__builtin_popcountll(use->operands[0].members));
}

static Value extreme_member(const Use *use) {
    uint64_t members = use->operands[0].members;
    if (members == 0) return UNDEFINED;

    int bit = use->choice % 2 ? 63 - __builtin_clzll(members) : __builtin_ctzll(members);
    return number(LEAST_MEMBER + bit);
}

static Value all_disjoint(const Use *use) {
    uint64_t seen = 0;
    for (int i = 0; i < use->operands[0].count; i++) {
        if (seen & use->operands[0].items[i].members) return number(false);
        seen |= use->operands[0].items[i].members;
    }
    return number(true);
}

static Value partition(const Use *use) {
    Value whole = union_or_intersection(&(Use){use->oracle, use->operands, 0});
    return number(all_disjoint(use).number && are_equal(whole, use->operands[1]));
}

static const Form forms[] = {
    {"s", 8, "($s $(union|intersect|diff|symdiff) $s)", combination},
    {"s", 3, "{$k, $k}", pair},
    {"s", 3, "($k..$k)", range},
    {"s", 1, "array_$(union|intersect)($S)", union_or_intersection},
    {"b", 12, "($i in $s)", membership},
    {"b", 6, "($s $(subset|superset) $s)", inclusion},
    {"b", 8, "($s " COMPARISONS " $s)", order},
    {"ikn", 6, "card($s)", cardinality},
    {"ik", 3, "$(min|max)($s)", extreme_member},
    {"b", 2, "all_disjoint($S)", all_disjoint, .is_variable = true},
    {"b", 2, "partition_set($S, $#s)", partition, .is_variable = true},
    {"b", 2, "all_different($S)", array_all_different, .is_variable = true},
};

const FormGroup set_forms = {forms, COUNT_OF(forms), .can_be_fixed = true};
