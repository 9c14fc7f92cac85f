/* AC-3 (Mackworth 1977) keeps a queue of arcs. When a variable changes, only the arcs that depend
 * on it are queued again.
 *
 * Probing is costly, so a conjunct that needs it waits until nothing else is left to do. */
#include "consistency/fixpoint.h"
#include "network/worklist.h"

#define NO_CONJUNCT UINT32_MAX

typedef struct {
    Fixpoint *fixpoint;
    Arcs arcs;
    uint32_t *first_arcs; /* by conjunct, and one more for the end */
    Worklist due, to_probe;
} ArcQueue;

static void queue_dependants(ArcQueue *queue, VarId var, uint32_t revised) {
    const Network *network = queue->fixpoint->network;
    VEC_EACH (conjunct, &network->occurrences[var]) {
        if (*conjunct == revised) continue;

        const VarId *scope = network->conjuncts.items[*conjunct].variables;
        for (uint32_t i = queue->first_arcs[*conjunct]; i < queue->first_arcs[*conjunct + 1]; i++) {
            int32_t position = queue->arcs.items[i].position;
            if (position == WHOLE_SCOPE || scope[position] != var) worklist_add(&queue->due, i);
        }
    }
}

static void follow_changes(ArcQueue *queue, uint32_t revised) {
    VEC_EACH (var, &queue->fixpoint->narrowed)
        queue_dependants(queue, *var, revised);
    queue->fixpoint->narrowed.count = 0;
}

static bool revise_next(ArcQueue *queue) {
    Fixpoint *fixpoint = queue->fixpoint;
    bool may_probe = queue->due.count == 0;
    uint32_t index = worklist_take(may_probe ? &queue->to_probe : &queue->due);
    Arc arc = queue->arcs.items[index];
    const Conjunct *conjunct = &fixpoint->network->conjuncts.items[arc.conjunct];
    if (may_probe && !conjunct->is_partial) return true;

    if (!fixpoint_revise(fixpoint, arc, may_probe)) return false;
    if (conjunct->is_partial && !may_probe) worklist_add(&queue->to_probe, index);
    follow_changes(queue, arc.conjunct);

    if (!fixpoint_cut_cycles(fixpoint)) return false;
    follow_changes(queue, NO_CONJUNCT);
    return true;
}

bool ac3(Fixpoint *fixpoint) {
    uint32_t conjuncts = fixpoint->network->conjuncts.count;
    Arcs arcs = fixpoint_arcs(fixpoint);
    ArcQueue queue = {fixpoint, arcs, NEW_ARRAY(uint32_t, conjuncts + 1), worklist_new(arcs.count),
                      worklist_new(arcs.count)};
    for (uint32_t i = 0; i < arcs.count; i++) {
        queue.first_arcs[arcs.items[i].conjunct + 1]++;
        worklist_add(&queue.due, i);
    }
    for (uint32_t conjunct = 0; conjunct < conjuncts; conjunct++)
        queue.first_arcs[conjunct + 1] += queue.first_arcs[conjunct];

    bool is_feasible = true;
    fixpoint->narrowed.count = 0;
    while (is_feasible && queue.due.count + queue.to_probe.count > 0 &&
           !fixpoint_is_stopped(fixpoint))
        is_feasible = revise_next(&queue);

    VEC_FREE(&arcs);
    free(queue.first_arcs);
    worklist_free(&queue.due);
    worklist_free(&queue.to_probe);
    return is_feasible;
}
