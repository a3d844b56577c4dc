#include "engines/local/cover.h"

#include <limits.h>

/* Merges v's successors and predecessors, which are both ascending. */
static int add_links(const Instance *instance, int v, Link *links) {
    const Digraph *graph = instance->graph;
    int out = graph->out_start[v], out_end = instance->scores[v] ? graph->out_start[v + 1] : out;
    int in = graph->in_start[v], in_end = graph->in_start[v + 1], count = 0;
    while (out < out_end || in < in_end) {
        int head = out < out_end ? graph->out[out] : INT_MAX;
        int tail = in < in_end ? graph->in[in] : INT_MAX, w = MIN(head, tail);
        Ways ways = (head == w ? WAYS_OUT : 0) | (tail == w && instance->scores[w] ? WAYS_IN : 0);
        out += head == w;
        in += tail == w;
        if (ways)
            links[count++] = (Link){w, ways};
    }
    return count;
}

static void build_links(Scope *scope, Cover *cover) {
    const Digraph *graph = cover->instance->graph;
    LIST_OF(Link) links = {.scope = scope};
    RESERVE(&links, graph->m + 1);
    cover->link_start = NEW_ZEROED(scope, int, graph->n + 1);
    for (int v = 0; v < graph->n; v++) {
        RESERVE(&links, out_degree(graph, v) + in_degree(graph, v));
        links.count += add_links(cover->instance, v, links.at + links.count);
        cover->link_start[v + 1] = links.count;
    }
    cover->links = links.at;
    scope_spend(scope, 2 * ((int64_t)graph->n + graph->m));
}

static void link_picks(Scope *scope, Cover *cover, const int *parent) {
    const Instance *instance = cover->instance;
    bool *has_pick = NEW_ZEROED(scope, bool, instance->graph->n);
    for (int v = 0; v < instance->graph->n && !scope_spend(scope, 1); v++) {
        int u = parent[v];
        if (u == NONE || has_pick[u] || !instance->scores[u])
            continue;
        has_pick[u] = true;
        bool is_two_way = instance->scores[v] && digraph_has_arc(instance->graph, v, u);
        paths_link(&cover->paths, u, v, is_two_way ? WAYS_BOTH : WAYS_OUT);
    }
    scope_free(scope, has_pick);
}

Cover cover_new(Scope *scope, const Instance *instance, const int *parent) {
    Cover cover = {.instance = instance,
                   .paths = paths_new(scope, instance->graph->n),
                   .changes = {.scope = scope}};
    build_links(scope, &cover);
    link_picks(scope, &cover, parent);
    return cover;
}

void cover_link(Cover *cover, int u, int v, Ways ways) {
    PUSH(&cover->changes, (Change){u, v, WAYS_NONE});
    paths_link(&cover->paths, u, v, ways);
}

void cover_cut(Cover *cover, int u, int v) {
    PUSH(&cover->changes, (Change){u, v, paths_cut(&cover->paths, u, v)});
}

void cover_undo(Cover *cover, int kept) {
    while (cover->changes.count > kept) {
        Change change = cover->changes.at[--cover->changes.count];
        if (change.removed)
            paths_link(&cover->paths, change.u, change.v, change.removed);
        else
            paths_cut(&cover->paths, change.u, change.v);
    }
}
