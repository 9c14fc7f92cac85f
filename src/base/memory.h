/* Allocation that never returns NULL: running out of memory ends the process with one line. */
#pragma once

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* `count` zeroed objects of `Type`, to be given to free(). */
#define NEW_ARRAY(Type, count) ((Type *)memory_zeroed((count), sizeof(Type)))
#define NEW(Type) NEW_ARRAY(Type, 1)

void *memory_allocate(size_t size) __attribute__((malloc, returns_nonnull));
void *memory_zeroed(size_t count, size_t size) __attribute__((malloc, returns_nonnull));
void *memory_resize(void *block, size_t count, size_t size) __attribute__((returns_nonnull));

/* Sets the handler that runs before the error line when memory is exhausted. Each thread that runs
 * out calls it, so it should let only one of them return. */
void memory_on_exhaustion(void (*handler)(void *context), void *context);
_Noreturn void memory_exhausted(void);
