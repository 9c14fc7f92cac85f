/* cumulative is posted as a time-table for all tasks, and a disjunctive constraint for those that
 * each need more than half of the resource. If the numbers are too large for the time-table, it
 * gets the task decomposition (Schutt, Feydy, Stuckey and Wallace 2009). */
#include "propagators/edge_finding.h"
#include "propagators/sum.h"
#include "propagators/timetable.h"

static int compare_needs(const void *a, const void *b, void *engine) {
    const Demand *x = a, *y = b;
    int64_t x_need = upper(engine, x->need), y_need = upper(engine, y->need);
    return x_need != y_need ? COMPARE(y_need, x_need) : COMPARE(x->start.side, y->start.side);
}

/* Requires that, at the start of each task, the needs of those that are running fit. */
static void add_decomposition(Posting *posting, const Demand *tasks, uint32_t count,
                              IntView capacity) {
    Engine *engine = posting->engine;
    for (uint32_t i = 0; i < count; i++) {
        Task moment = {tasks[i].start, engine_constant(engine, 1), LIT_TRUE};
        OperandSum use = sum_new(posting, count + 1);
        sum_add_view(&use, -1, capacity);
        for (uint32_t j = 0; j < count; j++) {
            Task other = {tasks[j].start, tasks[j].duration, LIT_TRUE};
            Lit later = engine_new_boolean(engine), over = engine_new_boolean(engine);
            Lit running = engine_new_boolean(engine);
            IntView used = engine_new_range(engine, 0, upper(engine, tasks[j].need));
            add_task_order(posting, later, moment, other);
            add_task_order(posting, over, other, moment);
            add_precedence(engine, running, tasks[j].need, used);
            ADD_CLAUSE(engine, later, over, running);
            sum_add_view(&use, 1, used);
        }
        add_sum_at_most(LIT_TRUE, &use, 0);
    }
}

/* Puts the tasks that exclude each other on a machine. Returns whether those are all the tasks. */
static bool add_exclusive_tasks(Posting *posting, const Demand *demands, uint32_t count,
                                IntView capacity) {
    Engine *engine = posting->engine;
    Task *tasks = SCRATCH(posting, Task, count);
    uint32_t *chosen = SCRATCH(posting, uint32_t, count), exclusive = 0;
    for (uint32_t i = 0; i < count; i++)
        if (next_value(engine, demands[i].need, 0) > upper(engine, capacity) / 2)
            chosen[exclusive++] = i;
    if (exclusive > tunables.machine_tasks) return false;

    for (uint32_t i = 0; i < exclusive; i++) {
        const Demand *demand = &demands[chosen[i]];
        Lit idle[] = {literal_at_most(engine, demand->need, 0),
                      literal_at_most(engine, demand->duration, 0)};
        Lit absent = idle[0] == LIT_FALSE   ? idle[1]
                     : idle[1] == LIT_FALSE ? idle[0]
                                            : add_disjunction(engine, idle, 2);
        tasks[i] = (Task){demand->start, demand->duration, lit_not(absent)};
    }
    add_machine(posting, tasks, exclusive);
    return exclusive == count;
}

void post_cumulative(Posting *posting, const Constraint *constraint) {
    const Argument *arguments = constraint->arguments;
    Engine *engine = posting->engine;
    IntView capacity = posting_view(posting, arguments[3].ref);
    ADD_CLAUSE(engine, literal_at_least(engine, capacity, 0));

    Demand *tasks = SCRATCH(posting, Demand, arguments[0].count);
    uint32_t count = 0;
    bool is_small = true;
    for (uint32_t i = 0; i < arguments[0].count; i++) {
        Demand task;
        task.start = posting_view(posting, arguments[0].refs[i]);
        task.duration = posting_view(posting, arguments[1].refs[i]);
        task.need = posting_view(posting, arguments[2].refs[i]);
        ADD_CLAUSE(engine, literal_at_least(engine, task.duration, 0));
        ADD_CLAUSE(engine, literal_at_least(engine, task.need, 0));
        if (upper(engine, task.duration) <= 0 || upper(engine, task.need) <= 0) continue;

        add_precedence(engine, literal_at_least(engine, task.duration, 1), task.need, capacity);
        is_small &= MAX(upper(engine, task.duration), upper(engine, task.need)) <= MAX_DURATION;
        tasks[count++] = task;
    }
    qsort_r(tasks, count, sizeof(Demand), compare_needs, engine);

    if (tunables.cumulative_machine && add_exclusive_tasks(posting, tasks, count, capacity)) return;
    if (is_small)
        add_timetable(engine, tasks, count, capacity);
    else
        add_decomposition(posting, tasks, count, capacity);
}
