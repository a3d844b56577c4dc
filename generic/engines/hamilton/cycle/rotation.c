/*
 * A rotation (Pósa) gives a path's end a new edge and takes another from the node that it reaches,
 * which moves the end. Breadth-first search finds short chains of rotations that bring two ends
 * together. They first complete a greedy choice of edges to a cover by cycles, and then exchange
 * edges between the cycles until one is left.
 */
#include "engines/hamilton/cycle/rotation.h"

#include "base/random.h"
#include "graph/splay_paths.h"

#include <string.h>

/* How a search moved an end to a node: by adding one edge and removing another. */
typedef struct Arrival {
    int64_t search;
    int root, previous, added, removed;
} Arrival;

typedef struct Rotator {
    Scope *scope;
    const Ugraph *graph;
    Random random;
    Factor factor;
    int64_t patience, give_up_at;
    Arrival *arrivals;
    int64_t search;
    IntList queue, chain;
    bool *locked;    /* by edge: forced, or changed by the exchange under way */
    IntList changed; /* by that exchange */
    int64_t reach;   /* how many links its search may look at */
} Rotator;

enum { LEAST_REACH = 64, UPHILL_ODDS = 64 };

static void note_progress(Rotator *rotator) {
    rotator->give_up_at = scope_work(rotator->scope) + rotator->patience;
}

static bool must_stop(Rotator *rotator) {
    return scope_spend(rotator->scope, 1) || scope_work(rotator->scope) > rotator->give_up_at;
}

static bool is_available(const Factor *factor, const Link *link) {
    return !factor->chosen[link->edge] && factor_missing(factor, link->node) > 0;
}

/* `spare` counts a node's available edges beyond those that it needs. */
static void take_greedily(Rotator *rotator, int edge, int *spare) {
    Factor *factor = &rotator->factor;
    factor_add(factor, edge);
    for (int side = 0; side < 2; side++) {
        int v = rotator->graph->edges[edge].ends[side];
        if (factor_missing(factor, v) > 0)
            continue;
        FOR_LINKS (rotator->graph, v, link) {
            if (is_available(factor, link) && --spare[link->node] == 0)
                PUSH(&rotator->queue, link->node);
        }
    }
}

static int neediest_edge(Rotator *rotator, int v, const int *spare) {
    int best = NONE, least = 0, ties = 0;
    FOR_LINKS (rotator->graph, v, link) {
        if (!is_available(&rotator->factor, link))
            continue;
        if (best == NONE || spare[link->node] < least) {
            least = spare[link->node];
            ties = 0;
        }
        if (spare[link->node] == least && random_below(&rotator->random, ++ties) == 0)
            best = link->edge;
    }
    return best;
}

/* Nodes without a choice go first (Karp and Sipser). False if a node has three forced edges. */
static bool choose_greedily(Rotator *rotator) {
    const Ugraph *graph = rotator->graph;
    Factor *factor = &rotator->factor;
    IntList *urgent = &rotator->queue;
    int *spare = NEW(rotator->scope, int, graph->n);
    for (int v = 0; v < graph->n; v++)
        if ((spare[v] = ugraph_degree(graph, v) - 2) == 0)
            PUSH(urgent, v);
    for (int e = 0; e < graph->m && !scope_spend(rotator->scope, 2); e++) {
        const Edge *edge = &graph->edges[e];
        rotator->locked[e] = edge->forced;
        if (!edge->forced)
            continue;
        if (!factor_missing(factor, edge->ends[0]) || !factor_missing(factor, edge->ends[1]))
            return false;
        take_greedily(rotator, e, spare);
    }
    for (int swept = 0; swept < graph->n;) {
        int v = urgent->count > 0 ? urgent->at[--urgent->count] : swept++;
        if (scope_spend(rotator->scope, 4 * (int64_t)ugraph_degree(graph, v)))
            return false;
        for (int e; factor_missing(factor, v) && (e = neediest_edge(rotator, v, spare)) != NONE;)
            take_greedily(rotator, e, spare);
    }
    scope_free(rotator->scope, spare);
    return true;
}

static void start_search(Rotator *rotator, const int *roots, int count) {
    rotator->search++;
    rotator->queue.count = 0;
    for (int i = 0; i < count; i++) {
        rotator->arrivals[roots[i]] = (Arrival){rotator->search, roots[i], NONE, NONE, NONE};
        PUSH(&rotator->queue, roots[i]);
    }
}

/* Queues the rotations of an end at v. Returns an edge from v to another end, or NONE. */
static int rotate_from(Rotator *rotator, int v, int64_t most_links) {
    const Ugraph *graph = rotator->graph;
    const Factor *factor = &rotator->factor;
    int root = rotator->arrivals[v].root, degree = ugraph_degree(graph, v);
    int offset = random_below(&rotator->random, degree), count = (int)MIN(degree, most_links);
    scope_spend(rotator->scope, 8 * (int64_t)count);
    for (int i = 0; i < count; i++) {
        Link link =
            graph
                ->links[graph->start[v] + (i + offset < degree ? i + offset : i + offset - degree)];
        if (factor->chosen[link.edge] || rotator->locked[link.edge])
            continue;
        if (factor_missing(factor, link.node) > (link.node == root))
            return link.edge;
        for (int side = 0; side < 2; side++) {
            Link incident = factor->incident[link.node][side];
            if (incident.edge == NONE || rotator->locked[incident.edge] ||
                rotator->arrivals[incident.node].search == rotator->search)
                continue;
            rotator->arrivals[incident.node] =
                (Arrival){rotator->search, root, v, link.edge, incident.edge};
            PUSH(&rotator->queue, incident.node);
        }
    }
    return NONE;
}

