#include "support/faults.h"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/status.h"

const char *failure_of(void (*run)(int variant), int variant) {
    const char *path = scratch_path("failure");
    pid_t child = fork();
    ck_assert_int_ge(child, 0);
    if (child == 0) {
        dup2(open(path, O_WRONLY | O_CREAT | O_TRUNC, 0600), STDERR_FILENO);
        run(variant);
        _exit(0);
    }

    int status;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    const char *message = read_file("failure");
    ck_assert_msg(WIFEXITED(status) && WEXITSTATUS(status) == STATUS_INTERNAL,
                  "no check failed: status %d\n%.600s", status, message);
    assert_contains(message, "csolve: internal error: check failed: ");
    return message;
}
