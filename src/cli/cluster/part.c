/* Two fingerprints say which problem a part belongs to: one of the user's texts, and one of the
 * CSP, the options and the program's own source, on which the split depends. */
#include "cli/cluster/part.h"

#include <inttypes.h>
#include <string.h>

#include "csp/print.h"
#include "source_sum.h"

static uint64_t hash_string(uint64_t hash, const char *string) {
    return string ? hash_bytes(hash, string, strlen(string)) : hash_mix(hash, 0);
}

static uint64_t hash_set(uint64_t hash, const IntSet *set) {
    return hash_bytes(hash, set->ranges, set->count * sizeof(Range));
}

static uint64_t hash_argument(uint64_t hash, char letter, Argument argument) {
    if (letter == 'v') return hash_mix(hash, argument.ref);
    if (letter == 'i') return hash_mix(hash, (uint64_t)argument.integer);
    if (letter == 'V') return hash_bytes(hash, argument.refs, argument.count * sizeof(Ref));
    if (letter == 'I') return hash_bytes(hash, argument.integers, argument.count * sizeof(int64_t));
    return hash_set(hash, argument.set);
}

static uint64_t hash_csp(uint64_t hash, const Csp *csp) {
    VEC_EACH (variable, &csp->variables)
        hash = hash_set(hash_mix(hash, variable->shown), variable->domain);

    VEC_EACH (entry, &csp->constraints) {
        const Constraint *constraint = *entry;
        const char *signature = kind_info(constraint->kind)->signature;
        hash = hash_mix(hash_mix(hash, constraint->kind), constraint->control);
        for (size_t i = 0; signature[i]; i++)
            hash = hash_argument(hash, signature[i], constraint->arguments[i]);
    }
    return hash;
}

/* The user's texts, wherever the files lie. */
static uint64_t hash_sources(uint64_t hash, const Sources *sources) {
    uint64_t sum = 0;
    VEC_EACH (file, &sources->files)
        if (!(*file)->is_library) sum += hash_bytes(0, (*file)->text, (*file)->length);
    return hash_mix(hash, sum);
}

static uint64_t hash_tunables(uint64_t hash, const Tunables *values) {
    for (const Tunable *row = tunable_table; row->name; row++) {
        double value = tunable_has_value(row) ? tunable_get(values, row) : 0;
        hash = hash_bytes(hash, &value, sizeof value);
    }
    return hash;
}

/* All that can change the split, or the text of a solution. */
static uint64_t hash_settings(uint64_t hash, const Options *options) {
    const uint64_t settings[] = {
        options->action,
        options->free_search,
        options->no_learning,
        options->no_presolve,
        options->seed,
        options->non_unique,
        options->output_mode,
        options->output_objective,
        options->output_output_item,
    };
    hash = hash_tunables(hash, &options->tunables);
    hash = hash_string(hash_string(hash, options->only_sections), options->not_sections);
    return hash_bytes(hash_string(hash, SOURCE_SUM), settings, sizeof settings);
}

void part_announce(const Job *job, uint64_t limit) {
    const Options *options = job->options;
    const Csp *csp = &job->flat->csp;

    Text text = {0};
    text_format(&text,
                PART_MESSAGE_START "\"version\": %d, \"part\": %u, \"parts\": %u, "
                                   "\"model\": \"%016" PRIx64 "\", \"settings\": \"%016" PRIx64
                                   "\", \"method\": \"%s\", \"limit\": %" PRIu64
                                   ", \"unique\": %s}\n",
                PART_FORMAT_VERSION, options->part.index, options->part.count,
                hash_sources(0, &job->sources), hash_csp(hash_settings(limit, options), csp),
                options->action == ACTION_COUNT ? PART_COUNTS : goal_name(csp->goal), limit,
                options->non_unique ? "false" : "true");
    report_result(job->report, &text);
    text_free(&text);
}

void part_add_solution_members(Text *members, const Csp *csp, const int64_t *values,
                               const Text *text) {
    text_add(members, ", \"text\": ");
    text_add_json_string(members, text->bytes, text->length);
    if (csp->goal != GOAL_SATISFY)
        text_format(members, ", \"objective\": %" PRId64, ref_value(csp->objective, values));
}
