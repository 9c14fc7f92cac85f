/* The program: reads the options, and runs what they ask for under the watchdog. */
#include <malloc.h>
#include <stdio.h>

#include "base/stack.h"
#include "cli/cluster/merge.h"
#include "cli/job.h"
#include "cli/regress/regress.h"
#include "cli/tuning.h"
#include "cli/watchdog.h"

/* Freeing a large model only delays the exit. Sanitizer builds do it, to find leaks. */
#ifndef FREE_AT_EXIT
#define FREE_AT_EXIT 0
#endif

/* glibc gives each thread a heap of its own, which reserves 64 MB or more of address space and
 * grows slowly. Only threads that allocate at the same time gain by that. */
static void limit_heaps(uint64_t threads) {
#ifdef M_ARENA_MAX
    mallopt(M_ARENA_MAX, threads ? (int)threads : 1);
#else
    (void)threads;
#endif
}

static void run_job(void *context) {
    Job *job = context;
    if (job->options->action == ACTION_MERGE)
        merge(job->options, job->report);
    else
        job_run(job);
}

static ExitStatus run_watched(const Options *options) {
    Report report;
    Watchdog watchdog;
    report_open(&report, options);
    Job job = {.options = options, .report = &report, .stop = watchdog_start(&watchdog, &report)};

    stack_run_deep(run_job, &job);

    watchdog_dismiss(&watchdog);
    ExitStatus status = report_close(&report);
    if (FREE_AT_EXIT) job_free(&job);
    return status;
}

static ExitStatus describe(Action action) {
    Sink sink = sink_open(NULL);
    if (action == ACTION_HELP)
        options_print_help(&sink.pending);
    else if (action == ACTION_LIST_TUNABLES)
        tuning_print_help(tunable_table, &sink.pending);
    else
        text_add(&sink.pending, "csolve " CSOLVE_VERSION "\n");
    sink_close(&sink);
    return STATUS_OK;
}

static ExitStatus run(Options *options) {
    fputs(text_string(&options->warnings), stderr);
    tunables = options->tunables;
    if (options->action >= ACTION_HELP) return describe(options->action);
    if (options->action == ACTION_REGRESS) return regress(options);

    limit_heaps(options->threads);
    return run_watched(options);
}

int main(int argc, char **argv) {
    Options options;
    Text complaint = {0};
    ExitStatus status = STATUS_USAGE;
    if (options_parse(&options, argc, argv, &complaint))
        status = run(&options);
    else
        fprintf(stderr, "csolve: error: %s\nTry 'csolve --help'.\n", text_string(&complaint));

    options_free(&options);
    text_free(&complaint);
    return (int)status;
}
