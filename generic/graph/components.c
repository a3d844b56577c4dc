#include "graph/components.h"

#include <limits.h>
#include <string.h>

#include "base/node_set.h"
#include "graph/peeling.h"
#include "model/prefetch.h"

/*
 * A depth-first search waits for memory at each step, while a queue can fetch ahead. So queues take
 * the acyclic fringes and one large component, and Pearce's form of Tarjan's search gets the rest.
 * There one number for each node is its low link, then its component.
 */
typedef struct Tarjan {
    const Digraph *graph;
    int *rank; /* 0 before the visit */
    int next_rank, next_component;
    struct Frame {
        int node, arc, own_rank;
    } * frames;
    int *waiting, waiting_count;
} Tarjan;

static void finish(Tarjan *state, int v, int own_rank) {
    if (state->rank[v] < own_rank) {
        state->waiting[state->waiting_count++] = v;
        return;
    }
    int component = state->next_component--;
    while (state->waiting_count > 0 &&
           state->rank[state->waiting[state->waiting_count - 1]] >= own_rank)
        state->rank[state->waiting[--state->waiting_count]] = component;
    state->rank[v] = component;
}

static void explore(Tarjan *state, int start) {
    const Digraph *graph = state->graph;
    int *rank = state->rank, depth = 0;
    rank[start] = ++state->next_rank;
    state->frames[0] = (struct Frame){start, graph->out_start[start], rank[start]};
    while (depth >= 0) {
        struct Frame *frame = &state->frames[depth];
        int v = frame->node, a = frame->arc, end = graph->out_start[v + 1], low = rank[v];
        for (; a < end && rank[graph->out[a]] != 0; a++)
            low = MIN(low, rank[graph->out[a]]);
        rank[v] = low;
        frame->arc = a;
        if (a < end) {
            int w = graph->out[a];
            rank[w] = ++state->next_rank;
            state->frames[++depth] = (struct Frame){w, graph->out_start[w], rank[w]};
        } else {
            finish(state, v, frame->own_rank);
            depth--;
        }
    }
}

/* Extends a queue of `seen` nodes, which has room for one more than it needs, by all that they
 * reach. */
static int spread(const Digraph *graph, NodeSet seen, int *queue, int count, int *parent) {
    for (int i = 0; i < count; i++) {
        prefetch_rows(graph, queue + i, count - i, NULL);
        int first_new = count;
        FOR_OUT (graph, queue[i], a) {
            queue[count] = graph->out[a];
            count += node_set_add(seen, graph->out[a]);
        }
        for (; parent && first_new < count; first_new++)
            parent[queue[first_new]] = queue[i];
    }
    return count;
}

static int best_connected(const Digraph *graph, NodeSet taken) {
    int best = NONE;
    int64_t most = 0;
    for (int v = 0; v < graph->n; v++) {
        int64_t ways =
            node_set_has(taken, v) ? 0 : (int64_t)in_degree(graph, v) * out_degree(graph, v);
        best = ways > most ? v : best;
        most = MAX(most, ways);
    }
    return best;
}

/* Numbers all that `pivot` reaches outside `taken`. Its own component is what reaches it back. */
static void number_from_pivot(Scope *scope, Tarjan *state, NodeSet taken, int pivot, int *queue) {
    const Digraph *graph = state->graph;
    Digraph reversed = digraph_reversed(graph);
    size_t words = node_set_words(graph->n);
    NodeSet reached = node_set_empty(scope, graph->n), settled = node_set_empty(scope, graph->n);
    memcpy(reached.words, taken.words, words * sizeof *taken.words);
    node_set_add(reached, queue[0] = pivot);
    int count = spread(graph, reached, queue, 1, NULL);
    if (graph->in != graph->out) {
        for (size_t i = 0; i < words; i++)
            settled.words[i] = taken.words[i] | ~reached.words[i];
        node_set_add(settled, pivot);
        count = spread(&reversed, settled, queue, 1, NULL);
        for (int v = 0; v < graph->n; v++)
            if (!node_set_has(settled, v) && state->rank[v] == 0)
                explore(state, v);
    }
    for (int i = 0; i < count; i++)
        state->rank[queue[i]] = state->next_component;
    state->next_component--;
}

/* Numbers the nodes that are not `taken`: first those that reach no cycle. */
static void number_cyclic_part(Scope *scope, Tarjan *state, NodeSet taken, int *queue) {
    const Digraph *graph = state->graph;
    Digraph reversed = digraph_reversed(graph);
    int *rank = state->rank, count = peel_acyclic(scope, &reversed, taken, rank, queue);
    for (int v = 0; v < graph->n; v++)
        rank[v] = node_set_has(taken, v) ? NONE : 0;
    for (int i = 0; i < count; i++)
        rank[queue[i]] = state->next_component--;
    state->frames = NEW(scope, struct Frame, graph->n);
    state->waiting = NEW(scope, int, graph->n);
    number_from_pivot(scope, state, taken, best_connected(graph, taken), queue);
    for (int v = 0; v < graph->n; v++)
        if (rank[v] == 0)
            explore(state, v);
}

static void mark_sources(Scope *scope, const Digraph *graph, Components *components) {
    components->is_source = NEW(scope, bool, components->count);
    for (int c = 0; c < components->count; c++)
        components->is_source[c] = true;
    components->source_count = components->count;
    bool is_acyclic = components->count == graph->n; /* then no tail need be looked up */
    for (int v = 0; v < graph->n; v++) {
        int c = components->of[v];
        for (int a = graph->in_start[v]; a < graph->in_start[v + 1] && components->is_source[c];
             a++)
            if (is_acyclic || components->of[graph->in[a]] != c) {
                components->is_source[c] = false;
                components->source_count--;
            }
    }
}

Components strong_components(Scope *scope, const Digraph *graph) {
    int *rank = NEW(scope, int, graph->n);
    Scope *scratch = scope_open(scope);
    Tarjan state = {.graph = graph, .rank = rank, .next_component = INT_MAX};
    NodeSet taken = node_set_empty(scratch, graph->n);
    int *peeled = NEW(scratch, int, graph->n + 1);
    int peeled_count = peel_acyclic(scratch, graph, taken, rank, peeled);
    if (peeled_count < graph->n)
        number_cyclic_part(scratch, &state, taken, peeled + peeled_count);
    for (int i = peeled_count - 1; i >= 0; i--)
        rank[peeled[i]] = state.next_component--;
    scope_close(scratch);
    for (int v = 0; v < graph->n; v++)
        rank[v] -= state.next_component + 1;
    Components components = {.count = INT_MAX - state.next_component, .of = rank};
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
    IntList order = {scope, NEW(scope, int, graph->n + 1), 0, graph->n};
    NodeSet seen = node_set_empty(scope, graph->n);
    for (int i = 0; i < start_count; i++)
        if (node_set_add(seen, starts[i])) {
            order.at[order.count++] = starts[i];
            if (parent)
                parent[starts[i]] = NONE;
        }
    order.count = spread(graph, seen, order.at, order.count, parent);
    scope_free(scope, seen.words);
    return order;
}
