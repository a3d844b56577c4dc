/*
 * If two nodes have a whole unit between them, a set that holds one of them breaks its cut no less
 * with both. So they can be merged, and so can merged nodes (Padberg and Rinaldi's shrinking).
 */
#include "engines/auto/cuts/subtours.h"

#include <string.h>

static const double TINY = 1e-6, LEAST_VIOLATION = 0.02;
enum { MOST_ROUNDS = 6 };

/* The arcs with a value, without their directions: each edge stands twice, with its whole value. */
typedef struct Support {
    const Digraph *graph;
    double *value;
} Support;

/* With each node v as label[v]. What falls within one label is added to `inside`. */
static Support merged_support(Scope *scope, const Digraph *graph, const double *value, double share,
                              const int *label, int count, double *inside) {
    IntList ends = {.scope = scope};
    LIST_OF(double) values = {.scope = scope};
    for (int u = 0; u < graph->n; u++)
        FOR_OUT (graph, u, a) {
            int from = label[u], to = label[graph->out[a]];
            if (value[a] > TINY && from == to) {
                inside[from] += share * value[a];
            } else if (value[a] > TINY) {
                arcs_push(&ends, from, to);
                arcs_push(&ends, to, from);
                PUSH(&values, share * value[a]);
            }
        }
    Support support = {.graph = digraph_build(scope, count, ends.at, ends.count / 2)};
    support.value = NEW_ZEROED(scope, double, support.graph->m);
    for (int k = 0; k < ends.count; k += 2)
        support.value[digraph_find_arc(support.graph, ends.at[k], ends.at[k + 1])] +=
            values.at[k / 4];
    scope_spend(scope, graph->m + 4 * (int64_t)ends.count);
    return support;
}

typedef struct Shrinker {
    Support whole, shrunk;
    int *label;     /* by node of the whole: its node in the shrunk graph */
    double *excess; /* by shrunk node: by how much its own cut is broken */
    double *degree; /* scratch by node of the whole */
    bool *member;
    IntList set, stack;
    IntList starts, nodes; /* the sets found */
} Shrinker;

/* False if there was nothing to merge. A node whose cut is broken takes in no more. */
static bool merge_whole_units(Scope *scope, Shrinker *shrinker) {
    const Digraph *graph = shrinker->shrunk.graph;
    int *leader = ints_identity(scope, graph->n), *number = NEW(scope, int, graph->n), count = 0;
    for (int u = 0; u < graph->n; u++)
        FOR_OUT (graph, u, a)
            if (shrinker->shrunk.value[a] > 1 - TINY && shrinker->excess[u] < LEAST_VIOLATION &&
                shrinker->excess[graph->out[a]] < LEAST_VIOLATION)
                leader[set_find(leader, u)] = set_find(leader, graph->out[a]);
    for (int v = 0; v < graph->n; v++)
        if (leader[v] == v)
            number[v] = count++;
    if (count == graph->n)
        return false;
    double *excess = NEW_ZEROED(scope, double, count);
    for (int v = 0; v < graph->n; v++) {
        number[v] = number[set_find(leader, v)];
        excess[number[v]] += shrinker->excess[v] - (leader[v] != v);
    }
    for (int v = 0; v < shrinker->whole.graph->n; v++)
        shrinker->label[v] = number[shrinker->label[v]];
    shrinker->shrunk =
        merged_support(scope, graph, shrinker->shrunk.value, 0.5, number, count, excess);
    shrinker->excess = excess;
    return true;
}

static void drop_if_loose(Shrinker *shrinker, int v) {
    if (shrinker->member[v] && shrinker->degree[v] < 1 + TINY) {
        shrinker->member[v] = false;
        PUSH(&shrinker->stack, v);
    }
}

