/* Tasks on a machine that does one at a time. */
#pragma once

#include "propagators/posters.h"

typedef struct {
    IntView start, duration;
    Lit present;
} Task;

/* Longer durations would let sums of them overflow. */
#define MAX_DURATION (INT64_C(1) << 32)

/* Reasoning on sets of tasks, by their least durations. If `always`, it never skips a run, and
 * then it is enough by itself for tasks of fixed length. */
void add_edge_finding(Engine *engine, const Task *tasks, uint32_t count, bool always);

/* Of any two present tasks, one ends before the other starts. */
void add_machine(Posting *posting, const Task *tasks, uint32_t count);

/* condition -> the first task ends before the second starts */
void add_task_order(Posting *posting, Lit condition, Task first, Task second);
