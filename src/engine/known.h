/* Holding an engine to a known solution, in the checking build.
 *
 * Nothing that is derived from the constraints may exclude a solution. So each clause, explanation
 * and inequality is tried on the known one, and while the decisions agree with it, so is each
 * change. The first that excludes it ends the process, with a message that names its source.
 * Whatever speaks of a variable that has no known value passes.
 *
 * Each call goes in `if (CHECKED)`, and does nothing if there is no known solution. */
#pragma once

#include "engine/audit.h"

#define UNKNOWN_VALUE INT64_MIN

struct KnownValues {
    IntVec integers, booleans; /* By index, these are the values, or UNKNOWN_VALUE. */
    /* This is requested once search may rightly exclude the solution: when it has found that one
     * or, with an objective, one that is as good. From then on everything passes. */
    const Stop *waiver;
    uint32_t stray_level; /* The decision of this level was the first that disagrees, or it is 0. */
};

/* Accepts NULL. */
void known_values_free(KnownValues *known);

/* Tests `conditions -> sum(terms) <= limit`, exactly. Here a coefficient may have either sign. The
 * source is a phrase for the message, such as "a Gomory cut". The inequality may rest on anything
 * that holds at the root, and on the need to beat the best solution. */
void known_check_inequality(const Engine *engine, const Atom *conditions, uint32_t condition_count,
                            const Summand *terms, uint32_t count, Int128 limit, const char *source);

/* These two test a clause in the same way. If the source is NULL, the audit works it out. */
void known_check_clause(const Engine *engine, const Atom *atoms, uint32_t count,
                        const char *source);
void known_check_literals(const Engine *engine, const Lit *lits, uint32_t count,
                          const char *source);

/* Gives a variable that search has made the known value of the sum that it stands for. */
void known_define(Engine *engine, IntView x, const Summand *terms, uint32_t count, Int128 constant);

/* The engine calls the rest. */

void known_check_at_most_one(const Engine *engine, const Lit *lits, uint32_t count);
void known_check_implication(const Engine *engine, const Atom *premises, uint32_t count,
                             Atom consequence, Reason reason);
void known_check_change(const Engine *engine, Atom atom, Reason reason);
