#include "engines/auto/relax/relaxation.h"

#include <math.h>

#include "engines/auto/relax/separate.h"

static const double PERTURBATION = 5e-7, SLIGHT_TILT = 0.2, SLACK = 1e-4, ROUNDING_ERROR = 1e-4;
enum { IDLE_ROUNDS = 6, AWAKE_DEGREE = 5, DENSE_DEGREE = 8 };

static int number_columns(Scope *scope, Relaxation *relaxation) {
    const Instance *instance = relaxation->instance;
    const Digraph *graph = instance->graph;
    IntList tails = {.scope = scope}, heads = {.scope = scope};
    relaxation->column_of_arc = ints_filled(scope, graph->m, NONE);
    relaxation->column_of_root = ints_filled(scope, graph->n, NONE);
    for (int u = 0; u < graph->n; u++)
        for (int a = graph->out_start[u]; a < graph->out_start[u + 1] && instance->scores[u]; a++) {
            relaxation->column_of_arc[a] = tails.count;
            PUSH(&tails, u);
            PUSH(&heads, graph->out[a]);
        }
    relaxation->arc_columns = tails.count;
    for (int v = 0; v < graph->n; v++)
        if (instance->group[v] != NONE) {
            relaxation->column_of_root[v] = tails.count;
            PUSH(&tails, NONE);
            PUSH(&heads, v);
        }
    relaxation->tail = tails.at;
    relaxation->head = heads.at;
    return tails.count;
}

/* Small terms break ties in favour of the solution: the program leaves it only to gain. */
static Lp *new_program(Scope *scope, const Relaxation *relaxation, int count, const int *picked_by,
                       const int *parent, Random *random) {
    double *objective = NEW(scope, double, count), *cost = NEW(scope, double, count);

    for (int j = 0; j < count; j++) {
        int u = relaxation->tail[j];
        int v = relaxation->head[j];
        double tilt = u != NONE && picked_by[v] == u ? SLIGHT_TILT
                      : parent[v] == u               ? -SLIGHT_TILT
                                                     : -1;
        objective[j] = u != NONE;
        cost[j] = objective[j] + tilt * (1 + random_unit(random)) * PERTURBATION;
    }
    Lp *lp = lp_new(scope, count, objective, cost);

    scope_free(scope, cost);
    return lp;
}

/* One row for each key with several columns; a single column has its bound. */
static void add_base_rows(Scope *scope, Relaxation *relaxation, const int *key, int key_count,
                          RowKind kind, const double *duals) {
    Groups columns = group_by(scope, key, relaxation->lp->column_count, key_count);
    for (int k = 0; k < key_count; k++) {
        if (columns.start[k + 1] - columns.start[k] < 2 && kind != ROW_GROUP)
            continue;
        relaxation->terms.count = 0;
        for (int i = columns.start[k]; i < columns.start[k + 1]; i++)
            PUSH(&relaxation->terms, (Term){columns.items[i], 1});
        int row = lp_add_row(relaxation->lp, relaxation->terms.at, relaxation->terms.count, 1,
                             kind == ROW_GROUP, relaxation->statements.count);
        lp_start_dual(relaxation->lp, row, duals[k]);
        int node = kind == ROW_GROUP ? relaxation->head[columns.items[columns.start[k]]] : k;
        PUSH(&relaxation->statements, (Statement){.kind = kind, .node = node});
    }
}

void relaxation_add_row(Relaxation *relaxation, int limit, ProofRow statement) {
    lp_add_row(relaxation->lp, relaxation->terms.at, relaxation->terms.count, limit, false,
               relaxation->statements.count);
    PUSH(&relaxation->statements, (Statement){.kind = ROW_ADDED, .added = statement});
}

static bool can_be_entered(const Relaxation *relaxation, int v) {
    const Digraph *graph = relaxation->instance->graph;
    if (relaxation->instance->entered[v])
        return true;
    FOR_IN (graph, v, a)
        if (relaxation->member[graph->in[a]] != relaxation->stamp)
            return true;
    return false;
}

