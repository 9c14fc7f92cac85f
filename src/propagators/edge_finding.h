/* Tasks on a machine that does one at a time. */
#pragma once

#include "propagators/posters.h"

typedef struct {
    IntView start, duration;
    Lit present;
} Task;

/* Longer durations would let sums of them overflow. */
#define MAX_DURATION (INT64_C(1) << 32)

/* Adds edge finding, which goes by the tasks' least durations. If `always`, it never skips a run,
 * and then it is enough by itself for tasks of fixed length. */
void add_edge_finding(Engine *engine, const Task *tasks, uint32_t count, bool always);

/* Requires that, of any two present tasks, one ends before the other starts. */
void add_machine(Posting *posting, const Task *tasks, uint32_t count);

/* If the condition is true, the first task must end before the second starts. */
void add_task_order(Posting *posting, Lit condition, Task first, Task second);
