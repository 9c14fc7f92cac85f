/* What the checking build verifies while an engine runs. Only that build may call these functions,
 * so each call goes in `if (CHECKED)`. They change nothing that search can see.
 *
 * Every explanation that conflict analysis asks for is verified, and every learned clause is
 * derived again from such explanations. Changes that no conflict asks about are verified as they
 * are made, as far as the effort for that stays in proportion to the engine's own work. */
#pragma once

#include "csp/origin.h"
#include "engine/box.h"

typedef struct KnownValues KnownValues;

struct Audit {
    Box box;
    const Propagator *running;
    const char *posted_kind; /* This names the constraint that is being posted, or is NULL. */
    OriginId posted_origin;
    IndexVec origins;   /* By propagator, this is the origin of the constraint that made it. */
    KnownValues *known; /* This is NULL unless there is a known solution. See known.h. */
    uint64_t effort;    /* This much has gone into checks that could have been left out. */
    bool is_explaining; /* The audit itself is asking for explanations. */
};

void audit_free(Audit *audit);

/* Lets a failed check give its place in the model. This holds for the whole process. Both may be
 * NULL, and otherwise must last until the next call. */
void audit_name_origins(const Origins *origins, const Sources *sources);

/* Returns whether a check of that cost is in proportion, and if so counts it as spent. */
bool audit_can_afford(const Engine *engine, uint64_t cost);

/* The engine calls the rest. */

/* The atom is about to be made true for that reason, or has been found to be false. */
void audit_change(Engine *engine, Atom atom, Reason reason);
/* The atoms on the engine's stack from `first` on have just been given as an explanation. */
void audit_explanation(Engine *engine, uint32_t first, Atom consequence, Reason reason);
/* The atoms that were given since the last stored reason cannot hold together. */
void audit_failure(Engine *engine);
/* The propagator has stated an inequality, whose conditions are on the stack from `first` on. */
void audit_linearisation(Engine *engine, uint32_t first, const Inequality *inequality,
                         Reason reason);
/* The analysis has made a clause of the conflict, and its marks are still on the trail. */
void audit_learned_clause(Engine *engine);
/* The engine is about to make a decision. This checks its invariants. */
void audit_fixpoint(Engine *engine);

/* These are for the messages. */

/* Fails with the message, to which it adds the place in the model, as in ` at m.mzn:4:12`. */
_Noreturn void audit_fail_at(OriginId origin, const char *format, ...) PRINTF_LIKE(2, 3);
/* Appends whatever made a change for that reason, such as `the propagator linear at m.mzn:4:12`. */
void audit_print_source(Text *out, const Engine *engine, Reason reason);
/* Appends the atoms by the engine's own numbers, such as `x4 >= 2, not b7`. */
void audit_print_atoms(Text *out, const Engine *engine, const Atom *atoms, uint32_t count);
