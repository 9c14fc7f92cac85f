/* cumulative, by time-tabling with the explanations of Schutt, Feydy, Stuckey and Wallace (2011).
 *
 * A task surely runs from its latest start to its earliest end. These compulsory parts add up to a
 * profile, and a task is pushed past each segment of the profile that leaves no room for it. An
 * explanation speaks of as few points in time as it can: one, unless the task jumps further than
 * its own length. */
#include "propagators/timetable.h"
#include "propagators/verify/verify.h"

/* These were a task's least duration and need, and its compulsory part, when the profile was
 * built. */
typedef struct {
    int64_t length, need;
    int64_t from, to;
} CompulsoryPart;

typedef struct {
    int64_t from, to, height;
} ProfileSegment;

typedef struct {
    int64_t time, change;
} HeightChange;

typedef struct {
    Propagator base;
    uint32_t count;
    IntView capacity;
    const Demand *tasks; /* The greatest need comes first. */
    CompulsoryPart *parts;
    HeightChange *steps;
    ProfileSegment *profile;
    uint32_t segments;
    int64_t peak;
} Timetable;

static bool covers(const CompulsoryPart *part, int64_t from, int64_t to) {
    return part->from <= from && to <= part->to;
}

static void sort_steps(HeightChange *steps, uint32_t count) {
    for (uint32_t gap = count / 3 + 1;; gap = gap / 3 + 1) {
        for (uint32_t i = gap; i < count; i++) {
            HeightChange step = steps[i];
            uint32_t at = i;
            for (; at >= gap && steps[at - gap].time > step.time; at -= gap)
                steps[at] = steps[at - gap];
            steps[at] = step;
        }
        if (gap == 1) return;
    }
}

static void build_profile(const Engine *engine, Timetable *table) {
    uint32_t steps = 0;
    for (uint32_t i = 0; i < table->count; i++) {
        const Demand *task = &table->tasks[i];
        int64_t length = lower(engine, task->duration), need = lower(engine, task->need);
        CompulsoryPart part = {length, need, upper(engine, task->start),
                               lower(engine, task->start) + length};
        table->parts[i] = part;
        if (part.from >= part.to || need == 0) continue;
        table->steps[steps++] = (HeightChange){part.from, need};
        table->steps[steps++] = (HeightChange){part.to, -need};
    }
    sort_steps(table->steps, steps);

    int64_t height = table->peak = table->segments = 0;
    for (const HeightChange *step = table->steps; step + 1 < table->steps + steps; step++) {
        height += step->change;
        if (height == 0 || step[1].time == step->time) continue;
        table->profile[table->segments++] = (ProfileSegment){step->time, step[1].time, height};
        table->peak = MAX(table->peak, height);
    }
}

/* Explains that tasks other than `except` use at least `wanted` throughout from..to. */
static void because_in_use(Engine *engine, const Timetable *table, int64_t from, int64_t to,
                           uint32_t except, int64_t wanted) {
    for (uint32_t i = 0; i < table->count && wanted > 0 && engine->explains; i++) {
        const CompulsoryPart *part = &table->parts[i];
        if (i == except || part->need == 0 || !covers(part, from, to)) continue;

        const Demand *task = &table->tasks[i];
        because(engine, at_most(task->start, from));
        because(engine, at_least(task->start, to - part->length));
        if (task->duration.side != 0) because(engine, at_least(task->duration, part->length));
        if (task->need.side != 0) because(engine, at_least(task->need, MIN(part->need, wanted)));
        wanted -= part->need;
    }
    CHECK(wanted <= 0 || !engine->explains);
    engine->counts.work += table->count / 2;
}

/* Explains that what others use throughout from..to leaves less than `need` for the task. */
static void because_no_room(Engine *engine, const Timetable *table, int64_t from, int64_t to,
                            uint32_t task, int64_t need) {
    int64_t capacity = upper(engine, table->capacity);
    because(engine, at_most(table->capacity, capacity));
    because_in_use(engine, table, from, to, task, capacity - need + 1);
}