/* Adds or removes an edge, if that is still possible. */
static bool change(Rotator *rotator, int edge, bool add) {
    Factor *factor = &rotator->factor;
    const int *ends = rotator->graph->edges[edge].ends;
    if (rotator->locked[edge] || factor->chosen[edge] == add ||
        (add && !(factor_missing(factor, ends[0]) && factor_missing(factor, ends[1]))))
        return false;
    (add ? factor_add : factor_remove)(factor, edge);
    rotator->locked[edge] = true;
    PUSH(&rotator->changed, edge);
    return true;
}

static void unlock_changes(Rotator *rotator) {
    while (rotator->changed.count > 0)
        rotator->locked[rotator->changed.at[--rotator->changed.count]] = false;
}

/*
 * Makes the rotations that lead to v and adds `last`. A chain may meet itself or an earlier one,
 * and then stops short, having only moved an end.
 */
static bool follow_chain(Rotator *rotator, int v, int last) {
    IntList *chain = &rotator->chain;
    chain->count = 0;
    for (; rotator->arrivals[v].previous != NONE; v = rotator->arrivals[v].previous)
        PUSH(chain, v);
    while (chain->count > 0) {
        if (scope_spend(rotator->scope, 16))
            return false;
        const Arrival *arrival = &rotator->arrivals[chain->at[--chain->count]];
        if (rotator->locked[arrival->added] || rotator->factor.chosen[arrival->added] ||
            !change(rotator, arrival->removed, false))
            return false;
        change(rotator, arrival->added, true);
    }
    return change(rotator, last, true);
}

/* One search from all ends at once, in which each end follows at most one chain. */
static void join_ends(Rotator *rotator, const IntList *ends, bool *busy) {
    start_search(rotator, ends->at, ends->count);
    for (int i = 0; i < ends->count; i++)
        busy[ends->at[i]] = true;
    for (int i = 0; i < rotator->queue.count && !must_stop(rotator); i++) {
        int v = rotator->queue.at[i], root = rotator->arrivals[v].root;
        if (!busy[root] || !factor_missing(&rotator->factor, root))
            continue;
        int last = rotate_from(rotator, v, INT32_MAX);
        if (last == NONE)
            continue;
        if (follow_chain(rotator, v, last))
            note_progress(rotator);
        unlock_changes(rotator);
        busy[root] = false;
    }
}

static bool complete_cover(Rotator *rotator) {
    int n = rotator->graph->n;
    IntList ends = {.scope = rotator->scope};
    bool *busy = NEW(rotator->scope, bool, n);
    for (note_progress(rotator); !must_stop(rotator);) {
        ends.count = 0;
        for (int v = 0; v < n; v++)
            if (factor_missing(&rotator->factor, v))
                PUSH(&ends, v);
        if (ends.count == 0)
            return true;
        scope_spend(rotator->scope, n);
        random_shuffle(&rotator->random, ends.at, ends.count);
        /* Searches from many ends block each other, so some rounds leave most of them out. */
        if (random_below(&rotator->random, 4) == 0)
            ends.count = 1 + ends.count / 8;
        join_ends(rotator, &ends, busy);
    }
    return false;
}

/* Removes one of v's two edges, and returns the node that this leaves as an end, or NONE. */
static int release(Rotator *rotator, int v) {
    int first = random_below(&rotator->random, 2);
    for (int side = 0; side < 2; side++) {
        Link incident = rotator->factor.incident[v][side ^ first];
        if (change(rotator, incident.edge, false))
            return incident.node;
    }
    return NONE;
}

/* Brings in an edge between two cycles, and rotates until there is a cover again. */
static bool find_exchange(Rotator *rotator, int edge) {
    const int *ends = rotator->graph->edges[edge].ends;
    int loose[2] = {release(rotator, ends[0]), release(rotator, ends[1])};
    if (loose[0] == NONE || loose[1] == NONE)
        return false;
    change(rotator, edge, true);
    start_search(rotator, &loose[random_below(&rotator->random, 2)], 1);
    int64_t left = rotator->reach;
    for (int i = 0; i < rotator->queue.count && !must_stop(rotator); i++) {
        int v = rotator->queue.at[i], last = rotate_from(rotator, v, rotator->reach / 4);
        if (last != NONE) {
            rotator->reach = MAX(LEAST_REACH, rotator->reach - rotator->reach / 8);
            return follow_chain(rotator, v, last);
        }
        left -= MIN(ugraph_degree(rotator->graph, v), rotator->reach / 4);
        if (left < 0) {
            rotator->reach += rotator->reach / 4;
            break;
        }
    }
    return false;
}

