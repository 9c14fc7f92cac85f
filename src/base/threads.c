/* A new thread for each index but 0, with a stack whose size does not depend on `ulimit -s`. */
#include "base/threads.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>

#include "base/memory.h"

enum { THREAD_STACK = 64 << 20 };

typedef struct {
    void (*work)(void *context, uint32_t index);
    void *context;
    uint32_t index;
    pthread_t id;
    bool is_started;
} Thread;

static void *run_thread(void *argument) {
    const Thread *thread = argument;
    thread->work(thread->context, thread->index);
    return NULL;
}

void threads_run(uint32_t count, void (*work)(void *context, uint32_t index), void *context) {
    Thread *threads = NEW_ARRAY(Thread, count);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, THREAD_STACK);
    for (uint32_t i = 1; i < count; i++) {
        Thread *thread = &threads[i];
        *thread = (Thread){.work = work, .context = context, .index = i};
        thread->is_started = pthread_create(&thread->id, &attributes, run_thread, thread) == 0;
    }

    work(context, 0);
    for (uint32_t i = 1; i < count; i++)
        if (threads[i].is_started) pthread_join(threads[i].id, NULL);
    pthread_attr_destroy(&attributes);
    free(threads);
}
