#include "engines/local/cheapen.h"

#include <string.h>

#include "engines/local/cheap_paths.h"
#include "engines/local/cheap_tree.h"
#include "engines/local/walk.h"

static void search(Scope *scope, const Instance *instance, int *parent, int patience,
                   Random *random) {
    Scope *scratch = scope_open(scope);
    (instance->paths ? cheapen_paths : cheapen_tree)(scratch, instance, parent, patience, random);
    scope_close(scratch);
}

void cheapen(Scope *scope, const Instance *instance, int *parent, int patience, Random *random) {
    int n = instance->graph->n, most = instance->costs->most_leaves;
    if (n < 3)
        return;
    note_technique(scope, TECHNIQUE_LOCAL_SEARCH);
    search(scope, instance, parent, patience, random);
    /* The walk ignores costs, and forks a path to reach a node that may not begin one. */
    bool would_fork = instance->paths && memchr(instance->entered, false, (size_t)n);
    if (would_fork || count_leaves(scope, parent, n) <= MAX(most, 1))
        return;
    if (walk_leaves(scope, instance, parent, n - MAX(most, 1), patience, random) >=
        n - MAX(most, 1))
        search(scope, instance, parent, patience, random);
}
