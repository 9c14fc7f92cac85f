/* Running one job on several threads. */
#pragma once

#include <stdint.h>

/* Calls `work` for each index below `count` in parallel, with 0 on the calling thread, and waits
 * for all. If a thread cannot be started its index is skipped, so the others must be able to do its
 * share. */
void threads_run(uint32_t count, void (*work)(void *context, uint32_t index), void *context);
