/* How much memory the process may use.
 *
 * Linux seldom refuses an allocation. It kills the process later instead, and the best solution
 * would be lost. So the watchdog compares these two figures, both in bytes. */
#pragma once

#include <stdint.h>

/* The least of the machine's memory and swap, `ulimit -m`, and the control group's limit. */
uint64_t memory_ceiling(void);
/* 0 if it is not known. */
uint64_t memory_resident(void);

/* The least limit of the group that a file like /proc/self/cgroup names, and of the groups above
 * it, in the hierarchy mounted at `root`. UINT64_MAX if there is none. */
uint64_t control_group_limit(const char *membership_path, const char *root);
