/* Choosing the next decision. */
#pragma once

#include "base/random.h"
#include "propagators/post.h"
#include "search/solve.h"

/* This operand is the constant 0. */
#define NO_OPERAND ((Operand){NO_LIT, {0, 0}})

/* A phase is a list of variables to branch on, with the rules for choosing among them. */
typedef struct {
    Operand *operands;
    uint32_t count;
    VariableChoice variable_choice;
    ValueChoice value_choice;
    uint32_t *degrees;  /* This counts the constraints on each operand, if a rule needs it. */
    uint32_t *picks;    /* This counts the decisions on each operand while it was wide. */
    uint32_t window;    /* At most this many open variables are compared. */
    int64_t first_open; /* All operands before this are fixed. Backtracking restores it. */
} Phase;

typedef struct {
    Engine *engine;
    Random random;
    VEC(Phase) plan;    /* These are the phases of the model's annotation. */
    int64_t open_phase; /* All phases before this are done. Backtracking restores it. */
    Phase projected;    /* These variables tell solutions apart. */
    Phase declared;
    /* All Booleans and integers of the engine before these are fixed. Backtracking restores them.
     */
    int64_t open_boolean, open_integer;

    /* A value inside a range takes two decisions, one for each bound. This variable has had the
     * first. */
    Operand pending;
    int64_t pending_value;
    Operand cost; /* This is the objective, to be made small, or else the constant 0. */
    /* This is the greatest magnitude of the unbounded variables, or else the constant 0. */
    IntView radius;

    /* The target is the assignment that guided decisions follow. It has a value for each integer
     * and a truth for each Boolean. */
    bool has_target;
    int64_t *target_values;
    int8_t *target_truths; /* This is 0 where there is none. */
    uint32_t target_integers, target_booleans;
    Arena arena;
} Brancher;

/* The engine must be at the root, with everything posted. */
void brancher_init(Brancher *brancher, Posting *posting, const Csp *csp, Wanted wanted,
                   uint64_t seed);
void brancher_free(Brancher *brancher);

/* Each of these returns false if it has nothing left to decide. */

/* Decides as the model's annotation says. If `guided`, the target's values override its value
 * choices. */
bool branch_by_plan(Brancher *brancher, bool guided, Atom *decision);
/* Decides on the literal that was most active in recent conflicts. Its value comes from the target
 * if `guided`, and otherwise from its saved phase. */
bool branch_by_activity(Brancher *brancher, bool guided, Atom *decision);
/* Decides on the variable of the phase that has the fewest values for its conflicts, which is known
 * as dom/wdeg (Boussemart, Hemery, Lecoutre and Sais 2004). */
bool branch_freely(Brancher *brancher, Phase *phase, Atom *decision);
/* Decides on any open variable of the engine. */
bool branch_on_rest(Brancher *brancher, Atom *decision);

bool phase_is_done(Engine *engine, Phase *phase);

/* Makes the engine's present assignment the target. */
void brancher_target_current(Brancher *brancher);
void brancher_set_target(Brancher *brancher, Operand x, int64_t value);
/* Gets the operand's value in the target. Returns false if it has none. */
bool brancher_target(const Brancher *brancher, Operand x, int64_t *value);

/* These two serve branch.c. They return the index of the variable that a phase picks, and the
 * decision that a value choice makes. */
uint32_t pick_variable(Brancher *brancher, Phase *phase);
Atom branch_on_value(Brancher *brancher, Operand x, ValueChoice choice);
/* Returns the next decision towards a value of x's range. */
Atom approach_value(Brancher *brancher, Operand x, int64_t value);