/* If the current values break it by more than `least_violation`. */
static bool add_cut(Relaxation *relaxation, const int *nodes, int count, double least_violation) {
    const Digraph *graph = relaxation->instance->graph;
    int stamp = ++relaxation->stamp, limit = -1;
    relaxation->terms.count = 0;
    for (int i = 0; i < count; i++)
        relaxation->member[nodes[i]] = stamp;
    for (int i = 0; i < count; i++)
        if (can_be_entered(relaxation, nodes[i])) {
            relaxation->entry[nodes[i]] = stamp;
            limit++;
        } else if (relaxation->column_of_root[nodes[i]] != NONE) {
            PUSH(&relaxation->terms, (Term){relaxation->column_of_root[nodes[i]], -1});
        }
    for (int i = 0; i < count; i++) {
        /* A hub lies in many small sets, so its arcs into one are looked up. */
        int degree = out_degree(graph, nodes[i]);
        bool is_hub = degree / 16 > count;
        for (int k = 0; k < (is_hub ? count : degree); k++) {
            int a = is_hub ? digraph_find_arc(graph, nodes[i], nodes[k])
                           : graph->out_start[nodes[i]] + k;
            if (a != NONE && relaxation->entry[graph->out[a]] == stamp &&
                relaxation->column_of_arc[a] != NONE)
                PUSH(&relaxation->terms, (Term){relaxation->column_of_arc[a], 1});
        }
    }
    double violation = -limit;
    for (int k = 0; k < relaxation->terms.count; k++)
        violation += relaxation->terms.at[k].coefficient *
                     lp_value(relaxation->lp, relaxation->terms.at[k].column);
    if (violation <= least_violation)
        return false;
    Terms set = {count, ints_copy(relaxation->scope, nodes, count), NULL};
    relaxation_add_row(relaxation, limit, (ProofRow){.kind = STEP_CUT, .nodes = set});
    return true;
}

/* Most pairs of opposite arcs would be broken sooner or later, so they get their cuts at once. */
static void add_opposite_pairs(Relaxation *relaxation, const Start *start) {
    const Instance *instance = relaxation->instance;

    for (int j = 0; j < relaxation->arc_columns; j++) {
        int u = relaxation->tail[j], v = relaxation->head[j];
        double dual = 1 - start->tail[u] - start->head[v];
        if (u > v || relaxation->lp->variables.at[j].is_asleep || !instance->scores[v] ||
            !digraph_has_arc(instance->graph, v, u))
            continue;
        add_cut(relaxation, (int[]){u, v}, 2, -INFINITY);
        if (relaxation->terms.count == 2 && digraph_has_arc(start->arcs, v, u) &&
            digraph_has_arc(start->arcs, u, v))
            lp_start_dual(relaxation->lp, relaxation->lp->rows.count - 1, MAX(dual, 0));
    }
}

static bool is_used(const Start *start, const int *parent, int u, int v) {
    return parent[v] == u || start->picked_by[v] == u;
}

/* In a dense cluster, a few random arcs at each node do as well as all. Opposites share a lot. */
static void let_arcs_sleep(Relaxation *relaxation, const Start *start, const int *parent,
                           uint64_t seed) {
    const Digraph *graph = relaxation->instance->graph;
    for (int j = 0; j < relaxation->arc_columns; j++) {
        int u = relaxation->tail[j], v = relaxation->head[j];
        Random lot = {seed + (uint64_t)MIN(u, v) * (uint64_t)graph->n + (uint64_t)MAX(u, v)};
        if (!is_used(start, parent, u, v) && !is_used(start, parent, v, u) &&
            start->tail[u] + start->head[v] >= 1 &&
            random_below(&lot, MIN(out_degree(graph, u), in_degree(graph, v))) >= AWAKE_DEGREE)
            lp_let_sleep(relaxation->lp, j);
    }
}

