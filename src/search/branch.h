/* Choosing the next decision. */
#pragma once

#include "base/random.h"
#include "propagators/post.h"
#include "search/solve.h"

/* The constant 0. */
#define NO_OPERAND ((Operand){NO_LIT, {0, 0}})

/* Variables to branch on, and how. */
typedef struct {
    Operand *operands;
    uint32_t count;
    VariableChoice variable_choice;
    ValueChoice value_choice;
    uint32_t *degrees;  /* by operand, for the choices that need them */
    uint32_t *picks;    /* by operand: how often it was branched on while it was wide */
    uint32_t window;    /* how many open variables are compared */
    int64_t first_open; /* reversible: all before it are fixed */
} Phase;

typedef struct {
    Engine *engine;
    Random random;
    VEC(Phase) plan;    /* the model's annotation */
    int64_t open_phase; /* reversible: all before it are done */
    Phase projected;    /* the variables that tell solutions apart */
    Phase declared;
    int64_t open_boolean, open_integer; /* reversible, for the variables that are left */

    Operand pending; /* a variable that is half way to a value in the middle of its range */
    int64_t pending_value;
    Operand cost;   /* the objective, to be made small; or the constant 0 */
    IntView radius; /* the greatest magnitude of the unbounded variables; or the constant 0 */

    /* The assignment that free decisions follow, by integer and by Boolean. */
    bool has_target;
    int64_t *target_values;
    int8_t *target_truths; /* 0 where there is none */
    uint32_t target_integers, target_booleans;
    Arena arena;
} Brancher;

/* At the root, once all is posted. */
void brancher_init(Brancher *brancher, Posting *posting, const Csp *csp, Wanted wanted,
                   uint64_t seed);
void brancher_free(Brancher *brancher);

/* Each of these returns false if it has nothing left to decide. */

/* As the model's annotation says. If `guided`, the target's values override its value choices. */
bool branch_by_plan(Brancher *brancher, bool guided, Atom *decision);
/* On the literal that was most active in recent conflicts: as in the target if `guided`, and
 * otherwise as it last was. */
bool branch_by_activity(Brancher *brancher, bool guided, Atom *decision);
/* On the variable of the phase that has the fewest values for its conflicts. */
bool branch_freely(Brancher *brancher, Phase *phase, Atom *decision);
/* On any variable of the engine. */
bool branch_on_rest(Brancher *brancher, Atom *decision);

bool phase_is_done(Engine *engine, Phase *phase);

/* Makes the engine's present assignment the target. */
void brancher_aim_here(Brancher *brancher);
void brancher_aim_at(Brancher *brancher, Operand x, int64_t value);
/* The operand's value in the target. Returns false if it has none. */
bool brancher_target(const Brancher *brancher, Operand x, int64_t *value);

/* For branch.c: the index of the variable that a phase picks, and the decision that a value choice
 * makes. */
uint32_t pick_variable(Brancher *brancher, Phase *phase);
Atom branch_on_value(Brancher *brancher, Operand x, ValueChoice choice);
/* The decision towards a value of x's range. */
Atom approach_value(Brancher *brancher, Operand x, int64_t value);
