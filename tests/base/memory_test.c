/* Running out of memory ends the process, so that happens in a child. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/memory.h"
#include "support/command.h"

static void *run_out(void *unused) {
    (void)unused;
    memory_exhausted();
}

/* The first caller has a second thread run out too, and then runs out again itself. The second is
 * held, as by a lock. */
static void write_last_words(void *context) {
    static int calls;
    pthread_barrier_t *both_are_here = context;
    if (calls++ > 0) {
        pthread_barrier_wait(both_are_here);
        pause();
    }

    pthread_t second;
    pthread_create(&second, NULL, run_out, NULL);
    pthread_barrier_wait(both_are_here);
    fputs("best so far\n", stderr);
    memory_exhausted();
}

TEST(a_second_thread_does_not_cut_the_last_words_short) {
    const char *path = scratch_path("errors");
    pid_t child = fork();
    if (child == 0) {
        if (!freopen(path, "w", stderr)) abort();
        setvbuf(stderr, NULL, _IONBF, 0);

        pthread_barrier_t both_are_here;
        pthread_barrier_init(&both_are_here, NULL, 2);
        memory_on_exhaustion(write_last_words, &both_are_here);
        memory_exhausted();
    }

    int status;
    waitpid(child, &status, 0);
    ck_assert_int_eq(WEXITSTATUS(status), 1);
    ck_assert_str_eq(read_file("errors"), "best so far\ncsolve: error: out of memory\n");
}
