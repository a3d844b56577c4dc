/*
 * Along a path the queue holds one node, and cannot fetch ahead. Once that has been common, the
 * rest of the graph is searched for runs, which then enter the queue whole.
 */
#include "graph/peeling.h"

#include "graph/links.h"
#include "model/prefetch.h"

enum { SHORT_QUEUE = 4, FEWEST_SLOW_STEPS = 2048, NODES_PER_SLOW_STEP = 32 };

/* Paths whose arcs are the only way out of their tails, and the only way into their heads. */
typedef struct Runs {
    Groups paths;
    NodeSet firsts;
    int *path_of; /* valid only for `firsts` */
} Runs;

static Runs find_runs(Scope *scope, const Digraph *graph, const int *waiting_arcs) {
    int n = graph->n, *next = ints_filled(scope, n, NONE), count;
    NodeSet has_one_way_in = node_set_empty(scope, n);
    for (int v = 0; v < n; v++)
        if (in_degree(graph, v) == 1 && waiting_arcs[v] == 1)
            node_set_add(has_one_way_in, v);
    for (int v = 0; v < n; v++)
        if (out_degree(graph, v) == 1 && waiting_arcs[v] > 0 &&
            node_set_has(has_one_way_in, graph->out[graph->out_start[v]]))
            next[v] = graph->out[graph->out_start[v]];
    Runs runs = {linked_paths(scope, next, n, &count), node_set_empty(scope, n), next};
    for (int p = 0; p < count; p++)
        if (runs.paths.start[p + 1] - runs.paths.start[p] > 1) {
            int first = runs.paths.items[runs.paths.start[p]];
            node_set_add(runs.firsts, first);
            runs.path_of[first] = p;
        }
    return runs;
}

/* Queues what follows `first`, and takes the run but for its end. Returns the queue's length. */
static int queue_run(const Runs *runs, int first, NodeSet taken, int *queue, int count) {
    int p = runs->path_of[first];
    for (int i = runs->paths.start[p] + 1; i < runs->paths.start[p + 1]; i++) {
        node_set_add(taken, runs->paths.items[i - 1]);
        queue[count++] = runs->paths.items[i];
    }
    return count;
}

int peel_acyclic(Scope *scope, const Digraph *graph, NodeSet taken, int *waiting_arcs, int *queue) {
    int count = 0, patience = MAX(FEWEST_SLOW_STEPS, graph->n / NODES_PER_SLOW_STEP);
    for (int v = 0; v < graph->n; v++) {
        waiting_arcs[v] = node_set_has(taken, v) ? NONE : in_degree(graph, v);
        queue[count] = v;
        count += waiting_arcs[v] == 0;
    }
    Runs runs = {0};
    for (int i = 0; i < count; i++) {
        if (count - i <= SHORT_QUEUE && --patience == 0)
            runs = find_runs(scope, graph, waiting_arcs);
        if (runs.path_of && node_set_has(runs.firsts, queue[i]))
            count = queue_run(&runs, queue[i], taken, queue, count);
        if (!node_set_add(taken, queue[i]))
            continue;
        prefetch_rows(graph, queue + i, count - i, waiting_arcs);
        FOR_OUT (graph, queue[i], a) {
            queue[count] = graph->out[a];
            count += --waiting_arcs[graph->out[a]] == 0;
        }
    }
    return count;
}
