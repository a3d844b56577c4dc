#include "engines/auto/presolve/prune.h"

#include <string.h>

#include "graph/blocks.h"
#include "graph/dominators.h"

/* A possible root that no arc enters is simply entered. */
static void renumber_groups(Scope *scope, Instance *instance) {
    int *number = ints_filled(scope, instance->group_count, NONE);
    instance->group_count = 0;
    for (int v = 0; v < instance->graph->n; v++) {
        int group = instance->group[v];
        if (group == NONE)
            continue;
        instance->entered[v] = in_degree(instance->graph, v) == 0;
        if (!instance->entered[v] && number[group] == NONE)
            number[group] = instance->group_count++;
        instance->group[v] = number[group];
    }
    scope_free(scope, number);
}

Instance instance_with_roles(Scope *scope, const Instance *instance, const Components *components) {
    int n = instance->graph->n, root = instance->root;
    Instance refined = *instance;
    refined.scores = NEW(scope, bool, n);
    refined.entered = NEW(scope, bool, n);
    refined.group = NEW(scope, int, n);
    refined.group_count = components->count;
    memset(refined.scores, true, (size_t)n);
    memset(refined.entered, instance->paths, (size_t)n);
    for (int v = 0; v < n; v++) {
        int c = components->of[v];
        bool displaced = root != NONE && v != root && c == components->of[root];
        displaced |=
            instance->group && instance->group[v] == NONE && in_degree(instance->graph, v) > 0;
        refined.group[v] = instance->paths || !components->is_source[c] || displaced ? NONE : c;
    }
    renumber_groups(scope, &refined);
    return refined;
}

/* Where to look for an anchor from, in each symmetric group of several nodes. */
static IntList symmetric_centres(Scope *scope, const Instance *instance) {
    const Digraph *graph = instance->graph;
    int *centre = ints_filled(scope, instance->group_count, NONE);
    int *size = NEW_ZEROED(scope, int, instance->group_count);
    bool *one_way = NEW_ZEROED(scope, bool, instance->group_count);
    for (int v = 0; v < graph->n; v++) {
        int group = instance->group[v];
        if (group == NONE)
            continue;
        size[group]++;
        if (centre[group] == NONE || in_degree(graph, v) > in_degree(graph, centre[group]))
            centre[group] = v;
        for (int a = graph->in_start[v]; a < graph->in_start[v + 1] && !one_way[group]; a++)
            one_way[group] = !digraph_has_arc(graph, v, graph->in[a]);
    }
    IntList centres = {.scope = scope};
    for (int group = 0; group < instance->group_count; group++)
        if (!one_way[group] && size[group] > 1)
            PUSH(&centres, centre[group]);
    return centres;
}

/* The top of the smallest subtree that hangs from one node, with no arc out of its group. */
static int smallest_hanging_part(const Instance *instance, const Blocks *blocks, int centre,
                                 bool *leaks) {
    int best = NONE;
    for (int i = blocks->rank[centre] + blocks->size[centre] - 1; i > blocks->rank[centre]; i--) {
        int v = blocks->order.at[i];
        FOR_OUT (instance->graph, v, a)
            leaks[v] |= instance->group[instance->graph->out[a]] != instance->group[v];
        leaks[blocks->parent[v]] |= leaks[v];
        if (opens_block(blocks, v) && !leaks[v] &&
            (best == NONE || blocks->size[v] <= blocks->size[best]))
            best = v;
    }
    /* All but one node is hardly a restriction. */
    bool is_all_but_one = best != NONE && blocks->size[best] == blocks->size[centre] - 1;
    return is_all_but_one && blocks->size[best] > 1 ? NONE : best;
}

void anchor_roots(Scope *scope, Instance *instance, Scope *keep, Certificate *certificate) {
    if (instance->group_count == 0)
        return;
    Scope *scratch = scope_open(scope);
    IntList centres = symmetric_centres(scratch, instance);
    Blocks blocks = find_blocks(scratch, instance->graph, &centres, instance->group);
    bool *leaks = NEW_ZEROED(scratch, bool, instance->graph->n);
    IntList start = {.scope = keep}, nodes = {.scope = keep};
    PUSH(&start, 0);
    for (int k = 0; k < centres.count && !scratch->stopped; k++) {
        int centre = centres.at[k], top = smallest_hanging_part(instance, &blocks, centre, leaks);
        if (top == NONE)
            continue;
        for (int i = blocks.rank[centre]; i < blocks.rank[centre] + blocks.size[centre]; i++)
            if (i >= blocks.rank[top] && i < blocks.rank[top] + blocks.size[top])
                PUSH(&nodes, blocks.order.at[i]);
            else
                instance->group[blocks.order.at[i]] = NONE;
        PUSH(&start, nodes.count);
        note_technique(scope, TECHNIQUE_ANCHOR);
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

void prune_by_dominators(Scope *scope, Instance *instance, Scope *keep, Certificate *certificate) {
    const Digraph *graph = instance->graph;
    Scope *scratch = scope_open(scope);
    bool *is_root = NEW(scratch, bool, graph->n), *usable = NEW(scratch, bool, graph->m),
         all = true;
    for (int v = 0; v < graph->n; v++)
        is_root[v] = may_be_root(instance, v);
    Dominators dominators = find_dominators(scratch, graph, is_root);
    for (int u = 0; dominators.nearest && u < graph->n; u++)
        FOR_OUT (graph, u, a)
            all &= usable[a] = !dominates(&dominators, graph->out[a], u);
    if (!all) {
        note_technique(scope, TECHNIQUE_DOMINATORS);
        record_dominators(keep, &dominators, graph->n, certificate);
        instance->graph = digraph_filtered(scope, graph, usable);
        renumber_groups(scratch, instance);
    }
    scope_close(scratch);
}
