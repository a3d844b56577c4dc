/*
 * The first walk that comes to a strong component tours it, always heading for the nearest node
 * that it has not seen; later ones only cross it. Where a search for the way grows too costly, the
 * walk goes by way of the component's first node, along two trees that are built once.
 */
#include "problems/cover/walks.h"

#include "model/prefetch.h"

enum {
    TOUR_EFFORT = 32,        /* of searching, for each node */
    STEPS_OF_GRACE = 1 << 18 /* that may still be traced once the scope has stopped */
};

/* Breadth-first trees from the first node of each component, which is its own parent. */
typedef struct Trees {
    int *parent, *depth;
} Trees;

typedef struct Walker {
    Scope *scope;
    const Condensation *condensation;
    const Digraph *graph;
    const int *component_of;
    IntList walks;
    bool *seen;
    int *unseen_arc; /* by node: the arcs before this one lead to no node to tour */
    Trees inward, outward;
    int *came_from; /* NONE between searches */
    IntList found;
    int64_t tour_credit;
    int64_t late_steps;
    int *bridge_tail, *bridge_head; /* by arc of the condensation: an arc that it stands for */
} Walker;

static Trees component_trees(Scope *scope, const Condensation *condensation, const Digraph *graph) {
    const int *component_of = condensation->components.of;
    int *parent = ints_filled(scope, graph->n, NONE), *queue = NEW(scope, int, graph->n), count = 0;
    int *depth = NEW_ZEROED(scope, int, graph->n);
    for (int c = 0; c < condensation->components.count; c++)
        if (member_count(condensation, c) > 1) {
            int first = first_member(condensation, c);
            parent[first] = queue[count++] = first;
        }
    for (int i = 0; i < count; i++) {
        prefetch_rows(graph, queue + i, count - i, parent);
        FOR_OUT (graph, queue[i], a) {
            int head = graph->out[a];
            if (parent[head] == NONE && component_of[head] == component_of[queue[i]]) {
                parent[head] = queue[i];
                depth[head] = depth[queue[i]] + 1;
                queue[count++] = head;
            }
        }
    }
    scope_free(scope, queue);
    return (Trees){parent, depth};
}

static void find_bridges(Walker *walker) {
    const Digraph *graph = walker->graph;
    for (int v = 0; v < graph->n; v++)
        FOR_OUT (graph, v, a) {
            int from = walker->component_of[v], to = walker->component_of[graph->out[a]];
            int arc = from == to ? NONE : digraph_find_arc(walker->condensation->dag, from, to);
            if (arc != NONE) {
                walker->bridge_tail[arc] = v;
                walker->bridge_head[arc] = graph->out[a];
            }
        }
}

static int position(const Walker *walker) {
    return walker->walks.at[walker->walks.count - 1];
}

static void step_to(Walker *walker, int v) {
    PUSH(&walker->walks, v);
    walker->seen[v] = true;
    walker->late_steps += scope_spend(walker->scope, 1);
}

static bool is_too_late(const Walker *walker) {
    return walker->late_steps > STEPS_OF_GRACE;
}

/* Walks on to `goal`, from which `links` lead back to the present position. */
static void retrace(Walker *walker, const int *links, int goal) {
    int start = position(walker), first = walker->walks.count;
    for (int v = goal; v != start; v = links[v])
        step_to(walker, v);
    int *steps = walker->walks.at;
    for (int last = walker->walks.count - 1; first < last; first++, last--) {
        int v = steps[first];
        steps[first] = steps[last];
        steps[last] = v;
    }
}

/* A successor in v's component that is `goal`, or for NONE that is unseen; or else NONE. */
static int adjacent_goal(Walker *walker, int v, int goal) {
    const Digraph *graph = walker->graph;
    if (goal != NONE)
        return digraph_has_arc(graph, v, goal) ? goal : NONE;
    for (int *arc = &walker->unseen_arc[v]; *arc < graph->out_start[v + 1]; ++*arc) {
        int head = graph->out[*arc];
        if (!walker->seen[head] && walker->component_of[head] == walker->component_of[v])
            return head;
    }
    return NONE;
}

