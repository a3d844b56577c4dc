#include "engines/auto/sat/clauses.h"

#include "engines/auto/cuts/separate.h"

/* The solver first tries each variable as true. */
static int new_variable(Formula *formula, bool preferred) {
    int variable = formula_variable(formula);

    return preferred ? variable : -variable;
}

static void add_tails(Clauses *clauses, const int *parent, bool *is_picked) {
    const Digraph *graph = clauses->instance->graph;
    for (int u = 0; u < graph->n; u++) {
        if (!clauses->instance->scores[u])
            continue;
        bool has_picked = false;
        clauses->literals.count = 0;
        FOR_OUT (graph, u, a) {
            bool picks = !has_picked && parent[graph->out[a]] == u;
            has_picked |= picks;
            is_picked[graph->out[a]] |= picks;
            clauses->picked[a] = new_variable(clauses->formula, picks);
            PUSH(&clauses->literals, clauses->picked[a]);
        }
        clauses->leaf[u] = new_variable(clauses->formula, !has_picked);
        PUSH(&clauses->literals, clauses->leaf[u]);
        formula_exactly_one(clauses->formula, clauses->literals.at, clauses->literals.count);
    }
}

static int picked_from(const Clauses *clauses, int u, int v) {
    return clauses->picked[digraph_find_arc(clauses->instance->graph, u, v)];
}

static void add_heads(Clauses *clauses, const int *parent, const bool *is_picked) {
    const Instance *instance = clauses->instance;
    for (int v = 0; v < instance->graph->n; v++) {
        bool is_root = instance->group[v] != NONE && parent[v] == NONE;
        clauses->literals.count = 0;
        FOR_IN (instance->graph, v, a)
            if (instance->scores[instance->graph->in[a]])
                PUSH(&clauses->literals, picked_from(clauses, instance->graph->in[a], v));
        if (instance->group[v] != NONE) {
            clauses->root[v] = new_variable(clauses->formula, is_root);
            PUSH(&clauses->literals, clauses->root[v]);
        }
        clauses->unpicked[v] = new_variable(clauses->formula, !is_picked[v] && !is_root);
        PUSH(&clauses->literals, clauses->unpicked[v]);
        formula_exactly_one(clauses->formula, clauses->literals.at, clauses->literals.count);
    }
}

static void add_groups(Scope *scope, Clauses *clauses) {
    const Instance *instance = clauses->instance;
    Groups groups = group_by(scope, instance->group, instance->graph->n, instance->group_count);
    for (int i = 0; i < groups.start[instance->group_count]; i++)
        groups.items[i] = clauses->root[groups.items[i]];
    for (int g = 0; g < instance->group_count; g++)
        formula_exactly_one(clauses->formula, groups.items + groups.start[g],
                            groups.start[g + 1] - groups.start[g]);
}

static void forbid_opposite_picks(Clauses *clauses) {
    const Digraph *graph = clauses->instance->graph;
    for (int u = 0; u < graph->n; u++)
        FOR_OUT (graph, u, a)
            if (u < graph->out[a] && digraph_has_arc(graph, graph->out[a], u))
                CLAUSE(clauses->formula, -clauses->picked[a],
                       -picked_from(clauses, graph->out[a], u));
}

Clauses clauses_new(Scope *scope, const Instance *instance, const int *parent, uint64_t seed) {
    int n = instance->graph->n;
    Clauses clauses = {.formula = formula_new(scope, seed, false),
                       .instance = instance,
                       .picked = ints_filled(scope, instance->graph->m, LITERAL_FALSE),
                       .leaf = ints_filled(scope, n, LITERAL_TRUE),
                       .unpicked = NEW(scope, int, n),
                       .root = ints_filled(scope, n, LITERAL_FALSE),
                       .member = NEW_ZEROED(scope, int, n),
                       .literals = {.scope = scope},
                       .inside = {.scope = scope}};

    Scope *scratch = scope_open(scope);
    bool *is_picked = NEW_ZEROED(scratch, bool, n);
    add_tails(&clauses, parent, is_picked);
    add_heads(&clauses, parent, is_picked);
    add_groups(scratch, &clauses);
    forbid_opposite_picks(&clauses);
    scope_close(scratch);
    return clauses;
}

/* A literal that is true just if one of those in `inside` is. */
static int any_inside(Clauses *clauses) {
    IntList *inside = &clauses->inside;
    if (inside->count <= 1)
        return inside->count == 0 ? LITERAL_FALSE : inside->at[0];
    int any = formula_variable(clauses->formula);

    for (int i = 0; i < inside->count; i++)
        CLAUSE(clauses->formula, -inside->at[i], any);
    PUSH(inside, -any);
    formula_clause(clauses->formula, inside->at, inside->count);
    return any;
}

void clauses_add_cut(Clauses *clauses, const int *nodes, int count) {
    const Instance *instance = clauses->instance;
    int stamp = ++clauses->stamp;
    for (int i = 0; i < count; i++)
        clauses->member[nodes[i]] = stamp;
    clauses->literals.count = 0;
    for (int i = 0; i < count; i++) {
        int v = nodes[i];
        bool can_enter = instance->entered[v];
        clauses->inside.count = 0;
        FOR_IN (instance->graph, v, a) {
            int u = instance->graph->in[a];
            can_enter |= clauses->member[u] != stamp;
            if (clauses->member[u] == stamp && instance->scores[u])
                PUSH(&clauses->inside, picked_from(clauses, u, v));
        }
        int way = can_enter ? -any_inside(clauses) : clauses->root[v];
        if (way != LITERAL_FALSE)
            PUSH(&clauses->literals, way);
    }
    formula_clause(clauses->formula, clauses->literals.at, clauses->literals.count);
}

int clauses_check_model(Scope *scope, Clauses *clauses, int *picked_by, double *root_merit) {
    Scope *scratch = scope_open(scope);
    const Digraph *graph = clauses->instance->graph;
    Point point = {clauses->instance, NEW(scratch, double, graph->m), root_merit};
    for (int v = 0; v < graph->n; v++) {
        picked_by[v] = NONE;
        root_merit[v] = formula_holds(clauses->formula, clauses->root[v]);
    }
    for (int u = 0; u < graph->n; u++)
        FOR_OUT (graph, u, a) {
            point.arc[a] = formula_holds(clauses->formula, clauses->picked[a]);
            if (point.arc[a] > 0)
                picked_by[graph->out[a]] = u;
        }
    int count;
    Groups sets = find_broken_cuts(scratch, &point, &count);
    for (int k = 0; k < count; k++)
        clauses_add_cut(clauses, sets.items + sets.start[k], sets.start[k + 1] - sets.start[k]);
    scope_close(scratch);
    return count;
}
