/* Disjunction, parity and at-most-one, as clauses. */
#include "propagators/posters.h"
#include "propagators/sum.h"

/* A longer parity constraint is cut into pieces of this many literals. */
enum { PARITY_WIDTH = 4 };

void add_implied_clause(Engine *engine, Lit condition, const Lit *lits, uint32_t count) {
    ArenaMark mark = arena_mark(&engine->arena);
    Lit *clause = arena_allocate(&engine->arena, ((size_t)count + 1) * sizeof(Lit));
    for (uint32_t i = 0; i < count; i++)
        clause[i] = lits[i];
    clause[count] = lit_not(condition);
    engine_add_clause(engine, clause, count + 1);
    arena_release(&engine->arena, mark);
}

static void add_reverse_implications(Engine *engine, Lit result, const Lit *lits, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        ADD_CLAUSE(engine, lit_not(lits[i]), result);
}

Lit add_disjunction(Engine *engine, const Lit *lits, uint32_t count) {
    if (count <= 1) return count == 1 ? lits[0] : LIT_FALSE;

    Lit result = engine_new_boolean(engine);
    add_implied_clause(engine, result, lits, count);
    add_reverse_implications(engine, result, lits, count);
    return result;
}

static Lit *literals_of(Posting *posting, Argument array) {
    Lit *lits = SCRATCH(posting, Lit, array.count);
    for (uint32_t i = 0; i < array.count; i++)
        lits[i] = posting_literal(posting, array.refs[i]);
    return lits;
}

void post_or(Posting *posting, const Constraint *constraint) {
    uint32_t count = constraint->arguments[0].count;
    Lit *lits = literals_of(posting, constraint->arguments[0]);
    Lit control = posting_literal(posting, constraint->control);

    add_implied_clause(posting->engine, control, lits, count);
    if (constraint->link == LINK_IFF)
        add_reverse_implications(posting->engine, control, lits, count);
}

/* Forbids each assignment in which an even number of the literals are true. */
static void add_odd_parity(Engine *engine, const Lit *lits, uint32_t count) {
    for (uint32_t trues = 0; trues < 1U << count; trues++) {
        if (__builtin_parity(trues)) continue;

        Lit clause[PARITY_WIDTH];
        for (uint32_t i = 0; i < count; i++)
            clause[i] = lits[i] ^ (trues >> i & 1);
        engine_add_clause(engine, clause, count);
    }
}

void post_xor(Posting *posting, const Constraint *constraint) {
    uint32_t count = constraint->arguments[0].count;
    Lit *lits = literals_of(posting, constraint->arguments[0]);
    for (; count > PARITY_WIDTH; lits += 2, count -= 2) {
        Lit parity = engine_new_boolean(posting->engine);
        add_odd_parity(posting->engine, (Lit[]){lits[0], lits[1], lits[2], lit_not(parity)}, 4);
        lits[2] = parity;
    }
    add_odd_parity(posting->engine, lits, count);
}

void add_at_most_one(Posting *posting, const Lit *lits, uint32_t count) {
    OperandSum sum = sum_new(posting, count);
    for (uint32_t i = 0; i < count; i++)
        sum_add_literal(&sum, 1, lits[i]);
    add_sum_at_most(LIT_TRUE, &sum, 1);
}
