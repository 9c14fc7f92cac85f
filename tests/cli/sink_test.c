/* Writes that the shell cannot set up. watchdog_test.c has full disks and closed pipes. */
#include "cli/sink.h"

#include <fcntl.h>
#include <pthread.h>
#include <unistd.h>

#include "support/test.h"

typedef struct {
    int descriptor;
    size_t received;
} Reader;

static void *read_to_end(void *context) {
    Reader *reader = context;
    char block[256];
    for (ssize_t size; (size = read(reader->descriptor, block, sizeof block)) > 0;)
        reader->received += (size_t)size;
    return NULL;
}

TEST(a_pipe_that_does_not_block_loses_nothing) {
    enum { SIZE = 1 << 20 };
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    ck_assert_int_eq(fcntl(ends[1], F_SETFL, O_NONBLOCK), 0);

    Reader reader = {.descriptor = ends[0]};
    pthread_t thread;
    ck_assert_int_eq(pthread_create(&thread, NULL, read_to_end, &reader), 0);

    Sink sink = {.descriptor = ends[1], .name = "the pipe"};
    text_format(&sink.pending, "%*s", SIZE, "");
    sink_close(&sink);
    pthread_join(thread, NULL);
    close(ends[0]);
    ck_assert_uint_eq(reader.received, SIZE);
}
