#include "graph/components.h"

#include <limits.h>
#include <string.h>

#include "graph/prefetch.h"

/* Pearce's form of Tarjan's search: one number for each node is its low link, then its component.
 */
typedef struct Search {
    const Digraph *graph;
    int *rank; /* 0 before the visit */
    int next_rank, next_component;
    struct Frame {
        int node, arc, own_rank;
    } * frames;
    int *waiting, waiting_count;
} Search;

static void finish(Search *search, int v, int own_rank) {
    if (search->rank[v] < own_rank) {
        search->waiting[search->waiting_count++] = v;
        return;
    }
    int component = search->next_component--;
    while (search->waiting_count > 0 &&
           search->rank[search->waiting[search->waiting_count - 1]] >= own_rank)
        search->rank[search->waiting[--search->waiting_count]] = component;
    search->rank[v] = component;
}

static void explore(Search *search, int start) {
    const Digraph *graph = search->graph;
    int *rank = search->rank, depth = 0;
    rank[start] = ++search->next_rank;
    search->frames[0] = (struct Frame){start, graph->out_start[start], rank[start]};
    while (depth >= 0) {
        struct Frame *frame = &search->frames[depth];
        int v = frame->node, a = frame->arc, end = graph->out_start[v + 1], low = rank[v];
        for (; a < end && rank[graph->out[a]] != 0; a++)
            low = MIN(low, rank[graph->out[a]]);
        rank[v] = low;
        frame->arc = a;
        if (a < end) {
            int w = graph->out[a];
            rank[w] = ++search->next_rank;
            search->frames[++depth] = (struct Frame){w, graph->out_start[w], rank[w]};
        } else {
            finish(search, v, frame->own_rank);
            depth--;
        }
    }
}

/* Lists the nodes that no cycle reaches, in order. A queue runs ahead in memory; a search cannot.
 */
static int peel_acyclic(const Digraph *graph, int *rank, int *queue) {
    int count = 0;
    for (int v = 0; v < graph->n; v++) {
        rank[v] = in_degree(graph, v);
        if (rank[v] == 0)
            queue[count++] = v;
    }
    for (int i = 0; i < count; i++) {
        prefetch_rows(graph, queue + i, count - i, rank);
        FOR_OUT (graph, queue[i], a) {
            queue[count] = graph->out[a];
            count += --rank[graph->out[a]] == 0;
        }
    }
    return count;
}

static void mark_sources(Scope *scope, const Digraph *graph, Components *components) {
    components->is_source = NEW(scope, bool, components->count);
    for (int c = 0; c < components->count; c++)
        components->is_source[c] = true;
    components->source_count = components->count;
    for (int v = 0; v < graph->n; v++) {
        int c = components->of[v];
        for (int a = graph->in_start[v]; a < graph->in_start[v + 1] && components->is_source[c];
             a++)
            if (components->of[graph->in[a]] != c) {
                components->is_source[c] = false;
                components->source_count--;
            }
    }
}

Components strong_components(Scope *scope, const Digraph *graph) {
    int *rank = NEW(scope, int, graph->n);
    Scope *scratch = scope_open(scope);
    Search search = {.graph = graph,
                     .rank = rank,
                     .next_component = INT_MAX,
                     .frames = NEW(scratch, struct Frame, graph->n),
                     .waiting = NEW(scratch, int, graph->n)};
    int *peeled = NEW(scratch, int, graph->n + 1), peeled_count = peel_acyclic(graph, rank, peeled);
    memset(rank, 0, (size_t)graph->n * sizeof *rank);
    for (int i = 0; i < peeled_count; i++)
        rank[peeled[i]] = NONE;
    for (int v = 0; v < graph->n; v++)
        if (rank[v] == 0)
            explore(&search, v);
    for (int i = peeled_count - 1; i >= 0; i--)
        rank[peeled[i]] = search.next_component--;
    scope_close(scratch);
    for (int v = 0; v < graph->n; v++)
        rank[v] -= search.next_component + 1;
    Components components = {.count = INT_MAX - search.next_component, .of = rank};
    mark_sources(scope, graph, &components);
    scope_spend(scope, (int64_t)graph->n + graph->m);
    return components;
}

int *source_nodes(Scope *scope, const Digraph *graph, const Components *components) {
    int *nodes = NEW(scope, int, components->source_count), count = 0;
    bool *seen = NEW_ZEROED(scope, bool, components->count);
    for (int v = 0; v < graph->n; v++) {
        int c = components->of[v];
        if (components->is_source[c] && !seen[c]) {
            seen[c] = true;
            nodes[count++] = v;
        }
    }
    scope_free(scope, seen);
    return nodes;
}

IntList reachable_from(Scope *scope, const Digraph *graph, const int *starts, int start_count,
                       int *parent) {
    IntList order = {scope, NEW(scope, int, graph->n), 0, graph->n};
    bool *seen = NEW_ZEROED(scope, bool, graph->n);
    for (int i = 0; i < start_count; i++)
        if (!seen[starts[i]]) {
            seen[starts[i]] = true;
            order.at[order.count++] = starts[i];
            if (parent)
                parent[starts[i]] = NONE;
        }
    for (int i = 0; i < order.count; i++) {
        prefetch_rows(graph, order.at + i, order.count - i, parent);
        FOR_OUT (graph, order.at[i], a) {
            int w = graph->out[a];
            if (seen[w])
                continue;
            seen[w] = true;
            order.at[order.count++] = w;
            if (parent)
                parent[w] = order.at[i];
        }
    }
    scope_free(scope, seen);
    return order;
}
