#include "engines/longest/program.h"

static const double PERTURBATION = 5e-7, LEAST_VIOLATION = 1e-3;
enum { IDLE_ROUNDS = 8 };

static void add_column(PathProgram *program, int tail, int head) {
    PUSH(&program->tail, tail);
    PUSH(&program->head, head);
}

static void list_columns(PathProgram *program) {
    const PrizedGraph *prized = program->prized;
    const Digraph *graph = prized->graph;
    for (int v = 0; v < graph->n; v++)
        add_column(program, v, v);
    for (int v = 0; v < graph->n; v++) {
        if (prized->prize[START][v] != NONE)
            add_column(program, NONE, v);
        if (prized->prize[END][v] != NONE)
            add_column(program, v, NONE);
        FOR_OUT (graph, v, a)
            if (!prized->symmetric || v < graph->out[a]) {
                program->column_of_arc[a] = program->tail.count;
                add_column(program, v, graph->out[a]);
            }
    }
}

/* Small terms break ties in favour of the path, so that the program leaves it only to gain. */
static Lp *new_lp(Scope *scratch, const PathProgram *program, const IntList *path, Random *random) {
    const PrizedGraph *prized = program->prized;
    int count = program->tail.count,
        *next = ints_filled(scratch, prized->graph->n + 1, NONE - 1) + 1;
    for (int i = 0; i <= path->count; i++)
        next[i > 0 ? path->at[i - 1] : NONE] = i < path->count ? path->at[i] : NONE;
    double *objective = NEW(program->scope, double, count), *cost = NEW(scratch, double, count);
    for (int j = 0; j < count; j++) {
        int u = program->tail.at[j], v = program->head.at[j];
        bool is_used = next[u] == v || (prized->symmetric && MIN(u, v) != NONE && next[v] == u);
        objective[j] = u == NONE   ? prized->prize[START][v]
                       : v == NONE ? prized->prize[END][u]
                                   : u == v;
        cost[j] = objective[j] + (is_used ? 1 : -1) * (1 + random_unit(random)) * PERTURBATION;
    }
    Lp *lp = lp_new(program->scope, count, objective);
    lp_reset(lp, cost);
    return lp;
}

/* Each column stands in two equations. The hub's two come last. */
static int equation_of(const PathProgram *program, int v, int side) {
    if (v == NONE)
        return program->node_rows + !side;
    return program->prized->symmetric ? v : side * program->prized->graph->n + v;
}

static void add_equations(Scope *scratch, PathProgram *program) {
    int n = program->prized->graph->n, count = 2 * program->tail.count;
    int *row_of = NEW(scratch, int, count);
    for (int i = 0; i < count; i++)
        row_of[i] =
            equation_of(program, (i % 2 == END ? program->tail : program->head).at[i / 2], i % 2);
    Groups rows = group_by(scratch, row_of, count, program->node_rows + 2);
    for (int row = 0; row < program->node_rows + 2; row++) {
        program->terms.count = 0;
        for (int i = rows.start[row]; i < rows.start[row + 1]; i++) {
            int j = rows.items[i] / 2;
            if (j < n && program->terms.count > 0)
                program->terms.at[0].coefficient--;
            else
                PUSH(&program->terms, (Term){j, j < n ? -1 : 1});
        }
        lp_add_row(program->lp, program->terms.at, program->terms.count, row >= program->node_rows,
                   true, NONE);
    }
}

/* A node's two prizes may be earned in the same block, so one path cannot have both. */
static void forbid_both_prizes(PathProgram *program) {
    for (int j = 0; j < program->tail.count; j++) {
        int v = program->head.at[j];
        if (program->tail.at[j] == NONE && program->prized->prize[START][v] > 0 &&
            program->prized->prize[END][v] > 0)
            lp_add_row(program->lp, (Term[]){{v, -1}, {j, 1}, {j + 1, 1}}, 3, 0, false, NONE);
    }
}

PathProgram program_new(Scope *scope, const PrizedGraph *prized, const IntList *path,
                        Random *random) {
    const Digraph *graph = prized->graph;
    IntList empty = {.scope = scope};
    PathProgram program = {.scope = scope,
                           .prized = prized,
                           .tail = empty,
                           .head = empty,
                           .column_of_arc = ints_filled(scope, graph->m, NONE),
                           .node_rows = prized->symmetric ? graph->n : 2 * graph->n,
                           .cut_start = empty,
                           .cut_nodes = empty,
                           .cut_idle = empty,
                           .in_cut = NEW_ZEROED(scope, bool, graph->n),
                           .terms = {.scope = scope}};
    Scope *scratch = scope_open(scope);
    PUSH(&program.cut_start, 0);
    list_columns(&program);
    program.lp = new_lp(scratch, &program, path, random);
    add_equations(scratch, &program);
    forbid_both_prizes(&program);
    scope_close(scratch);
    scope_spend(scope, 20 * (int64_t)program.tail.count);
    return program;
}

