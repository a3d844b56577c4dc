/*
 * A component reaches all that its deepest successor does, and often little more. So the bounds are
 * found in one tour of the forest that those links form: going up from a sink, only the nodes that
 * are newly reached are added and matched; coming back, the changes are undone. graph/matching.h
 * can do neither, so the matching is kept here.
 */
#include "problems/outtree/bounds.h"

#include <stdlib.h>

#include "check/scale.h"
#include "problems/outtree/region.h"

/* The successor with the largest chain, or NONE, for each component. Also gives their depths. */
static int *deepest_successors(Scope *scope, const Condensation *condensation, int64_t *depth) {
    const Digraph *dag = condensation->dag;
    int *deepest = ints_filled(scope, dag->n, NONE);
    for (int c = dag->n - 1; c >= 0; c--) {
        FOR_OUT (dag, c, a)
            if (deepest[c] == NONE || depth[dag->out[a]] > depth[deepest[c]])
                deepest[c] = dag->out[a];
        depth[c] = member_count(condensation, c) + out_degree(dag, c) +
                   (deepest[c] == NONE ? 0 : depth[deepest[c]]);
    }
    return deepest;
}

/* A root with a predecessor in another component is beaten by that predecessor. */
static bool may_hold_root(const Condensation *condensation, int c) {
    const Digraph *graph = condensation->graph;
    for (int i = condensation->members.start[c]; i < condensation->members.start[c + 1]; i++) {
        bool entered = false;
        FOR_IN (graph, condensation->members.items[i], a)
            entered = entered || condensation->components.of[graph->in[a]] != c;
        if (!entered)
            return true;
    }
    return false;
}

/* By component: at least the nodes with a successor that it reaches. */
static int *count_tails_roughly(Scope *scope, const Condensation *condensation) {
    const Digraph *graph = condensation->graph, *dag = condensation->dag;
    int *reached = NEW_ZEROED(scope, int, dag->n), tails = 0;
    for (int v = 0; v < graph->n; v++)
        reached[condensation->components.of[v]] += out_degree(graph, v) > 0;
    for (int c = dag->n - 1; c >= 0; c--) {
        tails += reached[c];
        FOR_OUT (dag, c, a)
            reached[c] = MIN(tails, reached[c] + reached[dag->out[a]]);
    }
    return reached;
}

Candidates list_candidates(Scope *scope, const Condensation *condensation) {
    const Digraph *graph = condensation->graph, *dag = condensation->dag;
    Candidates candidates = {.scope = scope};
    Scope *scratch = scope_open(scope);
    int64_t *depth = NEW(scratch, int64_t, dag->n);
    deepest_successors(scratch, condensation, depth);
    const int *tails = count_tails_roughly(scratch, condensation);
    for (int c = dag->n - 1; c >= 0; c--)
        if (may_hold_root(condensation, c))
            PUSH(&candidates, (Candidate){first_member(condensation, c),
                                          MIN(tails[c], graph->n - 1), depth[c], NULL});
    scope_close(scratch);
    return candidates;
}

static int compare_candidates(const void *left, const void *right) {
    const Candidate *a = left, *b = right;
    if (a->bound != b->bound)
        return b->bound - a->bound;
    return a->depth != b->depth ? (a->depth < b->depth) - (a->depth > b->depth)
                                : a->start - b->start;
}

void sort_candidates(Candidate *candidates, int count) {
    qsort(candidates, (size_t)count, sizeof(Candidate), compare_candidates);
}

/* A head's tail if it is matched. A full head lies on no augmenting path, whatever is added. */
enum { FREE = -1, FULL = -2 };

typedef struct Change {
    int head, tail;
} Change;

/* A tail in a search, which holds `head` and was displaced by the visit numbered `from`. */
typedef struct Visit {
    int tail, head, from;
} Visit;

typedef struct Frame {
    int component, next_child;
    int nodes, changes, bound; /* as they were before the component was entered */
} Frame;

