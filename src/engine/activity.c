/* The Booleans are in a binary max-heap. An assigned one stays there until it comes to the top. */
#include "engine/activity.h"

#include "engine/domain.h"

#define RESCALE_ABOVE 1e100

static void put(Activity *activity, uint32_t at, uint32_t boolean) {
    activity->heap.items[at] = boolean;
    activity->places[boolean] = at + 1;
}

static void sift_up(Activity *activity, uint32_t at, uint32_t boolean) {
    double score = activity->scores[boolean];
    while (at > 0) {
        uint32_t parent = activity->heap.items[(at - 1) / 2];
        if (activity->scores[parent] >= score) break;
        put(activity, at, parent);
        at = (at - 1) / 2;
    }
    put(activity, at, boolean);
}

static void remove_top(Activity *activity) {
    const uint32_t *heap = activity->heap.items;
    const double *scores = activity->scores;
    activity->places[heap[0]] = 0;
    uint32_t last = VEC_POP(&activity->heap), count = activity->heap.count, at = 0;
    if (count == 0) return;

    for (uint32_t child = 1; child < count; child = 2 * at + 1) {
        child += child + 1 < count && scores[heap[child + 1]] > scores[heap[child]];
        if (scores[heap[child]] <= scores[last]) break;
        put(activity, at, heap[child]);
        at = child;
    }
    put(activity, at, last);
}

void activity_insert(Activity *activity, uint32_t boolean) {
    VEC_PUSH(&activity->heap, boolean);
    sift_up(activity, activity->heap.count - 1, boolean);
}

void activity_bump(Engine *engine, uint32_t boolean) {
    Activity *activity = &engine->activity;
    activity->scores[boolean] += activity->increment;
    if (activity->places[boolean] != 0) sift_up(activity, activity->places[boolean] - 1, boolean);

    if (activity->scores[boolean] > RESCALE_ABOVE) {
        for (uint32_t i = 0; i < engine->booleans.count; i++)
            activity->scores[i] /= RESCALE_ABOVE;
        activity->increment /= RESCALE_ABOVE;
    }
}

void activity_decay(Activity *activity) {
    activity->increment /= activity->decay;
}

Lit activity_best(Engine *engine) {
    Activity *activity = &engine->activity;
    for (; activity->heap.count > 0; remove_top(activity)) {
        Lit lit = activity->heap.items[0] << 1;
        if (is_open(engine, lit)) return lit;
    }
    return NO_LIT;
}
