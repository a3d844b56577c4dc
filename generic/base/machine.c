#include "base/machine.h"

#include <pthread.h>
#include <sched.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { LONGEST_LINE = 1024 };

static pthread_once_t measured = PTHREAD_ONCE_INIT;
static int cores;
static size_t memory = SIZE_MAX;

static void obey_limit_in(const char *path) {
    FILE *file = fopen(path, "re");
    if (!file)
        return;
    char line[LONGEST_LINE];
    unsigned long long bytes = fgets(line, sizeof line, file) ? strtoull(line, NULL, 10) : 0;
    if (bytes > 0 && bytes < memory)
        memory = (size_t)bytes;
    (void)fclose(file);
}

/* The limit of every group above `group` holds too. */
static void obey_groups(const char *mount, char *group, const char *name) {
    for (char *end = group + strcspn(group, "\n"); end; end = strrchr(group, '/')) {
        *end = 0;
        char path[2 * LONGEST_LINE];
        (void)snprintf(path, sizeof path, "%s%s/%s", mount, group, name);
        obey_limit_in(path);
    }
}

/* Linux kills a process that passes the limit of its control group, of version 2 or 1. */
static void obey_control_groups(void) {
    FILE *file = fopen("/proc/self/cgroup", "re");
    if (!file)
        return;
    for (char line[LONGEST_LINE]; fgets(line, sizeof line, file);) {
        if (strncmp(line, "0::/", strlen("0::/")) == 0)
            obey_groups("/sys/fs/cgroup", strchr(line, '/'), "memory.max");
        else if (strstr(line, ":memory:/"))
            obey_groups("/sys/fs/cgroup/memory", strchr(line, '/'), "memory.limit_in_bytes");
    }
    (void)fclose(file);
}

static void measure(void) {
    cores = (int)sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        cores = CPU_COUNT(&allowed);
#endif
    if (cores < 1)
        cores = 1;
    long pages = sysconf(_SC_PHYS_PAGES), page_size = sysconf(_SC_PAGESIZE);
    if (pages > 0 && (size_t)pages <= SIZE_MAX / (size_t)page_size)
        memory = (size_t)pages * (size_t)page_size;
    obey_control_groups();
    const char *processes = getenv("MINLOB_PROCESSES");
    long sharers = processes ? strtol(processes, NULL, 10) : 1;
    if (sharers > 1)
        memory /= (size_t)sharers;
}

int machine_cores(void) {
    pthread_once(&measured, measure);
    return cores;
}

size_t machine_memory(void) {
    pthread_once(&measured, measure);
    return memory;
}

bool machine_memory_is_capped(void) {
    struct rlimit limit;
    return (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) ||
           (getrlimit(RLIMIT_DATA, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY);
}

bool machine_can_spare(size_t bytes) {
    /* Without `volatile`, the compiler would drop the pair of calls. */
    void *volatile probe = malloc(bytes);
    bool granted = probe != NULL;
    free(probe);
    return granted;
}