typedef struct Tour {
    Scope *scope;
    const Condensation *condensation;
    NodeMap region;
    int *tail_of;
    bool *in_search;
    LIST_OF(Change) changes;
    LIST_OF(Visit) visits;
    LIST_OF(Frame) frames;
    int bound;
    int *known;     /* by component: a bound on a matching in what it reaches */
    int threshold;  /* a candidate whose bound is no higher needs no better one */
    int64_t credit; /* for searches; without it, a new tail just counts as matched */
    int64_t nodes_added;
} Tour;

static void assign(Tour *tour, int head, int tail) {
    PUSH(&tour->changes, (Change){head, tour->tail_of[head]});
    tour->tail_of[head] = tail;
}

static bool augment(Tour *tour, int tail) {
    const Digraph *graph = tour->condensation->graph;
    int free_head = NONE, last = 0;
    tour->visits.count = 0;
    PUSH(&tour->visits, (Visit){tail, NONE, NONE});
    for (; last < tour->visits.count && free_head == NONE; last++) {
        int v = tour->visits.at[last].tail;
        for (int a = graph->out_start[v]; a < graph->out_start[v + 1] && free_head == NONE; a++) {
            int head = graph->out[a];
            if (tour->tail_of[head] == FREE) {
                free_head = head;
            } else if (tour->tail_of[head] != FULL && !tour->in_search[head]) {
                tour->in_search[head] = true;
                PUSH(&tour->visits, (Visit){tour->tail_of[head], head, last});
            }
        }
        tour->credit -= out_degree(graph, v);
        (void)scope_spend(tour->scope, out_degree(graph, v));
    }
    for (int i = 1; i < tour->visits.count; i++) {
        tour->in_search[tour->visits.at[i].head] = false;
        if (free_head == NONE)
            assign(tour, tour->visits.at[i].head, FULL);
    }
    for (int i = last - 1, head = free_head; head != NONE; i = tour->visits.at[i].from) {
        assign(tour, head, tour->visits.at[i].tail);
        head = tour->visits.at[i].head;
    }
    return free_head != NONE;
}

/* Matchings add up to a bound on that of their union. The region is what the link reaches. */
static int bound_by_successors(const Tour *tour, int component) {
    const Condensation *condensation = tour->condensation;
    int64_t sum = tour->bound + member_count(condensation, component);
    FOR_OUT (condensation->dag, component, a)
        if (tour->region.position[first_member(condensation, condensation->dag->out[a])] == NONE)
            sum += tour->known[condensation->dag->out[a]];
    return (int)MIN(sum, tour->known[component]);
}

/* `is_last` if no other component builds on this one. True if the bound is a maximum matching. */
static bool enter(Tour *tour, int component, int first_child, bool is_last) {
    const Digraph *graph = tour->condensation->graph;
    int known = tour->region.nodes.count, tails = 0;
    PUSH(&tour->frames, (Frame){component, first_child, known, tour->changes.count, tour->bound});
    region_extend(graph, &tour->region, first_member(tour->condensation, component));
    tour->nodes_added += tour->region.nodes.count - known;
    for (int i = known; i < tour->region.nodes.count; i++)
        tails += out_degree(graph, tour->region.nodes.at[i]) > 0;
    (void)scope_spend(tour->scope, tails);
    for (int i = tour->region.nodes.count - 1; tails > 0; i--) {
        int v = tour->region.nodes.at[i];
        if (tour->credit <= 0 || tour->scope->stopped ||
            (is_last && tour->bound + tails <= tour->threshold))
            break;
        if (out_degree(graph, v) > 0) {
            tour->bound += augment(tour, v);
            tails--;
        }
    }
    tour->bound += tails;
    tour->known[component] = MIN(tour->known[component], tour->bound);
    return tails == 0 && tour->credit > 0;
}

