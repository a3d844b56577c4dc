/* The König cover of what one start reaches often does for many others. */
#include "problems/outtree/proof.h"

#include "graph/matching.h"
#include "problems/outtree/region.h"

/* Groups that are built one after the other. */
typedef struct GroupList {
    IntList start, items;
} GroupList;

static GroupList group_list_new(Scope *scope) {
    GroupList list = {{.scope = scope}, {.scope = scope}};
    PUSH(&list.start, 0);
    RESERVE(&list.items, 1);
    return list;
}

static int open_group_start(const GroupList *list) {
    return list->start.at[list->start.count - 1];
}

static void close_group(GroupList *list) {
    PUSH(&list->start, list->items.count);
}

typedef struct Prover {
    const Digraph *graph;
    NodeMap region;
    int hub, limit;
    IntList open;
    GroupList heads, bases, starts;
} Prover;

/* Adds a part that serves the first open start and whichever others it can. False if it cannot. */
static bool add_part(Scope *scope, Prover *prover) {
    NodeMap *region = &prover->region;
    const Digraph *part = region_graph(scope, prover->graph, region, prover->open.at[0]);
    Matching matching = matching_empty(scope, part->n);
    if (!matching_maximize(scope, part, &matching) || matching.size > prover->limit)
        return false;
    ArcCover cover = matching_cover(scope, part, &matching);
    IntList *heads = &prover->heads.items;
    int first_head = open_group_start(&prover->heads);
    for (int i = 0; i < part->n; i++)
        if (cover.heads[i])
            PUSH(heads, region->nodes.at[i]);
    bool has_base = prover->hub != NONE && region->position[prover->hub] != NONE;
    if (has_base)
        PUSH(&prover->bases.items, prover->hub);
    Scale scale = scale_new(scope, prover->graph, heads->at + first_head, heads->count - first_head,
                            &prover->hub, has_base);
    int open = 0;
    for (int i = 0; i < prover->open.count; i++) {
        int start = prover->open.at[i];
        if (scale_weigh(&scale, start, prover->limit) <= prover->limit)
            PUSH(&prover->starts.items, start);
        else
            prover->open.at[open++] = start;
        if (scope_spend(scope, 1))
            return false;
    }
    prover->open.count = open;
    close_group(&prover->heads);
    close_group(&prover->bases);
    close_group(&prover->starts);
    return !scope_spend(scope, prover->graph->n / 16) || open == 0;
}

ReachProof *prove_outtree_bound(Scope *scope, const Digraph *graph, const IntList *starts, int hub,
                                int limit) {
    Prover prover = {
        graph,
        node_map_new(scope, graph->n),
        hub,
        limit,
        {scope, ints_copy(scope, starts->at, starts->count), starts->count, starts->count},
        group_list_new(scope),
        group_list_new(scope),
        group_list_new(scope)};
    while (prover.open.count > 0) {
        Scope *scratch = scope_open(scope);
        bool added = add_part(scratch, &prover);
        scope_close(scratch);
        /* A certificate should not dwarf the graph. */
        if (!added || prover.heads.items.count / 4 > graph->n)
            return NULL;
    }
    ReachProof *proof = NEW(scope, ReachProof, 1);
    *proof = (ReachProof){prover.starts.start.count - 1,
                          {prover.heads.start.at, prover.heads.items.at},
                          {prover.bases.start.at, prover.bases.items.at},
                          {prover.starts.start.at, prover.starts.items.at}};
    return proof;
}
