/*
 * Chains of steps in the manner of Lin and Kernighan: a chain goes on while the edges that it has
 * cut cost more than those that it has added. A kick is a chain that begins at random. An edge is
 * two-way only if both of its arcs cost the same.
 */
#include "engines/local/cheap_paths.h"

#include <math.h>

#include "engines/local/cheap_arcs.h"
#include "engines/local/step.h"

enum { MOST_OPTIONS = 4 * MOST_CHEAP_ARCS + 4 };
enum { DEEPEST = 16, BROAD_LEVELS = 2, BREADTH = 2, SHORTEST_KICK = 3, KICK_LENGTHS = 4 };
enum { NODES_PER_KICK = 2, WRITING_INTERVAL = 200 };
static const double HEAT = 1;
static const int64_t ANY_COST = INT64_MAX / 4;

typedef struct Exchanger {
    Scope *scope;
    const Instance *instance;
    Random *random;
    Cover cover;
    CheapArcs *arcs[2]; /* leaving, entering */
    int64_t cost;       /* of the edges */
    IntList pending;    /* the nodes to start chains from */
    bool *is_pending;
} Exchanger;

typedef struct Chain {
    Value start;
    int first_change, origin; /* origin: the end that it would best return to */
    int random_steps;
} Chain;

typedef struct Option {
    Step step;
    int64_t added, saved; /* saved: less what is added */
} Option;

typedef struct Options {
    int from;
    Ways own;
    int64_t budget;
    int count;
    Option at[MOST_OPTIONS];
} Options;

static Value value_of(const Exchanger *search) {
    return (Value){search->instance->graph->n - search->cover.paths.edges, search->cost};
}

static bool is_solution(const Exchanger *search) {
    int cycles = search->cover.paths.cycles;
    return cycles == 0 || (cycles == 1 && search->instance->closed && value_of(search).leaves == 0);
}

/* Of an edge whose arc from `tail` to `head` has this cost, seen from the tail. */
static Ways ways_of_arc(const Instance *instance, int tail, int head, int64_t cost) {
    bool is_free = instance->entered[tail] && instance->entered[head];
    return is_free && cost_between(instance, head, tail) == cost ? WAYS_BOTH : WAYS_OUT;
}

/* What it saves to cut u's edge on one side. NO_ARC if its head cannot do without it. */
static int64_t saving_of_cut(const Exchanger *search, int u, int side) {
    const PathNode *node = &search->cover.paths.nodes[u];
    int v = node->next[side];
    if (v == NONE)
        return 0;
    bool leaves_u = ways_toward(node->edge_ways[side], side) & WAYS_OUT;
    int tail = leaves_u ? u : v, head = leaves_u ? v : u;
    return search->instance->entered[head] ? cost_between(search->instance, tail, head) : NO_ARC;
}

static bool has_changed(const Exchanger *search, const Chain *chain, int u, int v) {
    for (int i = chain->first_change; i < search->cover.changes.count; i++) {
        const Change *change = &search->cover.changes.at[i];
        if ((change->u == u && change->v == v) || (change->u == v && change->v == u))
            return true;
    }
    return false;
}

/* The steps over the arc between the end and w. A cycle must be taken in by the very next step. */
static void add_options(Exchanger *search, const Chain *chain, Options *options, int w,
                        bool entering, int64_t cost) {
    SplayPaths *paths = &search->cover.paths;
    int v = options->from;
    if (cost >= options->budget || w == paths->nodes[v].next[0] || w == paths->nodes[v].next[1])
        return;
    Ways ways = ways_of_arc(search->instance, entering ? w : v, entering ? v : w, cost);
    ways = entering ? ways_reversed(ways) : ways;
    if ((entering && ways == WAYS_BOTH) || !(ways & options->own) ||
        has_changed(search, chain, v, w))
        return;
    const PathNode *found = paths_find(paths, w);
    for (int side = 0; side < 2 && (paths->cycles == 0 || paths_on_cycle(found)); side++) {
        Step step = {v, w, found->next[side], ways};
        if (!step_keeps_direction(paths, step, options->own, side) ||
            has_changed(search, chain, w, step.freed))
            continue;
        int64_t saved = saving_of_cut(search, w, side);
        if (saved != NO_ARC)
            options->at[options->count++] = (Option){step, cost, saved - cost};
    }
}

