/* z = x[index], for an array of variables (Van Hentenryck and Carillon 1988).
 *
 * An index is removed if its entry cannot equal z, z keeps within what the remaining entries allow,
 * and the chosen entry follows z. If all the variables are encoded, this is done by values, to arc
 * consistency, with the last support of each index and value remembered. Otherwise it is done by
 * bounds. */
#include "engine/box.h"
#include "propagators/posters.h"

typedef struct {
    IntView x;
    Lit chosen;
    int64_t shared_value; /* It last had this value in common with z. */
} ElementChoice;

typedef struct {
    Propagator base;
    IntView z;
    /* By slot of z, this is the choice that last allowed it. It is NULL if only bounds are
     * narrowed. */
    uint32_t *supports;
    uint32_t count;
    ElementChoice choices[];
} VarElement;

/* The data of a lazy reason is a rule, a bit for the upper bound, and a choice. */
enum { RULE_RESULT, RULE_ENTRY, RULE_APART, RULE_MASK = 3, UPPER = 4, CHOICE_SHIFT = 3 };

static IntView facing(IntView x, uint32_t data) {
    return data & UPPER ? view_negate(x) : x;
}

static bool narrow_bounds(Engine *engine, const VarElement *element, uint32_t direction) {
    const Propagator *self = &element->base;
    IntView z = facing(element->z, direction);
    int64_t least = INT_LIMIT + 1, top = upper(engine, z);
    for (uint32_t i = 0; i < element->count; i++) {
        const ElementChoice *choice = &element->choices[i];
        if (is_false(engine, choice->chosen)) continue;

        IntView x = facing(choice->x, direction);
        uint32_t data = i << CHOICE_SHIFT | direction;
        if (lower(engine, x) > top) {
            if (!set_true(engine, lit_not(choice->chosen), lazy_reason(self, data | RULE_APART)))
                return false;
        } else if (is_true(engine, choice->chosen)) {
            Reason reason = lazy_reason(self, data | RULE_ENTRY);
            return set_lower(engine, z, lower(engine, x), reason) &&
                   set_upper(engine, x, top, reason);
        } else {
            least = MIN(least, lower(engine, x));
        }
    }
    return set_lower(engine, z, least, lazy_reason(self, direction | RULE_RESULT));
}

static bool can_meet(const Engine *engine, ElementChoice *choice, IntView z) {
    if (can_be(engine, choice->x, choice->shared_value) && can_be(engine, z, choice->shared_value))
        return true;
    EACH_VALUE (value, engine, z) {
        choice->shared_value = value;
        if (can_be(engine, choice->x, value)) return true;
    }
    return false;
}

static void because_disjoint(Engine *engine, IntView x, IntView z) {
    if (domain_size(engine, x) < domain_size(engine, z)) {
        because_disjoint(engine, z, x);
    } else if (is_fixed(engine, z)) {
        because_equal(engine, z, lower(engine, z));
        because_true(engine, lit_not(value_literal(engine, x, lower(engine, z))));
    } else {
        const Integer *integer = integer_of(engine, z.side);
        for (uint32_t slot = 0; slot < integer->slots; slot++) {
            Lit own = slot_literal(integer, slot);
            int64_t value = side_value(z.side, slot_value(integer, slot)) + z.offset;
            Lit other = value_literal(engine, x, value);
            if (other != LIT_FALSE)
                because_true(engine, lit_not(is_false(engine, own) ? own : other));
        }
    }
}

static bool allows(const Engine *engine, const ElementChoice *choice, int64_t value) {
    return !is_false(engine, choice->chosen) && can_be(engine, choice->x, value);
}

static bool is_supported(const Engine *engine, const VarElement *element, int64_t value) {
    Lit lit = value_literal(engine, element->z, value);
    uint32_t slot = (lit - integer_of(engine, element->z.side)->first_literal) / 2;
    uint32_t *support = &element->supports[slot];
    if (allows(engine, &element->choices[*support], value)) return true;

    for (uint32_t i = 0; i < element->count; i++) {
        *support = i;
        if (allows(engine, &element->choices[i], value)) return true;
    }
    return false;
}

