/* A longest simple path, with a bound at any time. */
#pragma once

#include "model/certificate.h"

typedef struct LongestPath {
    IntList nodes;                  /* empty if there is no path with these ends */
    int bound;                      /* on the arcs */
    const Certificate *certificate; /* on an acyclic graph, and with `certify`; may be NULL */
} LongestPath;

/* `from` and `to` may be NONE. Runs until the path meets the bound or the scope stops. */
LongestPath find_longest_path(Scope *scope, const Digraph *graph, int from, int to,
                              const Settings *settings);
