#include "engines/local/grow.h"

#include "model/prefetch.h"

enum { UNREACHED = -2 };

/* A way into a picked node that breaks its pick. One on a cycle of picks has to be taken. */
typedef enum Urgency { FREE_BREAK, CYCLE_BREAK, OTHER_BREAK, URGENCIES } Urgency;

typedef struct Grower {
    const Instance *instance;
    const int *picked_by;
    int *parent, *queue, first, count;
    bool *on_cycle, *busy; /* busy: it has a pick or a child */
    IntList breaks[URGENCIES];
} Grower;

/* Follows each path of picks from its end; the picked nodes that none meets lie on cycles. */
bool *find_cycles(Scope *scope, const int *picked_by, const bool *picks, int n) {
    bool *on_cycle = NEW(scope, bool, n);
    int *queue = NEW(scope, int, n), count = 0;
    for (int v = 0; v < n; v++) {
        on_cycle[v] = picks[v];
        if (!picks[v])
            queue[count++] = v;
    }
    for (int i = 0; i < count; i++)
        if (picked_by[queue[i]] != NONE) {
            queue[count] = picked_by[queue[i]];
            on_cycle[queue[count++]] = false;
        }
    scope_free(scope, queue);
    return on_cycle;
}

static void attach(Grower *grower, int u, int v) {
    grower->parent[v] = u;
    grower->queue[grower->count++] = v;
    if (u != NONE)
        grower->busy[u] = true;
}

static void offer_arc(Grower *grower, int u, int v) {
    if (grower->picked_by[v] == NONE || grower->picked_by[v] == u) {
        attach(grower, u, v);
        return;
    }
    bool is_free = u != NONE && !grower->busy[u] && grower->instance->scores[u];
    Urgency urgency = !grower->on_cycle[v] ? OTHER_BREAK : is_free ? FREE_BREAK : CYCLE_BREAK;
    arcs_push(&grower->breaks[urgency], u, v);
}

static void spread(Grower *grower) {
    const Digraph *graph = grower->instance->graph;
    while (grower->first < grower->count) {
        const int *queue = grower->queue + grower->first;
        prefetch_rows(graph, queue, grower->count - grower->first, grower->parent);
        prefetch_rows(graph, queue, grower->count - grower->first, grower->picked_by);
        int u = grower->queue[grower->first++];
        FOR_OUT (graph, u, a)
            if (grower->parent[graph->out[a]] == UNREACHED)
                offer_arc(grower, u, graph->out[a]);
    }
}

static bool break_a_pick(Grower *grower) {
    for (IntList *breaks = grower->breaks; breaks < grower->breaks + URGENCIES; breaks++)
        while (breaks->count > 0) {
            int v = breaks->at[--breaks->count], u = breaks->at[--breaks->count];
            if (grower->parent[v] == UNREACHED) {
                attach(grower, u, v);
                return true;
            }
        }
    return false;
}

static double merit_of(const Grower *grower, const double *root_merit, int v) {
    return (root_merit ? 4 * root_merit[v] : 0) + (grower->picked_by[v] == NONE) +
           0.5 * grower->on_cycle[v];
}

static void place_roots(Scope *scope, Grower *grower, const double *root_merit) {
    const Instance *instance = grower->instance;
    int *root = ints_filled(scope, instance->group_count, NONE);
    for (int v = 0; v < instance->graph->n; v++) {
        int group = instance->group[v];
        if (instance->entered[v])
            offer_arc(grower, NONE, v);
        else if (group != NONE &&
                 (root[group] == NONE ||
                  merit_of(grower, root_merit, v) > merit_of(grower, root_merit, root[group])))
            root[group] = v;
    }
    for (int group = 0; group < instance->group_count; group++)
        attach(grower, NONE, root[group]);
}

void grow_forest(Scope *scope, const Instance *instance, const int *picked_by,
                 const double *root_merit, int *parent) {
    Scope *scratch = scope_open(scope);
    int n = instance->graph->n;
    Grower grower = {.instance = instance,
                     .picked_by = picked_by,
                     .parent = parent,
                     .queue = NEW(scratch, int, n),
                     .busy = NEW_ZEROED(scratch, bool, n),
                     .breaks = {{.scope = scratch}, {.scope = scratch}, {.scope = scratch}}};
    for (int v = 0; v < n; v++) {
        parent[v] = UNREACHED;
        if (picked_by[v] != NONE)
            grower.busy[picked_by[v]] = true;
    }
    grower.on_cycle = find_cycles(scratch, picked_by, grower.busy, n);
    place_roots(scratch, &grower, root_merit);
    do
        spread(&grower);
    while (break_a_pick(&grower));
    REQUIRE(scope, grower.count == n);
    scope_close(scratch);
    scope_spend(scope, 4 * (int64_t)n + instance->graph->m);
}
