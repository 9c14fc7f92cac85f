/* Signals, the time limit, and a thread that keeps time.
 *
 * SIGINT, SIGTERM and the time limit request the stop, which every phase polls. A phase may still
 * be slow to notice: it may be blocked on standard input, say. So if the run has not ended soon
 * after, the thread concludes it with what the report holds. The same thread flushes results, draws
 * the progress line, and ends a run that is about to run out of memory. */
#pragma once

#include "base/stop.h"
#include "cli/report.h"

typedef struct {
    Report *report;
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t dismissal;
    bool is_dismissed;
    uint64_t ceiling; /* of memory; found at the first tick, which a short run never sees */
} Watchdog;

/* Returns the process's stop. The watchdog must not move until it is dismissed. */
const Stop *watchdog_start(Watchdog *watchdog, Report *report);
void watchdog_dismiss(Watchdog *watchdog);
