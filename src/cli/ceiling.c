/* The figures come from /proc, the unified control-group hierarchy, sysinfo and getrlimit. */
#include "cli/ceiling.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/sysinfo.h>
#include <unistd.h>

#include "base/arith.h"

typedef char Content[PATH_MAX];

/* The beginning of a file, or nothing. This allocates no memory, which may be short. */
static const char *read_start(const char *path, Content content) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    ssize_t size = descriptor < 0 ? 0 : read(descriptor, content, sizeof(Content) - 1);
    if (descriptor >= 0) close(descriptor);
    content[MAX(size, 0)] = '\0';
    return content;
}

static uint64_t limit_of_group(const char *root, const char *group, size_t length) {
    Content path, content;
    snprintf(path, sizeof path, "%s%.*s/memory.max", root, (int)length, group);
    uint64_t limit = strtoull(read_start(path, content), NULL, 10); /* 0 for "max" */
    return limit ? limit : UINT64_MAX;
}

uint64_t control_group_limit(const char *membership_path, const char *root) {
    static const char unified[] = "0::";
    Content membership;
    const char *group = strstr(read_start(membership_path, membership), unified);
    group = group ? group + strlen(unified) : "";

    size_t length = strcspn(group, "\n");
    uint64_t least = UINT64_MAX;
    for (size_t end = 0; end <= length; end++)
        if (end == length || group[end] == '/')
            least = MIN(least, limit_of_group(root, group, end));
    return least;
}

uint64_t memory_ceiling(void) {
    uint64_t ceiling = control_group_limit("/proc/self/cgroup", "/sys/fs/cgroup");

    struct sysinfo machine;
    if (sysinfo(&machine) == 0)
        ceiling = MIN(ceiling, ((uint64_t)machine.totalram + machine.totalswap) * machine.mem_unit);

    struct rlimit resident;
    if (getrlimit(RLIMIT_RSS, &resident) == 0) ceiling = MIN(ceiling, resident.rlim_cur);
    return ceiling;
}

uint64_t memory_resident(void) {
    Content sizes;
    const char *second = strchr(read_start("/proc/self/statm", sizes), ' ');
    return second ? strtoull(second, NULL, 10) * (uint64_t)sysconf(_SC_PAGESIZE) : 0;
}
