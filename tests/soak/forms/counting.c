/* Global constraints on how often values occur. */
#include "soak/oracle.h"

static int occurrences(Value array, Value value) {
    int count = 0;
    for (int i = 0; i < array.count; i++)
        count += are_equal(array.items[i], value);
    return count;
}

static bool differ_except(Value array, Value exceptions) {
    for (const Value *item = array.items; item < array.items + array.count; item++) {
        bool may_repeat = item->is_absent || has_member(exceptions, item->number);
        if (!may_repeat && occurrences(array, *item) > 1) return false;
    }
    return true;
}

Value array_all_different(const Use *use) {
    return number(differ_except(use->operands[0], (Value){0}));
}

static Value all_different_except(const Use *use) {
    return number(differ_except(use->operands[0], use->operands[1]));
}

static Value all_different_except_0(const Use *use) {
    return number(differ_except(use->operands[0], with_member(use->oracle, (Value){0}, 0)));
}

static Value distinct_values(const Use *use) {
    Value array = use->operands[0];
    int count = 0;
    for (; array.count > 0; array.count--)
        count += occurrences(array, array.items[array.count - 1]) == 1;
    return number(count);
}

static Value all_equal(const Use *use) {
    return number(distinct_values(use).number <= 1);
}

static Value count(const Use *use) {
    return number(occurrences(use->operands[0], use->operands[1]));
}

static Value count_compared(const Use *use) {
    return number(compares(use->choice, integer_at(use, 2), count(use).number));
}

static Value count_bounded(const Use *use) {
    Number bound = integer_at(use, 0), found = occurrences(use->operands[1], use->operands[2]);
    bool outcomes[] = {found >= bound, found <= bound, found == bound};
    return number(outcomes[use->choice % COUNT_OF(outcomes)]);
}

static Value member(const Use *use) {
    return number(count(use).number > 0);
}

static Value among(const Use *use) {
    int found = 0;
    for (int i = 0; i < use->operands[0].count; i++)
        found += has_member(use->operands[1], use->operands[0].items[i].number);
    return number(found);
}

static bool counts_lie_between(Value array, Value cover, Value least, Value most, bool is_closed) {
    for (int i = 0; i < cover.count; i++) {
        int found = occurrences(array, cover.items[i]);
        if (found < least.items[i].number || found > most.items[i].number) return false;
    }
    for (int i = 0; i < array.count && is_closed; i++)
        if (occurrences(cover, array.items[i]) == 0) return false;
    return true;
}

static Value cardinality(const Use *use) {
    const Value *given = use->operands;
    return number(counts_lie_between(given[0], given[1], given[2], given[2], use->choice % 2));
}

static Value cardinality_bounds(const Use *use) {
    const Value *given = use->operands;
    return number(counts_lie_between(given[0], given[1], given[2], given[3], use->choice % 2));
}

static Value distribute(const Use *use) {
    const Value *given = use->operands;
    return number(counts_lie_between(given[2], given[1], given[0], given[0], false));
}

static Value sliding_sum(const Use *use) {
    Value array = use->operands[3];
    int width = (int)integer_at(use, 2) + 1;
    for (int start = 0; start + width <= array.count; start++) {
        Value window = {.items = array.items + start, .count = width};
        Number total = array_sum(&(Use){use->oracle, &window, 0}).number;
        if (total < integer_at(use, 0) || total > integer_at(use, 1)) return number(false);
    }
    return number(true);
}

static const Form forms[] = {
    {"b", 12, "all_different($I)", array_all_different},
    {"b", 3, "(all_different($I) :: $(domain|bounds))", array_all_different},
    {"b", 3, "all_different_except($I, $#s)", all_different_except},
    {"b", 3, "all_different_except_0($I)", all_different_except_0},
    {"b", 2, "all_equal($I)", all_equal},
    {"ikn", 2, "nvalue($I)", distinct_values},
    {"ikn", 3, "count($I, $i)", count},
    {"ikn", 2, "among($I, $#s)", among},
    {"b", 4, "count_$(lt|leq|eq|neq|geq|gt)($I, $i, $k)", count_compared},
    {"b", 3, "$(at_least|at_most|exactly)($#n, $I, $#i)", count_bounded},
    {"b", 2, "member($I, $i)", member},
    {"b", 10, "global_cardinality$(|_closed)($I, $#=I, $=K)", cardinality},
    {"b", 8, "global_cardinality$(|_closed)($I, $#=I, $#=K, $#=N)", cardinality_bounds},
    {"b", 3, "distribute($=K, $=I, $I)", distribute},
    {"b", 3, "sliding_sum($#i, $#i, $#n + 1, $I)", sliding_sum},
};

const FormGroup counting_forms = {forms, COUNT_OF(forms)};
