/* disjunctive gets a literal for the order of each pair of tasks, which search can branch on and
 * learn about. Edge finding adds what pairs do not see. */
#include "propagators/edge_finding.h"
#include "propagators/sum.h"

void add_task_order(Posting *posting, Lit condition, Task first, Task second) {
    ArenaMark mark = arena_mark(&posting->scratch);
    OperandSum sum = sum_new(posting, 3);
    sum_add_view(&sum, 1, first.start);
    sum_add_view(&sum, 1, first.duration);
    sum_add_view(&sum, -1, second.start);
    add_sum_at_most(condition, &sum, 0);
    arena_release(&posting->scratch, mark);
}

static bool surely_precedes(const Engine *engine, Task first, Task second) {
    return (Int128)upper(engine, first.start) + upper(engine, first.duration) <=
           lower(engine, second.start);
}

static void add_pair(Posting *posting, Task a, Task b) {
    Engine *engine = posting->engine;
    if (surely_precedes(engine, a, b) || surely_precedes(engine, b, a)) return;

    Lit a_first = engine_new_boolean(engine), b_first = lit_not(a_first);
    if (!is_true(engine, a.present) || !is_true(engine, b.present)) {
        b_first = engine_new_boolean(engine);
        ADD_CLAUSE(engine, lit_not(a.present), lit_not(b.present), a_first, b_first);
        ADD_CLAUSE(engine, lit_not(a_first), lit_not(b_first));
        for (int i = 0; i < 4; i++)
            ADD_CLAUSE(engine, lit_not(i & 1 ? a_first : b_first), i & 2 ? a.present : b.present);
    }
    add_task_order(posting, a_first, a, b);
    add_task_order(posting, b_first, b, a);
}

void add_machine(Posting *posting, const Task *tasks, uint32_t count) {
    bool is_short = true;
    for (uint32_t i = 0; i < count && !stop_requested(posting->engine->stop); i++) {
        is_short &= upper(posting->engine, tasks[i].duration) <= MAX_DURATION;
        for (uint32_t j = 0; j < i; j++)
            add_pair(posting, tasks[j], tasks[i]);
    }
    if (tunables.edge_finding && is_short && count >= tunables.edge_finding_tasks)
        add_edge_finding(posting->engine, tasks, count, false);
}

void post_disjunctive(Posting *posting, const Constraint *constraint) {
    const Argument *arguments = constraint->arguments;
    Task *tasks = SCRATCH(posting, Task, arguments[0].count);
    for (uint32_t i = 0; i < arguments[0].count; i++) {
        tasks[i].start = posting_view(posting, arguments[0].refs[i]);
        tasks[i].duration = posting_view(posting, arguments[1].refs[i]);
        tasks[i].present = LIT_TRUE;
        ADD_CLAUSE(posting->engine, literal_at_least(posting->engine, tasks[i].duration, 0));
    }
    add_machine(posting, tasks, arguments[0].count);
}
