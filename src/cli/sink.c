/* This uses write(2) and not stdio, so that each failure is seen and nothing need be allocated. */
#include "cli/sink.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/status.h"

static _Noreturn void fail(const Sink *sink, int error) {
    if (error == EPIPE) {
        signal(SIGPIPE, SIG_DFL);
        raise(SIGPIPE);
    } else {
        fprintf(stderr, "csolve: error: cannot write to %s: %s\n", sink->name, strerror(error));
    }
    _Exit(STATUS_FAULTY_INPUT);
}

Sink sink_open(const char *path) {
    if (!path || strcmp(path, "-") == 0)
        return (Sink){.descriptor = STDOUT_FILENO, .name = "standard output"};

    Sink sink = {open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666), path, {0}};
    if (sink.descriptor < 0) fail(&sink, errno);
    return sink;
}

static void write_all(const Sink *sink, const Text *text) {
    for (size_t done = 0; done < text->length;) {
        ssize_t written = write(sink->descriptor, text->bytes + done, text->length - done);
        if (written >= 0)
            done += (size_t)written;
        else if (errno == EAGAIN) /* the caller handed over a pipe that does not block */
            poll(&(struct pollfd){.fd = sink->descriptor, .events = POLLOUT}, 1, -1);
        else if (errno != EINTR)
            fail(sink, errno);
    }
}

void sink_flush(Sink *sink) {
    write_all(sink, &sink->pending);
    sink->pending.length = 0;
}

void sink_write(Sink *sink, const Text *text) {
    sink_flush(sink);
    write_all(sink, text);
}

void sink_check_reader(const Sink *sink) {
    struct pollfd watch = {.fd = sink->descriptor};
    if (poll(&watch, 1, 0) > 0 && (watch.revents & POLLERR)) fail(sink, EPIPE);
}

void sink_close(Sink *sink) {
    sink_flush(sink);
    /* Some file systems report a full disk only now. */
    if (sink->descriptor != STDOUT_FILENO && close(sink->descriptor) != 0) fail(sink, errno);
    text_free(&sink->pending);
}

bool is_capable_terminal(int descriptor) {
    const char *terminal = getenv("TERM");
    return isatty(descriptor) && !(terminal && strcmp(terminal, "dumb") == 0);
}
