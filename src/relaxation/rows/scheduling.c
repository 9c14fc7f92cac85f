/* Energy cuts for cumulative and disjunctive. The energy of a task is its duration times its need.
 *
 * The tasks within a window have no more energy than the resource offers there. And tasks that
 * start no sooner than some time cannot all be early: packed as tightly as can be, their energy has
 * its centre half way through (Queyranne, "Structure of a simple scheduling polyhedron", 1993).
 * Different values are unit tasks on one machine, so all_different gets the second kind too. */
#include "base/memory.h"
#include "base/sort.h"
#include "base/tunables.h"
#include "relaxation/rows/rows.h"

/* Tasks with larger numbers are left out, which keeps a cut's arithmetic within 128 bits. */
#define MAX_SIZE (INT64_C(1) << 20)

#define SLIGHT 1e-3

typedef struct {
    Operand start, duration, need;
    int64_t earliest, deadline, least_duration, least_need;
    double centre; /* This is the middle of the task at the point. */
} EnergyTask;

typedef struct {
    RowBuilder *builder;
    VEC(EnergyTask) tasks;
    Operand capacity;
} Resource;

static Operand constant_operand(int64_t value) {
    return operand_of_view((IntView){0, value});
}

static void add_task(Resource *resource, Operand start, Operand duration, Operand need) {
    Range starts = root_bounds(resource->builder, start);
    Range durations = root_bounds(resource->builder, duration);
    Range needs = root_bounds(resource->builder, need);
    if (!is_moderate(starts.min) || !is_moderate(starts.max) || durations.min < 0 ||
        needs.min < 0 || durations.max > MAX_SIZE || needs.max > MAX_SIZE)
        return;

    VEC_PUSH(&resource->tasks,
             (EnergyTask){start, duration, need, starts.min, starts.max + durations.max,
                          durations.min, needs.min, 0});
}

static Resource resource_of(RowBuilder *builder, const Constraint *constraint) {
    const Argument *arguments = constraint->arguments;
    bool has_needs = constraint->kind == CONSTRAINT_CUMULATIVE;
    bool has_durations = constraint->kind != CONSTRAINT_ALL_DIFFERENT;
    Operand one = constant_operand(1);
    Resource resource = {
        builder, {0}, has_needs ? builder_operand(builder, arguments[3].ref) : one};
    for (uint32_t i = 0; i < arguments[0].count; i++)
        add_task(&resource, builder_operand(builder, arguments[0].refs[i]),
                 has_durations ? builder_operand(builder, arguments[1].refs[i]) : one,
                 has_needs ? builder_operand(builder, arguments[2].refs[i]) : one);
    return resource;
}

void relax_schedule(RowBuilder *builder, const Constraint *constraint) {
    Resource resource = resource_of(builder, constraint);
    reserve_column(builder, resource.capacity);
    VEC_EACH (task, &resource.tasks) {
        reserve_column(builder, task->start);
        reserve_column(builder, task->duration);
        reserve_column(builder, task->need);
    }
    VEC_FREE(&resource.tasks);
}

/* This is a linear lower bound on the task's energy, at the point. */
static double energy_at_point(const RowBuilder *builder, const EnergyTask *task) {
    return (double)task->least_need * value_at_point(builder, task->duration) +
           (double)task->least_duration * value_at_point(builder, task->need) -
           (double)(task->least_need * task->least_duration);
}

static int compare_deadlines(const void *a, const void *b) {
    return COMPARE(((const EnergyTask *)a)->deadline, ((const EnergyTask *)b)->deadline);
}

static int compare_centres(const void *a, const void *b) {
    return COMPARE(((const EnergyTask *)a)->centre, ((const EnergyTask *)b)->centre);
}

