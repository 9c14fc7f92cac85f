/* libc's allocator, with every failure sent to one exit. */
#include "base/memory.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

/* Memory runs out for the whole process, so this one piece of state is process-wide. */
static struct {
    void (*handler)(void *context);
    void *context;
} last_words;

void memory_on_exhaustion(void (*handler)(void *context), void *context) {
    last_words.handler = handler;
    last_words.context = context;
}

_Noreturn void memory_exhausted(void) {
    static _Thread_local bool has_run_out; /* the handler may itself run out */
    bool is_first_time = !has_run_out;
    has_run_out = true;
    if (is_first_time && last_words.handler) last_words.handler(last_words.context);

    fflush(stdout);
    fputs("csolve: error: out of memory\n", stderr);
    _Exit(1);
}

static void *checked(void *block) {
    if (!block) memory_exhausted();
    return block;
}

void *memory_allocate(size_t size) {
    return checked(malloc(size ? size : 1));
}

void *memory_zeroed(size_t count, size_t size) {
    return checked(calloc(count ? count : 1, size));
}

void *memory_resize(void *block, size_t count, size_t size) {
    return checked(reallocarray(block, count ? count : 1, size));
}
