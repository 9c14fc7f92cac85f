/* Activity: how much each Boolean took part in recent conflicts.
 *
 * Only Booleans that took part in some conflict are in the heap. Branching on the others is left
 * to rules that know what they mean. */
#pragma once

#include "engine/state.h"

void activity_insert(Activity *activity, uint32_t boolean);
void activity_bump(Engine *engine, uint32_t boolean);
/* Makes all later bumps count for more. */
void activity_decay(Activity *activity);

/* To be called when a Boolean is unassigned. */
static inline void activity_reinstate(Activity *activity, uint32_t boolean) {
    if (activity->places[boolean] == 0 && activity->scores[boolean] > 0)
        activity_insert(activity, boolean);
}

/* The positive literal of the most active open Boolean, or NO_LIT. */
Lit activity_best(Engine *engine);
