#include "model/instance.h"

#include <string.h>

int count_leaves(Scope *scope, const int *parent, int n) {
    bool *internal = NEW_ZEROED(scope, bool, n);
    int leaves = n;
    for (int v = 0; v < n; v++)
        if (parent[v] != NONE && !internal[parent[v]]) {
            internal[parent[v]] = true;
            leaves--;
        }
    scope_free(scope, internal);
    return leaves;
}

bool solution_offer(Scope *scope, Solution *best, const int *parent, int n) {
    int leaves = count_leaves(scope, parent, n);
    if (leaves >= best->leaves)
        return false;
    memcpy(best->parent, parent, (size_t)n * sizeof *parent);
    best->leaves = leaves;
    scope_report(scope, best->leaves, best->bound);
    return true;
}

void solution_raise_bound(Scope *scope, Solution *best, int bound) {
    best->bound = MAX(best->bound, bound);
    scope_report(scope, best->leaves, best->bound);
}