/* Takes a shortest way to such a goal, if that is found before the credit runs out. */
static bool search_way(Walker *walker, int goal, int64_t *credit) {
    const Digraph *graph = walker->graph;
    IntList *found = &walker->found;
    int last = position(walker), end = adjacent_goal(walker, last, goal);
    if (walker->scope->stopped)
        *credit = 0;
    found->count = 0;
    PUSH(found, last);
    walker->came_from[last] = last;
    for (int i = 0; i < found->count && end == NONE && *credit > 0; i++) {
        int v = found->at[i];
        for (int a = graph->out_start[v]; a < graph->out_start[v + 1] && end == NONE && *credit > 0;
             a++, --*credit) {
            last = graph->out[a];
            if (walker->came_from[last] == NONE &&
                walker->component_of[last] == walker->component_of[v]) {
                walker->came_from[last] = v;
                PUSH(found, last);
                end = adjacent_goal(walker, last, goal);
            }
        }
    }
    if (end != NONE) {
        retrace(walker, walker->came_from, last);
        step_to(walker, end);
    }
    for (int i = 0; i < found->count; i++)
        walker->came_from[found->at[i]] = NONE;
    (void)scope_spend(walker->scope, found->count);
    return end != NONE;
}

/* Heads for the first node until it meets the way from there to `goal`. */
static void follow_trees(Walker *walker, int goal) {
    int *on_way = walker->came_from;
    for (int v = goal; on_way[v] == NONE; v = walker->outward.parent[v])
        on_way[v] = v;
    while (on_way[position(walker)] == NONE)
        step_to(walker, walker->inward.parent[position(walker)]);
    retrace(walker, walker->outward.parent, goal);
    for (int v = goal; on_way[v] != NONE; v = walker->outward.parent[v])
        on_way[v] = NONE;
}

static void tour(Walker *walker, int component) {
    Groups members = walker->condensation->members;
    for (int i = members.start[component]; i < members.start[component + 1]; i++)
        while (!walker->seen[members.items[i]] && !is_too_late(walker)) {
            walker->tour_credit += TOUR_EFFORT;
            if (!search_way(walker, NONE, &walker->tour_credit))
                follow_trees(walker, members.items[i]);
        }
}

static void leave_by(Walker *walker, int arc) {
    const Condensation *condensation = walker->condensation;
    if (!walker->bridge_tail) {
        step_to(walker, first_member(condensation, condensation->dag->out[arc]));
        return;
    }
    int tail = walker->bridge_tail[arc];
    int64_t credit = (int64_t)walker->inward.depth[position(walker)] + walker->outward.depth[tail];
    if (position(walker) != tail && !search_way(walker, tail, &credit))
        follow_trees(walker, tail);
    step_to(walker, walker->bridge_head[arc]);
}

static bool is_toured(const Walker *walker, int component) {
    return walker->seen[first_member(walker->condensation, component)];
}

/* Follows the arcs of the condensation, less the stretches at both ends that have been toured. */
static void walk_along(Walker *walker, int start, const IntList *arcs) {
    const int *head = walker->condensation->dag->out;
    int first = 0, end = arcs->count;
    while (end > 0 && is_toured(walker, head[arcs->at[end - 1]]))
        end--;
    while (first < end && is_toured(walker, start))
        start = head[arcs->at[first++]];
    if (is_toured(walker, start))
        return;
    step_to(walker, first_member(walker->condensation, start));
    tour(walker, start);
    for (int i = first; i < end && !is_too_late(walker); i++) {
        bool is_new = !is_toured(walker, head[arcs->at[i]]);
        leave_by(walker, arcs->at[i]);
        if (is_new)
            tour(walker, head[arcs->at[i]]);
    }
}