static bool narrow_values(Engine *engine, VarElement *element) {
    IntView z = element->z;
    for (ElementChoice *choice = element->choices; choice < element->choices + element->count;
         choice++) {
        if (is_true(engine, choice->chosen))
            return copy_holes(engine, choice->chosen, choice->x, z) &&
                   copy_holes(engine, choice->chosen, z, choice->x);
        if (is_false(engine, choice->chosen) || can_meet(engine, choice, z)) continue;

        because_disjoint(engine, choice->x, z);
        engine_assign(engine, lit_not(choice->chosen), stored_reason(engine));
    }

    uint64_t values = domain_size(engine, z);
    if (values > tunables.encode_handy) engine->counts.work += values;
    EACH_VALUE (value, engine, z) {
        if (is_supported(engine, element, value)) continue;
        for (uint32_t i = 0; i < element->count && engine->explains; i++) {
            Lit entry = value_literal(engine, element->choices[i].x, value);
            Lit chosen = element->choices[i].chosen;
            if (!holds_at_root(engine, atom_of(lit_not(entry))))
                because_true(engine, lit_not(is_false(engine, chosen) ? chosen : entry));
        }
        if (!set_true(engine, lit_not(value_literal(engine, z, value)), stored_reason(engine)))
            return false;
    }
    return true;
}

static bool propagate(Engine *engine, Propagator *self) {
    VarElement *element = (VarElement *)self;
    engine->counts.work += 2 * element->count;
    if (element->supports) return narrow_values(engine, element);
    return narrow_bounds(engine, element, 0) && narrow_bounds(engine, element, UPPER);
}

static void explain_result(Engine *engine, const VarElement *element, uint32_t data,
                           int64_t bound) {
    for (const ElementChoice *choice = element->choices; choice < element->choices + element->count;
         choice++) {
        Atom high_enough = at_least(facing(choice->x, data), bound);
        if (holds_at_root(engine, high_enough)) continue;
        because(engine, was_true(engine, lit_not(choice->chosen)) ? atom_of(lit_not(choice->chosen))
                                                                  : high_enough);
    }
}

static void explain(Engine *engine, Propagator *self, uint32_t data, Atom consequence) {
    const VarElement *element = (VarElement *)self;
    const ElementChoice *choice = &element->choices[data >> CHOICE_SHIFT];
    IntView z = facing(element->z, data), x = facing(choice->x, data);

    if ((data & RULE_MASK) == RULE_RESULT) {
        explain_result(engine, element, data, consequence.bound + z.offset);
    } else if ((data & RULE_MASK) == RULE_APART) {
        int64_t split = is_fixed(engine, x) ? past_lower(engine, x) : past_upper(engine, z) + 1;
        because(engine, at_least(x, split));
        because(engine, at_most(z, split - 1));
    } else {
        /* x <= z moved one of the two. If they are one variable, either reading is sound. */
        because_true(engine, choice->chosen);
        if (consequence.side == z.side && past_lower(engine, x) >= consequence.bound + z.offset)
            because(engine, at_least(x, consequence.bound + z.offset));
        else
            because(engine, at_most(z, x.offset - consequence.bound));
    }
}

static bool linearise(Engine *engine, Propagator *self, uint32_t data, Inequality *out) {
    const VarElement *element = (VarElement *)self;
    const ElementChoice *choice = &element->choices[data >> CHOICE_SHIFT];
    because_true(engine, choice->chosen);
    inequality_add(out, 1, facing(choice->x, data));
    inequality_add(out, -1, facing(element->z, data));
    return (data & RULE_MASK) == RULE_ENTRY;
}

static bool verify(Box *box, const Propagator *self, uint32_t data) {
    (void)data;
    const VarElement *element = (const VarElement *)self;
    bool has_support = false;
    for (uint32_t i = 0; i < element->count; i++) {
        const ElementChoice *choice = &element->choices[i];
        if (box_is_false(box, choice->chosen)) continue;

        bool can_equal = box_can_meet(box, choice->x, element->z);
        if (box_is_true(box, choice->chosen) && !can_equal) return true;
        has_support |= can_equal;
    }
    return !has_support;
}