static void leave(Tour *tour) {
    const Frame *frame = &tour->frames.at[--tour->frames.count];
    node_map_truncate(&tour->region, frame->nodes);
    while (tour->changes.count > frame->changes) {
        Change change = tour->changes.at[--tour->changes.count];
        tour->tail_of[change.head] = change.tail;
    }
    tour->bound = frame->bound;
}

/* The forest of links, less the parts with no candidate. Sinks hang from a component more. */
static Groups linked_components(Scope *scope, const Condensation *condensation,
                                Candidate *const *candidate_at) {
    int count = condensation->dag->n;
    int *link = deepest_successors(scope, condensation, NEW(scope, int64_t, count));
    bool *needed = NEW_ZEROED(scope, bool, count + 1);
    for (int c = 0; c < count; c++)
        if (needed[c] || candidate_at[c])
            needed[link[c] = link[c] == NONE ? count : link[c]] = true;
        else
            link[c] = NONE;
    return group_by(scope, link, count, count + 1);
}

/* The tour adds the same nodes again and again, at a cost that sweeps for all would rival. */
static bool is_going_in_circles(const Tour *tour, int candidate_count, int64_t work) {
    const Digraph *graph = tour->condensation->graph;
    int64_t size = (int64_t)graph->n + graph->m;
    return tour->nodes_added / 3 > graph->n &&
           work > size * (candidate_count / STARTS_PER_SWEEP) / 4;
}

bool tighten_candidates(Scope *scope, const Condensation *condensation, bool matching,
                        int threshold, Candidates *candidates) {
    Scope *scratch = scope_open(scope);
    const Digraph *graph = condensation->graph;
    int top = condensation->dag->n;
    Candidate **candidate_at = NEW_ZEROED(scratch, Candidate *, top);
    for (int i = 0; i < candidates->count; i++)
        candidate_at[condensation->components.of[candidates->at[i].start]] = &candidates->at[i];
    Groups children = linked_components(scratch, condensation, candidate_at);
    /* Searches may cost about as much as it would to solve for each candidate. */
    Tour tour = {.scope = scratch,
                 .condensation = condensation,
                 .region = node_map_new(scratch, graph->n),
                 .tail_of = ints_filled(scratch, graph->n, FREE),
                 .in_search = NEW_ZEROED(scratch, bool, graph->n),
                 .changes = {.scope = scratch},
                 .visits = {.scope = scratch},
                 .frames = {.scope = scratch},
                 .known = count_tails_roughly(scratch, condensation),
                 .threshold = threshold,
                 .credit = matching ? (int64_t)candidates->count * graph->m * 4 : 0};
    PUSH(&tour.frames, (Frame){.component = top, .next_child = children.start[top]});
    int64_t work_before = scope_work(scratch);
    bool gives_up = false;
    while (tour.frames.count > 0 && !gives_up && !scope_spend(scratch, 1)) {
        Frame *frame = &tour.frames.at[tour.frames.count - 1];
        if (frame->next_child == children.start[frame->component + 1]) {
            leave(&tour);
            continue;
        }
        int child = children.items[frame->next_child++];
        bool is_last = children.start[child] == children.start[child + 1];
        int bound = bound_by_successors(&tour, child);
        if (!is_last || bound > tour.threshold) {
            bool is_maximum = enter(&tour, child, children.start[child], is_last);
            /* Without cycles, some out-tree has as many internal nodes as a matching has arcs. */
            if (is_maximum && top == graph->n && candidate_at[child]) {
                tour.threshold = MAX(tour.threshold, tour.bound);
                candidate_at[child]->depth = INT64_MAX;
            }
            bound = MIN(tour.bound, tour.region.nodes.count - 1);
        }
        if (candidate_at[child])
            candidate_at[child]->bound = MIN(candidate_at[child]->bound, bound);
        gives_up = matching && top == graph->n &&
                   is_going_in_circles(&tour, candidates->count, scope_work(scratch) - work_before);
    }
    scope_close(scratch);
    return !gives_up;
}
