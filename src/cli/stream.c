/* Each line goes through the parser of JSON data, and its members are looked up in that tree. */
#include "cli/stream.h"

#include <string.h>

#include "base/memory.h"
#include "syntax/encoding.h"
#include "syntax/parse.h"

static void forget_message(Stream *stream) {
    program_free(stream->program);
    diagnostics_free(&stream->diagnostics);
    sources_free(&stream->sources);
    stream->program = NULL;
    stream->message = NULL;
}

static void ignore_diagnostic(void *context, const Diagnostic *diagnostic) {
    (void)context, (void)diagnostic;
}

static void parse_line(void *context) {
    Stream *stream = context;
    char *copy = memcpy(memory_allocate(stream->length + 1), stream->line, stream->length + 1);
    size_t length = stream->length;
    const char *fault;
    copy = decode_text(copy, &length, &fault);
    const SourceFile *file = copy ? sources_add(&stream->sources, "", copy, length, false) : NULL;
    if (file) stream->message = parse_json(stream->program, file);
}

static MessageType type_named(const char *name) {
    static const struct {
        const char *name;
        MessageType type;
    } types[] = {
        {"part", MESSAGE_PART},     {"solution", MESSAGE_SOLUTION}, {"count", MESSAGE_COUNT},
        {"status", MESSAGE_STATUS}, {"error", MESSAGE_ERROR},       {"warning", MESSAGE_OTHER},
        {"trace", MESSAGE_OTHER},   {"statistics", MESSAGE_OTHER},
    };
    for (size_t i = 0; name && i < COUNT_OF(types); i++)
        if (strcmp(types[i].name, name) == 0) return types[i].type;
    return MESSAGE_UNREADABLE;
}

void stream_resume(Stream *stream, size_t skipped) {
    stream->length -= skipped;
    memmove(stream->line, stream->line + skipped, stream->length + 1);

    forget_message(stream);
    stream->diagnostics = (Diagnostics){.sources = &stream->sources, .handler = ignore_diagnostic};
    stream->program = program_new(&stream->sources, &stream->diagnostics, NULL);
    diagnostics_attempt(&stream->diagnostics, parse_line, stream);
    stream->type = type_named(stream_string(stream, "type"));
}

bool stream_next(Stream *stream) {
    ssize_t length = getline(&stream->line, &stream->capacity, stream->file);
    if (length < 0) return false;

    stream->length = (size_t)length;
    stream->line_number++;
    stream_resume(stream, 0);
    return true;
}

void stream_close(Stream *stream) {
    forget_message(stream);
    free(stream->line);
    if (stream->file && stream->file != stdin) fclose(stream->file);
}

static const Node *member_named(const Node *object, const char *name, size_t length) {
    if (!object || object->kind != NODE_RECORD) return NULL;
    NODE_EACH (member, object->children)
        if (member->name->length == length && memcmp(member->name->text, name, length) == 0)
            return member->left;
    return NULL;
}

const Node *stream_member(const Stream *stream, const char *path, NodeKind kind) {
    const Node *node = stream->message;
    while (*path) {
        size_t length = strcspn(path, ".");
        node = member_named(node, path, length);
        path += length + (path[length] == '.');
    }
    return node && node->kind == kind ? node : NULL;
}

const char *stream_string(const Stream *stream, const char *path) {
    const Node *node = stream_member(stream, path, NODE_STRING);
    return node ? node->bytes : NULL;
}

bool stream_integer(const Stream *stream, const char *path, int64_t *value) {
    const Node *node = stream_member(stream, path, NODE_INT);
    if (node) *value = node->integer;
    return node != NULL;
}

bool stream_says(const Stream *stream, Verdict verdict) {
    const char *status = stream->type == MESSAGE_STATUS ? stream_string(stream, "status") : NULL;
    return status && strcmp(status, verdict_name(verdict)) == 0;
}

bool stream_says_complete(const Stream *stream) {
    return stream_says(stream, VERDICT_UNSATISFIABLE) ||
           stream_says(stream, VERDICT_ALL_SOLUTIONS) || stream_says(stream, VERDICT_OPTIMAL);
}
