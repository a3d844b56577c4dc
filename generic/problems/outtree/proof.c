/* The König cover of what one start reaches often does for many others. */
#include "problems/outtree/proof.h"

#include "check/scale.h"
#include "graph/matching.h"
#include "problems/outtree/region.h"

/* Bases pay from this many starts on, as long as they serve one in so many. */
enum { FEW_STARTS = 16, LEAST_SHARE = 16 };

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

static void close_group(GroupList *list) {
    PUSH(&list->start, list->items.count);
}

typedef struct Prover {
    const Digraph *graph;
    NodeMap region;
    int hub, limit;
    bool at_any_size, shares_bases;
    LIST_OF(const Candidate *) open;
    int done; /* of `open` */
    LIST_OF(RegionProof) regions;
    GroupList heads, bases, starts;
} Prover;

/* Takes the open starts that these bases leave light enough. Returns how many. */
static int serve_starts(Scope *scope, Prover *prover, const IntList *heads, const int *bases,
                        int base_count) {
    Scale scale = scale_new(scope, prover->graph, heads->at, heads->count, bases, base_count);
    int open = prover->done, before = prover->open.count;
    int count = before - open, *starts = NEW(scope, int, count);
    for (int i = 0; i < count; i++)
        starts[i] = prover->open.at[prover->done + i]->start;
    const int *weights = scale_weigh(&scale, starts, count, prover->limit);
    for (int i = 0; i < count; i++)
        if (weights[i] <= prover->limit)
            PUSH(&prover->starts.items, starts[i]);
        else
            prover->open.at[open++] = prover->open.at[prover->done + i];
    prover->open.count = open;
    if (open == before)
        return 0;
    for (int i = 0; i < heads->count; i++)
        PUSH(&prover->heads.items, heads->at[i]);
    for (int i = 0; i < base_count; i++)
        PUSH(&prover->bases.items, bases[i]);
    close_group(&prover->heads);
    close_group(&prover->bases);
    close_group(&prover->starts);
    return before - open;
}

/*
 * Serves the next open start, which reaches `part`, and any others it can. With its successors as
 * the bases, a start that adds little to what they reach is weighed at once. Where few do, each
 * is weighed with all that it reaches.
 */
static void add_part(Scope *scope, Prover *prover, const Digraph *part, const Matching *matching) {
    const Digraph *graph = prover->graph;
    const NodeMap *region = &prover->region;
    IntList heads = region_cover_heads(scope, region, part, matching);
    int start = region->nodes.at[0], open = prover->open.count - prover->done;
    if (prover->shares_bases) {
        int served = serve_starts(scope, prover, &heads, graph->out + graph->out_start[start],
                                  out_degree(graph, start));
        prover->shares_bases = served > open / LEAST_SHARE;
        if (prover->shares_bases)
            return;
    }
    bool has_hub = prover->hub != NONE && region->position[prover->hub] != NONE;
    serve_starts(scope, prover, &heads, &prover->hub, has_hub);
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
                     .shares_bases = candidates->count > FEW_STARTS,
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
