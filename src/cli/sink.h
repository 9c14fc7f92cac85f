/* Where results go: a buffer in front of standard output or a file.
 *
 * A write that fails ends the process: quietly if the reader has gone, else with an error. */
#pragma once

#include <stdbool.h>

#include "base/text.h"

typedef struct {
    int descriptor;
    const char *name;
    Text pending; /* callers append to this */
} Sink;

/* A NULL path, or "-", is standard output. */
Sink sink_open(const char *path);
void sink_flush(Sink *sink);
/* Flushes, then writes the text. This allocates nothing. */
void sink_write(Sink *sink, const Text *text);
/* Ends the process if the sink is a pipe that nobody reads any more. */
void sink_check_reader(const Sink *sink);
void sink_close(Sink *sink);

/* Whether the descriptor is a terminal that understands escape sequences. */
bool is_capable_terminal(int descriptor);
