/* The paths are cut into stretches before each STRIDEth node, and all those are walked in step. */
#include "graph/links.h"

#include "base/node_set.h"

enum { STRIDE = 256, AHEAD = 24 };

typedef struct Stretch {
    int length, following; /* the stretch, or NONE */
    int place;             /* among the items, or NONE on a cycle */
} Stretch;

typedef struct Step {
    int node, stretch;
} Step;

/* Extends `steps` from the first node of each stretch to all its nodes. Returns their number. */
static int walk_in_step(const int *next, Step *steps, int count, Stretch *stretches) {
    for (int i = 0; i < count; i++) {
        __builtin_prefetch(&next[steps[MIN(i + AHEAD, count - 1)].node]);
        int v = next[steps[i].node];
        Stretch *stretch = &stretches[steps[i].stretch];
        stretch->length++;
        if (v != NONE && v % STRIDE == 0)
            stretch->following = v / STRIDE;
        else if (v != NONE)
            steps[count++] = (Step){v, steps[i].stretch};
    }
    return count;
}

Groups linked_paths(Scope *scope, const int *next, int n, int *count) {
    Groups paths = {NULL, NEW(scope, int, n)};
    Scope *scratch = scope_open(scope);
    NodeSet entered = node_set_empty(scratch, n);
    for (int v = 0; v < n; v++)
        if (next[v] != NONE)
            node_set_add(entered, next[v]);

    Step *steps = NEW(scratch, Step, n);
    IntList first_stretches = {.scope = scratch};
    int stretch_count = 0;
    for (int v = 0; v < n; v += STRIDE, stretch_count++)
        steps[stretch_count] = (Step){v, stretch_count};
    for (int v = 0; v < n; v++)
        if (!node_set_has(entered, v)) {
            int stretch = v % STRIDE == 0 ? v / STRIDE : stretch_count++;
            steps[stretch] = (Step){v, stretch};
            PUSH(&first_stretches, stretch);
        }
    Stretch *stretches = NEW(scratch, Stretch, stretch_count);
    for (int s = 0; s < stretch_count; s++)
        stretches[s] = (Stretch){0, NONE, NONE};
    int step_count = walk_in_step(next, steps, stretch_count, stretches);

    *count = first_stretches.count;
    paths.start = NEW_ZEROED(scope, int, *count + 1);
    for (int p = 0, length = 0; p < *count; paths.start[++p] = length)
        for (int s = first_stretches.at[p]; s != NONE; s = stretches[s].following) {
            stretches[s].place = length;
            length += stretches[s].length;
        }
    for (int i = 0; i < step_count; i++)
        if (stretches[steps[i].stretch].place != NONE)
            paths.items[stretches[steps[i].stretch].place++] = steps[i].node;
    scope_close(scratch);
    return paths;
}
