/* The child is this same program, by /proc/self/exe. Both of its pipes are drained as it runs, and
 * it is killed if it passes a limit. */
#include "cli/regress/child.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/memory.h"

enum { ERROR_LIMIT = 4096, POLL_MILLISECONDS = 100, CANNOT_START = 127 };
enum { READ_END, WRITE_END };

static _Noreturn void become_child(const ChildRequest *request, int out, int err) {
    const char **argv = NEW_ARRAY(const char *, request->arguments.count + 2);
    argv[0] = "csolve";
    memcpy(argv + 1, request->arguments.items, request->arguments.count * sizeof *argv);

    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    dup2(out, STDOUT_FILENO);
    dup2(err, STDERR_FILENO);
    if (!*request->folder || chdir(request->folder) == 0)
        execv("/proc/self/exe", (char *const *)argv);
    perror("cannot start csolve");
    _exit(CANNOT_START);
}

/* Takes what is ready, keeping it while the text is within the limit. */
static void drain(struct pollfd *pipe, Text *text, size_t limit) {
    if (!pipe->revents) return;

    char block[1 << 16];
    ssize_t size = read(pipe->fd, block, sizeof block);
    if (size <= 0)
        pipe->fd = -1;
    else if (text->length <= limit)
        text_add_bytes(text, block, (size_t)size);
}

static void supervise(const ChildRequest *request, pid_t child, int out, int err,
                      ChildResult *result) {
    struct pollfd pipes[] = {{.fd = out, .events = POLLIN}, {.fd = err, .events = POLLIN}};
    while ((pipes[0].fd >= 0 || pipes[1].fd >= 0) && !result->was_killed) {
        if (poll(pipes, COUNT_OF(pipes), POLL_MILLISECONDS) > 0) {
            drain(&pipes[0], &result->out, request->output_limit);
            drain(&pipes[1], &result->err, ERROR_LIMIT);
        }
        result->seconds = clock_seconds() - result->start;
        result->was_killed =
            result->seconds > request->seconds || result->out.length > request->output_limit;
    }
    if (result->was_killed) kill(child, SIGKILL);

    int status = 0;
    waitpid(child, &status, 0);
    result->status = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
    result->signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
}

ChildResult child_run(const ChildRequest *request) {
    ChildResult result = {.status = CANNOT_START, .start = clock_seconds()};
    int out[] = {-1, -1}, err[] = {-1, -1};
    signal(SIGCHLD, SIG_DFL); /* if it came ignored, the status would be lost */

    pid_t child = pipe2(out, O_CLOEXEC) == 0 && pipe2(err, O_CLOEXEC) == 0 ? fork() : -1;
    if (child == 0) become_child(request, out[WRITE_END], err[WRITE_END]);
    if (child < 0) text_format(&result.err, "cannot start csolve: %s\n", strerror(errno));

    close(out[WRITE_END]);
    close(err[WRITE_END]);
    if (child > 0) supervise(request, child, out[READ_END], err[READ_END], &result);
    close(out[READ_END]);
    close(err[READ_END]);
    return result;
}

void child_result_free(ChildResult *result) {
    text_free(&result->out);
    text_free(&result->err);
}
