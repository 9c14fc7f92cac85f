/* The rows of table and regular, with an auxiliary column for each tuple or transition.
 *
 * One tuple is chosen, or one unit flows through the unrolled automaton, and each value literal is
 * the sum of the columns that carry its value. Either way the rows describe the convex hull. */
#include "base/memory.h"
#include "base/tunables.h"
#include "relaxation/rows/rows.h"

static int compare_supports(const void *a, const void *b) {
    const Support *x = a, *y = b;
    if (x->value != y->value) return COMPARE(x->value, y->value);
    return x->column != y->column ? COMPARE(x->column, y->column) : COMPARE(x->lit, y->lit);
}

static void add_support(RowBuilder *builder, int64_t coefficient, Support support) {
    if (support.column == NO_COLUMN)
        row_add_literal(builder, coefficient, support.lit);
    else
        row_add_column(builder, coefficient, support.column);
}

void add_support_rows(RowBuilder *builder, Operand x, SupportVec *supports) {
    if (has_value_literals(builder, x)) {
        if (supports->count > 1)
            qsort(supports->items, supports->count, sizeof(Support), compare_supports);
        uint32_t next = 0;
        EACH_OPERAND_VALUE(value, builder->engine, x) {
            for (; next < supports->count && supports->items[next].value <= value; next++)
                if (supports->items[next].value == value)
                    add_support(builder, 1, supports->items[next]);
            row_add_literal(builder, -1, literal_of_value(builder, x, value));
            row_equal(builder, 0);
        }
    } else {
        VEC_EACH (support, supports)
            add_support(builder, support->value, *support);
        row_add(builder, -1, x);
        row_equal(builder, 0);
    }
    VEC_FREE(supports);
}

static bool operand_can_be(const RowBuilder *builder, Ref ref, int64_t value) {
    Operand x = builder_operand(builder, ref);
    if (x.lit == NO_LIT) return can_be(builder->engine, x.view, value);
    return !is_false(builder->engine, literal_of_value(builder, x, value));
}

void relax_table(RowBuilder *builder, const Constraint *constraint) {
    Argument xs = constraint->arguments[0], cells = constraint->arguments[1];
    if (cells.count > tunables.relaxation_constraint_columns) return;

    SupportVec *supports = NEW_ARRAY(SupportVec, xs.count);
    for (const int64_t *tuple = cells.integers; tuple < cells.integers + cells.count;
         tuple += xs.count) {
        uint32_t possible = 0;
        while (possible < xs.count && operand_can_be(builder, xs.refs[possible], tuple[possible]))
            possible++;
        if (possible < xs.count) continue;

        uint32_t column = new_auxiliary(builder, 0, 1);
        row_add_column(builder, 1, column);
        for (uint32_t i = 0; i < xs.count; i++)
            VEC_PUSH(&supports[i], (Support){tuple[i], column, NO_LIT});
    }
    row_equal(builder, 1);

    for (uint32_t i = 0; i < xs.count; i++)
        add_support_rows(builder, builder_operand(builder, xs.refs[i]), &supports[i]);
    free(supports);
}

/* An automaton, unrolled over its variables. States and symbols count from 0 here. */
typedef struct {
    RowBuilder *builder;
    Argument xs;
    const int64_t *next;
    uint32_t states, symbols;
    bool *can_accept; /* It has an entry for each state before each variable and after the last. */
} Unrolling;

/* Finds the state that a transition leads to. Returns false unless it can be on an accepted path.
 */
static bool follow(const Unrolling *automaton, uint32_t layer, uint32_t state, uint32_t symbol,
                   uint32_t *target) {
    int64_t next = automaton->next[(size_t)state * automaton->symbols + symbol];
    *target = (uint32_t)(next - 1);
    return next != 0 && automaton->can_accept[(size_t)(layer + 1) * automaton->states + *target] &&
           operand_can_be(automaton->builder, automaton->xs.refs[layer], symbol + 1);
}

static void find_accepting_paths(Unrolling *automaton, const IntSet *accepting) {
    uint32_t states = automaton->states, target;
    for (uint32_t state = 0; state < states; state++)
        automaton->can_accept[(size_t)automaton->xs.count * states + state] =
            intset_contains(accepting, state + 1);

    for (uint32_t layer = automaton->xs.count; layer-- > 0;)
        for (uint32_t state = 0; state < states; state++)
            for (uint32_t symbol = 0; symbol < automaton->symbols; symbol++)
                automaton->can_accept[(size_t)layer * states + state] |=
                    follow(automaton, layer, state, symbol, &target);
}

/* Writes that as much leaves each state as has entered it, and lists what enters the next ones. */
static void add_flow_layer(const Unrolling *automaton, uint32_t layer, IndexVec *entering,
                           IndexVec *next_entering) {
    RowBuilder *builder = automaton->builder;
    SupportVec supports = {0};
    for (uint32_t state = 0, target; state < automaton->states; state++) {
        if (entering[state].count == 0) continue;

        for (uint32_t symbol = 0; symbol < automaton->symbols; symbol++) {
            if (!follow(automaton, layer, state, symbol, &target)) continue;

            uint32_t column = new_auxiliary(builder, 0, 1);
            row_add_column(builder, 1, column);
            VEC_PUSH(&next_entering[target], column);
            VEC_PUSH(&supports, (Support){symbol + 1, column, NO_LIT});
        }
        VEC_EACH (column, &entering[state])
            row_add_column(builder, -1, *column);
        row_equal(builder, 0);
        VEC_FREE(&entering[state]);
    }
    add_support_rows(builder, builder_operand(builder, automaton->xs.refs[layer]), &supports);
}

void relax_regular(RowBuilder *builder, const Constraint *constraint) {
    const Argument *arguments = constraint->arguments;
    uint32_t length = arguments[0].count, transitions = arguments[2].count;
    if (transitions == 0 || (uint64_t)length * transitions > tunables.relaxation_constraint_columns)
        return;

    uint32_t symbols = (uint32_t)arguments[1].integer, states = transitions / symbols;
    if (arguments[3].integer < 1 || arguments[3].integer > states) return;

    Unrolling automaton = {builder, arguments[0], arguments[2].integers,
                           states,  symbols,      NEW_ARRAY(bool, (size_t)(length + 1) * states)};
    find_accepting_paths(&automaton, arguments[4].set);

    IndexVec *entering = NEW_ARRAY(IndexVec, 2 * (size_t)states);
    VEC_PUSH(&entering[arguments[3].integer - 1], new_auxiliary(builder, 1, 1));
    for (uint32_t layer = 0; layer < length; layer++)
        add_flow_layer(&automaton, layer, entering + layer % 2 * states,
                       entering + (layer + 1) % 2 * states);

    for (uint32_t i = 0; i < 2 * states; i++)
        VEC_FREE(&entering[i]);
    free(entering);
    free(automaton.can_accept);
}