Relaxation relaxation_new(Scope *scope, const Instance *instance, const int *parent,
                          const Start *start, Random *random) {
    int n = instance->graph->n;
    Relaxation relaxation = {.scope = scope,
                             .instance = instance,
                             .statements = {.scope = scope},
                             .duals = {.scope = scope},
                             .perturbation = 2 * PERTURBATION * n,
                             .member = NEW_ZEROED(scope, int, n),
                             .entry = NEW_ZEROED(scope, int, n),
                             .terms = {.scope = scope}};
    int count = number_columns(scope, &relaxation);
    relaxation.reduced_costs = NEW(scope, double, count);
    relaxation.lp = new_program(scope, &relaxation, count, start->picked_by, parent, random);
    if (count > DENSE_DEGREE * (int64_t)n)
        let_arcs_sleep(&relaxation, start, parent, random_bits(random));
    Scope *scratch = scope_open(scope);
    int *group = NEW(scratch, int, count);
    for (int j = 0; j < count; j++)
        group[j] = relaxation.tail[j] == NONE ? instance->group[relaxation.head[j]] : NONE;
    add_base_rows(scratch, &relaxation, relaxation.tail, n, ROW_TAIL, start->tail);
    add_base_rows(scratch, &relaxation, relaxation.head, n, ROW_HEAD, start->head);
    add_base_rows(scratch, &relaxation, group, instance->group_count, ROW_GROUP, start->group);
    scope_close(scratch);
    for (int k = 0; k < start->cut_count; k++) {
        add_cut(&relaxation, start->cuts.items + start->cuts.start[k],
                start->cuts.start[k + 1] - start->cuts.start[k], -INFINITY);
        lp_start_dual(relaxation.lp, relaxation.lp->rows.count - 1, start->cut_duals[k]);
    }
    add_opposite_pairs(&relaxation, start);
    return relaxation;
}

int relaxation_separate(Scope *scope, Relaxation *relaxation) {
    Scope *scratch = scope_open(scope);
    const Digraph *graph = relaxation->instance->graph;
    Point point = {relaxation->instance, NEW(scratch, double, graph->m),
                   NEW_ZEROED(scratch, double, graph->n)};
    for (int a = 0; a < graph->m; a++)
        point.arc[a] = arc_value(relaxation, a);
    for (int j = relaxation->arc_columns; j < relaxation->lp->column_count; j++)
        point.root[relaxation->head[j]] = lp_value(relaxation->lp, j);
    int count, added = 0;
    Groups sets = find_broken_cuts(scratch, &point, &count);
    for (int k = 0; k < count; k++)
        added += add_cut(relaxation, sets.items + sets.start[k], sets.start[k + 1] - sets.start[k],
                         SLACK);
    scope_close(scratch);
    return added;
}

void relaxation_drop_idle_rows(Relaxation *relaxation) {
    Lp *lp = relaxation->lp;
    bool *remove = NEW_ZEROED(relaxation->scope, bool, lp->rows.count), any = false;
    for (int row = 0; row < lp->rows.count; row++) {
        Statement *statement = &relaxation->statements.at[lp->rows.at[row].tag];
        const Variable *slack = lp_slack(lp, row);
        if (statement->kind != ROW_ADDED || statement->added.nodes.count == 2)
            continue;
        statement->idle_rounds =
            slack->rank != NONE && slack->value > SLACK ? statement->idle_rounds + 1 : 0;
        any |= remove[row] = statement->idle_rounds > IDLE_ROUNDS;
    }
    if (any)
        lp_remove_rows(lp, remove);
    scope_free(relaxation->scope, remove);
}

static double proven_limit(Scope *scope, Relaxation *relaxation) {
    relaxation->duals.count = 0;
    RESERVE(&relaxation->duals, relaxation->lp->rows.count);
    return lp_bound(scope, relaxation->lp, relaxation->duals.at, relaxation->reduced_costs) +
           ROUNDING_ERROR;
}

bool relaxation_optimize(Scope *scope, Relaxation *relaxation, int goal, double *limit) {
    for (double cutoff = relaxation_cutoff(relaxation, goal);;) {
        LpOutcome outcome = lp_solve(scope, relaxation->lp, cutoff);
        *limit = proven_limit(scope, relaxation);
        if (*limit < goal || outcome == LP_STOPPED)
            return false;
        if (outcome == LP_INFEASIBLE)
            return lp_wake_all(relaxation->lp) &&
                   relaxation_optimize(scope, relaxation, goal, limit);
        if (*limit > relaxation->lp->value + relaxation->perturbation + 2 * ROUNDING_ERROR &&
            lp_wake(scope, relaxation->lp))
            continue;
        if (outcome == LP_OPTIMAL)
            return true;
        cutoff = -INFINITY;
    }
}
