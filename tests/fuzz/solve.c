#include "fuzz/solve.h"

#include <signal.h>
#include <time.h>

#include "output/output.h"
#include "search/solve.h"
#include "study/study.h"

enum { NANOSECONDS = 20000000, SOLUTIONS = 3 };

typedef struct {
    Output *output;
    int solutions;
} Search;

static void on_expiry(int number, siginfo_t *info, void *context) {
    (void)number;
    (void)context;
    stop_request(info->si_value.sival_ptr);
}

/* libFuzzer has taken SIGALRM. */
static timer_t start_timer(Stop *stop) {
    struct sigaction action = {.sa_sigaction = on_expiry, .sa_flags = SA_SIGINFO | SA_RESTART};
    sigaction(SIGRTMIN, &action, NULL);

    timer_t timer;
    struct sigevent event = {
        .sigev_notify = SIGEV_SIGNAL,
        .sigev_signo = SIGRTMIN,
        .sigev_value.sival_ptr = stop,
    };
    if (timer_create(CLOCK_PROCESS_CPUTIME_ID, &event, &timer) != 0) abort();
    timer_settime(timer, 0, &(struct itimerspec){.it_value.tv_nsec = NANOSECONDS}, NULL);
    return timer;
}

static bool on_solution(void *context, const int64_t *values) {
    Search *search = context;
    Text text = {0};
    bool is_shown = output_solution(search->output, values, &text);
    text_free(&text);
    return is_shown && ++search->solutions < SOLUTIONS;
}

static bool search_briefly(FlatModel *flat, const Stop *stop) {
    Search search = {.output = output_new(flat, &(OutputOptions){0})};
    SolveOptions options = {
        .wanted = flat->csp.goal == GOAL_SATISFY ? WANT_ALL_SHOWN : WANT_ONE,
        .stop = stop,
        .context = &search,
        .on_solution = on_solution,
    };
    bool is_sound = !search.output || solve(&flat->csp, &options).status != SOLVE_FAULTY;
    output_free(search.output);
    return is_sound;
}

static void propagate_briefly(const Model *model, Diagnostics *diagnostics, const Stop *stop) {
    FlatModel flat = {0};
    FlattenOptions options = {.isolated = true, .counts_variables = true, .stop = stop};
    if (flatten(&flat, model, &options, diagnostics) == FLATTEN_DONE) {
        Study *study =
            study_new(&flat, diagnostics, &(StudyOptions){.level = LEVEL_ARC, .stop = stop});
        study_propagate(study);
        study_free(study);
    }
    flat_model_free(&flat);
}

bool solve_briefly(const Model *model, Diagnostics *diagnostics) {
    Stop stop = {0};
    timer_t timer = start_timer(&stop);

    FlatModel flat = {0};
    FlattenStatus status = flatten(&flat, model, &(FlattenOptions){.stop = &stop}, diagnostics);
    bool is_sound = status != FLATTEN_DONE || search_briefly(&flat, &stop);

    flat_model_free(&flat);
    if (status == FLATTEN_DONE) propagate_briefly(model, diagnostics, &stop);
    timer_delete(timer);
    return is_sound;
}
