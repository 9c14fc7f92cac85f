/* A `part` message starts a run, and a complete status finishes it. A line that cannot be read
 * leaves its run unfinished. Of a part's runs, the one that got furthest is kept. */
#include "cli/cluster/gather.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "base/arith.h"
#include "base/memory.h"
#include "cli/cluster/part.h"
#include "cli/stream.h"
#include "csp/print.h"

typedef struct {
    Gathering *gathering;
    const char *path;
    Stream stream;

    uint32_t part; /* whose stream this is, from 1; or 0 before the first */
    PartRun run;
    bool is_damaged; /* a line of it could not be read, so a solution may be lost */
    Solution solution;
} PartReader;

static bool refuse(const PartReader *reader, const char *reason, const char *other_path) {
    report_problem(reader->gathering->report, DIAGNOSTIC_INPUT_ERROR, "%s:%" PRIu64 ": %s%s",
                   reader->path, reader->stream.line_number, reason, other_path);
    return false;
}

static bool fail_to_spool(const Gathering *gathering) {
    report_problem(gathering->report, DIAGNOSTIC_INPUT_ERROR, "cannot use a temporary file: %s",
                   strerror(errno));
    return false;
}

static char *copy_of(const char *string) {
    return memcpy(memory_allocate(strlen(string) + 1), string, strlen(string) + 1);
}

static bool got_further(const PartRun *run, const PartRun *other) {
    if (!other->is_present || run->is_finished != other->is_finished) return !other->is_finished;
    if (run->count && other->count) {
        int longer = COMPARE(strlen(run->count), strlen(other->count));
        return (longer ? longer : strcmp(run->count, other->count)) > 0;
    }
    return run->count || run->solutions > other->solutions;
}

static void end_run(PartReader *reader) {
    if (!reader->part) return;

    PartRun *kept = &reader->gathering->runs[reader->part - 1];
    if (reader->is_damaged || (reader->gathering->counts && !reader->run.count))
        reader->run.is_finished = false;
    if (got_further(&reader->run, kept)) {
        free(kept->count);
        *kept = reader->run;
    } else {
        free(reader->run.count);
    }
    reader->part = 0;
}

static bool goal_named(const char *name, Goal *goal) {
    for (*goal = GOAL_SATISFY; name && *goal <= GOAL_MAXIMIZE; ++*goal)
        if (strcmp(name, goal_name(*goal)) == 0) return true;
    return false;
}

/* The first part says what the problem is. */
static bool adopt_problem(PartReader *reader, uint32_t parts, const char *model,
                          const char *settings) {
    Gathering *gathering = reader->gathering;
    const char *method = stream_string(&reader->stream, "method");
    const Node *unique = stream_member(&reader->stream, "unique", NODE_BOOL);
    int64_t limit;

    Goal goal = GOAL_SATISFY;
    bool counts = method && strcmp(method, PART_COUNTS) == 0;
    if (!(counts || goal_named(method, &goal)) || !unique ||
        !stream_integer(&reader->stream, "limit", &limit))
        return refuse(reader, "the part's first message is damaged", "");

    *gathering = (Gathering){
        .report = gathering->report,
        .first_path = copy_of(reader->path),
        .model = copy_of(model),
        .settings = copy_of(settings),
        .parts = parts,
        .goal = goal,
        .counts = counts,
        .limit = (uint64_t)limit,
        .is_unique = unique->integer,
        .runs = NEW_ARRAY(PartRun, parts),
        .spool = tmpfile(),
    };
    return gathering->spool || fail_to_spool(gathering);
}

