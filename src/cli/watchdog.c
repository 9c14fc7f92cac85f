/* The time limit is a timer signal, so all three causes of a stop share one handler. The thread
 * wakes every 10 ms. */
#include "cli/watchdog.h"

#include <signal.h>
#include <sys/time.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/memory.h"
#include "cli/ceiling.h"

enum { TICK_NANOSECONDS = 10000000, STACK_SIZE = 1 << 20 };

/* In seconds. */
static const double GRACE = 0.03, LONG_GRACE = 2, IMPATIENCE = 1, FIRST_DRAW = 1,
                    REDRAW_INTERVAL = 0.1;

/* A signal handler can reach nothing but static state. */
static Stop stop;
static _Atomic double first_signal_time;

/* A repeated signal ends a run that cannot write its answer, as to a stalled pipe. A quick repeat
 * does not count, since timeout(1) signals both the process and its group. */
static void on_signal(int number) {
    double now = clock_seconds();
    if (!stop_requested(&stop)) {
        first_signal_time = now;
        stop_request(&stop);
    } else if (number != SIGALRM && now > first_signal_time + IMPATIENCE) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

static void arm_signals(uint64_t milliseconds) {
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGALRM, &action, NULL);
    signal(SIGXFSZ, SIG_IGN); /* so that the write fails, and is reported */

    struct timeval limit = {(time_t)(milliseconds / 1000),
                            (suseconds_t)(milliseconds % 1000 * 1000)};
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value = limit}, NULL);
}

/* Returns false once the watchdog is dismissed. */
static bool await_tick(Watchdog *watchdog) {
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    until.tv_nsec += TICK_NANOSECONDS;
    until.tv_sec += until.tv_nsec / 1000000000;
    until.tv_nsec %= 1000000000;

    pthread_mutex_lock(&watchdog->lock);
    if (!watchdog->is_dismissed)
        pthread_cond_timedwait(&watchdog->dismissal, &watchdog->lock, &until);
    bool goes_on = !watchdog->is_dismissed;
    pthread_mutex_unlock(&watchdog->lock);
    return goes_on;
}

static bool is_traced(void) {
    if (!is_capable_terminal(STDERR_FILENO)) return false;
    pid_t foreground = tcgetpgrp(STDERR_FILENO);
    return foreground <= 0 || foreground == getpgrp();
}

/* A twentieth is left for what is allocated between two ticks. */
static void check_memory(Watchdog *watchdog) {
    if (!watchdog->ceiling) watchdog->ceiling = memory_ceiling();
    if (memory_resident() > watchdog->ceiling / 20 * 19) memory_exhausted();
}

static void *keep_time(void *argument) {
    Watchdog *watchdog = argument;
    Report *report = watchdog->report;
    double next_draw = FIRST_DRAW;
    while (await_tick(watchdog)) {
        double grace = report->expects_last_words ? LONG_GRACE : GRACE;
        if (stop_requested(&stop) && clock_seconds() > first_signal_time + grace)
            report_abandon(report);

        bool draw_due = report_time(report) >= next_draw;
        if (draw_due) next_draw = report_time(report) + REDRAW_INTERVAL;
        report_tick(report, draw_due && is_traced());
        check_memory(watchdog);
    }
    return NULL;
}

const Stop *watchdog_start(Watchdog *watchdog, Report *report) {
    *watchdog = (Watchdog){.report = report, .lock = PTHREAD_MUTEX_INITIALIZER};
    pthread_condattr_t monotonic;
    pthread_condattr_init(&monotonic);
    pthread_condattr_setclock(&monotonic, CLOCK_MONOTONIC);
    pthread_cond_init(&watchdog->dismissal, &monotonic);
    pthread_condattr_destroy(&monotonic);

    arm_signals(report->options->time_limit);

    pthread_attr_t small;
    pthread_attr_init(&small);
    pthread_attr_setstacksize(&small, STACK_SIZE);
    if (pthread_create(&watchdog->thread, &small, keep_time, watchdog) != 0) memory_exhausted();
    pthread_attr_destroy(&small);
    return &stop;
}

void watchdog_dismiss(Watchdog *watchdog) {
    pthread_mutex_lock(&watchdog->lock);
    watchdog->is_dismissed = true;
    pthread_cond_signal(&watchdog->dismissal);
    pthread_mutex_unlock(&watchdog->lock);

    pthread_join(watchdog->thread, NULL);
    pthread_cond_destroy(&watchdog->dismissal);
}
