/* A literal that speaks of an integer takes its truth from that integer's value, so the literals
 * that are made during search need no values of their own. */
#include "engine/known.h"

void known_values_free(KnownValues *known) {
    if (!known) return;

    VEC_FREE(&known->integers);
    VEC_FREE(&known->booleans);
    free(known);
}

static bool is_in_force(const Engine *engine) {
    return engine->audit->known && !stop_requested(engine->audit->known->waiver);
}

static int64_t value_at(const IntVec *values, uint32_t index) {
    return index < values->count ? values->items[index] : UNKNOWN_VALUE;
}

static int64_t value_of_side(const Engine *engine, Side side) {
    int64_t value = value_at(&engine->audit->known->integers, side_variable(side));
    return value == UNKNOWN_VALUE ? value : side_value(side, value);
}

static bool is_known_true(const Engine *engine, Atom atom) {
    if (!atom_is_bound(atom)) atom = literal_meaning(engine, atom.lit);
    if (atom_is_bound(atom)) {
        int64_t value = value_of_side(engine, atom.side);
        return value != UNKNOWN_VALUE && value >= atom.bound;
    }

    const Boolean *boolean = boolean_of(engine, atom.lit);
    bool is_value = boolean->meaning == MEANING_VALUE;
    int64_t value = is_value ? value_of_side(engine, (Side)boolean->variable << 1)
                             : value_at(&engine->audit->known->booleans, lit_boolean(atom.lit));
    return value != UNKNOWN_VALUE && (value == (is_value ? boolean->value : 1)) != (atom.lit & 1);
}

static bool are_known_true(const Engine *engine, const Atom *atoms, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        if (!is_known_true(engine, atoms[i])) return false;
    return true;
}

/* Returns false if the value of a term is not known. */
static bool add_terms(const Engine *engine, ExactSum *sum, const Summand *terms, uint32_t count) {
    for (const Summand *term = terms; term < terms + count; term++) {
        int64_t value = UNKNOWN_VALUE;
        if (!summand_is_literal(*term))
            value = value_of_side(engine, term->side);
        else if (is_known_true(engine, atom_of(term->lit)))
            value = 1;
        else if (is_known_true(engine, atom_of(lit_not(term->lit))))
            value = 0;

        if (value == UNKNOWN_VALUE) return false;
        exact_sum_add(sum, (Int128)term->coefficient * value);
    }
    return true;
}

/* Starts the message. The reason tells the source if there is no phrase for it. */
static Text accuse(const Engine *engine, const char *source, Reason reason) {
    Text text = {0};
    if (source)
        text_add(&text, source);
    else
        audit_print_source(&text, engine, reason);
    text_add(&text, " excludes the known solution");
    return text;
}

void known_check_inequality(const Engine *engine, const Atom *conditions, uint32_t condition_count,
                            const Summand *terms, uint32_t count, Int128 limit,
                            const char *source) {
    ExactSum sum = {0};
    if (!is_in_force(engine) || !are_known_true(engine, conditions, condition_count)) return;
    if (!add_terms(engine, &sum, terms, count) || !exact_sum_exceeds(sum, limit)) return;

    Text text = accuse(engine, source, AXIOM);
    check_failed("%s by an inequality of %u terms", text_string(&text), count);
}

void known_check_clause(const Engine *engine, const Atom *atoms, uint32_t count,
                        const char *source) {
    if (!is_in_force(engine)) return;
    for (uint32_t i = 0; i < count; i++)
        if (!is_known_true(engine, atom_not(atoms[i]))) return;

    Text text = accuse(engine, source, AXIOM);
    text_add(&text, " by the clause [");
    audit_print_atoms(&text, engine, atoms, count);
    check_failed("%s]", text_string(&text));
}

void known_check_literals(const Engine *engine, const Lit *lits, uint32_t count,
                          const char *source) {
    if (!is_in_force(engine)) return;

    AtomVec atoms = {0};
    for (uint32_t i = 0; i < count; i++)
        VEC_PUSH(&atoms, atom_of(lits[i]));
    known_check_clause(engine, atoms.items, count, source);
    VEC_FREE(&atoms);
}

void known_check_at_most_one(const Engine *engine, const Lit *lits, uint32_t count) {
    Lit taken = LIT_FALSE;
    for (uint32_t i = 0; i < count && is_in_force(engine); i++) {
        if (!is_known_true(engine, atom_of(lits[i]))) continue;
        known_check_literals(engine, (Lit[]){lit_not(taken), lit_not(lits[i])}, 2, NULL);
        taken = lits[i];
    }
}

void known_define(Engine *engine, IntView x, const Summand *terms, uint32_t count,
                  Int128 constant) {
    ExactSum sum = {constant - x.offset, 0};
    if (!is_in_force(engine) || !add_terms(engine, &sum, terms, count)) return;
    CHECK(sum.wraps == 0 && wide_abs(sum.low) <= INT_LIMIT);

    IntVec *integers = &engine->audit->known->integers;
    while (integers->count <= side_variable(x.side))
        VEC_PUSH(integers, UNKNOWN_VALUE);
    integers->items[side_variable(x.side)] = side_value(x.side, (int64_t)sum.low);
}

void known_check_implication(const Engine *engine, const Atom *premises, uint32_t count,
                             Atom consequence, Reason reason) {
    if (!is_in_force(engine) || !is_known_true(engine, atom_not(consequence))) return;
    if (!are_known_true(engine, premises, count)) return;

    Text text = accuse(engine, NULL, reason);
    text_add(&text, " by [");
    audit_print_atoms(&text, engine, premises, count);
    text_add(&text, "] -> ");
    audit_print_atoms(&text, engine, &consequence, 1);
    check_failed("%s", text_string(&text));
}

void known_check_change(const Engine *engine, Atom atom, Reason reason) {
    if (!is_in_force(engine)) return;

    KnownValues *known = engine->audit->known;
    uint32_t level = engine_level(engine);
    bool is_decision = reason.kind == REASON_DECISION;
    if (known->stray_level != 0 && known->stray_level <= level - is_decision) return;

    known->stray_level = is_decision && !is_known_true(engine, atom) ? level : 0;
    if (!is_decision) known_check_implication(engine, NULL, 0, atom, reason);
}
