/* All streams are gathered first. Then what they found is printed, and completeness is claimed
 * only if every part has a run that finished. */
#include "cli/cluster/merge.h"

#include <string.h>

#include "base/arith.h"
#include "base/memory.h"
#include "cli/cluster/gather.h"
#include "cli/seen.h"

static void print_solution(Report *report, const Solution *solution) {
    const Text *body = report->options->json_stream ? &solution->members : &solution->text;
    report_solution(report, body, false);
}

static bool has_enough(const Gathering *gathering) {
    return gathering->limit > 0 && gathering->report->solutions == gathering->limit;
}

/* Returns false after reporting an error. */
static bool print_spooled(Gathering *gathering) {
    Seen seen = {0};
    Solution solution = {0};
    bool fine = true;
    for (const PartRun *run = gathering->runs; run < gathering->runs + gathering->parts; run++) {
        if (run->solutions > 0) fseeko(gathering->spool, run->offset, SEEK_SET);
        for (uint64_t i = 0; fine && i < run->solutions && !has_enough(gathering); i++) {
            fine = gathering_unspool(gathering, &solution);
            const Text *text = &solution.text;
            if (fine && (!gathering->is_unique || seen_add(&seen, text->bytes, text->length)))
                print_solution(gathering->report, &solution);
        }
    }
    solution_free(&solution);
    seen_free(&seen);
    return fine;
}

/* Both numbers are in decimal, of any size. */
static void add_decimal(Text *sum, const char *digits) {
    size_t length = strlen(digits), width = MAX(length, sum->length) + 1;
    char *result = memory_zeroed(width + 1, 1);
    for (size_t place = 1, carry = 0; place <= width; place++, carry /= 10) {
        if (place <= length) carry += (size_t)(digits[length - place] - '0');
        if (place <= sum->length) carry += (size_t)(sum->bytes[sum->length - place] - '0');
        result[width - place] = (char)('0' + carry % 10);
    }

    sum->length = 0;
    text_add(sum, result + MIN(strspn(result, "0"), width - 1));
    free(result);
}

static void total_counts(const Gathering *gathering) {
    Text total = {0};
    text_add(&total, "0");
    for (uint32_t i = 0; i < gathering->parts; i++)
        if (gathering->runs[i].count) add_decimal(&total, gathering->runs[i].count);
    report_count(gathering->report, text_string(&total));
    text_free(&total);
}

/* Names the unfinished parts that are present, or those that are not, as in `2,5-9`: a form that
 * Slurm's --array takes. Returns whether there are any. */
static bool warn_of_unfinished(const Gathering *gathering, bool are_present) {
    Text list = {0};
    uint32_t count = 0, stretch = 0;
    for (uint32_t i = 0; i <= gathering->parts; i++) {
        const PartRun *run = &gathering->runs[i];
        if (i < gathering->parts && !run->is_finished && run->is_present == are_present) {
            if (stretch++ == 0) text_format(&list, count ? ",%u" : "%u", i + 1);
            count++;
        } else {
            if (stretch > 1) text_format(&list, "-%u", i);
            stretch = 0;
        }
    }

    if (count > 0)
        report_problem(gathering->report, DIAGNOSTIC_WARNING, "%s %s of %u %s %s",
                       count == 1 ? "part" : "parts", text_string(&list), gathering->parts,
                       count == 1 ? "is" : "are", are_present ? "cut short" : "missing");
    text_free(&list);
    return count > 0;
}

static bool all_finished(const Gathering *gathering) {
    bool any_missing = warn_of_unfinished(gathering, false);
    bool any_cut_short = warn_of_unfinished(gathering, true);
    return !any_missing && !any_cut_short;
}

static void answer(Gathering *gathering) {
    Report *report = gathering->report;
    if (gathering->counts) total_counts(gathering);
    if (gathering->has_best) print_solution(report, &gathering->best);
    if (!print_spooled(gathering)) return;

    if (!has_enough(gathering) && all_finished(gathering))
        report_exhausted(report, gathering->goal != GOAL_SATISFY);
    else
        report_verdict(report, VERDICT_UNKNOWN);
}

void merge(const Options *options, Report *report) {
    Gathering gathering = {.report = report};
    bool fine = true;
    VEC_EACH (input, &options->inputs)
        fine = fine && gather(&gathering, input->path);

    if (fine && gathering.parts == 0)
        report_problem(report, DIAGNOSTIC_INPUT_ERROR,
                       "there is nothing to merge: no part got as far as searching");
    else if (fine && gathering.is_unbounded)
        report_verdict(report, VERDICT_UNBOUNDED);
    else if (fine)
        answer(&gathering);
    gathering_free(&gathering);
}
