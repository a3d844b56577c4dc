#include "engines/longest/longest.h"

#include "engines/longest/peel.h"
#include "engines/longest/proof.h"
#include "engines/longest/schedule.h"
#include "graph/components.h"
#include "model/subinstance.h"

/* The nodes between the ends, and a first path through them, which is empty if there is none. */
typedef struct Corridor {
    NodeMap map;
    IntList path;
} Corridor;

static Corridor find_corridor(Scope *scope, const Digraph *graph, const int ends[2]) {
    Corridor corridor = {node_map_new(scope, graph->n), {.scope = scope}};
    Digraph view[2] = {*graph, digraph_reversed(graph)};
    int *missing = ints_filled(scope, graph->n, (ends[START] != NONE) + (ends[END] != NONE));
    int *parent = ints_filled(scope, graph->n, NONE);
    for (int end = START; end <= END; end++) {
        if (ends[end] == NONE)
            continue;
        IntList reached =
            reachable_from(scope, &view[end], &ends[end], 1, end == END ? parent : NULL);
        for (int i = 0; i < reached.count; i++)
            missing[reached.at[i]]--;
    }
    for (int v = 0; v < graph->n; v++)
        if (missing[v] == 0)
            node_map_add(&corridor.map, v);
    int first = ends[START] != NONE ? ends[START] : MAX(ends[END], 0);
    for (int v = first; corridor.map.nodes.count > 0 && v != NONE; v = parent[v])
        PUSH(&corridor.path, v);
    return corridor;
}

static void renumber(IntList *nodes, const NodeMap *map) {
    for (int i = 0; i < nodes->count; i++)
        nodes->at[i] = map->nodes.at[nodes->at[i]];
}

static void search_the_rest(Scope *scope, const Peeling *peeling, const Settings *settings,
                            BestPath *best, LongestPath *longest) {
    const Digraph *graph = &peeling->view[START];
    NodeMap map = node_map_new(scope, graph->n);
    for (int v = 0; v < graph->n; v++)
        if (!peeling->gone[v])
            node_map_add(&map, v);
    PrizedGraph rest = {.graph = subgraph_of(scope, graph, &map, NULL)};
    rest.symmetric = digraph_is_symmetric(rest.graph);
    for (int end = START; end <= END; end++) {
        rest.prize[end] = NEW(scope, int, map.nodes.count);
        for (int v = 0; v < map.nodes.count; v++)
            rest.prize[end][v] = peeling->prize[end][map.nodes.at[v]];
    }
    longest->certificate = search_prized_graph(scope, &rest, settings, best);
    renumber(&best->nodes, &map);
}

/* Every node lies on a walk between the ends. The path may be empty after a stop. */
static LongestPath solve_corridor(Scope *scope, const Digraph *graph, const int ends[2],
                                  const Settings *settings) {
    LongestPath longest = {0};
    Peeling peeling = peeling_new(scope, graph, ends);
    scope_stage(scope, "reduce");
    bool is_acyclic = strong_components(scope, graph).count == graph->n;
    if (is_acyclic || (uses(settings, TECHNIQUE_REDUCE) && !settings->certify))
        peel_graph(&peeling);
    if (!is_acyclic && peeling.left < graph->n)
        note_technique(scope, TECHNIQUE_REDUCE);
    BestPath best = {{.scope = scope}, peeling.best.length, graph->n - 1};
    if (peeling.left == 0)
        lower_path_bound(&best, best.length);
    if (peeling.left == 0 && is_acyclic)
        longest.certificate =
            certify_by_potentials(scope, graph->n, peeling.prize[START], best.length);
    if (peeling.left > 0 && !scope_stopped(scope))
        search_the_rest(scope, &peeling, settings, &best, &longest);
    if (best.length != NONE)
        longest.nodes = unpeel_path(scope, &peeling, &best.nodes);
    longest.bound = best.bound;
    return longest;
}

LongestPath find_longest_path(Scope *scope, const Digraph *graph, int from, int to,
                              const Settings *settings) {
    int ends[2] = {from, to};
    Corridor corridor = find_corridor(scope, graph, ends);
    const NodeMap *map = &corridor.map;
    if (corridor.path.count == 0 || (from == to && from != NONE))
        return (LongestPath){.nodes = corridor.path};
    if (map->nodes.count < graph->n)
        graph = subgraph_of(scope, graph, map, NULL);
    int inner_ends[2] = {map_node(map->position, from), map_node(map->position, to)};
    LongestPath longest = solve_corridor(scope, graph, inner_ends, settings);
    renumber(&longest.nodes, map);
    if (longest.certificate)
        certificate_renumber(longest.certificate, map->nodes.at);
    if (longest.nodes.count < corridor.path.count)
        longest.nodes = corridor.path;
    return longest;
}
