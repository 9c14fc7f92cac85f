/* A conjunct without locals is tabulated by evaluating it on each tuple. For any other, an engine
 * lists the solutions. */
#include "consistency/relation.h"

#include "csp/check.h"
#include "network/rules/rules.h"
#include "network/subproblem.h"

Listing list_domain(Arena *arena, const IntSet *domain) {
    int64_t *values = ARENA_ARRAY(arena, int64_t, intset_size(domain));
    uint32_t count = 0;
    EACH_MEMBER (value, domain)
        values[count++] = value;
    return (Listing){values, count};
}

void relation_places(const Relation *relation, uint64_t tuple, uint32_t *places) {
    for (uint32_t i = relation->conjunct->arity; i-- > 0;) {
        uint32_t count = relation_listing(relation, i)->count;
        places[i] = (uint32_t)(tuple % count);
        tuple /= count;
    }
}

static void allow(Relation *relation, uint64_t tuple) {
    relation->bits[tuple / 8] |= (uint8_t)(1U << (tuple % 8));
}

static bool pieces_hold(const Conjunct *conjunct, const int64_t *values) {
    for (uint32_t i = 0; i < conjunct->piece_count; i++)
        if (!constraint_holds(conjunct->pieces[i].constraint, values)) return false;
    return true;
}

/* Evaluates the tuples that begin with these digits. */
static void evaluate_from(Relation *relation, Filter *filter, uint32_t position, uint64_t digits) {
    const Conjunct *conjunct = relation->conjunct;
    if (position == conjunct->arity) {
        if (pieces_hold(conjunct, filter->values)) allow(relation, digits);
        return;
    }

    const Listing *listing = relation_listing(relation, position);
    for (uint32_t place = 0; place < listing->count && !stop_requested(filter->stop); place++) {
        filter->values[conjunct->variables[position]] = listing->values[place];
        evaluate_from(relation, filter, position + 1, digits * listing->count + place);
    }
}

static uint64_t tuple_of_solution(const Relation *relation, const Subproblem *subproblem) {
    uint64_t tuple = 0;
    for (uint32_t i = 0; i < relation->conjunct->arity; i++) {
        const Listing *listing = relation_listing(relation, i);
        int64_t value = operand_lower(&subproblem->engine, subproblem_operand(subproblem, i));
        const int64_t *found =
            bsearch(&value, listing->values, listing->count, sizeof value, compare_int64);
        tuple = tuple * listing->count + (uint64_t)(found - listing->values);
    }
    return tuple;
}

static void list_solutions(Relation *relation, Filter *filter) {
    const Conjunct *conjunct = relation->conjunct;
    for (uint32_t i = 0; i < conjunct->variable_count; i++)
        filter->domains[conjunct->variables[i]] = filter->network->domains[conjunct->variables[i]];

    Subproblem subproblem;
    if (subproblem_of_conjunct(&subproblem, filter, conjunct, STRENGTH_DOMAIN)) {
        Search *search = subproblem_enumerate(&subproblem);
        while (search_run(search, UINT64_MAX) == OUTCOME_SOLUTION) {
            allow(relation, tuple_of_solution(relation, &subproblem));
            if (!search_move_on(search)) break;
        }
    }
    subproblem_free(&subproblem);
}

Relation relation_of(Filter *filter, const Conjunct *conjunct, const Listing *listings,
                     Arena *arena) {
    Relation relation = {.conjunct = conjunct, .listings = listings, .tuples = 1};
    for (uint32_t i = 0; i < conjunct->arity; i++)
        relation.tuples *= relation_listing(&relation, i)->count;
    relation.bits = ARENA_ARRAY(arena, uint8_t, relation.tuples / 8 + 1);

    if (conjunct->variable_count == conjunct->arity)
        evaluate_from(&relation, filter, 0, 0);
    else
        list_solutions(&relation, filter);
    return relation;
}