static bool raise_capacity(Engine *engine, const Timetable *table) {
    if (table->peak <= lower(engine, table->capacity)) return true;

    const ProfileSegment *segment = table->profile;
    while (segment->height < table->peak)
        segment++;
    int64_t middle = segment->from + (segment->to - segment->from - 1) / 2;
    int64_t needed = MIN(table->peak, upper(engine, table->capacity) + 1);
    because_in_use(engine, table, middle, middle + 1, table->count, needed);
    return set_lower(engine, table->capacity, needed, stored_reason(engine));
}

static void because_size(Engine *engine, const Timetable *table, uint32_t i) {
    because(engine, at_least(table->tasks[i].duration, table->parts[i].length));
    because(engine, at_least(table->tasks[i].need, table->parts[i].need));
}

/* Returns whether the segment leaves less than `need` for a task, apart from the task's own
 * part. */
static bool blocks(const ProfileSegment *segment, const CompulsoryPart *part, int64_t need,
                   int64_t capacity) {
    int64_t own = covers(part, segment->from, segment->to) ? part->need : 0;
    return segment->height - own + need > capacity;
}

/* Returns the first segment that ends after the time, or the end of the profile. */
static const ProfileSegment *segment_after(const Timetable *table, int64_t time) {
    const ProfileSegment *first = table->profile;
    const ProfileSegment *end = first + table->segments;
    while (first < end) {
        const ProfileSegment *middle = first + (end - first) / 2;
        if (middle->to <= time)
            first = middle + 1;
        else
            end = middle;
    }
    return first;
}

static bool push_later(Engine *engine, const Timetable *table, uint32_t i, int64_t capacity) {
    const CompulsoryPart *part = &table->parts[i];
    IntView start = table->tasks[i].start;
    const ProfileSegment *end = table->profile + table->segments;
    for (const ProfileSegment *segment = segment_after(table, lower(engine, start)); segment < end;
         segment++) {
        if (segment->from >= lower(engine, start) + part->length) break;
        if (!blocks(segment, part, part->need, capacity)) continue;

        int64_t touched = MIN(lower(engine, start) + part->length, segment->to) - 1;
        because_size(engine, table, i);
        because(engine, at_least(start, touched + 1 - part->length));
        because_no_room(engine, table, touched, segment->to, i, part->need);
        if (!set_lower(engine, start, segment->to, stored_reason(engine))) return false;
    }
    return true;
}

static bool push_earlier(Engine *engine, const Timetable *table, uint32_t i, int64_t capacity) {
    const CompulsoryPart *part = &table->parts[i];
    IntView start = table->tasks[i].start;
    const ProfileSegment *segment = segment_after(table, upper(engine, start) + part->length);
    segment += segment < table->profile + table->segments;
    while (segment > table->profile) {
        segment--;
        if (segment->from >= upper(engine, start) + part->length) continue;
        if (segment->to <= upper(engine, start)) break;
        if (!blocks(segment, part, part->need, capacity)) continue;

        int64_t touched = MAX(upper(engine, start), segment->from);
        because_size(engine, table, i);
        because(engine, at_most(start, touched));
        because_no_room(engine, table, segment->from, touched + 1, i, part->need);
        if (!set_upper(engine, start, segment->from - part->length, stored_reason(engine)))
            return false;
    }
    return true;
}

/* A task can need no more than is left during its compulsory part. */
static bool limit_need(Engine *engine, const Timetable *table, uint32_t i, int64_t capacity) {
    const CompulsoryPart *part = &table->parts[i];
    const Demand *task = &table->tasks[i];
    for (const ProfileSegment *segment = table->profile; segment < table->profile + table->segments;
         segment++) {
        int64_t time = MAX(segment->from, part->from);
        if (time >= MIN(segment->to, part->to) ||
            !blocks(segment, part, upper(engine, task->need), capacity))
            continue;

        int64_t room = capacity - segment->height + part->need;
        because(engine, at_most(task->start, time));
        because(engine, at_least(task->start, time + 1 - part->length));
        because(engine, at_least(task->duration, part->length));
        because_no_room(engine, table, time, time + 1, i, room + 1);
        if (!set_upper(engine, task->need, room, stored_reason(engine))) return false;
    }
    return true;
}

