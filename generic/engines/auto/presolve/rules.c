#include "engines/auto/presolve/rules.h"

#include "engines/auto/presolve/prune.h"

/* By node: the other end of a forced arc, or NONE. */
typedef struct Forced {
    int *parent, *child;
} Forced;

/* A cycle of forced arcs is fine only as the whole of a closed solution. */
static const char *collect_forced(Scope *scope, const Instance *instance, Forced *ends,
                                  VariableTerms *forced) {
    const Digraph *graph = instance->graph;
    int *leader = ints_identity(scope, graph->n);
    for (int u = 0; u < graph->n; u++)
        FOR_OUT (graph, u, a) {
            int v = graph->out[a];
            if (instance->rules[a] != ARC_FORCED)
                continue;
            if (ends->parent[v] != NONE)
                return "two required arcs enter the same node";
            if (instance->paths && ends->child[u] != NONE)
                return "two required arcs leave the same node";
            if (set_find(leader, u) == set_find(leader, v) &&
                !(instance->closed && forced->count == graph->n - 1))
                return "required arcs form a cycle";
            leader[set_find(leader, v)] = set_find(leader, u);
            ends->parent[v] = forced->tails[forced->count] = u;
            ends->child[u] = forced->heads[forced->count++] = v;
        }
    return NULL;
}

static void delete_competitors(Scope *scope, const Instance *whole, const Forced *ends,
                               Instance *own) {
    const Digraph *graph = whole->graph;
    bool *keep = NEW(scope, bool, graph->m);
    for (int u = 0; u < graph->n; u++)
        FOR_OUT (graph, u, a)
            keep[a] = whole->rules[a] == ARC_FORCED ||
                      (whole->rules[a] == ARC_FREE && ends->parent[graph->out[a]] == NONE &&
                       !(whole->paths && ends->child[u] != NONE));
    own->graph = digraph_filtered(scope, graph, keep);
    own->rules = NULL;
    scope_free(scope, keep);
}

/* A forced arc that a path lacks saves a leaf, or else takes the place of an arc on a cycle. */
static void discount_forced(Scope *scope, const Instance *whole, PlainInstance *plain) {
    const Digraph *graph = plain->instance.graph;
    int64_t *cost = NEW(scope, int64_t, graph->m), least = whole->costs->leaf;
    for (int u = 0; u < graph->n; u++)
        FOR_OUT (graph, u, a) {
            cost[a] = whole->costs->arc[digraph_find_arc(whole->graph, u, graph->out[a])];
            least = MIN(least, cost[a]);
        }
    for (int i = 0; i < plain->forced.count && whole->paths && !whole->closed; i++) {
        int arc = digraph_find_arc(graph, plain->forced.tails[i], plain->forced.heads[i]);
        plain->forced.weights[i] = cost[arc] - least;
        cost[arc] = least;
    }
    Costs *costs = NEW(scope, Costs, 1);
    *costs = (Costs){cost, whole->costs->leaf, whole->costs->most_leaves};
    plain->instance.costs = costs;
}

/* Each source component that is left needs a root, and each of the whole has just one to give. */
static const char *restrict_roots(Scope *scope, const Components *whole, const Forced *ends,
                                  PlainInstance *plain) {
    const Components *own = &plain->components;
    int root = plain->instance.root;
    if (own->source_count > whole->source_count)
        return "the required arcs leave some nodes out of reach";
    if (root != NONE && (ends->parent[root] != NONE || !own->is_source[own->of[root]]))
        return "the required arcs do not suit that root";
    Instance with_roles = instance_with_roles(scope, &plain->instance, own);
    for (int i = 0; i < plain->forced.count; i++)
        if (with_roles.group[plain->forced.heads[i]] != NONE) {
            with_roles.group[plain->forced.heads[i]] = NONE;
            plain->instance = with_roles;
        }
    return NULL;
}

PlainInstance remove_rules(Scope *scope, const Instance *instance, const Components *components) {
    int n = instance->graph->n;
    PlainInstance plain = {.instance = *instance};
    if (!instance->rules) {
        plain.components = components ? *components : strong_components(scope, instance->graph);
        return plain;
    }
    Forced ends = {ints_filled(scope, n, NONE), ints_filled(scope, n, NONE)};
    plain.forced =
        (VariableTerms){0, NEW(scope, int, n), NEW(scope, int, n), NEW_ZEROED(scope, int64_t, n)};
    plain.conflict = collect_forced(scope, instance, &ends, &plain.forced);
    if (plain.conflict)
        return plain;
    delete_competitors(scope, instance, &ends, &plain.instance);
    if (instance->costs)
        discount_forced(scope, instance, &plain);
    plain.components = strong_components(scope, plain.instance.graph);
    if (!instance->paths)
        plain.conflict = restrict_roots(scope, components, &ends, &plain);
    return plain;
}

/* The forced arcs first, and then each other one that closes no cycle. */
void enforce_rules(Scope *scope, const PlainInstance *plain, int *parent) {
    const VariableTerms *forced = &plain->forced;
    if (plain->instance.closed || (forced->count == 0 && !plain->instance.paths))
        return;
    Scope *scratch = scope_open(scope);
    int n = plain->instance.graph->n;
    bool *has_child = NEW_ZEROED(scratch, bool, n);
    for (int v = 0; v < n && plain->instance.paths; v++)
        if (parent[v] != NONE && has_child[parent[v]])
            parent[v] = NONE;
        else if (parent[v] != NONE)
            has_child[parent[v]] = true;
    int *leader = ints_identity(scratch, n);
    for (int i = 0; i < forced->count; i++) {
        parent[forced->heads[i]] = NONE;
        leader[set_find(leader, forced->heads[i])] = set_find(leader, forced->tails[i]);
    }
    for (int v = 0; v < n && forced->count > 0; v++)
        if (parent[v] != NONE && set_find(leader, v) == set_find(leader, parent[v]))
            parent[v] = NONE;
        else if (parent[v] != NONE)
            leader[set_find(leader, v)] = set_find(leader, parent[v]);
    for (int i = 0; i < forced->count; i++)
        parent[forced->heads[i]] = forced->tails[i];
    scope_close(scratch);
}

/* NULL if its weights would overflow. */
static const Certificate *repaid(Scope *scope, const Certificate *own, VariableTerms forced) {
    Certificate *certificate = NEW(scope, Certificate, 1);
    *certificate = *own;
    certificate->sum.forced = forced;
    int64_t *weights = certificate->sum.forced.weights = NEW(scope, int64_t, forced.count);
    for (int i = 0; i < forced.count; i++)
        if (__builtin_mul_overflow(forced.weights[i], own->sum.divisor, &weights[i]))
            return NULL;
    return certificate;
}

void repay_discounts(const PlainInstance *plain, const Solution *own, Solution *best) {
    int64_t discount = 0;
    for (int i = 0; i < plain->forced.count; i++)
        discount += plain->forced.weights[i];
    const Certificate *certificate = own->cost_certificate;
    if (certificate && discount > 0)
        certificate = repaid(best->scope, certificate, plain->forced);
    if (certificate)
        solution_raise_cost_bound(best, own->cost_certified + discount, certificate);
    solution_raise_cost_bound(best, own->cost_bound + discount, NULL);
}
