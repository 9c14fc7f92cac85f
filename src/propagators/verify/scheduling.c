/* Both verifiers give each task its least duration and need, which can only make it easier to fit.
 *
 * On a machine, some task of any set is the last. So tasks that could be last are taken away until
 * none is left, or none could be. On a resource, each task needs a start at which it fits on top of
 * the compulsory parts of the others. */
#include "base/memory.h"
#include "propagators/verify/verify.h"

typedef struct {
    int64_t earliest, latest; /* These bound the start. */
    int64_t length, need;
    Int128 others_end; /* On a machine, the other tasks cannot all end before this. */
} TaskBounds;

#define LONG_AGO (-((Int128)1 << 100))

static TaskBounds bounds_of(Box *box, IntView start, IntView duration) {
    return (TaskBounds){box_lower(box, start), box_upper(box, start),
                        .length = box_lower(box, duration)};
}

static int compare_earliest(const void *a, const void *b) {
    return COMPARE(((const TaskBounds *)a)->earliest, ((const TaskBounds *)b)->earliest);
}

/* The tasks are sorted by their earliest starts. */
static void find_others_ends(TaskBounds *tasks, uint32_t count) {
    Int128 load = 0, end = LONG_AGO;
    for (uint32_t i = count; i-- > 0;) {
        tasks[i].others_end = end;
        load += tasks[i].length;
        end = MAX(end, tasks[i].earliest + load);
    }

    end = LONG_AGO;
    for (uint32_t i = 0; i < count; i++) {
        tasks[i].others_end = MAX(tasks[i].others_end, end - tasks[i].length);
        end = MAX(end, tasks[i].earliest + load);
        load -= tasks[i].length;
    }
}

static bool has_set_with_no_last(Box *box, TaskBounds *tasks, uint32_t count) {
    qsort(tasks, count, sizeof(TaskBounds), compare_earliest);
    while (count > 0) {
        find_others_ends(tasks, count);
        box->queries += count;
        uint32_t kept = 0;
        for (uint32_t i = 0; i < count; i++)
            if (tasks[i].others_end > tasks[i].latest) tasks[kept++] = tasks[i];
        if (kept == count) return true;
        count = kept;
    }
    return false;
}

static bool refutes_in_direction(Box *box, const Task *tasks, uint32_t count, bool mirrored) {
    TaskBounds *bounds = NEW_ARRAY(TaskBounds, count);
    uint32_t present = 0;
    for (const Task *task = tasks; task < tasks + count; task++) {
        int64_t length = box_lower(box, task->duration);
        if (!box_is_true(box, task->present) || length < 0) continue;
        IntView start = mirrored ? view_negate(view_shift(task->start, length)) : task->start;
        bounds[present++] = bounds_of(box, start, task->duration);
    }

    bool fails = has_set_with_no_last(box, bounds, present);
    free(bounds);
    return fails;
}

bool refutes_disjunctive(Box *box, const Task *tasks, uint32_t count) {
    return refutes_in_direction(box, tasks, count, false) ||
           refutes_in_direction(box, tasks, count, true);
}

/* From this time until that of the next entry, the compulsory parts use so much. */
typedef struct {
    int64_t time, use;
} Usage;

static int compare_times(const void *a, const void *b) {
    return COMPARE(((const Usage *)a)->time, ((const Usage *)b)->time);
}

static bool has_room(const TaskBounds *task, const Usage *profile, uint32_t count,
                     int64_t capacity) {
    int64_t start = task->earliest;
    for (const Usage *at = profile; at + 1 < profile + count; at++) {
        bool overlaps = MAX(at->time, start) < MIN(at[1].time, start + task->length);
        bool is_counted = task->latest <= at->time && at[1].time <= task->earliest + task->length;
        if (overlaps && at->use + (is_counted ? 0 : task->need) > capacity) start = at[1].time;
    }
    return start <= task->latest;
}

bool refutes_cumulative(Box *box, const Demand *tasks, uint32_t count, IntView capacity) {
    TaskBounds *bounds = NEW_ARRAY(TaskBounds, count);
    Usage *profile = NEW_ARRAY(Usage, 2 * (size_t)count);
    uint32_t entries = 0;
    for (uint32_t i = 0; i < count; i++) {
        TaskBounds *task = &bounds[i];
        *task = bounds_of(box, tasks[i].start, tasks[i].duration);
        task->need = box_lower(box, tasks[i].need);
        if (task->latest >= task->earliest + task->length) continue;
        profile[entries++] = (Usage){task->latest, task->need};
        profile[entries++] = (Usage){task->earliest + task->length, -task->need};
    }
    qsort(profile, entries, sizeof(Usage), compare_times);
    for (uint32_t i = 1; i < entries; i++)
        profile[i].use += profile[i - 1].use;

    bool fails = false;
    int64_t most = box_upper(box, capacity);
    for (uint32_t i = 0; i < count && !fails; i++)
        fails = !has_room(&bounds[i], profile, entries, most);
    box->queries += (uint64_t)count * entries / 4;
    free(bounds);
    free(profile);
    return fails;
}