/* Makes the paths agree with the factor on the changed edges, unless the scope stops. */
static void mirror_changes(const Rotator *rotator, SplayPaths *paths) {
    for (int adding = 0; adding < 2; adding++)
        for (int i = 0; i < rotator->changed.count && !rotator->scope->stopped; i++) {
            int edge = rotator->changed.at[i];
            const int *ends = rotator->graph->edges[edge].ends;
            if (adding && rotator->factor.chosen[edge])
                paths_link(paths, ends[0], ends[1], WAYS_BOTH);
            else if (!adding && !rotator->factor.chosen[edge])
                paths_cut(paths, ends[0], ends[1]);
        }
}

static void revert_changes(Rotator *rotator) {
    Factor *factor = &rotator->factor;
    for (int i = rotator->changed.count - 1; i >= 0; i--) {
        int edge = rotator->changed.at[i];
        (factor->chosen[edge] ? factor_remove : factor_add)(factor, edge);
    }
}

/* Keeps an exchange that makes no more cycles, and now and then one that makes one more. */
static void try_exchange(Rotator *rotator, SplayPaths *paths, int edge) {
    int allowed = paths->cycles + (random_below(&rotator->random, UPHILL_ODDS) == 0);
    if (!find_exchange(rotator, edge))
        revert_changes(rotator);
    else if (mirror_changes(rotator, paths), paths->cycles > allowed) {
        revert_changes(rotator);
        mirror_changes(rotator, paths);
    }
    unlock_changes(rotator);
}

static void list_crossing(Rotator *rotator, int *cycle_of, IntList *crossing) {
    const Ugraph *graph = rotator->graph;
    if (factor_label(rotator->scope, &rotator->factor, cycle_of) == 0)
        return;
    for (int e = 0; e < graph->m; e++)
        if (cycle_of[graph->edges[e].ends[0]] != cycle_of[graph->edges[e].ends[1]])
            PUSH(crossing, e);
    random_shuffle(&rotator->random, crossing->at, crossing->count);
    scope_spend(rotator->scope, graph->m);
}

static bool merge_cycles(Rotator *rotator) {
    Scope *scope = rotator->scope;
    int *cycle_of = NEW(scope, int, rotator->graph->n);
    int fewest = factor_label(scope, &rotator->factor, cycle_of);
    fewest = factor_patch(scope, &rotator->factor, cycle_of, fewest);
    if (fewest == 1 || scope_stopped(scope))
        return fewest == 1;
    const Ugraph *graph = rotator->graph;
    SplayPaths paths = paths_new(scope, graph->n);
    for (int e = 0; e < graph->m && !scope_spend(scope, 1); e++)
        if (rotator->factor.chosen[e])
            paths_link(&paths, graph->edges[e].ends[0], graph->edges[e].ends[1], WAYS_BOTH);
    IntList crossing = {.scope = scope};
    for (note_progress(rotator); fewest > 1 && !must_stop(rotator);) {
        if (crossing.count == 0)
            list_crossing(rotator, cycle_of, &crossing);
        if (crossing.count == 0)
            return false;
        int edge = crossing.at[--crossing.count];
        const int *ends = rotator->graph->edges[edge].ends;
        if (!paths_together(&paths, ends[0], ends[1]))
            try_exchange(rotator, &paths, edge);
        if (paths.cycles < fewest && !scope->stopped) {
            fewest = paths.cycles;
            note_progress(rotator);
        }
    }
    return fewest == 1;
}

static Rotator rotator_new(Scope *scope, const Ugraph *graph, uint64_t seed, int64_t patience) {
    return (Rotator){.scope = scope,
                     .graph = graph,
                     .random = {seed},
                     .factor = factor_empty(scope, graph),
                     .patience = patience,
                     .arrivals = NEW_ZEROED(scope, Arrival, graph->n),
                     .queue = {.scope = scope},
                     .chain = {.scope = scope},
                     .locked = NEW(scope, bool, graph->m),
                     .changed = {.scope = scope},
                     .reach = LEAST_REACH};
}

bool rotation_cover(Scope *scope, const Ugraph *graph, uint64_t seed, int64_t patience,
                    Factor *factor) {
    Rotator rotator = rotator_new(scope, graph, seed, patience);
    if (!choose_greedily(&rotator))
        return false;
    complete_cover(&rotator);
    *factor = rotator.factor;
    return true;
}

Outcome rotation_solve(Scope *scope, const Ugraph *graph, uint64_t seed, int64_t patience,
                       bool *tour) {
    Rotator rotator = rotator_new(scope, graph, seed, patience);
    if (!choose_greedily(&rotator) || !complete_cover(&rotator) || !merge_cycles(&rotator))
        return OUTCOME_UNKNOWN;
    memcpy(tour, rotator.factor.chosen, (size_t)graph->m * sizeof *tour);
    return OUTCOME_FOUND;
}
