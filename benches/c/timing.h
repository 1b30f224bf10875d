/* What the benchmarks measure with. */
#ifndef TIMING_H
#define TIMING_H

#include <sys/resource.h>
#include <time.h>

/* In milliseconds. */
static inline double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1e3 + time.tv_nsec * 1e-6;
}

static inline double peak_mebibytes(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss / 1024.0;
}

#endif