static void list_inner_arcs(PathProgram *program, const int *nodes, int count) {
    const Digraph *graph = program->prized->graph;
    for (int i = 0; i < count; i++)
        program->in_cut[nodes[i]] = true;
    for (int i = 0; i < count; i++) {
        /* A node of high degree lies in many small sets, so its arcs into one are looked up. */
        int degree = out_degree(graph, nodes[i]);
        bool looks_up = degree / 16 > count;
        for (int k = 0; k < (looks_up ? count : degree); k++) {
            int a = looks_up ? digraph_find_arc(graph, nodes[i], nodes[k])
                             : graph->out_start[nodes[i]] + k;
            if (a != NONE && program->in_cut[graph->out[a]] && program->column_of_arc[a] != NONE)
                PUSH(&program->terms, (Term){program->column_of_arc[a], 1});
        }
        scope_spend(program->scope, MIN(degree, 16 * count));
    }
    for (int i = 0; i < count; i++)
        program->in_cut[nodes[i]] = false;
}

bool program_add_cut(PathProgram *program, const int *nodes, int count) {
    program->terms.count = 0;
    list_inner_arcs(program, nodes, count);
    for (int i = 1; i < count; i++)
        PUSH(&program->terms, (Term){nodes[i], -1});
    double violation = 0;
    for (int k = 0; k < program->terms.count; k++)
        violation +=
            program->terms.at[k].coefficient * lp_value(program->lp, program->terms.at[k].column);
    if (violation < LEAST_VIOLATION)
        return false;
    for (int i = 0; i < count; i++)
        PUSH(&program->cut_nodes, nodes[i]);
    PUSH(&program->cut_start, program->cut_nodes.count);
    PUSH(&program->cut_idle, 0);
    lp_add_row(program->lp, program->terms.at, program->terms.count, 0, false,
               program->cut_idle.count - 1);
    return true;
}

void program_drop_idle_cuts(PathProgram *program) {
    Lp *lp = program->lp;
    bool *remove = NEW_ZEROED(program->scope, bool, lp->rows.count);
    for (int row = 0; row < lp->rows.count; row++) {
        if (lp->rows.at[row].tag == NONE)
            continue;
        const Variable *slack = lp_slack(lp, row);
        int *idle = &program->cut_idle.at[lp->rows.at[row].tag];
        *idle = slack->rank != NONE && slack->value > LEAST_VIOLATION ? *idle + 1 : 0;
        remove[row] = *idle > IDLE_ROUNDS;
    }
    lp_remove_rows(lp, remove);
    scope_free(program->scope, remove);
}

Digraph *program_support(Scope *scope, const PathProgram *program) {
    int n = program->prized->graph->n;
    IntList arcs = {.scope = scope};
    for (int j = n; j < program->tail.count; j++) {
        int u = program->tail.at[j], v = program->head.at[j];
        if (u == NONE || v == NONE || lp_value(program->lp, j) < LEAST_VIOLATION)
            continue;
        arcs_push(&arcs, u, v);
        if (program->prized->symmetric)
            arcs_push(&arcs, v, u);
    }
    return digraph_build(scope, n, arcs.at, arcs.count / 2);
}

IntList program_read_path(Scope *scope, const PathProgram *program) {
    int n = program->prized->graph->n, first = NONE;
    /* The two neighbours of each node, in one number. */
    int *both = NEW_ZEROED(scope, int, n + 1) + 1;
    for (int j = n; j < program->tail.count; j++) {
        int u = program->tail.at[j], v = program->head.at[j];
        if (lp_value(program->lp, j) < 0.5)
            continue;
        both[u] ^= v;
        both[v] ^= u;
        first = u == NONE ? v : first;
    }
    IntList path = {.scope = scope};
    for (int v = first, previous = NONE; v != NONE;) {
        REQUIRE(scope, v >= 0 && v < n && path.count < n);
        PUSH(&path, v);
        v = both[v] ^ previous;
        previous = path.at[path.count - 1];
    }
    return path;
}