/* The tasks are in order of deadline. */
static void cut_overload(const Resource *resource, int64_t from) {
    RowBuilder *builder = resource->builder;
    const EnergyTask *last = NULL;
    double energy = 0, worst = SLIGHT, capacity = value_at_point(builder, resource->capacity);
    VEC_EACH (task, &resource->tasks) {
        if (task->earliest < from) continue;
        energy += energy_at_point(builder, task);
        double overload = energy - capacity * (double)(task->deadline - from);
        if (overload > worst) worst = overload, last = task;
    }
    if (!last) return;

    Int128 limit = 0;
    for (const EnergyTask *task = resource->tasks.items; task <= last; task++) {
        if (task->earliest < from) continue;
        row_add(builder, task->least_need, task->duration);
        row_add(builder, task->least_duration, task->need);
        limit += (Int128)task->least_need * task->least_duration;
    }
    row_add(builder, from - last->deadline, resource->capacity);
    row_at_most(builder, limit);
}

/* The tasks are in order of centre. The cut is sum(energy * (centre - from)) >= total^2 / 2
 * capacity, with each task at its least duration and need. */
static void cut_crowding(const Resource *resource, int64_t from) {
    RowBuilder *builder = resource->builder;
    int64_t capacity = root_bounds(builder, resource->capacity).max;
    const EnergyTask *last = NULL;
    double total = 0, moment = 0, worst = SLIGHT;
    VEC_EACH (task, &resource->tasks) {
        double energy = (double)(task->least_duration * task->least_need);
        if (task->earliest < from || energy == 0 || capacity <= 0) continue;

        total += energy;
        moment += energy * (task->centre - (double)from);
        double shortfall = total / 2 / (double)capacity - moment / total;
        if (shortfall > worst) worst = shortfall, last = task;
    }
    if (!last || total > 0x1p60) return;

    Int128 exact_total = 0, limit = 0;
    for (const EnergyTask *task = resource->tasks.items; task <= last; task++) {
        if (task->earliest < from) continue;
        Int128 energy = (Int128)task->least_duration * task->least_need;
        row_add(builder, -2 * energy, task->start);
        exact_total += energy;
        limit += energy * (task->least_duration - 2 * from);
    }
    row_at_most(builder, limit - ceil_div(exact_total * exact_total, capacity));
}

static void cut_each_window(Resource *resource, void (*cut)(const Resource *, int64_t from),
                            int (*order)(const void *, const void *)) {
    uint32_t count = resource->tasks.count;
    if (count < 2) return;

    Keyed *starts = NEW_ARRAY(Keyed, count);
    for (uint32_t i = 0; i < count; i++) {
        EnergyTask *task = &resource->tasks.items[i];
        task->centre =
            value_at_point(resource->builder, task->start) + (double)task->least_duration / 2;
        starts[i].key = task->earliest;
    }
    sort_keyed(starts, count);
    qsort(resource->tasks.items, count, sizeof(EnergyTask), order);

    uint32_t step = 1 + count / tunables.cut_windows;
    for (uint32_t i = 0; i < count; i += step)
        if (i == 0 || starts[i].key != starts[i - step].key) cut(resource, starts[i].key);
    count_work(resource->builder->programme, (uint64_t)count * (count / step + 16) / 4);
    free(starts);
}

/* Reverses time for the tasks at their least durations. */
static void mirror(Resource *resource) {
    VEC_EACH (task, &resource->tasks) {
        task->start = operand_negate(task->start);
        task->start.view.offset -= task->least_duration;
        task->earliest = root_bounds(resource->builder, task->start).min;
    }
}

void separate_schedule(RowBuilder *builder, const Constraint *constraint) {
    Resource resource = resource_of(builder, constraint);
    cut_each_window(&resource, cut_overload, compare_deadlines);
    cut_each_window(&resource, cut_crowding, compare_centres);
    mirror(&resource);
    cut_each_window(&resource, cut_crowding, compare_centres);
    VEC_FREE(&resource.tasks);
}

void separate_distinct_sums(RowBuilder *builder, const Constraint *constraint) {
    if (!all_have_value_literals(builder, constraint->arguments[0]))
        separate_schedule(builder, constraint);
}
