/* Iterating over a comprehension, or over the items of any array expression, one at a time. This
 * lets a sum or a `forall` avoid building the array that it is given. */
#pragma once

#include "eval/machine.h"

typedef struct Level Level;

/*     Loop loop;
 *     for (loop_start(evaluator, &loop, comprehension); loop_next(evaluator, &loop);)
 *         ... evaluate the body ...
 *     loop_finish(evaluator, &loop);
 */
typedef struct {
    const Generator *generators;
    Level *levels;
    uint32_t count, entered;
    uint32_t kept; /* The caller increments this for each iteration whose values must outlive it. */

    bool is_undefined; /* The loop ended because a generator was undefined. */
    Step *outer;
    ArenaMark mark;
} Loop;

void loop_start(Evaluator *evaluator, Loop *loop, const Expr *comprehension);
/* Binds the next combination that passes every `where`. Returns false if there is none. */
bool loop_next(Evaluator *evaluator, Loop *loop);
void loop_finish(Evaluator *evaluator, const Loop *loop);
/* Returns a lower bound on the number of iterations. Call it during the first one. */
uint64_t loop_least_turns(const Loop *loop);

/* Used like a Loop. The current item is `expr`, yet to be evaluated, or else `value`. */
typedef struct {
    const Expr *expr;
    Value value;

    const Expr *source;
    const Array *array;
    uint32_t position;
    Loop loop;
    bool has_ended; /* of the loop */
} Items;

void items_start(Evaluator *evaluator, Items *items, const Expr *array);
bool items_next(Evaluator *evaluator, Items *items);
/* Passes over the remaining Booleans, but still finds out whether the array is defined. */
void items_skip_rest(Evaluator *evaluator, Items *items);
/* Returns false if the array turned out to be undefined. */
bool items_finish(Evaluator *evaluator, const Items *items);

static inline Value items_value(Evaluator *evaluator, const Items *items) {
    return items->expr ? eval(evaluator, items->expr) : items->value;
}