static Walker new_walker(Scope *scope, Scope *scratch, const Condensation *condensation) {
    const Digraph *graph = condensation->graph;
    return (Walker){.scope = scratch,
                    .condensation = condensation,
                    .graph = graph,
                    .component_of = condensation->components.of,
                    .walks = {.scope = scope},
                    .seen = NEW_ZEROED(scratch, bool, graph->n),
                    .found = {.scope = scratch},
                    .tour_credit = 4 * (int64_t)graph->m};
}

/* Each pass that is made after a stop counts against the grace. */
static bool may_pass(Walker *walker) {
    if (scope_stopped(walker->scope))
        walker->late_steps += walker->graph->n;
    return !is_too_late(walker);
}

static void prepare_ways(Walker *walker) {
    const Condensation *condensation = walker->condensation;
    const Digraph *graph = walker->graph;
    Digraph reversed = digraph_reversed(graph);
    walker->unseen_arc = ints_copy(walker->scope, graph->out_start, graph->n);
    walker->came_from = ints_filled(walker->scope, graph->n, NONE);
    if (may_pass(walker))
        walker->inward = component_trees(walker->scope, condensation, &reversed);
    if (may_pass(walker))
        walker->outward = component_trees(walker->scope, condensation, graph);
    if (condensation->dag->n < graph->n && may_pass(walker)) {
        walker->bridge_tail = NEW(walker->scope, int, condensation->dag->m);
        walker->bridge_head = NEW(walker->scope, int, condensation->dag->m);
        find_bridges(walker);
    }
}

/* The caller will want its own copy, at a pointer or two for each step. */
static void check_memory(const Walker *walker) {
    int steps = walker->walks.count;
    if (steps > walker->graph->n &&
        (size_t)steps > scope_memory_left(walker->scope) / (2 * sizeof(void *)))
        scope_fail(walker->scope, STATUS_LIMIT,
                   "the walks take more than %d steps, too many for the memory limit: use -mode "
                   "chains, or raise -memorylimit",
                   steps);
}

/* Covers what a stop has left unseen, in linear time. */
static void cover_the_rest(Walker *walker, IntList *starts) {
    const Digraph *graph = walker->graph;
    for (int i = 0; i < graph->n; i++) {
        int v = walker->condensation->members.items[i];
        if (walker->seen[v])
            continue;
        for (int last = NONE; v != last;) {
            step_to(walker, last = v);
            FOR_OUT (graph, last, a)
                if (!walker->seen[graph->out[a]])
                    v = graph->out[a];
        }
        PUSH(starts, walker->walks.count);
    }
}

Groups trace_walks(Scope *scope, const Condensation *condensation, CoverFlow *flow, int *count) {
    const Digraph *dag = condensation->dag;
    IntList starts = {.scope = scope};
    PUSH(&starts, 0);
    scope_stage(scope, "trace");
    Scope *scratch = scope_open(scope);
    Walker walker = new_walker(scope, scratch, condensation);
    prepare_ways(&walker);
    int *loaded_arc = ints_copy(scratch, dag->out_start, dag->n);
    IntList arcs = {.scope = scratch};
    for (int path = 0; path < flow->starts.count && !is_too_late(&walker); path++) {
        arcs.count = 0;
        for (int c = flow->starts.at[path]; loaded_arc[c] < dag->out_start[c + 1];) {
            int arc = loaded_arc[c];
            if (flow->load[arc] == 0) {
                loaded_arc[c]++;
                continue;
            }
            flow->load[arc]--;
            PUSH(&arcs, arc);
            c = dag->out[arc];
        }
        walk_along(&walker, flow->starts.at[path], &arcs);
        if (walker.walks.count > starts.at[starts.count - 1])
            PUSH(&starts, walker.walks.count);
        check_memory(&walker);
        walker.late_steps += scope_spend(scratch, arcs.count) ? arcs.count : 0;
    }
    cover_the_rest(&walker, &starts);
    scope_close(scratch);
    *count = starts.count - 1;
    return (Groups){starts.at, walker.walks.at};
}
