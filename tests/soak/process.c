#include "soak/process.h"

#include <err.h>
#include <errno.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { STREAMS = 3, CPU_SECONDS = 5, CANNOT_RUN = 2 };

static Text read_back(int file) {
    Text text = {0};
    char block[1 << 14];
    for (ssize_t size; (size = pread(file, block, sizeof block, (off_t)text.length)) > 0;)
        text_add_bytes(&text, block, (size_t)size);
    return text;
}

Process run_process(const char *const *arguments, const Text *input) {
    int files[STREAMS];
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int stream = 0; stream < STREAMS; stream++) {
        files[stream] = memfd_create("stream", MFD_CLOEXEC);
        posix_spawn_file_actions_adddup2(&actions, files[stream], stream);
    }
    if (pwrite(files[STDIN_FILENO], input->bytes, input->length, 0) != (ssize_t)input->length)
        err(CANNOT_RUN, "cannot write the model");

    pid_t child;
    errno = posix_spawnp(&child, arguments[0], &actions, NULL, (char *const *)arguments, environ);
    if (errno) err(CANNOT_RUN, "cannot start %s", arguments[0]);
    prlimit(child, RLIMIT_CPU, &(struct rlimit){CPU_SECONDS, CPU_SECONDS + 1}, NULL);

    Process process = {0};
    waitpid(child, &process.status, 0);
    process.out = read_back(files[STDOUT_FILENO]);
    process.err = read_back(files[STDERR_FILENO]);

    for (int stream = 0; stream < STREAMS; stream++)
        close(files[stream]);
    posix_spawn_file_actions_destroy(&actions);
    return process;
}

void process_free(Process *process) {
    text_free(&process->out);
    text_free(&process->err);
}
