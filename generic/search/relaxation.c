#include "search/relaxation.h"

#include "graph/matching.h"

static const double PERTURBATION = 5e-7, SLACK = 1e-4;
enum { IDLE_ROUNDS = 6 };

static Matching matching_near(Scope *scope, const Core *core, const Digraph *open, const int *parent) {
    Matching matching = matching_empty(scope, open->n);
    for (int v = 0; v < open->n; v++)
        if (parent[v] != NONE && core->scores[parent[v]] && matching.head_of[parent[v]] == NONE) {
            matching.head_of[parent[v]] = v;
            matching.tail_of[v] = parent[v];
            matching.size++;
        }
    return matching;
}

static int number_columns(Scope *scope, Relaxation *relaxation) {
    const Core *core = relaxation->core;
    const Digraph *graph = core->graph;
    IntList tails = {.scope = scope}, heads = {.scope = scope};
    relaxation->column_of_arc = ints_filled(scope, graph->m, NONE);
    relaxation->column_of_root = ints_filled(scope, graph->n, NONE);
    for (int u = 0; u < graph->n; u++)
        for (int a = graph->out_start[u]; a < graph->out_start[u + 1] && core->scores[u]; a++) {
            relaxation->column_of_arc[a] = tails.count;
            PUSH(&tails, u);
            PUSH(&heads, graph->out[a]);
        }
    relaxation->arc_columns = tails.count;
    for (int v = 0; v < graph->n; v++)
        if (core->group[v] != NONE) {
            relaxation->column_of_root[v] = tails.count;
            PUSH(&tails, NONE);
            PUSH(&heads, v);
        }
    relaxation->tail = tails.at;
    relaxation->head = heads.at;
    return tails.count;
}

/* Small penalties break ties, least for the arcs of the solution: the program leaves it only to gain. */
static Lp *new_program(Scope *scope, const Relaxation *relaxation, int count, const Matching *matching,
                       const int *parent, Random *random) {
    double *objective = NEW(scope, double, count), *cost = NEW(scope, double, count);
    for (int j = 0; j < count; j++) {
        int u = relaxation->tail[j], v = relaxation->head[j];
        double penalty = (parent[v] == u ? 0.2 : 1) * (1 + random_unit(random));
        objective[j] = u != NONE;
        cost[j] = objective[j] - (u != NONE && matching->tail_of[v] == u ? 0 : penalty * PERTURBATION);
    }
    Lp *lp = lp_new(scope, count, objective, cost);
    scope_free(scope, cost);
    return lp;
}

/* One row for each key with several columns; a single column has its bound. Returns them by key. */
static int *add_base_rows(Scope *scope, Relaxation *relaxation, const int *key, int key_count,
                          RowKind kind) {
    Groups columns = group_by(scope, key, relaxation->lp->column_count, key_count);
    int *row = ints_filled(scope, key_count, NONE);
    for (int k = 0; k < key_count; k++) {
        if (columns.start[k + 1] - columns.start[k] < 2 && kind != ROW_GROUP)
            continue;
        relaxation->terms.count = 0;
        for (int i = columns.start[k]; i < columns.start[k + 1]; i++)
            PUSH(&relaxation->terms, (Term){columns.items[i], 1});
        row[k] = lp_add_row(relaxation->lp, relaxation->terms.at, relaxation->terms.count, 1,
                            kind == ROW_GROUP, relaxation->statements.count);
        int node = kind == ROW_GROUP ? relaxation->head[columns.items[columns.start[k]]] : k;
        PUSH(&relaxation->statements, (Statement){.kind = kind, .node = node});
    }
    return row;
}

static void add_opposite_pairs(Relaxation *relaxation) {
    const Core *core = relaxation->core;
    for (int j = 0; j < relaxation->arc_columns; j++) {
        int pair[] = {relaxation->tail[j], relaxation->head[j]};
        if (pair[0] < pair[1] && core->scores[pair[1]] && digraph_has_arc(core->graph, pair[1], pair[0]))
            relaxation_add_cut(relaxation, pair, 2, -2);
    }
}

