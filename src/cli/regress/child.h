/* Running csolve again as a process of its own, whose failure cannot harm the caller. */
#pragma once

#include "cli/options.h"

typedef struct {
    const char *folder;  /* to run in; empty for the current one */
    Words arguments;     /* without the program's name */
    double seconds;      /* after which it is killed */
    size_t output_limit; /* past which it is killed */
} ChildRequest;

typedef struct {
    int status; /* the exit status, or -1 after a signal */
    int signal;
    bool was_killed; /* for passing a limit */
    double start, seconds;
    Text out, err; /* of standard error, only the beginning */
} ChildResult;

ChildResult child_run(const ChildRequest *request);
void child_result_free(ChildResult *result);
