/*
 * Each node has two ports, and so has a hub that closes the path to a cycle. A path is a perfect
 * matching of the ports, in which an unused node has its own two matched. So one kind of move, the
 * alternating cycle, inserts and drops nodes, reroutes and reorders stretches, and moves the ends.
 * A breadth-first search finds such cycles, and splay trees tell whether one splits the path.
 */
#include "engines/longest/exchange.h"

#include <math.h>

#include "graph/splay_paths.h"

static const double FIRST_TEMPERATURE = 5, LEAST_REACH = 50, USUAL_LOSS = 0.3;
enum { HUB_ODDS = 12, IMPROVING_ODDS = 4 };

/* A port that lost its mate, the `taken` port, to the port at position `previous` of the queue. */
typedef struct LooseEnd {
    int port, taken, previous, gain;
} LooseEnd;

typedef struct Exchanger {
    Scope *scope;
    const PrizedGraph *prized;
    Random *random;
    int hub;
    int *mate; /* by port; node v has 2v + START and 2v + END */
    SplayPaths cycles;
    int length, kept_length;
    IntList *kept; /* the longest path so far, unless the present one is longer */
    /* The search under way. */
    int64_t stamp, *seen, *closes; /* by port, and by node */
    int goal, least_gain;
    int most_loss; /* on the way; a search that may lose much finds few short cycles that gain */
    LIST_OF(LooseEnd) queue;
    IntList added, removed; /* pairs of ports */
} Exchanger;

/* NONE if one is the hub's, and the path may not end at the other. */
static int weight(const Exchanger *exchanger, int port, int other) {
    int low = MIN(port, other), high = MAX(port, other);
    if (high / 2 != exchanger->hub)
        return low / 2 != high / 2;
    return low / 2 == exchanger->hub ? NONE : exchanger->prized->prize[!(high % 2)][low / 2];
}

static void keep_path(Exchanger *exchanger) {
    if (exchanger->length <= exchanger->kept_length)
        return;
    exchanger->kept_length = exchanger->length;
    exchanger->kept->count = 0;
    for (int port = exchanger->mate[2 * exchanger->hub + END]; port / 2 != exchanger->hub;
         port = exchanger->mate[port ^ 1])
        PUSH(exchanger->kept, port / 2);
    scope_spend(exchanger->scope, 2 * (int64_t)exchanger->kept->count);
}

static void match_ports(Exchanger *exchanger, const IntList *pairs) {
    for (int i = 0; i < pairs->count; i++)
        exchanger->mate[pairs->at[i]] = pairs->at[i ^ 1];
}

static void relink(Exchanger *exchanger, const IntList *cut, const IntList *linked) {
    for (int i = 0; i < cut->count; i += 2)
        if (cut->at[i] / 2 != cut->at[i + 1] / 2)
            paths_cut(&exchanger->cycles, cut->at[i] / 2, cut->at[i + 1] / 2);
    for (int i = 0; i < linked->count; i += 2)
        if (linked->at[i] / 2 != linked->at[i + 1] / 2)
            paths_link(&exchanger->cycles, linked->at[i] / 2, linked->at[i + 1] / 2, WAYS_BOTH);
}

/* Cheaper than the splay trees, which moreover cannot hold a cycle of two nodes. */
static bool has_short_subtour(const Exchanger *exchanger) {
    enum { SHORT = 12 };
    for (int i = 0; i < exchanger->added.count; i += 2) {
        int first = exchanger->added.at[i], port = exchanger->mate[first] ^ 1, count = 1;
        bool has_hub = first / 2 == exchanger->hub;
        for (; port != first && count < SHORT; port = exchanger->mate[port] ^ 1, count++)
            has_hub |= port / 2 == exchanger->hub;
        scope_spend(exchanger->scope, count);
        if (port == first && (count == 2 || (count > 2 && !has_hub)))
            return true;
    }
    return false;
}

