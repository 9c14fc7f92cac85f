/* Global constraints on sequences: their order, and the words that they spell. */
#include "soak/oracle.h"

/* The choice picks one of <, <=, >= and >. */
static bool is_ordered(uint32_t choice, Number a, Number b) {
    static const uint32_t comparisons[] = {0, 1, 4, 5};
    return compares(comparisons[choice % COUNT_OF(comparisons)], a, b);
}

static Value monotone(const Use *use) {
    Value array = use->operands[0];
    for (int i = 1; i < array.count; i++)
        if (!is_ordered(use->choice, array.items[i - 1].number, array.items[i].number))
            return number(false);
    return number(true);
}

static Value lexicographic(const Use *use) {
    Value a = use->operands[0], b = use->operands[1];
    for (int i = 0; i < a.count && i < b.count; i++)
        if (a.items[i].number != b.items[i].number)
            return number(is_ordered(use->choice, a.items[i].number, b.items[i].number));
    return number(is_ordered(use->choice, a.count, b.count));
}

static Value sorted(const Use *use) {
    Value source = use->operands[0], *items;
    Value array = new_array(use->oracle, source.count, &items);
    for (int i = 0; i < source.count; i++) {
        int at = i;
        for (; at > 0 && items[at - 1].number > source.items[i].number; at--)
            items[at] = items[at - 1];
        items[at] = source.items[i];
    }
    return array;
}

static Value sorts_to(const Use *use) {
    return number(are_equal(sorted(use), use->operands[1]));
}

static Value is_extreme(const Use *use) {
    Value extreme = array_extreme(&(Use){use->oracle, use->operands + 1, use->choice});
    return number(are_equal(use->operands[0], extreme));
}

static Value element(const Use *use) {
    Value item = item_at(use->operands[1], integer_at(use, 0));
    return number(!item.is_undefined && are_equal(item, use->operands[2]));
}

static bool precedes(Number before, Number after, Value array) {
    for (int i = 0; i < array.count && array.items[i].number != before; i++)
        if (array.items[i].number == after) return false;
    return true;
}

static Value value_precede(const Use *use) {
    if (integer_at(use, 0) == integer_at(use, 1)) return give_up(use->oracle);
    return number(precedes(integer_at(use, 0), integer_at(use, 1), use->operands[2]));
}

static Value value_precede_chain(const Use *use) {
    Value chain = use->operands[0];
    if (!array_all_different(use).number) return give_up(use->oracle);

    for (int i = 1; i < chain.count; i++)
        if (!precedes(chain.items[i - 1].number, chain.items[i].number, use->operands[1]))
            return number(false);
    return number(true);
}

static Value seq_precede_chain(const Use *use) {
    Value array = use->operands[0];
    Number highest = 0;
    for (int i = 0; i < array.count; i++) {
        if (array.items[i].number > highest + 1) return number(false);
        if (array.items[i].number > highest) highest++;
    }
    return number(true);
}

static Value table(const Use *use) {
    Value wanted = use->operands[0], rows = use->operands[1];
    for (int start = 0; start < rows.count; start += wanted.count)
        if (are_equal(wanted, (Value){.items = rows.items + start, .count = wanted.count}))
            return number(true);
    return number(false);
}

/* States and symbols are 1..3, and state 0 rejects. */
static Value regular(const Use *use) {
    Value word = use->operands[0], next = use->operands[1];
    Number state = 1;
    for (int i = 0; i < word.count && state != 0; i++) {
        Number symbol = word.items[i].number;
        if (symbol < 1 || symbol > 3) return number(false);
        state = next.items[3 * (state - 1) + symbol - 1].number % 4;
    }
    return number(state != 0 && state != integer_at(use, 2));
}

static const Form forms[] = {
    {"b", 5, "$(strictly_in|in|de|strictly_de)creasing($I)", monotone},
    {"b", 1, "$(strictly_in|in|de|strictly_de)creasing($B)", monotone},
    {"b", 8, "lex_$(less|lesseq|greatereq|greater)($I, $I)", lexicographic},
    {"b", 2, "lex_$(less|lesseq|greatereq|greater)($B, $B)", lexicographic},
    {"IK", 2, "array1d(sort($x))", sorted},
    {"b", 2, "sort($=I, $=I)", sorts_to},
    {"b", 3, "$(min|max)imum($i, $I)", is_extreme},
    {"b", 3, "element($k, $I, $i)", element},
    {"b", 3, "value_precede($#i, $#i, $I)", value_precede},
    {"b", 3, "value_precede_chain($#I, $I)", value_precede_chain},
    {"b", 3, "seq_precede_chain($K)", seq_precede_chain},
    {"b", 8, "table($2I, array2d(1..4, 1..2, $#8I))", table},
    {"b", 4, "table($3I, array2d(1..3, 1..3, $#9I))", table},
    {"b", 2, "table($3B, array2d(1..3, 1..3, $#9B))", table},
    {"b", 10, "regular($K, 3, 3, array2d(1..3, 1..3, [d mod 4 | d in $#9N]), 1, (1..3) diff {$#n})",
     regular},
};

const FormGroup ordering_forms = {forms, COUNT_OF(forms)};