static void add_any_arc(Exchanger *search, const Chain *chain, Options *options, int w,
                        bool entering) {
    int v = options->from;
    if (w != v)
        add_options(search, chain, options, w, entering,
                    cost_between(search->instance, entering ? w : v, entering ? v : w));
}

static void list_options(Exchanger *search, const Chain *chain, Options *options) {
    options->own = ways_toward_end(&search->cover.paths, options->from);
    options->count = 0;
    for (int entering = 0; entering < 2; entering++) {
        const CheapArcs *arcs = &search->arcs[entering][options->from];
        for (int k = 0; k < arcs->count && arcs->cost[k] < options->budget; k++)
            if (arcs->node[k] != chain->origin)
                add_options(search, chain, options, arcs->node[k], entering, arcs->cost[k]);
        add_any_arc(search, chain, options, chain->origin, entering);
    }
}

/* Whether the step ends the chain with a better solution, or with any that a kick can use. */
static bool completes(Exchanger *search, const Chain *chain, const Option *option, int depth) {
    Value value = {value_of(search).leaves - 1, search->cost + option->added};
    bool closes = paths_together(&search->cover.paths, option->step.from, option->step.to);
    if (closes && !(search->instance->closed && value.leaves == 0))
        return false;
    return chain->random_steps > 0 ? depth >= chain->random_steps
                                   : is_better(search->instance->costs, value, chain->start);
}

/* Takes out the option to try next. False if there is none. */
static bool next_option(Exchanger *search, const Chain *chain, Options *options, int depth,
                        Option *next) {
    int best = NONE;
    for (int i = options->count - 1; i >= 0; i--) {
        Option *option = &options->at[i];
        if (option->step.freed == NONE && completes(search, chain, option, depth)) {
            *next = *option;
            return true;
        }
    }
    for (int i = 0, seen = 0; i < options->count; i++)
        if (options->at[i].step.freed != NONE &&
            (depth < chain->random_steps
                 ? random_below(search->random, ++seen) == 0
                 : best == NONE || options->at[i].saved > options->at[best].saved))
            best = i;
    if (best == NONE)
        return false;
    *next = options->at[best];
    options->at[best] = options->at[--options->count];
    return true;
}

/* Goes on from the end v. Changes nothing unless it succeeds. Recurses DEEPEST levels at most. */
static bool extend(Exchanger *search, const Chain *chain, int v, int64_t budget, int depth) {
    if (is_solution(search) && is_better(search->instance->costs, value_of(search), chain->start))
        return true;
    if (v == NONE || depth == DEEPEST + chain->random_steps || scope_spend(search->scope, 100))
        return v == NONE;
    Options options;
    options.from = v;
    options.budget = budget;
    list_options(search, chain, &options);
    int kept = search->cover.changes.count, tries = depth < BROAD_LEVELS ? BREADTH : 1;
    for (Option next; tries-- > 0 && next_option(search, chain, &options, depth, &next);) {
        step_take(&search->cover, next.step);
        search->cost -= next.saved;
        if (extend(search, chain, next.step.freed, budget + next.saved, depth + 1))
            return true;
        cover_undo(&search->cover, kept);
        search->cost += next.saved;
    }
    return false;
}

static void make_pending(Exchanger *search, int v) {
    if (!search->is_pending[v]) {
        search->is_pending[v] = true;
        PUSH(&search->pending, v);
    }
}