/* A task must end before the first segment after its latest start that has no room for it. */
static bool limit_duration(Engine *engine, const Timetable *table, uint32_t i, int64_t capacity) {
    const CompulsoryPart *part = &table->parts[i];
    const Demand *task = &table->tasks[i];
    int64_t earliest = lower(engine, task->start);
    for (const ProfileSegment *segment = table->profile; segment < table->profile + table->segments;
         segment++) {
        if (segment->to <= part->from || !blocks(segment, part, part->need, capacity)) continue;

        int64_t time = MAX(segment->from, part->from);
        if ((Int128)time - earliest >= upper(engine, task->duration)) break;
        because(engine, at_most(task->start, time));
        because(engine, at_least(task->start, earliest));
        because(engine, at_least(task->need, part->need));
        because_no_room(engine, table, time, time + 1, i, part->need);
        return set_upper(engine, task->duration, time - earliest, stored_reason(engine));
    }
    return true;
}

static bool filter_task(Engine *engine, const Timetable *table, uint32_t i, int64_t capacity) {
    const CompulsoryPart *part = &table->parts[i];
    const Demand *task = &table->tasks[i];
    if (!is_fixed(engine, task->need) && !limit_need(engine, table, i, capacity)) return false;
    if (part->need == 0) return true;
    if (!is_fixed(engine, task->duration) && !limit_duration(engine, table, i, capacity))
        return false;
    if (part->length == 0 || is_fixed(engine, task->start)) return true;

    engine->counts.work += 4;
    return push_later(engine, table, i, capacity) && push_earlier(engine, table, i, capacity);
}

static bool propagate(Engine *engine, Propagator *self) {
    Timetable *table = (Timetable *)self;
    build_profile(engine, table);
    engine->counts.work += 3 * table->count;
    if (!raise_capacity(engine, table)) return false;

    int64_t capacity = upper(engine, table->capacity);
    for (uint32_t i = 0; i < table->count; i++) {
        if (table->peak + upper(engine, table->tasks[i].need) <= capacity) continue;
        if (!filter_task(engine, table, i, capacity)) return false;
    }
    return true;
}

static bool verify(Box *box, const Propagator *self, uint32_t data) {
    (void)data;
    const Timetable *table = (const Timetable *)self;
    return refutes_cumulative(box, table->tasks, table->count, table->capacity);
}

static const PropagatorType timetable_type = {
    .name = "timetable",
    .propagate = propagate,
    .verify = verify,
    .is_costly_to_verify = true,
};

void add_timetable(Engine *engine, const Demand *tasks, uint32_t count, IntView capacity) {
    Timetable *table = NEW_PROPAGATOR(engine, Timetable, 0, &timetable_type, PRIORITY_SLOW);
    table->count = count;
    table->capacity = capacity;
    table->tasks = ENGINE_COPY(engine, tasks, count);
    table->parts = ARENA_ARRAY(&engine->arena, CompulsoryPart, count);
    table->steps = ARENA_ARRAY(&engine->arena, HeightChange, 2 * (size_t)count);
    table->profile = ARENA_ARRAY(&engine->arena, ProfileSegment, 2 * (size_t)count);

    listen_lower(engine, &table->base, view_negate(capacity));
    for (uint32_t i = 0; i < count; i++) {
        CHECK(MAX(upper(engine, tasks[i].duration), upper(engine, tasks[i].need)) <= MAX_DURATION);
        listen_bounds(engine, &table->base, tasks[i].start);
        listen_lower(engine, &table->base, tasks[i].duration);
        listen_lower(engine, &table->base, tasks[i].need);
    }
}
