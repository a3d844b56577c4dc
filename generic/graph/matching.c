/*
 * Forced and greedy moves (Karp and Sipser), then push-relabel with global relabelling (Kaya,
 * Langguth, Manne and Uçar), which takes O(nm) at worst and near-linear time in practice.
 */
#include "graph/matching.h"

#include <limits.h>

enum { UNREACHABLE = INT_MAX - 1, LOOKAHEAD = 8 };

Matching matching_empty(Scope *scope, int n) {
    return (Matching){0, ints_filled(scope, n, NONE), ints_filled(scope, n, NONE)};
}

/* The tails or the heads. `choices` counts the free partners, and is negative once matched. */
typedef struct Side {
    const int *start, *partners;
    int *mate, *choices;
    int *forced, forced_first, forced_count;
} Side;

static Side side_new(Scope *scope, const Digraph *graph, int *mate) {
    Side side = {.start = graph->out_start,
                 .partners = graph->out,
                 .mate = mate,
                 .choices = NEW(scope, int, graph->n),
                 .forced = NEW(scope, int, graph->n + 1)};
    for (int v = 0; v < graph->n; v++) {
        side.choices[v] = out_degree(graph, v);
        if (side.choices[v] == 1)
            side.forced[side.forced_count++] = v;
    }
    return side;
}

static void withdraw(const Side *own, Side *other, int v) {
    int count = other->forced_count;
    for (int a = own->start[v], end = own->start[v + 1]; a < end; a++) {
        int partner = own->partners[a];
        other->forced[count] = partner;
        count += --other->choices[partner] == 1;
    }
    other->forced_count = count;
}

/* Matches v to the free partner with the fewest choices. Returns the work done. */
static int match_greedily(Side *own, Side *other, int v, Matching *matching) {
    if (own->choices[v] <= 0)
        return 1;
    int best = NONE;
    unsigned fewest = INT_MAX;
    for (int a = own->start[v]; a < own->start[v + 1]; a++) {
        unsigned choices = (unsigned)other->choices[own->partners[a]];
        best = choices < fewest ? own->partners[a] : best;
        fewest = MIN(choices, fewest);
    }
    own->mate[v] = best;
    other->mate[best] = v;
    bool had_others = own->choices[v] > 1;
    own->choices[v] = other->choices[best] = NONE;
    matching->size++;
    if (had_others)
        withdraw(own, other, v);
    if (fewest > 1)
        withdraw(other, own, best);
    return own->start[v + 1] - own->start[v] + other->start[best + 1] - other->start[best];
}

static int make_forced_moves(Side *own, Side *other, Matching *matching) {
    int work = 0;
    for (int done = 0; own->forced_first < own->forced_count && done < 4096; done++) {
        int next = own->forced_first++;
        if (next + 2 * LOOKAHEAD < own->forced_count) {
            __builtin_prefetch(&own->start[own->forced[next + 2 * LOOKAHEAD]]);
            __builtin_prefetch(&own->partners[own->start[own->forced[next + LOOKAHEAD]]]);
        }
        work += match_greedily(own, other, own->forced[next], matching);
    }
    return work;
}

static void match_forced_first(Scope *scope, const Digraph *graph, Matching *matching) {
    Scope *scratch = scope_open(scope);
    Digraph reversed = digraph_reversed(graph);
    Side tails = side_new(scratch, graph, matching->head_of);
    Side heads = side_new(scratch, &reversed, matching->tail_of);
    for (int v = 0; v < graph->n;) {
        int work = make_forced_moves(&tails, &heads, matching) +
                   make_forced_moves(&heads, &tails, matching);
        if (scope_spend(scope, work > 0 ? work : match_greedily(&tails, &heads, v++, matching)))
            break;
    }
    scope_close(scratch);
}

typedef struct Pusher {
    const Digraph *graph;
    Matching *matching;
    int *label; /* by head: at most the matched arcs on an alternating path to a free head */
    int *queue;
    int *active, active_count;
} Pusher;

static void relabel_all(Pusher *pusher) {
    const Digraph *graph = pusher->graph;
    const int *head_of = pusher->matching->head_of, *tail_of = pusher->matching->tail_of;
    int *label = pusher->label, *queue = pusher->queue, count = 0;
    for (int v = 0; v < graph->n; v++) {
        label[v] = tail_of[v] == NONE ? 0 : UNREACHABLE;
        if (tail_of[v] == NONE)
            queue[count++] = v;
    }
    for (int i = 0; i < count; i++) {
        if (i + 2 * LOOKAHEAD < count) {
            __builtin_prefetch(&graph->in_start[queue[i + 2 * LOOKAHEAD]]);
            __builtin_prefetch(&graph->in[graph->in_start[queue[i + LOOKAHEAD]]]);
        }
        int v = queue[i], next_label = label[v] + 1;
        FOR_IN (graph, v, a) {
            int w = head_of[graph->in[a]];
            if (w != NONE && label[w] == UNREACHABLE) {
                label[w] = next_label;
                queue[count++] = w;
            }
        }
    }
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
        if (i + 2 * LOOKAHEAD < pusher->active_count) {
            __builtin_prefetch(&graph->out_start[active[i + 2 * LOOKAHEAD]]);
            __builtin_prefetch(&graph->out[graph->out_start[active[i + LOOKAHEAD]]]);
        }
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
                     NEW(scratch, int, graph->n),
                     NEW(scratch, int, graph->n),
                     0};
    for (int u = 0; u < graph->n; u++)
        if (matching->head_of[u] == NONE && out_degree(graph, u) > 0)
            pusher.active[pusher.active_count++] = u;
    int64_t period = ((int64_t)graph->n + graph->m) / 3 + 1, credit = 0;
    while (pusher.active_count > 0 && !scope_spend(scope, credit > 0 ? 0 : period)) {
        if (credit <= 0) {
            relabel_all(&pusher);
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
    for (int i = 0; i < count; i++)
        FOR_OUT (graph, queue[i], a) {
            int v = graph->out[a];
            if (cover.heads[v])
                continue;
            REQUIRE(scope, matching->tail_of[v] != NONE);
            cover.heads[v] = true;
            cover.tails[matching->tail_of[v]] = false;
            queue[count++] = matching->tail_of[v];
        }
    scope_free(scope, queue);
    return cover;
}