static bool start_run(PartReader *reader) {
    Gathering *gathering = reader->gathering;
    const Stream *stream = &reader->stream;
    end_run(reader);

    int64_t version, part, parts;
    const char *model = stream_string(stream, "model");
    const char *settings = stream_string(stream, "settings");
    if (stream_integer(stream, "version", &version) && version != PART_FORMAT_VERSION)
        return refuse(reader, "this part is in a format that needs a newer csolve", "");
    if (!stream_integer(stream, "part", &part) || !stream_integer(stream, "parts", &parts) ||
        part < 1 || part > parts || parts > MAX_PARTS || !model || !settings)
        return refuse(reader, "the part's first message is damaged", "");
    if (!gathering->parts && !adopt_problem(reader, (uint32_t)parts, model, settings)) return false;

    const char *first = gathering->first_path;
    if (strcmp(model, gathering->model) != 0)
        return refuse(reader, "this part has a different model or data from that in ", first);
    if (parts != gathering->parts)
        return refuse(reader, "this split has a different number of parts from that in ", first);
    if (strcmp(settings, gathering->settings) != 0)
        return refuse(reader,
                      "this part was run with other options, or by another version of "
                      "csolve, than that in ",
                      first);

    reader->part = (uint32_t)part;
    reader->run = (PartRun){.is_present = true, .offset = ftello(gathering->spool)};
    reader->is_damaged = false;
    return true;
}

static bool spool_text(FILE *spool, const Text *text) {
    return fwrite(&text->length, sizeof text->length, 1, spool) == 1 &&
           (text->length == 0 || fwrite(text->bytes, text->length, 1, spool) == 1);
}

static bool unspool_text(FILE *spool, Text *text) {
    size_t length;
    if (fread(&length, sizeof length, 1, spool) != 1) return false;

    char block[4096];
    for (text->length = 0; text->length < length;) {
        size_t size = MIN(sizeof block, length - text->length);
        if (fread(block, size, 1, spool) != 1) return false;
        text_add_bytes(text, block, size);
    }
    return true;
}

bool gathering_unspool(Gathering *gathering, Solution *solution) {
    return (unspool_text(gathering->spool, &solution->text) &&
            unspool_text(gathering->spool, &solution->members)) ||
           fail_to_spool(gathering);
}

/* The members are passed on as they stand, without those that only a part has. */
static bool read_solution(const Stream *stream, Solution *solution) {
    const Node *text = stream_member(stream, "text", NODE_STRING);
    const Node *output = stream_member(stream, "output", NODE_RECORD);
    const Node *sections = stream_member(stream, "sections", NODE_ARRAY);
    if (!text || !output || !sections) return false;

    solution->text.length = solution->members.length = 0;
    text_add_bytes(&solution->text, text->bytes, text->count);
    text_format(&solution->members, "\"output\": %.*s, \"sections\": %.*s",
                (int)output->span.length, sources_text_of(&stream->sources, output->span),
                (int)sections->span.length, sources_text_of(&stream->sources, sections->span));
    return true;
}

static void offer_best(Gathering *gathering, Solution *solution, int64_t objective) {
    int sense = gathering->goal == GOAL_MINIMIZE ? -1 : 1;
    if (gathering->has_best && COMPARE(objective, gathering->objective) != sense) return;

    Solution spare = gathering->best;
    gathering->best = *solution;
    *solution = spare;
    gathering->has_best = true;
    gathering->objective = objective;
}

static void note_damage(PartReader *reader) {
    bool is_cut_short = reader->stream.line[reader->stream.length - 1] != '\n';
    if (!reader->is_damaged && !is_cut_short)
        report_problem(reader->gathering->report, DIAGNOSTIC_WARNING,
                       "%s:%" PRIu64 ": this line cannot be read", reader->path,
                       reader->stream.line_number);
    reader->is_damaged = true;
}

static bool take_solution(PartReader *reader) {
    Gathering *gathering = reader->gathering;
    Solution *solution = &reader->solution;
    bool has_objective = gathering->goal != GOAL_SATISFY;

    int64_t objective = 0;
    if (!read_solution(&reader->stream, solution) ||
        (has_objective && !stream_integer(&reader->stream, "objective", &objective))) {
        note_damage(reader);
        return true;
    }

    if (has_objective) {
        offer_best(gathering, solution, objective);
        return true;
    }
    reader->run.solutions++;
    return (spool_text(gathering->spool, &solution->text) &&
            spool_text(gathering->spool, &solution->members)) ||
           fail_to_spool(gathering);
}

