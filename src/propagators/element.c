/* z = values[index], to arc consistency, in space linear in the list.
 *
 * Each index implies its value, and each value implies one of its indices. The watched literal of
 * that clause is the value's support, so a whole branch passes over each index once. */
#include "propagators/posters.h"

typedef struct {
    int64_t value;
    Lit chosen;
} Entry;

static int compare_entries(const void *a, const void *b) {
    const Entry *x = a, *y = b;
    return x->value != y->value ? COMPARE(x->value, y->value) : COMPARE(x->chosen, y->chosen);
}

/* A Boolean result is left as a literal. */
static Lit result_literal(Engine *engine, Operand z, int64_t value) {
    if (z.lit == NO_LIT) return engine_value_literal(engine, z.view, value);
    if (value == z.view.offset) return lit_not(z.lit);
    return value == z.view.offset + 1 ? z.lit : LIT_FALSE;
}

static void confine_result(Posting *posting, Operand z, const Entry *entries, uint32_t count) {
    if (z.lit != NO_LIT) {
        Lit *results = SCRATCH(posting, Lit, count);
        for (uint32_t i = 0; i < count; i++)
            results[i] = result_literal(posting->engine, z, entries[i].value);
        engine_add_clause(posting->engine, results, count);
        return;
    }

    int64_t *values = SCRATCH(posting, int64_t, count);
    for (uint32_t i = 0; i < count; i++)
        values[i] = entries[i].value;
    confine_to_values(posting, z.view, values, count);
}

void post_element(Posting *posting, const Constraint *constraint) {
    const Argument *arguments = constraint->arguments;
    Engine *engine = posting->engine;
    IntView index = posting_view(posting, arguments[0].ref);
    Operand z = posting_operand(posting, arguments[3].ref);
    Lit *chosen = index_literals(posting, index, arguments[1].integer, arguments[2].count);

    Entry *entries = SCRATCH(posting, Entry, arguments[2].count);
    uint32_t count = 0;
    for (uint32_t i = 0; i < arguments[2].count; i++)
        if (!is_false(engine, chosen[i]))
            entries[count++] = (Entry){arguments[2].integers[i], chosen[i]};
    qsort(entries, count, sizeof(Entry), compare_entries);
    confine_result(posting, z, entries, count);

    for (uint32_t first = 0, end = 0; first < count; first = end) {
        Lit result = result_literal(engine, z, entries[first].value);
        for (; end < count && entries[end].value == entries[first].value; end++) {
            chosen[end - first] = entries[end].chosen;
            ADD_CLAUSE(engine, lit_not(entries[end].chosen), result);
        }
        add_implied_clause(engine, result, chosen, end - first);
    }
}
