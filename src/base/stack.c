/* Finding the end of the stack, and getting a larger one. */
#include "base/stack.h"

#include <pthread.h>
#include <sys/resource.h>

#include "base/arith.h"

enum {
    DEEP_STACK = 256 << 20,
    SHALLOWEST_STACK = 1 << 20,
    RESERVE = 256 << 10,       /* for the calls between two checks, and for the report */
    ASSUMED_STACK = 512 << 10, /* where the system does not tell */
};

typedef struct {
    void (*work)(void *context);
    void *context;
} DeepCall;

static StackGuard find_guard(void) {
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    uintptr_t end = here - ASSUMED_STACK;

    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
        void *lowest;
        size_t size;
        if (pthread_attr_getstack(&attributes, &lowest, &size) == 0) end = (uintptr_t)lowest;
        pthread_attr_destroy(&attributes);
    }

    uintptr_t room = MIN(here - end, (uintptr_t)DEEP_STACK);
    return (StackGuard){here - room + MIN(room / 2, (uintptr_t)RESERVE)};
}

StackGuard stack_guard(void) {
    /* Asking the system takes a call into the kernel, and the answer never changes. */
    static _Thread_local StackGuard guard;
    if (guard.floor == 0) guard = find_guard();
    return guard;
}

static void *run_job(void *argument) {
    const DeepCall *job = argument;
    job->work(job->context);
    return NULL;
}

static bool run_on_thread(DeepCall *job, size_t stack_size) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) return false;

    pthread_t thread;
    bool started = pthread_attr_setstacksize(&attributes, stack_size) == 0 &&
                   pthread_create(&thread, &attributes, run_job, job) == 0;
    pthread_attr_destroy(&attributes);
    if (started) pthread_join(thread, NULL);
    return started;
}

void stack_run_deep(void (*work)(void *context), void *context) {
    size_t size = DEEP_STACK;
    struct rlimit space;
    if (getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur / 8 < size) size = space.rlim_cur / 8;

    DeepCall job = {work, context};
    for (; size >= SHALLOWEST_STACK; size /= 2)
        if (run_on_thread(&job, size)) return;
    work(context);
}