/* Records `set` without the nodes that have at most a unit into it, which add nothing. */
static void record_trimmed(Shrinker *shrinker) {
    const Digraph *graph = shrinker->whole.graph;
    const IntList *set = &shrinker->set;
    for (int i = 0; i < set->count; i++)
        shrinker->member[set->at[i]] = true;
    for (int i = 0; i < set->count; i++) {
        int v = set->at[i];
        shrinker->degree[v] = 0;
        FOR_OUT (graph, v, a)
            shrinker->degree[v] += shrinker->member[graph->out[a]] * shrinker->whole.value[a];
    }
    for (int i = 0; i < set->count; i++)
        drop_if_loose(shrinker, set->at[i]);
    while (shrinker->stack.count > 0) {
        int v = shrinker->stack.at[--shrinker->stack.count];
        FOR_OUT (graph, v, a) {
            shrinker->degree[graph->out[a]] -= shrinker->whole.value[a];
            drop_if_loose(shrinker, graph->out[a]);
        }
    }
    for (int i = 0; i < set->count; i++) {
        if (shrinker->member[set->at[i]])
            PUSH(&shrinker->nodes, set->at[i]);
        shrinker->member[set->at[i]] = false;
    }
    if (shrinker->nodes.count > shrinker->starts.at[shrinker->starts.count - 1])
        PUSH(&shrinker->starts, shrinker->nodes.count);
}

static void record_expanded(Shrinker *shrinker, Groups members, const int *shrunk, int count) {
    shrinker->set.count = 0;
    for (int i = 0; i < count; i++)
        for (int k = members.start[shrunk[i]]; k < members.start[shrunk[i] + 1]; k++)
            PUSH(&shrinker->set, members.items[k]);
    record_trimmed(shrinker);
}

/* Each edge carries half of its value each way. The nodes that are broken alone stay out. */
static Groups cuts_of_shrunk(Scope *scope, const Shrinker *shrinker, int *count) {
    const Digraph *graph = shrinker->shrunk.graph;
    Instance *instance = NEW(scope, Instance, 1);
    *instance = (Instance){.graph = graph, .paths = true, .entered = NEW(scope, bool, graph->n)};
    memset(instance->entered, true, (size_t)graph->n);
    Point point = {instance, NEW(scope, double, graph->m), NEW_ZEROED(scope, double, graph->n)};
    for (int u = 0; u < graph->n; u++)
        FOR_OUT (graph, u, a) {
            double excess = MAX(shrinker->excess[u], shrinker->excess[graph->out[a]]);
            point.arc[a] = excess < LEAST_VIOLATION ? shrinker->shrunk.value[a] / 2 : 0;
        }
    return find_broken_cuts(scope, &point, count);
}

Groups find_subtours(Scope *scope, const Point *point, int *count) {
    Scope *scratch = scope_open(scope);
    int n = point->instance->graph->n, found;
    Shrinker shrinker = {.label = ints_identity(scratch, n),
                         .excess = NEW_ZEROED(scratch, double, n),
                         .degree = NEW_ZEROED(scratch, double, n),
                         .member = NEW_ZEROED(scratch, bool, n),
                         .set = {.scope = scratch},
                         .stack = {.scope = scratch},
                         .starts = {.scope = scope},
                         .nodes = {.scope = scope}};
    PUSH(&shrinker.starts, 0);
    shrinker.whole = shrinker.shrunk = merged_support(scratch, point->instance->graph, point->arc,
                                                      1, shrinker.label, n, shrinker.excess);
    for (int round = 0; round < MOST_ROUNDS && merge_whole_units(scratch, &shrinker); round++)
        continue;
    Groups members = group_by(scratch, shrinker.label, n, shrinker.shrunk.graph->n);
    for (int v = 0; v < shrinker.shrunk.graph->n; v++)
        if (shrinker.excess[v] >= LEAST_VIOLATION)
            record_expanded(&shrinker, members, &v, 1);
    Groups sets = cuts_of_shrunk(scratch, &shrinker, &found);
    for (int k = 0; k < found; k++)
        record_expanded(&shrinker, members, sets.items + sets.start[k],
                        sets.start[k + 1] - sets.start[k]);
    scope_close(scratch);
    *count = shrinker.starts.count - 1;
    return (Groups){shrinker.starts.at, shrinker.nodes.at};
}
