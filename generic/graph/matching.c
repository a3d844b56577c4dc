/*
 * Forced and greedy moves (Karp and Sipser), then push-relabel with global relabelling (Kaya,
 * Langguth, Manne and Uçar), which takes O(nm) at worst and near-linear time in practice.
 */
#include "graph/matching.h"

#include <limits.h>

#include "base/node_set.h"
#include "model/prefetch.h"

enum { UNREACHABLE = INT_MAX - 1, BATCH = 256, AHEAD = 8, NODES_PER_FREE_CHOICE = 20000 };

Matching matching_empty(Scope *scope, int n) {
    return (Matching){0, ints_filled(scope, n, NONE), ints_filled(scope, n, NONE)};
}

/*
 * The tails or the heads. `choices` counts the free partners, and is negative once matched. A
 * matched node waits in `leaving` until its partners are told, so that this can be done in batches.
 */
typedef struct Side {
    Digraph graph;
    int *mate, *choices;
    int *forced, forced_first, forced_count;
    int leaving[BATCH], leaving_count;
} Side;

static void side_init(Scope *scope, Side *side, Digraph graph, int *mate) {
    side->graph = graph;
    side->mate = mate;
    side->choices = NEW(scope, int, graph.n);
    side->forced = NEW(scope, int, graph.n + 1);
    side->forced_first = side->forced_count = side->leaving_count = 0;
    for (int v = 0; v < graph.n; v++) {
        side->choices[v] = out_degree(&graph, v);
        if (side->choices[v] == 1)
            side->forced[side->forced_count++] = v;
    }
}

/* For a batch of nodes, one stage after another: their rows, and the choices of their partners. */
PREFETCHER prefetch_partners(const Side *own, const Side *other, const int *batch, int count) {
    const Digraph *graph = &own->graph;
    if (graph->n < FEWEST_NODES_TO_PREFETCH)
        return;
    for (int i = 0; i < count; i++)
        __builtin_prefetch(&graph->out_start[batch[i]]);
    for (int i = 0; i < count; i++)
        __builtin_prefetch(&graph->out[graph->out_start[batch[i]]]);
    for (int i = 0; i < count; i++)
        FOR_OUT (graph, batch[i], a)
            __builtin_prefetch(&other->choices[graph->out[a]]);
}

/* Returns the work done. */
static int tell_partners(Side *own, Side *other) {
    int count = other->forced_count, work = 0, *choices = other->choices, *forced = other->forced;
    prefetch_partners(own, other, own->leaving, own->leaving_count);
    for (int i = 0; i < own->leaving_count; i++) {
        int first = own->graph.out_start[own->leaving[i]],
            end = own->graph.out_start[own->leaving[i] + 1];
        for (int a = first; a < end; a++) {
            forced[count] = own->graph.out[a];
            count += --choices[own->graph.out[a]] == 1;
        }
        work += 1 + end - first;
    }
    other->forced_count = count;
    own->leaving_count = 0;
    return work;
}

/* Matches v to the free partner with the fewest choices, if it is free and has one. */
static void match_greedily(Side *own, Side *other, int v, Matching *matching) {
    if (own->choices[v] <= 0)
        return;
    int best = NONE;
    unsigned fewest = INT_MAX;
    FOR_OUT (&own->graph, v, a) {
        unsigned choices = (unsigned)other->choices[own->graph.out[a]];
        best = choices < fewest ? own->graph.out[a] : best;
        fewest = MIN(choices, fewest);
    }
    if (best == NONE)
        return;
    own->mate[v] = best;
    if (own->choices[v] > 1)
        own->leaving[own->leaving_count++] = v;
    if (fewest > 1)
        other->leaving[other->leaving_count++] = best;
    own->choices[v] = other->choices[best] = NONE;
    matching->size++;
}

static int make_forced_moves(Side *own, Side *other, Matching *matching) {
    int count = MIN(BATCH, own->forced_count - own->forced_first),
        *batch = own->forced + own->forced_first;
    own->forced_first += count;
    int live = 0;
    for (int i = 0; i < count; i++)
        __builtin_prefetch(&own->choices[batch[i]]);
    for (int i = 0; i < count; i++) {
        batch[live] = batch[i];
        live += own->choices[batch[i]] > 0;
    }
    prefetch_partners(own, other, batch, live);
    for (int i = 0; i < live; i++) {
        __builtin_prefetch(&own->mate[batch[MIN(i + AHEAD, live - 1)]], 1);
        match_greedily(own, other, batch[i], matching);
    }
    return 4 * count + tell_partners(own, other) + tell_partners(other, own);
}

static void match_forced_first(Scope *scope, const Digraph *graph, Matching *matching) {
    Scope *scratch = scope_open(scope);
    Side tails, heads;
    side_init(scratch, &tails, *graph, matching->head_of);
    side_init(scratch, &heads, digraph_reversed(graph), matching->tail_of);
    /* A few free choices at once rarely spoil each other in a large graph, and fill the batches. */
    int at_once = MIN(1 + graph->n / NODES_PER_FREE_CHOICE, BATCH);
    for (int v = 0, work = 0; v < graph->n && !scope_spend(scope, work + 1);) {
        work = make_forced_moves(&tails, &heads, matching) +
               make_forced_moves(&heads, &tails, matching);
        if (work > 0)
            continue;
        for (int goal = matching->size + at_once; v < graph->n && matching->size < goal; v++)
            match_greedily(&tails, &heads, v, matching);
        work = tell_partners(&tails, &heads) + tell_partners(&heads, &tails);
    }
    /* Each move wrote only its own side of the pair: a sweep writes the other more cheaply. */
    for (int v = 0; v < graph->n; v++)
        if (heads.mate[v] != NONE)
            tails.mate[heads.mate[v]] = v;
    for (int u = 0; u < graph->n; u++)
        if (tails.mate[u] != NONE)
            heads.mate[tails.mate[u]] = u;
    scope_close(scratch);
}