static void take_count(PartReader *reader) {
    const char *count = stream_string(&reader->stream, "count");
    if (!count || !*count || count[strspn(count, "0123456789")])
        note_damage(reader);
    else if (!reader->run.count)
        reader->run.count = copy_of(count);
}

static bool is_empty_count(const Stream *stream) {
    const char *count = stream_string(stream, "count");
    return count && strcmp(count, "0") == 0;
}

static void pass_on_error(const PartReader *reader) {
    const char *message = stream_string(&reader->stream, "message");
    report_problem(reader->gathering->report, DIAGNOSTIC_WARNING,
                   "%s:%" PRIu64 ": a part ended with an error: %s", reader->path,
                   reader->stream.line_number, message ? message : "");
}

/* Where streams follow one another, that of a killed part may end in the middle of a line. */
static void skip_cut_line(PartReader *reader) {
    Stream *stream = &reader->stream;
    const char *next_part = strstr(stream->line + 1, PART_MESSAGE_START);
    if (!next_part) return;

    reader->is_damaged = true;
    stream_resume(stream, (size_t)(next_part - stream->line));
}

static bool take_message(PartReader *reader) {
    Stream *stream = &reader->stream;
    if (!stream->line[strspn(stream->line, " \t\r\n")] && *stream->line) return true;
    if (stream->type == MESSAGE_UNREADABLE) skip_cut_line(reader);

    if (stream->type == MESSAGE_PART) return start_run(reader);
    if (stream->type == MESSAGE_ERROR) pass_on_error(reader);
    if (stream->type == MESSAGE_ERROR || stream->type == MESSAGE_OTHER) return true;

    /* A part that was stopped before it could say which it is has nothing to add. */
    bool is_running = reader->part && !reader->run.is_finished;
    bool is_complete = stream_says_complete(stream);
    if (is_running && stream_says(stream, VERDICT_UNBOUNDED))
        reader->gathering->is_unbounded = true;
    if (stream->type == MESSAGE_STATUS && !is_complete) return true;
    if (stream->type == MESSAGE_COUNT && !is_running && is_empty_count(stream)) return true;

    if (!is_running) {
        bool is_fragment =
            stream->type == MESSAGE_UNREADABLE && (reader->part || *stream->line == '{');
        return is_fragment ||
               refuse(reader, "this is not from a run with --part and --json-stream", "");
    }

    if (stream->type == MESSAGE_SOLUTION) return take_solution(reader);
    if (stream->type == MESSAGE_COUNT) take_count(reader);
    if (stream->type == MESSAGE_UNREADABLE) note_damage(reader);
    reader->run.is_finished = is_complete;
    return true;
}

bool gather(Gathering *gathering, const char *path) {
    bool is_standard_input = strcmp(path, "-") == 0;
    PartReader reader = {.gathering = gathering,
                         .path = is_standard_input ? "<stdin>" : path,
                         .stream.file = is_standard_input ? stdin : fopen(path, "re")};

    bool fine = true;
    while (fine && reader.stream.file && stream_next(&reader.stream))
        fine = take_message(&reader);
    if (fine && (!reader.stream.file || !feof(reader.stream.file))) {
        report_problem(gathering->report, DIAGNOSTIC_INPUT_ERROR, "cannot read '%s': %s", path,
                       strerror(errno));
        fine = false;
    }

    end_run(&reader);
    stream_close(&reader.stream);
    solution_free(&reader.solution);
    return fine && (!gathering->spool || fflush(gathering->spool) == 0 || fail_to_spool(gathering));
}

void solution_free(Solution *solution) {
    text_free(&solution->text);
    text_free(&solution->members);
}

void gathering_free(Gathering *gathering) {
    for (uint32_t i = 0; i < gathering->parts; i++)
        free(gathering->runs[i].count);
    free(gathering->runs);
    free(gathering->first_path);
    free(gathering->model);
    free(gathering->settings);
    if (gathering->spool) fclose(gathering->spool);
    solution_free(&gathering->best);
}
