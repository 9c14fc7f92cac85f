/* Running one job on several threads. */
#pragma once

#include <stdint.h>

/* Calls `work` with each index below `count` at once, 0 on the calling thread, and waits for all.
 * A thread that cannot be started is done without, so the others must be able to do its share. */
void threads_run(uint32_t count, void (*work)(void *context, uint32_t index), void *context);
