/* The marks that conflict analysis and minimisation leave on events. */
#pragma once

#include "engine/explain.h"

typedef enum {
    MARK_NONE,
    MARK_NEEDED,  /* The event is part of the conflict as it stands. */
    MARK_IMPLIED, /* It follows from needed events before it. */
    MARK_NOT_IMPLIED,
} Mark;

/* Returns the event that made a true atom hold. For a bound, `need` gets the value that it asks
 * for. */
static inline Position locate(const Engine *engine, Atom atom, int64_t *need) {
    if (atom_is_bound(atom)) {
        *need = atom.bound;
        return bound_position(engine, atom.side, atom.bound);
    }

    const Boolean *boolean = boolean_of(engine, atom.lit);
    *need = boolean->meaning != MEANING_BOUND ? 0
            : atom.lit & 1                    ? 1 - boolean->value
                                              : boolean->value;
    return boolean->position;
}

/* Returns what the conflict needs of a marked event. */
static inline Atom needed_atom(const Engine *engine, Position position) {
    const Event *event = &engine->trail.items[position];
    if (!event->is_bound) return atom_of(event->subject);
    return side_at_least(event->subject, engine->analysis.needs.items[position]);
}

/* Drops from `analysis.kept` the events that the others, or the one at `uip`, imply. */
void minimize_conflict(Engine *engine, Position uip);
