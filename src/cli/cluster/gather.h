/* Reading the parts' streams for --merge.
 *
 * Nothing may be printed until every stream is known to belong to the same problem, and a stream
 * may be a pipe. So the solutions wait in a temporary file. */
#pragma once

#include <stdio.h>

#include "cli/report.h"

/* What one run of a part found. */
typedef struct {
    bool is_present, is_finished;
    uint64_t solutions;
    off_t offset; /* of its first solution in the spool */
    char *count;  /* in decimal, if it counted */
} PartRun;

/* A solution: its plain text, and the members of its message. */
typedef struct {
    Text text, members;
} Solution;

/* Set `report`; the rest start as zero. */
typedef struct {
    Report *report;

    /* What all parts agree on. */
    char *first_path, *model, *settings;
    uint32_t parts;
    Goal goal;
    uint64_t limit;
    bool counts, is_unique;

    PartRun *runs;     /* for each part, the run that got furthest */
    FILE *spool;       /* the solutions, if there is no objective */
    bool is_unbounded; /* Some part has proved that the objective is unbounded. */
    bool has_best;     /* if there is one */
    int64_t objective;
    Solution best;
} Gathering;

/* Reads one file, or standard input for "-". Returns false after reporting an error. */
bool gather(Gathering *gathering, const char *path);

/* Reads the solution at the spool's position. Returns false after reporting an error. */
bool gathering_unspool(Gathering *gathering, Solution *solution);

void gathering_free(Gathering *gathering);
void solution_free(Solution *solution);