/* Makes the exchange that ends with the newest loose end, unless that splits the path. */
static bool try_exchange(Exchanger *exchanger, int gain) {
    IntList *added = &exchanger->added, *removed = &exchanger->removed;
    added->count = removed->count = 0;
    for (int at = exchanger->queue.count - 1, other = exchanger->goal; at != NONE;) {
        const LooseEnd *loose = &exchanger->queue.at[at];
        arcs_push(added, loose->port, other);
        arcs_push(removed, loose->port, loose->taken);
        other = loose->taken;
        at = loose->previous;
    }
    scope_spend(exchanger->scope, 4 * (int64_t)added->count);
    match_ports(exchanger, added);
    bool is_valid = !has_short_subtour(exchanger);
    match_ports(exchanger, removed);
    if (!is_valid)
        return false;
    relink(exchanger, removed, added);
    if (exchanger->cycles.cycles != 1) {
        relink(exchanger, added, removed);
        return false;
    }
    if (gain < 0)
        keep_path(exchanger);
    match_ports(exchanger, added);
    exchanger->length += gain;
    return true;
}

static bool can_close(const Exchanger *exchanger, int port) {
    int goal = exchanger->goal;
    if (!exchanger->prized->symmetric && port % 2 == goal % 2)
        return false;
    if (port / 2 == exchanger->hub || goal / 2 == exchanger->hub)
        return weight(exchanger, port, goal) != NONE;
    return exchanger->closes[port / 2] == exchanger->stamp;
}

/* Lets the loose end at this position take a port. True if that led to an exchange. */
static bool take_port(Exchanger *exchanger, int at, int taken) {
    if (exchanger->seen[taken] == exchanger->stamp)
        return false;
    const LooseEnd *from = &exchanger->queue.at[at];
    int port = exchanger->mate[taken];
    int gain = from->gain + weight(exchanger, from->port, taken) - weight(exchanger, taken, port);
    if (gain < exchanger->queue.at[0].gain - exchanger->most_loss)
        return false;
    exchanger->seen[taken] = exchanger->seen[port] = exchanger->stamp;
    PUSH(&exchanger->queue, (LooseEnd){port, taken, at, gain});
    if (!can_close(exchanger, port))
        return false;
    gain += weight(exchanger, port, exchanger->goal);
    return gain >= exchanger->least_gain && try_exchange(exchanger, gain);
}

static const int *neighbours_at(const Digraph *graph, int port, int *count) {
    int v = port / 2;
    *count = port % 2 == END ? out_degree(graph, v) : in_degree(graph, v);
    return port % 2 == END ? graph->out + graph->out_start[v] : graph->in + graph->in_start[v];
}

static bool take_node(Exchanger *exchanger, int at, int v, int side) {
    int port = exchanger->queue.at[at].port;
    if (!exchanger->prized->symmetric)
        return take_port(exchanger, at, 2 * v + !(port % 2));
    if (v == exchanger->mate[port] / 2)
        return false;
    for (int k = 0; k < 2; k++, side = !side)
        if (exchanger->mate[2 * v + side] / 2 != port / 2 &&
            (v != exchanger->hub || weight(exchanger, port, 2 * v + side) != NONE) &&
            take_port(exchanger, at, 2 * v + side))
            return true;
    return false;
}

/* A loose end may take a neighbour or the hub, or drop its own node. */
static bool expand(Exchanger *exchanger, int at, int64_t *reach) {
    const PrizedGraph *prized = exchanger->prized;
    int port = exchanger->queue.at[at].port, degree;
    if (port / 2 == exchanger->hub)
        return false;
    const int *neighbours = neighbours_at(prized->graph, port, &degree);
    int count = (int)MIN(degree, *reach / 2 + 1);
    int offset = random_below(exchanger->random, 2 * degree), side = offset % 2;
    *reach -= count + 2;
    scope_spend(exchanger->scope, 12 + 4 * (int64_t)count);
    for (int i = 0, k = offset / 2; i < count; i++, k = k + 1 < degree ? k + 1 : 0)
        if (take_node(exchanger, at, neighbours[k], side))
            return true;
    if (take_port(exchanger, at, port ^ 1))
        return true;
    return (prized->symmetric || prized->prize[port % 2][port / 2] != NONE) &&
           take_node(exchanger, at, exchanger->hub, side);
}

