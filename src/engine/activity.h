/* The activity of a Boolean is how much it took part in recent conflicts. This is VSIDS (Moskewicz,
 * Madigan, Zhao, Zhang and Malik 2001), with a growing increment in place of decay (Een and
 * Sorensson 2003).
 *
 * Only Booleans that took part in some conflict are in the heap. Branching on the others is left to
 * rules that know what they mean. */
#pragma once

#include "engine/state.h"

void activity_insert(Activity *activity, uint32_t boolean);
void activity_bump(Engine *engine, uint32_t boolean);
/* Makes all later bumps count for more. */
void activity_decay(Activity *activity);

/* Puts a Boolean that has just been unassigned back into the heap. */
static inline void activity_reinstate(Activity *activity, uint32_t boolean) {
    if (activity->places[boolean] == 0 && activity->scores[boolean] > 0)
        activity_insert(activity, boolean);
}

/* Returns the positive literal of the most active open Boolean, or NO_LIT. */
Lit activity_best(Engine *engine);