static const PropagatorType var_element_type = {
    .name = "element",
    .propagate = propagate,
    .explain = explain,
    .linearise = linearise,
    .verify = verify,
    .is_costly_to_verify = true,
};

static bool encode_all(Engine *engine, const ElementChoice *choices, uint32_t count, IntView z,
                       Strength strength) {
    uint64_t limit = strength == STRENGTH_DOMAIN ? tunables.encode_needed : tunables.encode_handy;
    if (strength == STRENGTH_BOUNDS || domain_size(engine, z) > limit) return false;
    for (uint32_t i = 0; i < count; i++)
        if (domain_size(engine, choices[i].x) > limit) return false;

    for (uint32_t i = 0; i < count; i++)
        engine_encode(engine, choices[i].x, limit);
    return engine_encode(engine, z, limit);
}

/* For few pairs of an entry and a value, clauses do nearly as much as the propagator, and faster.
 */
static bool is_worth_clauses(const Engine *engine, uint64_t pairs) {
    return pairs <= (has_room_for_clauses(engine) ? tunables.element_clause_pairs
                                                  : tunables.element_frugal_pairs);
}

/* Adds clauses that say that the chosen entry equals z, and that each value of z is that of some
 * entry. */
static void add_as_clauses(Posting *posting, const ElementChoice *choices, uint32_t count,
                           IntView z) {
    Engine *engine = posting->engine;
    for (uint32_t i = 0; i < count; i++)
        add_equality(engine, choices[i].chosen, choices[i].x, z, STRENGTH_DOMAIN);

    Lit *lits = SCRATCH(posting, Lit, count);
    EACH_VALUE (value, engine, z) {
        Lit result = value_literal(engine, z, value);
        for (uint32_t i = 0; i < count; i++)
            lits[i] = can_be(engine, choices[i].x, value) ? choices[i].chosen : LIT_FALSE;
        add_implied_clause(engine, result, lits, count);
        for (uint32_t i = 0; i < count; i++)
            lits[i] = value_literal(engine, choices[i].x, value);
        add_implied_clause(engine, result, lits, count);
    }
}

void post_var_element(Posting *posting, const Constraint *constraint) {
    const Argument *arguments = constraint->arguments;
    Engine *engine = posting->engine;
    IntView index = posting_view(posting, arguments[0].ref);
    const Lit *chosen = index_literals(posting, index, arguments[1].integer, arguments[2].count);
    if (arguments[2].count == 0) return;

    ElementChoice *choices = SCRATCH(posting, ElementChoice, arguments[2].count);
    uint32_t count = 0;
    for (uint32_t i = 0; i < arguments[2].count; i++)
        if (!is_false(engine, chosen[i]))
            choices[count++] =
                (ElementChoice){posting_view(posting, arguments[2].refs[i]), chosen[i], 0};
    if (count == 0) return;

    IntView z = posting_view(posting, arguments[3].ref);
    bool by_values = encode_all(engine, choices, count, z, constraint->strength);
    if (by_values && constraint->strength == STRENGTH_DEFAULT &&
        is_worth_clauses(engine, count * domain_size(engine, z))) {
        add_as_clauses(posting, choices, count, z);
        return;
    }

    VarElement *element = NEW_PROPAGATOR(engine, VarElement, count * sizeof(ElementChoice),
                                         &var_element_type, PRIORITY_LINEAR);
    *element = (VarElement){element->base, z, NULL, count};
    for (uint32_t i = 0; i < count; i++)
        element->choices[i] = choices[i];
    if (by_values)
        element->supports =
            ARENA_ARRAY(&engine->arena, uint32_t, integer_of(engine, z.side)->slots);

    void (*listen)(Engine *, Propagator *, IntView) =
        element->supports ? listen_domain : listen_bounds;
    listen(engine, &element->base, z);
    for (uint32_t i = 0; i < count; i++) {
        listen(engine, &element->base, choices[i].x);
        listen_true(engine, &element->base, choices[i].chosen);
        listen_true(engine, &element->base, lit_not(choices[i].chosen));
    }
}
