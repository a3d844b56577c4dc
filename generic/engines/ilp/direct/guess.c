/* The rounding of picks/ grows a forest with few leaves, which is then cut to the problem's shape.
 */
#include "engines/ilp/direct/guess.h"

#include <string.h>

#include "engines/ilp/picks/exchange.h"
#include "engines/ilp/picks/rounding.h"
#include "model/subinstance.h"

/* The parent of a node that is not in the solution. */
enum { OUTSIDE = NONE - 1 };

static int likeliest_root(const Formulation *form, const double *point) {
    const IlpQuestion *question = form->question;
    if (question->from != NONE)
        return question->from;
    int root = question->to == NONE ? 0 : question->to;
    for (int v = 0; v < form->graph->n; v++)
        if (point[form->root[v]] > point[form->root[root]])
            root = v;
    return root;
}

static NodeMap nodes_to_span(Scope *scope, const Formulation *form, const double *point) {
    const Digraph *graph = form->graph;
    NodeMap map = node_map_new(scope, graph->n);
    if (maximizes(form->question))
        node_map_add(&map, likeliest_root(form, point));
    else
        for (int v = 0; v < graph->n; v++)
            node_map_add(&map, v);
    for (int i = 0; i < map.nodes.count; i++)
        FOR_OUT (graph, map.nodes.at[i], a)
            node_map_add(&map, graph->out[a]);
    return map;
}

static double *point_of_picks(Scope *scope, const Formulation *form, const double *point,
                              const NodeMap *map, const Picks *picks) {
    double *values = NEW(scope, double, picks->variables);
    for (int i = 0; i < map->nodes.count; i++) {
        int v = map->nodes.at[i];
        if (picks->root_variable[i] != NONE)
            values[picks->root_variable[i]] = value_at(point, form->root[v], 0);
        FOR_OUT (picks->graph, i, a)
            values[a] =
                point[digraph_find_arc(form->graph, v, map->nodes.at[picks->graph->out[a]])];
    }
    return values;
}

/* NULL if the scope stops. */
static int *grow_forest(Scope *scope, const Formulation *form, const double *point,
                        Random *random) {
    const IlpQuestion *question = form->question;
    NodeMap map = nodes_to_span(scope, form, point);
    Instance instance = {
        .graph = subgraph_of(scope, form->graph, &map, NULL),
        .paths = question->problem == ILP_PATHS || repeats_nodes(question),
        .root = map_node(map.position, question->cycle ? form->anchor : question->from)};
    Picks picks = picks_new(scope, &instance);
    int *own = NEW(scope, int, map.nodes.count);
    if (!round_point(scope, &picks, point_of_picks(scope, form, point, &map, &picks), own))
        return NULL;
    if (random)
        exchange_arcs(scope, &picks, random, own);
    int *parent = ints_filled(scope, form->graph->n, OUTSIDE);
    for (int i = 0; i < map.nodes.count; i++)
        parent[map.nodes.at[i]] = map_node(map.nodes.at, own[i]);
    return parent;
}

static void move_root(int *parent, int root) {
    for (int v = root, below = NONE; v != NONE;) {
        int above = parent[v];
        parent[v] = below;
        below = v;
        v = above;
    }
}

static void keep_one_child(Scope *scope, int *parent, int n) {
    bool *has_child = NEW_ZEROED(scope, bool, n);
    for (int v = 0; v < n; v++)
        if (parent[v] != NONE && has_child[parent[v]])
            parent[v] = NONE;
        else if (parent[v] != NONE)
            has_child[parent[v]] = true;
}

static int deepest_node(Scope *scope, const int *parent, int n) {
    Groups children = group_by(scope, parent, n, n);
    IntList order = {.scope = scope};
    for (int v = 0; v < n; v++)
        if (parent[v] == NONE)
            PUSH(&order, v);
    for (int i = 0; i < order.count; i++)
        for (int c = children.start[order.at[i]]; c < children.start[order.at[i] + 1]; c++)
            PUSH(&order, children.items[c]);
    return order.at[order.count - 1];
}

static int *branch_to(Scope *scope, const int *parent, int n, int last) {
    int *branch = ints_filled(scope, n, OUTSIDE);
    for (int v = last == NONE ? deepest_node(scope, parent, n) : last; v >= 0; v = parent[v])
        branch[v] = parent[v];
    return branch;
}

static void set_value(double *point, int variable, double value) {
    if (variable != NONE)
        point[variable] = value;
}

static void write_forest(Scope *scope, const Formulation *form, const int *parent, double *guess) {
    const Digraph *graph = form->graph;
    int *children = NEW_ZEROED(scope, int, graph->n);
    for (int v = 0; v < graph->n; v++)
        if (parent[v] >= 0) {
            guess[digraph_find_arc(graph, parent[v], v)] = 1;
            children[parent[v]]++;
        }
    for (int v = 0; v < graph->n; v++) {
        if (parent[v] == OUTSIDE)
            continue;
        bool is_leaf =
            children[v] <= (form->question->problem == ILP_SPANTREE && v == form->anchor);
        set_value(guess, form->taken[v], 1);
        set_value(guess, form->root[v], parent[v] == NONE);
        set_value(guess, form->leaf[v], is_leaf);
        if (is_leaf && form->question->cycle)
            set_value(guess, digraph_find_arc(graph, v, form->anchor), 1);
    }
}

/* Each arc is a walk. */
static void write_single_arcs(const Formulation *form, double *guess) {
    for (int v = 0; v < form->graph->n; v++) {
        guess[form->root[v]] = out_degree(form->graph, v);
        guess[form->leaf[v]] = in_degree(form->graph, v);
        FOR_OUT (form->graph, v, a)
            guess[a] = 1;
    }
}

bool guess_solution(Scope *scope, const Formulation *form, const double *point, Random *random,
                    double *guess) {
    const IlpQuestion *question = form->question;
    int n = form->graph->n;
    memset(guess, 0, (size_t)form->model.variables.count * sizeof *guess);
    if (question->problem == ILP_ARC_WALKS) {
        write_single_arcs(form, guess);
        return true;
    }
    Scope *scratch = scope_open(scope);
    int *parent = grow_forest(scratch, form, point, random);
    bool is_grown = parent != NULL;
    if (is_grown) {
        if (question->problem == ILP_SPANTREE)
            move_root(parent, form->anchor);
        else if (question->problem == ILP_LONGEST_PATH)
            parent = branch_to(scratch, parent, n, question->to);
        else if (!is_tree(question))
            keep_one_child(scratch, parent, n);
        write_forest(scratch, form, parent, guess);
    }
    scope_close(scratch);
    return is_grown;
}
