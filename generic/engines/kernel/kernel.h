/* The kernel of an instance. */
#pragma once

#include "engines/kernel/part.h"

typedef struct Kernel {
    Subinstance part; /* its nodes ascend */
    bool *in_cover;   /* by node of the part: a vertex cover, with any fixed root */
    int cover_size;
} Kernel;

/*
 * From a minimal solution. If that has fewer than k internal nodes, the cover has u <= 2k - 2
 * nodes, or just the root, and the kernel at most u^2 + 3u. NULL if the scope stops.
 */
Kernel *kernelize(Scope *scope, const Instance *instance, const int *minimal);
