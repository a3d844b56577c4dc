#include "model/digraph.h"

#include <limits.h>
#include <string.h>

#include "model/prefetch.h"

/* Turns counts, stored two places to the right, into cursors stored one place to the right. */
static void counts_to_cursors(int *start, int n) {
    for (int v = 0; v < n; v++)
        start[v + 2] += start[v + 1];
}

/* A counting sort writes all over its output. `keys` has `count` more, `stride` apart. */
PREFETCHER prefetch_places(Groups sorted, const int *keys, int count, size_t stride) {
    enum { CURSOR_AHEAD = 32, PLACE_AHEAD = 16 };
    if (count <= CURSOR_AHEAD)
        return;
    __builtin_prefetch(&sorted.start[keys[CURSOR_AHEAD * stride] + 1], 1);
    __builtin_prefetch(&sorted.items[sorted.start[keys[PLACE_AHEAD * stride] + 1]], 1);
}

static Groups transposed(Scope *scope, int n, const int *start, const int *items) {
    Groups rows = {NEW_ZEROED(scope, int, (size_t)n + 2), NEW(scope, int, start[n])};
    for (int a = 0; a < start[n]; a++)
        rows.start[items[a] + 2]++;
    counts_to_cursors(rows.start, n);
    for (int v = 0; v < n; v++)
        for (int a = start[v]; a < start[v + 1]; a++) {
            prefetch_places(rows, items + a, start[n] - a, 1);
            rows.items[rows.start[items[a] + 1]++] = v;
        }
    return rows;
}

Digraph *digraph_from_rows(Scope *scope, int n, int *out_start, int *out) {
    Digraph *graph = NEW(scope, Digraph, 1);
    Groups in = transposed(scope, n, out_start, out);
    *graph = (Digraph){n, out_start[n], out_start, out, in.start, in.items};
    return graph;
}

static void drop_loops_and_repeats(int n, Groups rows) {
    int kept = 0;
    for (int v = 0, a = 0; v < n; v++) {
        rows.start[v] = kept;
        for (int previous = NONE; a < rows.start[v + 1]; a++) {
            int head = rows.items[a];
            if (head != v && head != previous)
                rows.items[kept++] = head;
            previous = head;
        }
    }
    rows.start[n] = kept;
}

Digraph *digraph_build(Scope *scope, int n, const int *ends, int arc_count) {
    Scope *scratch = scope_open(scope);
    int *start = NEW_ZEROED(scratch, int, (size_t)n + 2), *tails = NEW(scratch, int, arc_count);
    for (size_t a = 0; a < (size_t)arc_count; a++)
        start[ends[2 * a + 1] + 2]++;
    counts_to_cursors(start, n);
    for (size_t a = 0; a < (size_t)arc_count; a++) {
        prefetch_places((Groups){start, tails}, ends + 2 * a + 1, arc_count - (int)a, 2);
        tails[start[ends[2 * a + 1] + 1]++] = ends[2 * a];
    }
    Groups out = transposed(scope, n, start, tails);
    scope_close(scratch);
    drop_loops_and_repeats(n, out);
    return digraph_from_rows(scope, n, out.start, out.items);
}

Digraph *digraph_with_source(Scope *scope, const Digraph *graph, const int *heads, int count) {
    int n = graph->n, *start = NEW(scope, int, n + 2), *out = NEW(scope, int, graph->m + count);
    memcpy(start, graph->out_start, ((size_t)n + 1) * sizeof *start);
    memcpy(out, graph->out, (size_t)graph->m * sizeof *out);
    memcpy(out + graph->m, heads, (size_t)count * sizeof *out);
    start[n + 1] = graph->m + count;
    return digraph_from_rows(scope, n + 1, start, out);
}

Digraph *digraph_filtered(Scope *scope, const Digraph *graph, const bool *keep) {
    int *start = NEW(scope, int, graph->n + 1), *out = NEW(scope, int, graph->m), kept = 0;
    for (int v = 0; v < graph->n; v++) {
        start[v] = kept;
        FOR_OUT (graph, v, a)
            if (keep[a])
                out[kept++] = graph->out[a];
    }
    start[graph->n] = kept;
    return digraph_from_rows(scope, graph->n, start, out);
}

Digraph *digraph_symmetrized(Scope *scope, const Digraph *graph) {
    if (graph->m > INT_MAX / 2)
        scope_fail(scope, STATUS_LIMIT, "too many arcs to add their opposites");
    int *start = NEW(scope, int, graph->n + 1), *out = NEW(scope, int, 2 * graph->m), m = 0;
    for (int v = 0; v < graph->n; v++) {
        start[v] = m;
        int a = graph->out_start[v], b = graph->in_start[v];
        while (a < graph->out_start[v + 1] || b < graph->in_start[v + 1]) {
            int head = a < graph->out_start[v + 1] ? graph->out[a] : INT_MAX;
            int tail = b < graph->in_start[v + 1] ? graph->in[b] : INT_MAX;
            out[m++] = MIN(head, tail);
            a += head <= tail;
            b += tail <= head;
        }
    }
    start[graph->n] = m;
    Digraph *symmetric = NEW(scope, Digraph, 1);
    *symmetric = (Digraph){graph->n, m, start, out, start, out};
    return symmetric;
}

bool digraph_is_symmetric(const Digraph *graph) {
    return memcmp(graph->out_start, graph->in_start, ((size_t)graph->n + 1) * sizeof(int)) == 0 &&
           (graph->m == 0 || memcmp(graph->out, graph->in, (size_t)graph->m * sizeof(int)) == 0);
}

int digraph_find_arc(const Digraph *graph, int tail, int head) {
    int first = graph->out_start[tail];
    int place = ints_find(graph->out + first, out_degree(graph, tail), head);
    return place < 0 ? NONE : first + place;
}
