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
    bool at_any_size;
    LIST_OF(const Candidate *) open;
    int done; /* of `open` */
    LIST_OF(RegionProof) regions;
    GroupList heads, bases, starts;
} Prover;

/* Adds a part that serves the next open start, which reaches `part`, and any others it can. */
static void add_part(Scope *scope, Prover *prover, const Digraph *part, const Matching *matching) {
    const NodeMap *region = &prover->region;
    ArcCover cover = matching_cover(scope, part, matching);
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
    int open = prover->done;
    for (int i = prover->done; i < prover->open.count && !scope_spend(scope, 1); i++) {
        int start = prover->open.at[i]->start;
        if (scale_weigh(&scale, start, prover->limit) <= prover->limit)
            PUSH(&prover->starts.items, start);
        else
            prover->open.at[open++] = prover->open.at[i];
    }
    prover->open.count = open;
    close_group(&prover->heads);
    close_group(&prover->bases);
    close_group(&prover->starts);
}

static bool serve_next(Scope *scope, Prover *prover) {
    const Candidate *next = prover->open.at[prover->done];
    const Digraph *part = region_graph(scope, prover->graph, &prover->region, next->start);
    Matching matching = matching_empty(scope, part->n);
    if (!matching_maximize(scope, part, &matching))
        return false;
    if (matching.size <= prover->limit) {
        add_part(scope, prover, part, &matching);
    } else if (part->n - 1 <= prover->limit || next->certificate) {
        PUSH(&prover->regions, (RegionProof){next->start, next->certificate});
        prover->done++;
    } else {
        return false;
    }
    int n = prover->graph->n;
    return !scope_spend(scope, n / 16) &&
           (prover->at_any_size || prover->heads.items.count / 4 <= n);
}

static bool serve_all(Scope *scope, Prover *prover) {
    bool is_served = true;
    while (is_served && prover->done < prover->open.count) {
        Scope *scratch = scope_open(scope);
        is_served = serve_next(scratch, prover);
        scope_close(scratch);
    }
    return is_served;
}

/* A node of the largest strong component, if that has a cycle. */
static int find_hub(const Condensation *condensation) {
    int largest = 0;
    for (int c = 0; c < condensation->dag->n; c++)
        if (member_count(condensation, c) > member_count(condensation, largest))
            largest = c;
    return member_count(condensation, largest) > 1 ? first_member(condensation, largest) : NONE;
}

/* Opens the sources, or else those other candidates that no start reaches. */
static void open_candidates(Prover *prover, const Components *components,
                            const Candidates *candidates, bool sources) {
    NodeMap *reached = &prover->region;
    node_map_truncate(reached, 0);
    for (int i = 0; i < prover->starts.items.count; i++)
        if (reached->position[prover->starts.items.at[i]] == NONE)
            region_extend(prover->graph, reached, prover->starts.items.at[i]);
    for (int i = 0; i < candidates->count; i++) {
        int start = candidates->at[i].start;
        if (components->is_source[components->of[start]] == sources &&
            reached->position[start] == NONE)
            PUSH(&prover->open, &candidates->at[i]);
    }
}

ReachProof *prove_outtree_bound(Scope *scope, const Condensation *condensation,
                                const Candidates *candidates, int limit, bool at_any_size) {
    Prover prover = {.graph = condensation->graph,
                     .region = node_map_new(scope, condensation->graph->n),
                     .hub = find_hub(condensation),
                     .limit = limit,
                     .at_any_size = at_any_size,
                     .open = {.scope = scope},
                     .regions = {.scope = scope},
                     .heads = group_list_new(scope),
                     .bases = group_list_new(scope),
                     .starts = group_list_new(scope)};
    for (int round = 0; round < 2; round++) {
        open_candidates(&prover, &condensation->components, candidates, round == 0);
        if (!serve_all(scope, &prover))
            return NULL;
    }
    ReachProof *proof = NEW(scope, ReachProof, 1);
    *proof = (ReachProof){prover.starts.start.count - 1,
                          {prover.heads.start.at, prover.heads.items.at},
                          {prover.bases.start.at, prover.bases.items.at},
                          {prover.starts.start.at, prover.starts.items.at},
                          prover.regions.count,
                          prover.regions.at};
    return proof;
}
