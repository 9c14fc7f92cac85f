/* Overload checking and edge finding (Carlier and Pinson 1989), in quadratic time (Nuijten 1994).
 *
 * For each deadline, take the tasks that must end by it. If those that start from some time on do
 * not fit, that is a conflict. If they fit, but not together with one more task, then that task
 * comes after them all. Latest starts are found the same way, with time mirrored. */
#include "propagators/edge_finding.h"

#include "propagators/throttle.h"
#include "propagators/verify/verify.h"

/* A window is a present task as it is now, in the direction of time that is being looked at. The
 * last two members speak of the windows from this one on that end by the deadline in hand. */
typedef struct {
    int64_t release, deadline, length;
    uint32_t task;
    int64_t load;      /* This is the sum of their lengths. */
    uint32_t critical; /* The one with the greatest release + load has this index. */
} Window;

typedef struct {
    Propagator base;
    Throttle throttle;
    uint32_t count;
    const Task *tasks;
    uint32_t *orders[2]; /* For each direction, these are the tasks as last sorted by release. */
    Window *windows;
    uint32_t present;
    bool mirrored;
} EdgeFinding;

/* When time is mirrored, a task starts at minus its end. */
static IntView start_of(const EdgeFinding *finder, const Window *window) {
    IntView start = finder->tasks[window->task].start;
    return finder->mirrored ? view_negate(view_shift(start, window->length)) : start;
}

static Window window_of(const Engine *engine, const EdgeFinding *finder, uint32_t task) {
    Window window = {.task = task, .length = lower(engine, finder->tasks[task].duration)};
    IntView start = start_of(finder, &window);
    window.release = lower(engine, start);
    window.deadline = upper(engine, start) + window.length;
    return window;
}

/* Sorts by insertion, since the order changes little between runs. */
static void collect_windows(const Engine *engine, EdgeFinding *finder) {
    uint32_t *order = finder->orders[finder->mirrored];
    Window *windows = finder->windows;
    for (uint32_t i = 0; i < finder->count; i++) {
        Window window = window_of(engine, finder, order[i]);
        uint32_t at = i;
        for (; at > 0 && windows[at - 1].release > window.release; at--)
            windows[at] = windows[at - 1];
        windows[at] = window;
    }

    finder->present = 0;
    for (uint32_t i = 0; i < finder->count; i++) {
        order[i] = windows[i].task;
        if (is_true(engine, finder->tasks[order[i]].present) && windows[i].length >= 0)
            windows[finder->present++] = windows[i];
    }
}

static void because_runs_from(Engine *engine, const EdgeFinding *finder, const Window *window,
                              int64_t from) {
    const Task *task = &finder->tasks[window->task];
    because_true(engine, task->present);
    because(engine, at_least(task->duration, window->length));
    because(engine, at_least(start_of(finder, window), from));
}

/* Explains that the tasks from window `first` on that end by the deadline lie between that window's
 * release and `end`, and that those from `late` on start no earlier than its release. */
static void because_crowded(Engine *engine, const EdgeFinding *finder, int64_t deadline,
                            uint32_t first, uint32_t late, int64_t end) {
    for (uint32_t i = first; i < finder->present && engine->explains; i++) {
        const Window *window = &finder->windows[i];
        if (window->deadline > deadline) continue;
        because_runs_from(engine, finder, window,
                          finder->windows[i >= late ? late : first].release);
        because(engine, at_most(start_of(finder, window), end - window->length));
    }
}

static int64_t earliest_end(const Window *window) {
    return window->release + window->load;
}

static bool check_overload(Engine *engine, EdgeFinding *finder, int64_t deadline) {
    int64_t load = 0;
    uint32_t critical = NONE;
    for (uint32_t i = finder->present; i-- > 0;) {
        Window *window = &finder->windows[i];
        window->load = load += window->deadline <= deadline ? window->length : 0;
        if (window->deadline <= deadline &&
            (critical == NONE || earliest_end(window) > earliest_end(&finder->windows[critical])))
            critical = i;
        window->critical = critical;

        if (critical == i && earliest_end(window) > deadline) {
            because_crowded(engine, finder, deadline, i, i, earliest_end(window) - 1);
            return engine_fail(engine);
        }
    }
    return true;
}