static void search_from(Exchanger *exchanger, int port, int64_t reach) {
    int goal = exchanger->goal = exchanger->mate[port], degree = 0;
    int64_t stamp = exchanger->seen[port] = exchanger->seen[goal] = ++exchanger->stamp;
    const int *neighbours =
        goal / 2 == exchanger->hub ? NULL : neighbours_at(exchanger->prized->graph, goal, &degree);
    exchanger->closes[goal / 2] = stamp;
    for (int i = 0; i < degree; i++)
        exchanger->closes[neighbours[i]] = stamp;
    scope_spend(exchanger->scope, 30 + degree);
    exchanger->queue.count = 0;
    PUSH(&exchanger->queue, (LooseEnd){port, goal, NONE, -weight(exchanger, port, goal)});
    for (int at = 0; at < exchanger->queue.count && reach > 0 && !exchanger->scope->stopped; at++)
        if (expand(exchanger, at, &reach))
            return;
}

/* Most searches are short, and each scale gets about the same work. */
static void make_move(Exchanger *exchanger, double temperature) {
    Random *random = exchanger->random;
    int hub_port = 2 * exchanger->hub + random_below(random, 2);
    bool at_hub = random_below(random, HUB_ODDS) == 0;
    int port = at_hub ? exchanger->mate[hub_port] : random_below(random, 2 * exchanger->hub);
    exchanger->least_gain = (int)(temperature * log(1 - random_unit(random)));
    if (random_below(random, IMPROVING_ODDS) == 0)
        exchanger->least_gain = 1;
    exchanger->most_loss =
        (int)MIN((USUAL_LOSS + temperature) / (1 - random_unit(random)), exchanger->hub);
    search_from(exchanger, port, (int64_t)(LEAST_REACH / (1 - random_unit(random))));
}

static void load_path(Exchanger *exchanger, const IntList *path) {
    IntList *pairs = &exchanger->added;
    for (int port = 0; port < 2 * exchanger->hub; port++)
        exchanger->mate[port] = port ^ 1;
    for (int i = 0, tail = exchanger->hub; i <= path->count; i++) {
        int head = i < path->count ? path->at[i] : exchanger->hub;
        arcs_push(pairs, 2 * tail + END, 2 * head + START);
        exchanger->length += weight(exchanger, 2 * tail + END, 2 * head + START);
        tail = head;
    }
    match_ports(exchanger, pairs);
    relink(exchanger, &exchanger->removed, pairs);
    exchanger->kept_length = exchanger->length;
}

void lengthen_path(Scope *scope, const PrizedGraph *prized, IntList *path, int64_t work,
                   Random *random, BestPath *best) {
    Scope *scratch = scope_open(scope);
    int nodes = prized->graph->n + 1;
    Exchanger exchanger = {.scope = scratch,
                           .prized = prized,
                           .random = random,
                           .hub = nodes - 1,
                           .mate = NEW(scratch, int, 2 * nodes),
                           .cycles = paths_new(scratch, nodes),
                           .kept = path,
                           .seen = NEW_ZEROED(scratch, int64_t, 2 * nodes),
                           .closes = NEW_ZEROED(scratch, int64_t, nodes),
                           .queue = {.scope = scratch},
                           .added = {.scope = scratch},
                           .removed = {.scope = scratch}};
    load_path(&exchanger, path);
    int64_t end = scope_work(scope) + work;
    while (!scope_spend(scratch, 1) && scope_work(scope) < end && exchanger.length < best->bound) {
        double left = (double)(end - scope_work(scope)) / (double)work;
        make_move(&exchanger, FIRST_TEMPERATURE * left * left * left);
    }
    keep_path(&exchanger);
    offer_path(prized, best, path);
    scope_close(scratch);
}
