/* A file is read whole, in pieces, so that a request to stop is heeded.
 *
 * What is not text may be huge or endless, like a disk image or /dev/zero. So a long input is cut
 * after its first NUL. No text that ends with a NUL is valid, so the lexer then gives the place. */
#include "syntax/read.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/arith.h"
#include "base/memory.h"
#include "syntax/encoding.h"

enum { FIRST_READ = 4096, LONGEST_READ = 16 << 20, LONG_INPUT = 1 << 20 };

typedef struct {
    char *bytes; /* from malloc, with room for one more */
    size_t size, capacity;
    size_t searched; /* how many of them are known to hold no NUL */
} Content;

/* Returns false if there is no NUL to cut at. */
static bool cut_after_nul(Content *content) {
    size_t end = end_of_first_nul(content->bytes, content->searched, content->size);
    content->searched = content->size;
    if (end > 0) content->size = end;
    return end > 0;
}

/* Reads once, and returns what read() does. */
static ssize_t read_more(int descriptor, Content *content) {
    if (content->size + 1 == content->capacity) {
        content->capacity += content->capacity / 2;
        content->bytes = memory_resize(content->bytes, content->capacity, 1);
    }

    size_t room = MIN(content->capacity - content->size - 1, (size_t)LONGEST_READ);
    ssize_t count = read(descriptor, content->bytes + content->size, room);
    if (count > 0) content->size += (size_t)count;
    return count;
}

/* Returns 0, or the number of the error. */
static int read_all(const Program *program, int descriptor, Content *content) {
    struct stat status;
    bool has_size = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
    size_t expected = has_size ? (size_t)status.st_size : 0;
    if (!sources_have_room(program->sources, expected)) return EFBIG;

    content->capacity = expected + FIRST_READ;
    content->bytes = memory_allocate(content->capacity);
    while (!stop_requested(program->stop)) {
        ssize_t count = read_more(descriptor, content);
        if (count < 0 && errno != EINTR) return errno;
        if (count == 0 || (content->size > LONG_INPUT && cut_after_nul(content))) return 0;
        if (!sources_have_room(program->sources, content->size)) return EFBIG;
    }
    return EINTR;
}

static const char *reason_for(int error) {
    return error == EFBIG ? "the input is larger than 4 GB" : strerror(error);
}

static _Noreturn void fail_to_read(Program *program, Span span, const char *name,
                                   const char *reason) {
    program_heed_stop(program);
    INPUT_ERROR(program, span, "cannot read '%s': %s", name, reason);
}

/* Takes over `bytes`. */
static const SourceFile *add_source(Program *program, Span span, const char *name, char *bytes,
                                    size_t size) {
    const char *fault;
    char *text = decode_text(bytes, &size, &fault);
    if (!text) fail_to_read(program, span, name, fault);

    const SourceFile *file = sources_add(program->sources, name, text, size, false);
    if (!file) fail_to_read(program, span, name, reason_for(EFBIG));
    return file;
}

static const SourceFile *read_path(Program *program, const char *path, Span span) {
    bool is_standard_input = span.start == 0 && strcmp(path, "-") == 0;
    int descriptor = is_standard_input ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) fail_to_read(program, span, path, reason_for(errno));

    Content content = {0};
    int error = read_all(program, descriptor, &content);
    if (!is_standard_input) close(descriptor);
    if (error != 0) {
        free(content.bytes);
        fail_to_read(program, span, path, reason_for(error));
    }

    const char *name = is_standard_input ? "<stdin>" : path;
    return add_source(program, span, name, content.bytes, content.size);
}

const SourceFile *read_input(Program *program, const Input *input, Span span) {
    if (!input->text) return read_path(program, input->path, span);

    size_t size = strlen(input->text);
    char *copy = memcpy(memory_allocate(size + 1), input->text, size + 1);
    return add_source(program, span, input->path, copy, size);
}
