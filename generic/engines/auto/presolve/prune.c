#include "engines/auto/presolve/prune.h"

#include <string.h>

#include "graph/dominators.h"

/* A possible root that no arc enters is simply entered. */
static void renumber_groups(Scope *scope, Instance *core) {
    int *number = ints_filled(scope, core->group_count, NONE);
    core->group_count = 0;
    for (int v = 0; v < core->graph->n; v++) {
        int group = core->group[v];
        if (group == NONE)
            continue;
        core->entered[v] = in_degree(core->graph, v) == 0;
        if (!core->entered[v] && number[group] == NONE)
            number[group] = core->group_count++;
        core->group[v] = number[group];
    }
    scope_free(scope, number);
}

Instance instance_with_roles(Scope *scope, const Instance *instance, const Components *components) {
    int n = instance->graph->n, root = instance->root;
    Instance core = *instance;
    core.scores = NEW(scope, bool, n);
    core.entered = NEW(scope, bool, n);
    core.group = NEW(scope, int, n);
    core.group_count = components->count;
    memset(core.scores, true, (size_t)n);
    memset(core.entered, instance->paths, (size_t)n);
    for (int v = 0; v < n; v++) {
        int c = components->of[v];
        bool displaced = root != NONE && v != root && c == components->of[root];
        core.group[v] = instance->paths || !components->is_source[c] || displaced ? NONE : c;
    }
    renumber_groups(scope, &core);
    return core;
}

/* By group: where to look for an anchor from; NONE if it is not symmetric or has one node. */
static int *symmetric_centres(Scope *scope, const Instance *core) {
    const Digraph *graph = core->graph;
    int *centre = ints_filled(scope, core->group_count, NONE);
    int *size = NEW_ZEROED(scope, int, core->group_count);
    bool *one_way = NEW_ZEROED(scope, bool, core->group_count);
    for (int v = 0; v < graph->n; v++) {
        int group = core->group[v];
        if (group == NONE)
            continue;
        size[group]++;
        if (centre[group] == NONE || in_degree(graph, v) > in_degree(graph, centre[group]))
            centre[group] = v;
        for (int a = graph->in_start[v]; a < graph->in_start[v + 1] && !one_way[group]; a++)
            one_way[group] = !digraph_has_arc(graph, v, graph->in[a]);
    }
    for (int group = 0; group < core->group_count; group++)
        if (one_way[group] || size[group] == 1)
            centre[group] = NONE;
    return centre;
}

/* A depth-first search of the symmetric components, with Hopcroft and Tarjan's low points. */
typedef struct Hanging {
    const Instance *core;
    int *order, count; /* the nodes as visited */
    int *place, *low, *parent, *cursor;
    bool *leaks; /* the subtree has an arc out of its component */
} Hanging;

typedef struct Stretch {
    int first, count;
} Stretch;

static void visit(Hanging *search, int v, int parent) {
    search->low[v] = search->place[v] = search->count;
    search->order[search->count++] = v;
    search->parent[v] = parent;
    search->cursor[v] = search->core->graph->out_start[v];
}

static Stretch smallest_hanging_part(Scope *scope, Hanging *search, int centre) {
    const Digraph *graph = search->core->graph;
    Stretch best = {0, 0};
    visit(search, centre, NONE);
    for (int v = centre; v != NONE;) {
        if (scope_spend(scope, 1))
            return (Stretch){0, 0};
        int above = search->parent[v];
        if (search->cursor[v] < graph->out_start[v + 1]) {
            int w = graph->out[search->cursor[v]++];
            if (search->core->group[w] != search->core->group[v]) {
                search->leaks[v] = true;
            } else if (search->place[w] == NONE) {
                visit(search, w, v);
                v = w;
            } else {
                search->low[v] = MIN(search->low[v], search->place[w]);
            }
            continue;
        }
        if (above != NONE) {
            Stretch part = {search->place[v], search->count - search->place[v]};
            if (search->low[v] >= search->place[above] && !search->leaks[v] &&
                (best.count == 0 || part.count < best.count))
                best = part;
            search->low[above] = MIN(search->low[above], search->low[v]);
            search->leaks[above] |= search->leaks[v];
        }
        v = above;
    }
    return best;
}

void anchor_roots(Scope *scope, Instance *core, Scope *keep, Certificate *certificate) {
    if (core->group_count == 0)
        return;
    Scope *scratch = scope_open(scope);
    int n = core->graph->n, *centre = symmetric_centres(scratch, core);
    Hanging search = {core,
                      NEW(scratch, int, n),
                      0,
                      ints_filled(scratch, n, NONE),
                      NEW(scratch, int, n),
                      NEW(scratch, int, n),
                      NEW(scratch, int, n),
                      NEW_ZEROED(scratch, bool, n)};
    IntList start = {.scope = keep}, nodes = {.scope = keep};
    PUSH(&start, 0);
    for (int group = 0; group < core->group_count; group++) {
        int first = search.count;
        Stretch part = centre[group] == NONE ? (Stretch){0, 0}
                                             : smallest_hanging_part(scope, &search, centre[group]);
        /* All but one node is hardly a restriction. */
        if (part.count == 0 || (part.count > 1 && part.count == search.count - first - 1))
            continue;
        for (int i = first; i < search.count; i++)
            if (i >= part.first && i < part.first + part.count)
                PUSH(&nodes, search.order[i]);
            else
                core->group[search.order[i]] = NONE;
        PUSH(&start, nodes.count);
    }
    certificate->anchor_count = start.count - 1;
    certificate->anchors = (Groups){start.at, nodes.at};
    scope_close(scratch);
}

static void record_dominators(Scope *keep, const Dominators *dominators, int n,
                              Certificate *certificate) {
    IntList below = {.scope = keep}, above = {.scope = keep};
    for (int v = 0; v < n; v++)
        if (dominators->nearest[v] != NONE) {
            PUSH(&below, v);
            PUSH(&above, dominators->nearest[v]);
        }
    certificate->dominated_count = below.count;
    certificate->dominated = below.at;
    certificate->dominators = above.at;
}

void prune_by_dominators(Scope *scope, Instance *core, Scope *keep, Certificate *certificate) {
    const Digraph *graph = core->graph;
    Scope *scratch = scope_open(scope);
    bool *is_root = NEW(scratch, bool, graph->n), *usable = NEW(scratch, bool, graph->m),
         all = true;
    for (int v = 0; v < graph->n; v++)
        is_root[v] = may_be_root(core, v);
    Dominators dominators = find_dominators(scratch, graph, is_root);
    for (int u = 0; dominators.nearest && u < graph->n; u++)
        FOR_OUT (graph, u, a)
            all &= usable[a] = !dominates(&dominators, graph->out[a], u);
    if (!all) {
        record_dominators(keep, &dominators, graph->n, certificate);
        core->graph = digraph_filtered(scope, graph, usable);
        renumber_groups(scratch, core);
    }
    scope_close(scratch);
}
