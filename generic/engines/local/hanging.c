/*
 * A path that has not changed is reached if all that have are. From each of those a search goes
 * backward, from path to path. It need not go all the way to a root: a path that lay well above all
 * changes when the forest was last written is unlikely to depend on them.
 */
#include "engines/local/hanging.h"

#include <limits.h>

enum { UNREACHED = -2 };
enum { FIRST_MARGIN = 4, TAILS_COMPARED = 8, NODES_TO_CUT_AMONG = 50, CUTS_COMPARED = 3 };

/* A node from which the path `below` can hang. A path is named by its lower end. */
typedef struct Tail {
    int node, depth, below;
} Tail;

struct Hanging {
    Cover *cover;
    bool all_entered;
    int *root;  /* by group */
    int *depth; /* by node: how many paths lay above its own in the last forest */
    int margin, safe_depth, effort;
    int loose; /* a node of the path at which the last search failed */
    int *below;
    int64_t *seen, clock;
    LIST_OF(Tail) tails;
};

static int name_of(const PathNode *found) {
    return MIN(found->end[0], found->end[1]);
}

static int depth_of(const Hanging *hanging, const PathNode *found) {
    return MAX(hanging->depth[found->end[0]], hanging->depth[found->end[1]]);
}

static bool leads_from(const PathNode *found, int side) {
    return ways_toward(found->ways, !side) & WAYS_OUT;
}

static bool can_lead(SplayPaths *paths, int v) {
    if (v == NONE || !paths_is_end(paths, v))
        return false;
    const PathNode *found = paths_find(paths, v);
    return leads_from(found, found->end[1] == v);
}

static bool is_source(const Hanging *hanging, int v) {
    const Instance *instance = hanging->cover->instance;
    return instance->entered[v] ||
           (instance->group[v] != NONE && hanging->root[instance->group[v]] == v);
}

static void push_tails(Hanging *hanging, int v, int name) {
    const Digraph *graph = hanging->cover->instance->graph;
    const int *next = hanging->cover->paths.nodes[v].next;
    scope_spend(hanging->tails.scope, 8 + 4 * (int64_t)in_degree(graph, v));
    FOR_IN (graph, v, a)
        if (graph->in[a] != next[0] && graph->in[a] != next[1])
            PUSH(&hanging->tails, (Tail){graph->in[a], hanging->depth[graph->in[a]], name});
}

static Tail pop_high_tail(Hanging *hanging) {
    Tail *tails = hanging->tails.at;
    int last = --hanging->tails.count, best = last, first = MAX(0, last - TAILS_COMPARED);
    for (int i = last - 1; i >= first; i--)
        if (tails[i].depth < tails[best].depth)
            best = i;
    Tail tail = tails[best];
    tails[best] = tails[last];
    return tail;
}

/* Whether the path is a safe place to stop. If not, offers the nodes that it can hang from. */
static bool visit_path(Hanging *hanging, const PathNode *found) {
    if (depth_of(hanging, found) < hanging->safe_depth && hanging->below[name_of(found)] != NONE)
        return true;
    for (int side = 0; side < 2; side++) {
        if (!leads_from(found, side))
            continue;
        if (is_source(hanging, found->end[side]))
            return true;
        push_tails(hanging, found->end[side], name_of(found));
    }
    return false;
}

/* The path and those by which the search came to it, which may lie deeper now than they did. */
static void mark_reached(Hanging *hanging, const PathNode *found, int64_t reached) {
    int depth = depth_of(hanging, found);
    for (int name = name_of(found); name != NONE; name = hanging->below[name], depth++) {
        hanging->seen[name] = reached;
        hanging->depth[name] = MAX(hanging->depth[name], depth);
    }
}

/* Paths that are known to be reached have the mark `reached`, and more get it. */
static bool is_reached(Hanging *hanging, int v, int64_t reached) {
    int64_t search = ++hanging->clock;
    hanging->tails.count = 0;
    PUSH(&hanging->tails, (Tail){v, 0, NONE});
    for (int left = hanging->effort; left > 0 && hanging->tails.count > 0;) {
        Tail tail = pop_high_tail(hanging);
        const PathNode *found = paths_find(&hanging->cover->paths, tail.node);
        int name = name_of(found);
        if (hanging->seen[name] == search)
            continue;
        hanging->below[name] = tail.below;
        if (hanging->seen[name] == reached || visit_path(hanging, found)) {
            mark_reached(hanging, found, reached);
            return true;
        }
        hanging->seen[name] = search;
        left--;
    }
    hanging->loose = v;
    return false;
}

static bool reaches_changes(Hanging *hanging, int also) {
    const Cover *cover = hanging->cover;
    int64_t reached = ++hanging->clock;
    for (int i = cover->changes.count - 1; i >= 0; i--) {
        const Change *change = &cover->changes.at[i];
        if (!is_reached(hanging, change->u, reached) ||
            (change->removed && !is_reached(hanging, change->v, reached)))
            return false;
    }
    return also == NONE || is_reached(hanging, also, reached);
}

/* Tries an end of the loose path as the root of its group, if the root is near or has to move. */
static bool move_root(Hanging *hanging) {
    SplayPaths *paths = &hanging->cover->paths;
    const PathNode *found = paths_find(paths, hanging->loose);
    int end = found->end[!leads_from(found, 0)], group = hanging->cover->instance->group[end];
    if (group == NONE || (hanging->safe_depth > 0 && can_lead(paths, hanging->root[group])))
        return false;
    int old = hanging->root[group];
    hanging->root[group] = end;
    hanging->safe_depth = 0;
    if (reaches_changes(hanging, old))
        return true;
    hanging->root[group] = old;
    return false;
}