typedef struct Pusher {
    const Digraph *graph;
    Matching *matching;
    int *label; /* by head: at most the matched arcs on an alternating path to a free head */
    int *queue;
    int *active, active_count;
} Pusher;

/* The queue has the heads, level by level. A head is reached once, through its tail. */
static void relabel_all(Scope *scope, Pusher *pusher) {
    const Digraph *graph = pusher->graph;
    const int *head_of = pusher->matching->head_of, *tail_of = pusher->matching->tail_of;
    int *label = pusher->label, *queue = pusher->queue, count = 0;
    Digraph reversed = digraph_reversed(graph);
    NodeSet passed = node_set_empty(scope, graph->n);
    for (int v = 0; v < graph->n; v++) {
        label[v] = UNREACHABLE;
        if (tail_of[v] == NONE)
            queue[count++] = v;
        if (head_of[v] == NONE)
            node_set_add(passed, v);
    }
    for (int i = 0, level = 0; i < count; level++) {
        int level_end = count;
        for (; i < level_end; i++) {
            prefetch_rows(&reversed, queue + i, level_end - i, NULL);
            label[queue[i]] = level;
            FOR_IN (graph, queue[i], a) {
                queue[count] = graph->in[a];
                count += node_set_add(passed, graph->in[a]);
            }
        }
        for (int k = level_end; k < count; k++)
            queue[k] = head_of[queue[k]];
    }
    scope_free(scope, passed.words);
}

/* Gives u its nearest head. Returns the tail that this displaces, or NONE. */
static int push(Pusher *pusher, int u) {
    const Digraph *graph = pusher->graph;
    Matching *matching = pusher->matching;
    int best = NONE, lowest = UNREACHABLE, second = UNREACHABLE;
    FOR_OUT (graph, u, a) {
        int label = pusher->label[graph->out[a]];
        second = MIN(second, MAX(label, lowest));
        best = label < lowest ? graph->out[a] : best;
        lowest = MIN(lowest, label);
    }
    if (best == NONE)
        return NONE;
    int displaced = matching->tail_of[best];
    matching->tail_of[best] = u;
    matching->head_of[u] = best;
    pusher->label[best] = second >= graph->n ? UNREACHABLE : second + 1;
    if (displaced == NONE)
        matching->size++;
    else
        matching->head_of[displaced] = NONE;
    return displaced;
}

/* One push for each active tail. Returns the work done. */
static int64_t push_round(Scope *scope, Pusher *pusher) {
    const Digraph *graph = pusher->graph;
    int64_t before = scope_work(scope);
    int *active = pusher->active, kept = 0;
    for (int i = 0; i < pusher->active_count; i++) {
        prefetch_rows(graph, active + i, pusher->active_count - i, pusher->label);
        int u = active[i],
            waiting = scope_spend(scope, 2 + out_degree(graph, u)) ? u : push(pusher, u);
        if (waiting != NONE)
            active[kept++] = waiting;
    }
    pusher->active_count = kept;
    return scope_work(scope) - before;
}

bool matching_maximize(Scope *scope, const Digraph *graph, Matching *matching) {
    if (matching->size == 0)
        match_forced_first(scope, graph, matching);
    Scope *scratch = scope_open(scope);
    Pusher pusher = {graph,
                     matching,
                     NEW(scratch, int, graph->n),
                     NEW(scratch, int, graph->n + 1),
                     NEW(scratch, int, graph->n),
                     0};
    for (int u = 0; u < graph->n; u++)
        if (matching->head_of[u] == NONE && out_degree(graph, u) > 0)
            pusher.active[pusher.active_count++] = u;
    int64_t period = ((int64_t)graph->n + graph->m) / 3 + 1, credit = 0;
    while (pusher.active_count > 0 && !scope_spend(scope, credit > 0 ? 0 : period)) {
        if (credit <= 0) {
            relabel_all(scratch, &pusher);
            credit = period;
        }
        credit -= push_round(scope, &pusher);
    }
    scope_close(scratch);
    return pusher.active_count == 0;
}

ArcCover matching_cover(Scope *scope, const Digraph *graph, const Matching *matching) {
    ArcCover cover = {NEW(scope, bool, graph->n), NEW_ZEROED(scope, bool, graph->n)};
    int *queue = NEW(scope, int, graph->n), count = 0;
    for (int u = 0; u < graph->n; u++) {
        cover.tails[u] = matching->head_of[u] != NONE;
        if (!cover.tails[u])
            queue[count++] = u;
    }
    for (int i = 0; i < count; i++) {
        prefetch_rows(graph, queue + i, count - i, matching->tail_of);
        FOR_OUT (graph, queue[i], a) {
            int v = graph->out[a];
            if (cover.heads[v])
                continue;
            REQUIRE(scope, matching->tail_of[v] != NONE);
            cover.heads[v] = true;
            cover.tails[matching->tail_of[v]] = false;
            queue[count++] = matching->tail_of[v];
        }
    }
    scope_free(scope, queue);
    return cover;
}
