#include "engines/ilp/direct/decode.h"

/*
 * With a hub that leads to each start and follows each end, the walks are one Euler tour. This is
 * Hierholzer's method; the nodes come out backwards, with n for the hub.
 */
static IntList euler_tour(Scope *scope, const Formulation *form, const double *point) {
    const Digraph *graph = form->graph;
    int hub = graph->n, next_start = 0;
    int *left = NEW(scope, int, form->model.variables.count);
    for (int j = 0; j < form->model.variables.count; j++)
        left[j] = (int)point[j];
    int *next_arc = ints_copy(scope, graph->out_start, graph->n);
    IntList trail = {.scope = scope}, tour = {.scope = scope};
    PUSH(&trail, hub);
    while (trail.count > 0) {
        int v = trail.at[trail.count - 1], step = NONE;
        if (v == hub) {
            while (next_start < hub && left[form->root[next_start]]-- <= 0)
                next_start++;
            step = next_start < hub ? next_start : NONE;
        } else {
            while (next_arc[v] < graph->out_start[v + 1] && left[next_arc[v]]-- <= 0)
                next_arc[v]++;
            if (next_arc[v] < graph->out_start[v + 1])
                step = graph->out[next_arc[v]];
            else if (left[form->leaf[v]]-- > 0)
                step = hub;
        }
        if (step == NONE)
            PUSH(&tour, trail.at[--trail.count]);
        else
            PUSH(&trail, step);
    }
    return tour;
}

/* A chain is a walk less the nodes that have come before. */
static void list_walks(Scope *scope, const Formulation *form, const double *point,
                       IlpAnswer *answer) {
    int hub = form->graph->n;
    IntList tour = euler_tour(scope, form, point), start = {.scope = scope},
            nodes = {.scope = scope};
    bool *is_listed = NEW_ZEROED(scope, bool, hub);
    RESERVE(&nodes, tour.count);
    PUSH(&start, 0);
    for (int i = tour.count - 1; i >= 0; i--) {
        int v = tour.at[i];
        if (v == hub && nodes.count > start.at[start.count - 1]) {
            PUSH(&start, nodes.count);
        } else if (v != hub && !is_listed[v]) {
            PUSH(&nodes, v);
            is_listed[v] = form->question->problem == ILP_CHAINS;
        }
    }
    answer->paths = (Groups){start.at, nodes.at};
    answer->value = answer->path_count = start.count - 1;
}

/* A cycle starts at its given first node, or else after its given last one. */
static void list_cycle(Scope *scope, const Formulation *form, IlpAnswer *answer) {
    int n = form->graph->n, last = form->question->to;
    answer->paths = (Groups){ints_copy(scope, (int[]){0, n}, 2), NEW(scope, int, n)};
    answer->value = answer->path_count = 1;
    int v = last == NONE ? answer->parent[form->anchor] : last;
    for (int i = n - 1; i >= 0; i--, v = answer->parent[v])
        answer->paths.items[i] = v;
}

static void read_arcs(Scope *scope, const Formulation *form, const double *point,
                      IlpAnswer *answer) {
    const Digraph *graph = form->graph;
    answer->parent = ints_filled(scope, graph->n, NONE);
    for (int v = 0; v < graph->n; v++) {
        if (value_at(point, form->root[v], 0) > 0)
            answer->root = v;
        FOR_OUT (graph, v, a)
            if (point[a] > 0) {
                answer->parent[graph->out[a]] = v;
                answer->cost += form->question->weights ? weight_of(form, v, graph->out[a]) : 0;
            }
    }
}

/* The leaf variables may overstate the leaves. */
static int count_in_tree(const Formulation *form, const double *point) {
    int internal = 0;
    for (int v = 0; v < form->graph->n; v++) {
        int children = 0;
        FOR_OUT (form->graph, v, a)
            children += point[a] > 0;
        internal += children > (v == form->anchor);
    }
    return form->question->problem == ILP_OUTTREE ? internal : form->graph->n - internal;
}

IlpAnswer decode_solution(Scope *scope, const Formulation *form, const double *point) {
    const IlpQuestion *question = form->question;
    IlpAnswer answer = {.outcome = OUTCOME_FOUND, .root = NONE};
    if (!repeats_nodes(question))
        read_arcs(scope, form, point, &answer);
    if (is_tree(question))
        answer.value = count_in_tree(form, point);
    else if (question->cycle)
        list_cycle(scope, form, &answer);
    else
        list_walks(scope, form, point, &answer);
    if (question->problem == ILP_LONGEST_PATH)
        answer.value = answer.paths.start[1] - 1;
    answer.cost += answer.value * question->leaf_price;
    return answer;
}
