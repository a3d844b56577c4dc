/*
 * A forest with k leaves falls into k paths. So if no k paths cover the graph, the bound rises; and
 * k paths are a solution if each can be hung from another, or start a tree.
 */
#include "engines/hamilton/engine.h"

#include "base/random.h"
#include "engines/hamilton/route.h"
#include "graph/components.h"

/* The paths' hubs are interchangeable, which makes proofs dear beyond a few. */
enum { MAX_PATHS = 8, MAX_HUB_EDGES = 1 << 23, MAX_COVERS = 8 };

typedef struct Attempt {
    const Instance *instance;
    const Settings *settings;
    Solution *best;
} Attempt;

typedef struct Planter {
    const Digraph *graph;
    int *next, *previous;
    int *parent;
    bool *reached;
    int *order, count;
} Planter;

/* Hangs v from `parent`, and then whatever goes on from it along `onward`. */
static void plant_path(Planter *planter, int parent, int v, const int *onward) {
    for (; v != NONE && !planter->reached[v]; parent = v, v = onward[v]) {
        planter->reached[v] = true;
        planter->parent[v] = parent;
        planter->order[planter->count++] = v;
    }
}

static bool runs_both_ways(Scope *scope, const Planter *planter, int last) {
    for (int v = last; planter->previous[v] != NONE; v = planter->previous[v])
        if (scope_spend(scope, 4) || !digraph_has_arc(planter->graph, v, planter->previous[v]))
            return false;
    return true;
}

/* Enters paths at an end where it can, and otherwise in the middle, at the price of a leaf. */
static void plant_the_rest(Scope *scope, Planter *planter) {
    const Digraph *graph = planter->graph;
    for (int careful = 0, careless = 0; careless < planter->count && planter->count < graph->n;) {
        bool anywhere = careful == planter->count;
        int v = planter->order[anywhere ? careless++ : careful++];
        if (scope_spend(scope, 1 + out_degree(graph, v)))
            return;
        FOR_OUT (graph, v, a) {
            int head = graph->out[a];
            if (planter->reached[head])
                continue;
            if (planter->previous[head] != NONE && planter->next[head] == NONE &&
                runs_both_ways(scope, planter, head))
                plant_path(planter, v, head, planter->previous);
            else if (planter->previous[head] == NONE)
                plant_path(planter, v, head, planter->next);
            else if (anywhere) {
                planter->next[planter->previous[head]] = NONE;
                plant_path(planter, v, head, planter->next);
                careless--;
                break;
            }
        }
    }
}

static void plant_roots(Scope *scope, const Instance *instance, Planter *planter) {
    Components components = strong_components(scope, instance->graph);
    if (instance->root != NONE) {
        components.is_source[components.of[instance->root]] = false;
        plant_path(planter, NONE, instance->root, planter->next);
    }
    for (int v = 0; v < instance->graph->n; v++)
        if (planter->previous[v] == NONE && components.is_source[components.of[v]]) {
            components.is_source[components.of[v]] = false;
            plant_path(planter, NONE, v, planter->next);
        }
}

static void offer_paths(Scope *scope, const Instance *instance, int *next, Solution *best) {
    int n = instance->graph->n, *previous = ints_filled(scope, n, NONE);
    for (int v = 0; v < n; v++)
        if (next[v] != NONE)
            previous[next[v]] = v;
    if (instance->paths || best->bound == 1) {
        solution_offer(scope, best, previous, n);
        return;
    }
    Planter planter = {.graph = instance->graph,
                       .next = next,
                       .previous = previous,
                       .parent = NEW(scope, int, n),
                       .reached = NEW_ZEROED(scope, bool, n),
                       .order = NEW(scope, int, n)};
    plant_roots(scope, instance, &planter);
    plant_the_rest(scope, &planter);
    if (planter.count == n)
        solution_offer(scope, best, planter.parent, n);
}

static bool can_help(const Attempt *attempt) {
    const Solution *best = attempt->best;
    int64_t n = attempt->instance->graph->n;
    return !solution_settled(best, attempt->settings) && best->bound >= 1 &&
           (best->bound == 1 || (best->bound <= MAX_PATHS && n * best->bound <= MAX_HUB_EDGES));
}

static void climb(Scope *scope, void *data) {
    const Attempt *attempt = data;
    const Instance *instance = attempt->instance;
    Solution *best = attempt->best;
    Settings settings = *attempt->settings;
    for (int covers = 0; covers < MAX_COVERS && can_help(attempt);) {
        Scope *own = scope_open(scope);
        Route route = {instance->graph, best->bound, instance->paths ? NONE : instance->root, NONE};
        RouteAnswer answer = route_solve(own, &route, &settings);
        if (answer.outcome == OUTCOME_UNKNOWN)
            return;
        if (answer.outcome == OUTCOME_NONE)
            solution_raise_bound(own, best, best->bound + 1);
        else {
            offer_paths(own, instance, answer.next, best);
            settings.seed = mix_bits(settings.seed + 1);
            covers++;
        }
        scope_close(own);
    }
}

void hamilton_solve(Scope *scope, const Instance *instance, const Settings *settings,
                    Solution *best) {
    Attempt attempt = {instance, settings, best};
    if (uses(settings, TECHNIQUE_HAMILTON) && can_help(&attempt) && !scope_stopped(scope))
        scope_attempt(scope, climb, &attempt);
}