/* A chain that begins with cutting v's edge on one side, or at the end v if it has none there. */
static bool try_chain(Exchanger *search, int v, int side, int random_steps) {
    Cover *cover = &search->cover;
    const Costs *costs = search->instance->costs;
    const PathNode *found = paths_find(&cover->paths, v);
    int cut_off = found->next[side];
    Chain chain = {value_of(search), cover->changes.count,
                   cut_off != NONE ? cut_off : found->end[!side], random_steps};
    int64_t saved = saving_of_cut(search, v, side), budget = saved;
    if (saved == NO_ARC)
        return false;
    if (cut_off != NONE)
        cover_cut(cover, v, cut_off);
    else
        budget = excess_leaves(costs, chain.start.leaves) > 0 ? ANY_COST : costs->leaf;
    search->cost -= saved;
    if (!extend(search, &chain, v, random_steps > 0 ? ANY_COST : budget, 0)) {
        cover_undo(cover, chain.first_change);
        search->cost += saved;
        return false;
    }
    for (int i = chain.first_change; i < cover->changes.count; i++) {
        make_pending(search, cover->changes.at[i].u);
        make_pending(search, cover->changes.at[i].v);
    }
    return true;
}

static void descend(Exchanger *search) {
    while (search->pending.count > 0 && !scope_spend(search->scope, 8)) {
        int *chosen = &search->pending.at[random_below(search->random, search->pending.count)];
        int v = *chosen;
        *chosen = search->pending.at[--search->pending.count];
        search->is_pending[v] = false;
        (void)(try_chain(search, v, 0, 0) || try_chain(search, v, 1, 0));
    }
}

/* Keeps what comes of it, unless that has too many leaves or costs `tolerance` more. */
static void kick(Exchanger *search, double tolerance) {
    Random *random = search->random;
    Value before = value_of(search), tolerated = {before.leaves, before.arcs + (int64_t)tolerance};
    int v = random_below(random, search->instance->graph->n), side = random_below(random, 2);
    search->cover.changes.count = 0;
    try_chain(search, v, side, SHORTEST_KICK + random_below(random, KICK_LENGTHS));
    descend(search);
    if (is_better(search->instance->costs, tolerated, value_of(search))) {
        cover_undo(&search->cover, 0);
        search->cost = before.arcs;
    }
}

static void write_paths(Exchanger *search, int *parent) {
    for (int v = 0; v < search->instance->graph->n; v++) {
        const PathNode *found = paths_find(&search->cover.paths, v);
        parent[v] = found->next[!(found->ways & WAYS_OUT)];
    }
}

/* Writing a solution out takes long, so until it is due no kick may make things worse. */
static void kick_until_idle(Exchanger *search, int *parent, int patience) {
    const Instance *instance = search->instance;
    int n = instance->graph->n;
    double temperature = HEAT * usual_difference(search->arcs[0], n);
    Value best = value_of(search);
    int64_t written_at = scope_work(search->scope);
    bool is_written = false;
    for (int64_t idle = 0;
         idle * NODES_PER_KICK < (int64_t)patience * n && !scope_spend(search->scope, 8); idle++) {
        if (!is_written && scope_work(search->scope) - written_at > WRITING_INTERVAL * (int64_t)n) {
            write_paths(search, parent);
            written_at = scope_work(search->scope);
            is_written = true;
        }
        kick(search, is_written ? -temperature * log(1 - random_unit(search->random)) : 0);
        if (is_better(instance->costs, value_of(search), best)) {
            best = value_of(search);
            is_written = false;
            idle = 0;
        }
    }
    if (!is_written)
        write_paths(search, parent);
}

void cheapen_paths(Scope *scope, const Instance *instance, int *parent, int patience,
                   Random *random) {
    int n = instance->graph->n;
    Exchanger search = {
        scope,
        instance,
        random,
        {.instance = instance, .paths = paths_new(scope, n), .changes = {.scope = scope}},
        {cheap_arcs(scope, instance, false, random), cheap_arcs(scope, instance, true, random)},
        .pending = {.scope = scope},
        .is_pending = NEW_ZEROED(scope, bool, n)};
    for (int v = 0; v < n; v++) {
        make_pending(&search, v);
        if (parent[v] == NONE)
            continue;
        int64_t cost = cost_between(instance, parent[v], v);
        paths_link(&search.cover.paths, parent[v], v, ways_of_arc(instance, parent[v], v, cost));
        search.cost += cost;
    }
    descend(&search);
    kick_until_idle(&search, parent, patience);
}
