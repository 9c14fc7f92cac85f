/* Deep recursion that ends in an error instead of a crash.
 *
 * A recursive phase takes a guard when it starts, and asks it at each level whether room is left.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uintptr_t floor; /* the lowest address that a frame may have */
} StackGuard;

/* The guard of the calling thread's stack. It leaves room to report an error. */
StackGuard stack_guard(void);

static inline bool stack_exhausted(StackGuard guard) {
    return (uintptr_t)__builtin_frame_address(0) < guard.floor;
}

/* Runs `work` on a thread with a stack of 256 MB, whatever `ulimit -s` says, and waits for it.
 * The stack is smaller if address space is short. Only the pages that are used take memory. */
void stack_run_deep(void (*work)(void *context), void *context);
