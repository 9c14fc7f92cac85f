/* Running a program without a shell, which would double the cost of a trial. */
#pragma once

#include "base/text.h"

typedef struct {
    int status; /* as waitpid gives it */
    Text out, err;
} Process;

/* The arguments end with NULL. The program gets SIGXCPU after a few seconds of processor time,
 * so a busy machine makes no difference. If it cannot start, this process ends. */
Process run_process(const char *const *arguments, const Text *input);
void process_free(Process *process);