bool hanging_holds(Hanging *hanging, int effort) {
    const Cover *cover = hanging->cover;
    if (hanging->all_entered)
        return true;
    int highest = INT_MAX;
    for (int i = 0; i < cover->changes.count; i++) {
        const Change *change = &cover->changes.at[i];
        highest = MIN(highest, MIN(hanging->depth[change->u], hanging->depth[change->v]));
    }
    hanging->safe_depth = highest - hanging->margin;
    hanging->effort = effort;
    return reaches_changes(hanging, NONE) || move_root(hanging);
}

/* From somewhere that the last search has not seen. */
static bool has_way_in(Hanging *hanging, int v) {
    const Instance *instance = hanging->cover->instance;
    scope_spend(hanging->tails.scope, in_degree(instance->graph, v));
    FOR_IN (instance->graph, v, a) {
        const PathNode *found = paths_find(&hanging->cover->paths, instance->graph->in[a]);
        if (hanging->seen[name_of(found)] != hanging->clock)
            return true;
    }
    return instance->entered[v];
}

bool hanging_cut_loose_path(Hanging *hanging, Random *random) {
    SplayPaths *paths = &hanging->cover->paths;
    const PathNode *found = paths_find(paths, hanging->loose);
    int side = random_below(random, 2), places = 0;
    PathCursor at = {NONE, found->end[leads_from(found, side) ? side : !side]}, chosen = at;
    for (int k = 0; k < NODES_TO_CUT_AMONG && places < CUTS_COMPARED; k++) {
        at = paths_advance(paths, at);
        if (at.node == NONE)
            break;
        if (has_way_in(hanging, at.node) && random_below(random, ++places) == 0)
            chosen = at;
    }
    if (places > 0)
        cover_cut(hanging->cover, chosen.previous, chosen.node);
    return places > 0;
}

typedef struct Writer {
    Hanging *hanging;
    int *parent, *order, count, spread;
} Writer;

/* Hangs the path that begins at v from `above`. With `by_force`, makes one begin there. */
static void hang_path(Writer *writer, int above, int v, bool by_force) {
    SplayPaths *paths = &writer->hanging->cover->paths;
    if (writer->parent[v] != UNREACHED)
        return;
    if (!can_lead(paths, v)) {
        if (!by_force)
            return;
        const PathNode *found = paths_find(paths, v);
        int side = found->next[0] == NONE || !(paths_ways(paths, found, 1) & WAYS_OUT);
        paths_cut(paths, v, found->next[side]);
    }
    int *depth = writer->hanging->depth, own_depth = above == NONE ? 0 : depth[above] + 1;
    for (PathCursor at = {NONE, v}; at.node != NONE; at = paths_advance(paths, at)) {
        writer->parent[at.node] = above;
        depth[at.node] = own_depth;
        writer->order[writer->count++] = above = at.node;
    }
}

static void spread(Writer *writer) {
    const Digraph *graph = writer->hanging->cover->instance->graph;
    while (writer->spread < writer->count && writer->count < graph->n) {
        int u = writer->order[writer->spread++];
        FOR_OUT (graph, u, a)
            hang_path(writer, u, graph->out[a], false);
    }
}

static void hang_by_force(Writer *writer) {
    const Digraph *graph = writer->hanging->cover->instance->graph;
    for (int v = 0; v < graph->n; v++)
        if (is_source(writer->hanging, v)) {
            hang_path(writer, NONE, v, true);
            spread(writer);
        }
    for (int i = 0; i < writer->count && writer->count < graph->n; i++)
        FOR_OUT (graph, writer->order[i], a) {
            hang_path(writer, writer->order[i], graph->out[a], true);
            spread(writer);
        }
}

void hanging_write(Scope *scope, Hanging *hanging, int *parent) {
    const Digraph *graph = hanging->cover->instance->graph;
    Writer writer = {hanging, parent, NEW(scope, int, graph->n), 0, 0};
    for (int v = 0; v < graph->n; v++)
        parent[v] = UNREACHED;
    for (int v = 0; v < graph->n; v++)
        if (is_source(hanging, v))
            hang_path(&writer, NONE, v, false);
    spread(&writer);
    if (writer.count < graph->n) {
        hanging->margin++;
        hang_by_force(&writer);
    }
    REQUIRE(scope, writer.count == graph->n);
    scope_spend(scope, 6 * (int64_t)graph->n + 2 * (int64_t)graph->m);
    scope_free(scope, writer.order);
}

Hanging *hanging_new(Scope *scope, Cover *cover, const int *parent) {
    const Instance *instance = cover->instance;
    int n = instance->graph->n;
    Hanging *hanging = NEW(scope, Hanging, 1);
    *hanging = (Hanging){.cover = cover,
                         .all_entered = true,
                         .root = ints_filled(scope, instance->group_count, NONE),
                         .depth = NEW(scope, int, n),
                         .margin = FIRST_MARGIN,
                         .tails = {.scope = scope}};
    for (int v = 0; v < n; v++) {
        hanging->all_entered &= instance->entered[v];
        if (parent[v] == NONE && !instance->entered[v])
            hanging->root[instance->group[v]] = v;
    }
    if (!hanging->all_entered && !scope_stopped(scope)) {
        hanging->seen = NEW_ZEROED(scope, int64_t, n);
        hanging->below = NEW(scope, int, n);
        hanging_write(scope, hanging, hanging->below); /* for the depths */
    }
    return hanging;
}