/* Puts a task after those from window `first` on, if it does not fit among them. */
static bool push_after(Engine *engine, const EdgeFinding *finder, int64_t deadline,
                       const Window *task, uint32_t first) {
    const Window *crowd = &finder->windows[first];
    int64_t end = earliest_end(crowd) + task->length - 1;
    if (end < deadline || crowd->critical == NONE) return true;

    int64_t bound = earliest_end(&finder->windows[crowd->critical]);
    if (bound <= lower(engine, start_of(finder, task))) return true;

    because_runs_from(engine, finder, task, crowd->release);
    because_crowded(engine, finder, deadline, first, crowd->critical, end);
    return set_lower(engine, start_of(finder, task), bound, stored_reason(engine));
}

static bool find_edges(Engine *engine, const EdgeFinding *finder, int64_t deadline) {
    uint32_t fullest = NONE;
    for (uint32_t i = 0; i < finder->present; i++) {
        const Window *window = &finder->windows[i];
        if (window->deadline <= deadline) {
            if (fullest == NONE || earliest_end(window) > earliest_end(&finder->windows[fullest]))
                fullest = i;
        } else if ((fullest != NONE && !push_after(engine, finder, deadline, window, fullest)) ||
                   !push_after(engine, finder, deadline, window, i)) {
            return false;
        }
    }
    return true;
}

static bool filter(Engine *engine, EdgeFinding *finder, bool mirrored) {
    finder->mirrored = mirrored;
    collect_windows(engine, finder);
    engine->counts.work += (uint64_t)finder->present * finder->present;
    for (uint32_t i = 0; i < finder->present; i++) {
        int64_t deadline = finder->windows[i].deadline;
        if (i > 0 && deadline == finder->windows[i - 1].deadline) continue;
        if (!check_overload(engine, finder, deadline) || !find_edges(engine, finder, deadline))
            return false;
    }
    return true;
}

static bool propagate(Engine *engine, Propagator *self) {
    EdgeFinding *finder = (EdgeFinding *)self;
    if (throttle_skips(&finder->throttle, engine)) return true;

    Position before = engine->trail.count;
    bool consistent = filter(engine, finder, false) && filter(engine, finder, true);
    return throttle_record(&finder->throttle, consistent, engine->trail.count > before);
}

static bool verify(Box *box, const Propagator *self, uint32_t data) {
    (void)data;
    const EdgeFinding *finder = (const EdgeFinding *)self;
    return refutes_disjunctive(box, finder->tasks, finder->count);
}

static const PropagatorType edge_finding_type = {
    .name = "edge_finding",
    .propagate = propagate,
    .verify = verify,
    .is_costly_to_verify = true,
};

void add_edge_finding(Engine *engine, const Task *tasks, uint32_t count, bool always) {
    EdgeFinding *finder =
        NEW_PROPAGATOR(engine, EdgeFinding, 0, &edge_finding_type, PRIORITY_COSTLY);
    finder->throttle.enabled = !always;
    finder->count = count;
    finder->tasks = ENGINE_COPY(engine, tasks, count);
    finder->windows = ARENA_ARRAY(&engine->arena, Window, count);
    finder->orders[0] = ARENA_ARRAY(&engine->arena, uint32_t, count);
    finder->orders[1] = ARENA_ARRAY(&engine->arena, uint32_t, count);

    for (uint32_t i = 0; i < count; i++) {
        CHECK(upper(engine, tasks[i].duration) <= MAX_DURATION);
        finder->orders[0][i] = finder->orders[1][i] = i;
        listen_bounds(engine, &finder->base, tasks[i].start);
        listen_lower(engine, &finder->base, tasks[i].duration);
        listen_true(engine, &finder->base, tasks[i].present);
    }
}
