/* Reading what --json-stream wrote, a message at a time. */
#pragma once

#include <stdio.h>

#include "cli/message.h"
#include "syntax/load.h"
#include "syntax/tree.h"

typedef enum {
    MESSAGE_UNREADABLE, /* the line is not a JSON object with a known type */
    MESSAGE_PART,
    MESSAGE_SOLUTION,
    MESSAGE_COUNT,
    MESSAGE_STATUS,
    MESSAGE_ERROR,
    MESSAGE_OTHER,
} MessageType;

/* Set `file`; the rest start as zero. */
typedef struct {
    FILE *file;
    MessageType type;
    char *line; /* with its newline, unless it was cut short */
    size_t length, capacity;
    uint64_t line_number;

    /* The line, parsed. */
    Sources sources;
    Diagnostics diagnostics;
    Program *program;
    const Node *message;
} Stream;

/* Moves to the next line. Returns false at the end. */
bool stream_next(Stream *stream);
/* Reads the line again, without its first `skipped` bytes. */
void stream_resume(Stream *stream, size_t skipped);
/* Closes the file too, if there is one. */
void stream_close(Stream *stream);

/* These look up a member of the message by a path, such as "location.filename".
 * They give NULL or false if it is missing or of another kind. */
const Node *stream_member(const Stream *stream, const char *path, NodeKind kind);
const char *stream_string(const Stream *stream, const char *path);
bool stream_integer(const Stream *stream, const char *path, int64_t *value);

/* Whether the message is a status that says that the search left nothing out. */
bool stream_says_complete(const Stream *stream);
bool stream_says(const Stream *stream, Verdict verdict);
