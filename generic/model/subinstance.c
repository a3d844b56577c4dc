#include "model/subinstance.h"

#include "model/certificate.h"
#include "model/prefetch.h"

NodeMap node_map_new(Scope *scope, int n) {
    return (NodeMap){{scope, NEW(scope, int, n), 0, n}, ints_filled(scope, n, NONE)};
}

void node_map_truncate(NodeMap *map, int count) {
    while (map->nodes.count > count)
        map->position[map->nodes.at[--map->nodes.count]] = NONE;
}

Digraph *subgraph_of(Scope *scope, const Digraph *graph, const NodeMap *map, const bool *is_tail) {
    const int *nodes = map->nodes.at;
    int n = map->nodes.count, most_arcs = 0, m = 0;
    for (int i = 0; i < n; i++)
        most_arcs += !is_tail || is_tail[i] ? out_degree(graph, nodes[i]) : 0;
    int *start = NEW(scope, int, n + 1), *out = NEW(scope, int, most_arcs);
    for (int i = 0; i < n; i++) {
        prefetch_rows(graph, nodes + i, n - i, map->position);
        start[i] = m;
        if (is_tail && !is_tail[i])
            continue;
        FOR_OUT (graph, nodes[i], a)
            if (map->position[graph->out[a]] != NONE)
                out[m++] = map->position[graph->out[a]];
        ints_sort(out + start[i], m - start[i]);
    }
    start[n] = m;
    return digraph_from_rows(scope, n, start, out);
}

static void inherit_arcs(Scope *scope, const Instance *whole, Subinstance *part) {
    const Digraph *graph = part->instance.graph;
    uint8_t *rules = whole->rules ? NEW(scope, uint8_t, graph->m) : NULL;
    int64_t *prices = whole->costs ? NEW(scope, int64_t, graph->m) : NULL;
    for (int v = 0; v < graph->n; v++)
        FOR_OUT (graph, v, a) {
            int origin = digraph_find_arc(whole->graph, part->node[v], part->node[graph->out[a]]);
            if (rules)
                rules[a] = whole->rules[origin];
            if (prices)
                prices[a] = whole->costs->arc[origin];
        }
    part->instance.rules = rules;
    if (prices) {
        Costs *costs = NEW(scope, Costs, 1);
        *costs = *whole->costs;
        costs->arc = prices;
        part->instance.costs = costs;
    }
}

/* The groups keep their order, and those without a node in the part go. */
static void renumber_groups(Scope *scope, Instance *own) {
    IntList old = {.scope = scope};
    for (int v = 0; v < own->graph->n; v++)
        if (own->group[v] != NONE && (old.count == 0 || old.at[old.count - 1] != own->group[v]))
            PUSH(&old, own->group[v]);
    ints_sort(old.at, old.count);
    own->group_count = 0;
    for (int i = 0; i < old.count; i++)
        if (i == 0 || old.at[i] != old.at[i - 1])
            old.at[own->group_count++] = old.at[i];
    for (int v = 0; v < own->graph->n; v++)
        if (own->group[v] != NONE)
            own->group[v] = ints_find(old.at, own->group_count, own->group[v]);
    scope_free(scope, old.at);
}

static void inherit_roles(Scope *scope, const Instance *whole, Subinstance *part) {
    Instance *own = &part->instance;
    int n = own->graph->n;
    own->scores = NEW(scope, bool, n);
    own->entered = NEW(scope, bool, n);
    own->group = NEW(scope, int, n);
    for (int v = 0; v < n; v++) {
        own->scores[v] = whole->scores[part->node[v]];
        own->entered[v] = whole->entered[part->node[v]];
        own->group[v] = whole->group[part->node[v]];
    }
    renumber_groups(scope, own);
}

Subinstance subinstance_of(Scope *scope, const Instance *whole, const NodeMap *map,
                           const bool *is_tail) {
    Subinstance part = {*whole, ints_copy(scope, map->nodes.at, map->nodes.count)};
    part.instance.graph = subgraph_of(scope, whole->graph, map, is_tail);
    part.instance.root = map_node(map->position, whole->root);
    if (whole->rules || whole->costs)
        inherit_arcs(scope, whole, &part);
    if (whole->scores)
        inherit_roles(scope, whole, &part);
    return part;
}

int *restrict_forest(Scope *scope, const NodeMap *map, const int *parent) {
    int *own = NEW(scope, int, map->nodes.count);
    for (int i = 0; i < map->nodes.count; i++)
        own[i] = map_node(map->position, parent[map->nodes.at[i]]);
    return own;
}

void subinstance_lift_forest(const Subinstance *part, const int *own, int *parent) {
    for (int i = 0; i < part->instance.graph->n; i++)
        parent[part->node[i]] = map_node(part->node, own[i]);
}

Solution renumbered_solution(Scope *scope, const NodeMap *map, const Solution *best) {
    Solution own = *best;
    own.parent = restrict_forest(scope, map, best->parent);
    return own;
}

void subinstance_lift_solution(const Subinstance *part, const Solution *own, Solution *best) {
    int *parent = best->parent;
    subinstance_lift_forest(part, own->parent, parent);
    if (own->certificate != best->certificate)
        certificate_renumber(own->certificate, part->node);
    if (own->cost_certificate != best->cost_certificate)
        certificate_renumber(own->cost_certificate, part->node);
    *best = *own;
    best->parent = parent;
}
