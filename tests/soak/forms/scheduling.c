/* Global constraints on tasks, boxes, bins and tours. */
#include "soak/oracle.h"

static Number item(const Use *use, int operand, int position) {
    return use->operands[operand].items[position].number;
}

static bool occurs(const Use *use, int task) {
    return !use->operands[0].items[task].is_absent;
}

/* The load is greatest when some task starts. */
static Value cumulative(const Use *use) {
    int tasks = use->operands[0].count;
    for (int i = 0; i < tasks; i++) {
        Number time = item(use, 0, i), load = 0;
        for (int j = 0; j < tasks; j++)
            if (occurs(use, j) && item(use, 0, j) <= time &&
                time < item(use, 0, j) + item(use, 1, j))
                load += item(use, 2, j);
        if (load > integer_at(use, 3)) return number(false);
    }
    return number(true);
}

/* The operands are the positions in each dimension, then the sizes. Unless the choice is for the
 * strict form, a box without volume may lie anywhere. */
static bool are_apart(const Use *use, int dimensions, int a, int b) {
    for (int position = 0; position < dimensions; position++) {
        int size = dimensions + position;
        if (item(use, position, a) + item(use, size, a) <= item(use, position, b)) return true;
        if (item(use, position, b) + item(use, size, b) <= item(use, position, a)) return true;
        if (use->choice % 2 && (item(use, size, a) == 0 || item(use, size, b) == 0)) return true;
    }
    return !occurs(use, a) || !occurs(use, b);
}

static Value all_apart(const Use *use, int dimensions) {
    for (int a = 0; a < use->operands[0].count; a++)
        for (int b = 0; b < a; b++)
            if (!are_apart(use, dimensions, a, b)) return number(false);
    return number(true);
}

static Value disjunctive(const Use *use) {
    return all_apart(use, 1);
}

static Value diffn(const Use *use) {
    return all_apart(use, 2);
}

/* The bins and the weights are operands 1 and 2. */
static Number load_of(const Use *use, Number bin) {
    Number load = 0;
    for (int i = 0; i < use->operands[1].count; i++)
        if (item(use, 1, i) == bin) load += item(use, 2, i);
    return load;
}

static Value bin_packing(const Use *use) {
    for (int i = 0; i < use->operands[1].count; i++)
        if (load_of(use, item(use, 1, i)) > integer_at(use, 0)) return number(false);
    return number(true);
}

static Value bin_loads(const Use *use, bool is_exact) {
    Value limits = use->operands[0];
    for (int i = 0; i < use->operands[1].count; i++)
        if (item_at(limits, item(use, 1, i)).is_undefined) return number(false);

    for (int i = 0; i < limits.count; i++) {
        Number spare = limits.items[i].number - load_of(use, limits.first + i);
        if (spare < 0 || (is_exact && spare > 0)) return number(false);
    }
    return number(true);
}

static Value bin_packing_load(const Use *use) {
    return bin_loads(use, true);
}

static Value bin_packing_capa(const Use *use) {
    return bin_loads(use, false);
}

static Value knapsack(const Use *use) {
    Number weight = 0, profit = 0;
    for (int i = 0; i < use->operands[2].count; i++) {
        if (item(use, 2, i) < 0) return number(false);
        weight += item(use, 0, i) * item(use, 2, i);
        profit += item(use, 1, i) * item(use, 2, i);
    }
    return number(weight == integer_at(use, 3) && profit == integer_at(use, 4));
}

static bool undoes(Value back, Value forth) {
    for (int i = 0; i < forth.count; i++) {
        Value origin = item_at(back, forth.items[i].number);
        if (origin.is_undefined || origin.number != forth.first + i) return false;
    }
    return true;
}

static Value inverse(const Use *use) {
    Value f = use->operands[0], g = use->operands[1];
    return number(undoes(f, g) && undoes(g, f));
}

static Value self_inverse(const Use *use) {
    return number(undoes(use->operands[0], use->operands[0]));
}

/* The length of the cycle through the node; 0 if it is on none. */
static int cycle_length(Value successors, int node) {
    Value at = number(node);
    for (int length = 1; length <= successors.count; length++) {
        at = item_at(successors, at.number);
        if (at.is_undefined) break;
        if (at.number == node) return length;
    }
    return 0;
}

static Value subcircuit(const Use *use) {
    Value successors = use->operands[0];
    int moved = 0;
    for (int i = 0; i < successors.count; i++)
        moved += successors.items[i].number != successors.first + i;

    for (int i = 0; i < successors.count; i++) {
        int length = cycle_length(successors, successors.first + i);
        if (length == 0 || (length != 1 && length != moved)) return number(false);
    }
    return number(true);
}

/* No node of a circuit is its own successor, not even the only one. */
static Value circuit(const Use *use) {
    Value successors = use->operands[0];
    int length = cycle_length(successors, successors.first);
    return number(length > 1 && length == successors.count);
}

static const Form forms[] = {
    {"b", 12, "cumulative($~I, $~N, $~N, $n)", cumulative},
    {"b", 6, "cumulative($=I, $#=N, $#=N, $#n)", cumulative},
    {"b", 3, "cumulative($=O, $=N, $=N, $n)", cumulative},
    {"b", 10, "disjunctive$(_strict|)($~I, $~N)", disjunctive},
    {"b", 3, "disjunctive$(_strict|)($=O, $=N)", disjunctive},
    {"b", 6, "diffn$(|_nonstrict)($=I, $=I, $=N, $=N)", diffn},
    {"b", 2, "bin_packing($#n, $=K, $#=N)", bin_packing},
    {"b", 4, "bin_packing_load($K, $=K, $#=N)", bin_packing_load},
    {"b", 2, "bin_packing_capa($#N, $=K, $#=N)", bin_packing_capa},
    {"b", 2, "knapsack($#=N, $#=N, $=K, $i, $i)", knapsack},
    {"b", 8, "inverse($~I, $=I)", inverse},
    {"b", 2, "symmetric_all_different($~I)", self_inverse},
    {"b", 10, "circuit($~I)", circuit},
    {"b", 10, "subcircuit($~I)", subcircuit},
};

const FormGroup scheduling_forms = {forms, COUNT_OF(forms)};
