/* z = values[index], to arc consistency, in space linear in the list.
 *
 * Each index implies its value, and each value implies one of its indices. This is the support
 * encoding (Gent 2002). The watched literal of the second clause is the value's support, so a whole
 * branch passes over each index once. */
#include "base/sort.h"
#include "propagators/posters.h"

/* A Boolean result is left as a literal. */
static Lit result_literal(Engine *engine, Operand z, int64_t value) {
    if (z.lit == NO_LIT) return engine_value_literal(engine, z.view, value);
    if (value == z.view.offset) return lit_not(z.lit);
    return value == z.view.offset + 1 ? z.lit : LIT_FALSE;
}

static void confine_result(Posting *posting, Operand z, const Keyed *entries, uint32_t count) {
    if (z.lit != NO_LIT) {
        Lit *results = SCRATCH(posting, Lit, count);
        for (uint32_t i = 0; i < count; i++)
            results[i] = result_literal(posting->engine, z, entries[i].key);
        engine_add_clause(posting->engine, results, count);
        return;
    }

    int64_t *values = SCRATCH(posting, int64_t, count);
    for (uint32_t i = 0; i < count; i++)
        values[i] = entries[i].key;
    confine_to_values(posting, z.view, values, count);
}

void post_element(Posting *posting, const Constraint *constraint) {
    const Argument *arguments = constraint->arguments;
    Engine *engine = posting->engine;
    IntView index = posting_view(posting, arguments[0].ref);
    Operand z = posting_operand(posting, arguments[3].ref);
    Lit *chosen = index_literals(posting, index, arguments[1].integer, arguments[2].count);

    Keyed *entries = SCRATCH(posting, Keyed, arguments[2].count);
    uint32_t count = 0;
    for (uint32_t i = 0; i < arguments[2].count; i++)
        if (!is_false(engine, chosen[i]))
            entries[count++] = (Keyed){arguments[2].integers[i], .first = chosen[i]};
    sort_keyed(entries, count);
    confine_result(posting, z, entries, count);

    for (uint32_t first = 0, end = 0; first < count; first = end) {
        Lit result = result_literal(engine, z, entries[first].key);
        for (; end < count && entries[end].key == entries[first].key; end++) {
            chosen[end - first] = entries[end].first;
            ADD_CLAUSE(engine, lit_not(entries[end].first), result);
        }
        add_implied_clause(engine, result, chosen, end - first);
    }
}