Relaxation relaxation_new(Scope *scope, const Core *core, const int *parent, Random *random) {
    int n = core->graph->n;
    Relaxation relaxation = {.scope = scope,
                             .core = core,
                             .statements = {.scope = scope},
                             .duals = {.scope = scope},
                             .perturbation = 2 * PERTURBATION * n,
                             .member = NEW_ZEROED(scope, int, n),
                             .entry = NEW_ZEROED(scope, int, n),
                             .terms = {.scope = scope}};
    int count = number_columns(scope, &relaxation);
    relaxation.reduced_costs = NEW(scope, double, count);
    Scope *scratch = scope_open(scope);
    const Digraph *open = core_open_arcs(scratch, core);
    Matching matching = matching_near(scratch, core, open, parent);
    bool is_maximum = matching_maximize(scratch, open, &matching);
    relaxation.lp = new_program(scope, &relaxation, count, &matching, parent, random);
    int *group = NEW(scratch, int, count);
    for (int j = 0; j < count; j++)
        group[j] = relaxation.tail[j] == NONE ? core->group[relaxation.head[j]] : NONE;
    int *tail_row = add_base_rows(scratch, &relaxation, relaxation.tail, n, ROW_TAIL);
    int *head_row = add_base_rows(scratch, &relaxation, relaxation.head, n, ROW_HEAD);
    add_base_rows(scratch, &relaxation, group, core->group_count, ROW_GROUP);
    if (is_maximum) {
        ArcCover cover = matching_cover(scratch, open, &matching);
        for (int j = 0; j < relaxation.arc_columns; j++) {
            int u = relaxation.tail[j], v = relaxation.head[j];
            int row = cover.tails[u] ? tail_row[u] : head_row[v];
            if (matching.head_of[u] == v && row != NONE)
                lp_make_basic(relaxation.lp, j, row);
        }
    }
    scope_close(scratch);
    if (relaxation.arc_columns < TUNE("PAIRS", 4) * n)
        add_opposite_pairs(&relaxation);
    return relaxation;
}

void relaxation_add_row(Relaxation *relaxation, int limit, ProofRow statement) {
    lp_add_row(relaxation->lp, relaxation->terms.at, relaxation->terms.count, limit, false,
               relaxation->statements.count);
    PUSH(&relaxation->statements, (Statement){.kind = ROW_ADDED, .added = statement});
}

static bool can_be_entered(const Relaxation *relaxation, int v) {
    const Digraph *graph = relaxation->core->graph;
    if (relaxation->core->entered[v])
        return true;
    FOR_IN (graph, v, a)
        if (relaxation->member[graph->in[a]] != relaxation->stamp)
            return true;
    return false;
}

bool relaxation_add_cut(Relaxation *relaxation, const int *nodes, int count, double least_violation) {
    const Digraph *graph = relaxation->core->graph;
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
    for (int i = 0; i < count; i++)
        FOR_OUT (graph, nodes[i], a)
            if (relaxation->entry[graph->out[a]] == stamp && relaxation->column_of_arc[a] != NONE)
                PUSH(&relaxation->terms, (Term){relaxation->column_of_arc[a], 1});
    double violation = -limit;
    for (int k = 0; k < relaxation->terms.count; k++)
        violation += relaxation->terms.at[k].coefficient *
                     lp_value(relaxation->lp, relaxation->terms.at[k].column);
    if (violation <= least_violation)
        return false;
    Terms set = {count, ints_copy(relaxation->scope, nodes, count), NULL};
    relaxation_add_row(relaxation, limit, (ProofRow){.nodes = set});
    return true;
}

void relaxation_drop_idle_rows(Relaxation *relaxation) {
    Lp *lp = relaxation->lp;
    bool *remove = NEW_ZEROED(relaxation->scope, bool, lp->rows.count), any = false;
    for (int row = 0; row < lp->rows.count; row++) {
        Statement *statement = &relaxation->statements.at[lp->rows.at[row].tag];
        const Variable *slack = lp_slack(lp, row);
        if (statement->kind != ROW_ADDED || statement->added.nodes.count == 2)
            continue;
        statement->idle_rounds = slack->rank != NONE && slack->value > SLACK ? statement->idle_rounds + 1 : 0;
        any |= remove[row] = statement->idle_rounds > TUNE("IDLE", IDLE_ROUNDS);
    }
    if (any)
        lp_remove_rows(lp, remove);
    scope_free(relaxation->scope, remove);
}

double relaxation_limit(Scope *scope, Relaxation *relaxation) {
    relaxation->duals.count = 0;
    RESERVE(&relaxation->duals, relaxation->lp->rows.count);
    return lp_bound(scope, relaxation->lp, relaxation->duals.at, relaxation->reduced_costs);
}
