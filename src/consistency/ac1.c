/* AC-1 (Mackworth 1977) revises every arc, and repeats the sweep until nothing changes. */
#include "consistency/fixpoint.h"

static bool sweep(Fixpoint *fixpoint, const Arcs *arcs) {
    VEC_EACH (arc, arcs) {
        if (fixpoint_is_stopped(fixpoint)) return true;
        if (!fixpoint_revise(fixpoint, *arc, true)) return false;
    }
    return fixpoint_cut_cycles(fixpoint);
}

bool ac1(Fixpoint *fixpoint) {
    Arcs arcs = fixpoint_arcs(fixpoint);
    bool is_feasible;
    do {
        fixpoint->narrowed.count = 0;
        is_feasible = sweep(fixpoint, &arcs);
    } while (is_feasible && fixpoint->narrowed.count > 0);
    VEC_FREE(&arcs);
    return is_feasible;
}
