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

typedef struct Grafter {
    const Digraph *graph;
    int *next, *previous;
    int *parent;
    bool *reached;
    int *order, count;
} Grafter;

/* Hangs v from `parent`, and then whatever goes on from it along `onward`. */
static void graft_path(Grafter *grafter, int parent, int v, const int *onward) {
    for (; v != NONE && !grafter->reached[v]; parent = v, v = onward[v]) {
        grafter->reached[v] = true;
        grafter->parent[v] = parent;
        grafter->order[grafter->count++] = v;
    }
}

static bool runs_both_ways(Scope *scope, const Grafter *grafter, int last) {
    for (int v = last; grafter->previous[v] != NONE; v = grafter->previous[v])
        if (scope_spend(scope, 4) || !digraph_has_arc(grafter->graph, v, grafter->previous[v]))
            return false;
    return true;
}

/* Enters paths at an end where it can, and otherwise in the middle, at the price of a leaf. */
static void graft_the_rest(Scope *scope, Grafter *grafter) {
    const Digraph *graph = grafter->graph;
    for (int careful = 0, careless = 0; careless < grafter->count && grafter->count < graph->n;) {
        bool anywhere = careful == grafter->count;
        int v = grafter->order[anywhere ? careless++ : careful++];
        if (scope_spend(scope, 1 + out_degree(graph, v)))
            return;
        FOR_OUT (graph, v, a) {
            int head = graph->out[a];
            if (grafter->reached[head])
                continue;
            if (grafter->previous[head] != NONE && grafter->next[head] == NONE &&
                runs_both_ways(scope, grafter, head))
                graft_path(grafter, v, head, grafter->previous);
            else if (grafter->previous[head] == NONE)
                graft_path(grafter, v, head, grafter->next);
            else if (anywhere) {
                grafter->next[grafter->previous[head]] = NONE;
                graft_path(grafter, v, head, grafter->next);
                careless--;
                break;
            }
        }
    }
}

static void choose_roots(Scope *scope, const Instance *instance, Grafter *grafter) {
    Components components = strong_components(scope, instance->graph);
    if (instance->root != NONE) {
        components.is_source[components.of[instance->root]] = false;
        graft_path(grafter, NONE, instance->root, grafter->next);
    }
    for (int v = 0; v < instance->graph->n; v++)
        if (grafter->previous[v] == NONE && components.is_source[components.of[v]]) {
            components.is_source[components.of[v]] = false;
            graft_path(grafter, NONE, v, grafter->next);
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
    Grafter grafter = {.graph = instance->graph,
                       .next = next,
                       .previous = previous,
                       .parent = NEW(scope, int, n),
                       .reached = NEW_ZEROED(scope, bool, n),
                       .order = NEW(scope, int, n)};
    choose_roots(scope, instance, &grafter);
    graft_the_rest(scope, &grafter);
    if (grafter.count == n)
        solution_offer(scope, best, grafter.parent, n);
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
    settings.disabled |= (uint64_t)1 << TECHNIQUE_LOCAL_SEARCH; /* the caller runs it itself */
    for (int covers = 0; covers < MAX_COVERS && can_help(attempt);) {
        Scope *own = scope_open(scope);
        Route route = {instance->graph, best->bound, instance->paths ? NONE : instance->root, NONE};
        RouteAnswer answer = route_solve(own, &route, &settings);
        if (answer.outcome == OUTCOME_UNKNOWN)
            return;
        note_technique(own, TECHNIQUE_HAMILTON);
        if (answer.outcome == OUTCOME_NONE)
            solution_raise_bound(own, best, best->bound + 1, NULL);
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
