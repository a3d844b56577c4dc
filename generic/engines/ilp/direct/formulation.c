#include "engines/ilp/direct/formulation.h"

#include "graph/components.h"

/* Not digraph_symmetrized, on which the other methods and the checker rely. */
static const Digraph *both_directions(Scope *scope, const Digraph *graph) {
    IntList ends = {.scope = scope};
    for (int v = 0; v < graph->n; v++)
        FOR_OUT (graph, v, a) {
            arcs_push(&ends, v, graph->out[a]);
            arcs_push(&ends, graph->out[a], v);
        }
    const Digraph *both = digraph_build(scope, graph->n, ends.at, ends.count / 2);
    scope_free(scope, ends.at);
    return both;
}

/* Between two things that it is the first to cover, a walk need not take an arc twice. */
static int most_visits(const IlpQuestion *question) {
    if (!repeats_nodes(question))
        return 1;
    return question->problem == ILP_ARC_WALKS ? question->graph->m : question->graph->n;
}

Formulation formulation_new(Scope *scope, const IlpQuestion *question) {
    const Digraph *graph = question->problem == ILP_SPANTREE
                               ? both_directions(scope, question->graph)
                               : question->graph;
    Formulation form = {.question = question,
                        .graph = graph,
                        .model = model_new(scope),
                        .root = ints_filled(scope, graph->n, NONE),
                        .leaf = ints_filled(scope, graph->n, NONE),
                        .taken = ints_filled(scope, graph->n, NONE),
                        .anchor = NONE};
    int least = question->problem == ILP_ARC_WALKS, most = most_visits(question);
    RESERVE(&form.model.variables, graph->m);
    for (int a = 0; a < graph->m; a++)
        PUSH(&form.model.variables, (ModelVariable){ARC, a, least, most, 0});
    return form;
}

static void require(Model *model, int variable) {
    add_row(model, '=', 1);
    add_term(model, 1, variable);
}

static void add_sum_row(Formulation *form, const int *variables, char relation, int limit) {
    add_row(&form->model, relation, limit);
    for (int v = 0; v < form->graph->n; v++)
        add_term(&form->model, 1, variables[v]);
}

static void add_node_variables(Formulation *form, int v) {
    const IlpQuestion *question = form->question;
    Model *model = &form->model;
    int most = most_visits(question);
    if (form->anchor == NONE || v == form->anchor)
        form->root[v] = add_variable(model, ROOT, v, most);
    if (!question->cycle)
        form->leaf[v] = add_variable(model, LEAF, v, most);
    bool has_arcs = out_degree(form->graph, v) + in_degree(form->graph, v) > 0;
    if (maximizes(question) || (question->problem == ILP_ARC_WALKS && !has_arcs))
        form->taken[v] = add_variable(model, TAKEN, v, 1);
}

/* A node of the solution has a parent or is a root. In a cycle, the anchor has a parent too. */
static void add_entry_row(Formulation *form, int v) {
    Model *model = &form->model;
    add_row(model, repeats_nodes(form->question) ? '>' : '=', form->taken[v] == NONE);
    add_term(model, -1, form->taken[v]);
    add_term(model, 1, form->question->cycle ? NONE : form->root[v]);
    add_arcs_into(model, 1, form->graph, v);
}

/* It is a leaf or has a child. Without a parent, it takes two to be no leaf of a spanning tree. */
static void add_exit_row(Formulation *form, int v) {
    Model *model = &form->model;
    bool needs_two = form->question->problem == ILP_SPANTREE && v == form->anchor;
    add_row(model, is_tree(form->question) ? '>' : '=',
            (form->taken[v] == NONE) + (needs_two && form->graph->n > 1));
    add_term(model, -1, form->taken[v]);
    add_term(model, 1, form->leaf[v]);
    add_arcs_out_of(model, 1, form->graph, v);
}

/* As many walks leave a node as come to it. */
static void add_balance_row(Formulation *form, int v) {
    Model *model = &form->model;
    add_row(model, '=', 0);
    add_term(model, 1, form->root[v]);
    add_arcs_into(model, 1, form->graph, v);
    add_term(model, -1, form->leaf[v]);
    add_arcs_out_of(model, -1, form->graph, v);
}

/* A forest has a root in each source component, and so no other; one must be the given root. */
static void add_forest_roots(Scope *scope, Formulation *form) {
    add_sum_row(form, form->root, '=', strong_components(scope, form->graph).source_count);
}

/* A cycle can be turned to suit one given end. With two, an arc must close it between them. */
static void add_end_rows(Formulation *form) {
    const IlpQuestion *question = form->question;
    if (form->anchor != NONE)
        require(&form->model, form->root[form->anchor]);
    else if (question->from != NONE)
        require(&form->model, form->root[question->from]);
    if (question->to != NONE && !question->cycle)
        require(&form->model, form->leaf[question->to]);
    else if (question->to != NONE && question->from != NONE)
        require(&form->model, digraph_find_arc(form->graph, question->to, question->from));
}

/* File formats want a variable and a row. The empty graph has a cover, but no tree or path. */
static void state_empty_graph(Formulation *form) {
    bool is_solvable = form->question->problem == ILP_PATHS || repeats_nodes(form->question);
    add_row(&form->model, '=', is_solvable ? 0 : 2);
    add_term(&form->model, 1, add_variable(&form->model, LEAF, 0, 1));
    form->model.variables.at[0].cost = 1;
}

Formulation formulate(Scope *scope, const IlpQuestion *question) {
    Formulation form = formulation_new(scope, question);
    const Digraph *graph = form.graph;
    if (graph->n == 0) {
        state_empty_graph(&form);
        return form;
    }
    if (question->cycle || question->problem == ILP_SPANTREE)
        form.anchor = question->from == NONE ? 0 : question->from;
    for (int v = 0; v < graph->n; v++)
        add_node_variables(&form, v);
    for (int v = 0; v < graph->n; v++) {
        if (scope_spend(scope, 8 + 16 * (int64_t)out_degree(graph, v)))
            return form;
        add_entry_row(&form, v);
        if (repeats_nodes(question))
            add_balance_row(&form, v);
        else
            add_exit_row(&form, v);
    }
    if (question->forest)
        add_forest_roots(scope, &form);
    else if (question->problem != ILP_PATHS && !repeats_nodes(question) && form.anchor == NONE)
        add_sum_row(&form, form.root, '=', 1);
    add_end_rows(&form);
    add_rules(&form);
    return form;
}

void add_rules(Formulation *form) {
    const IlpQuestion *question = form->question;
    const Digraph *given = question->graph;
    for (int v = 0; question->rules && v < given->n; v++)
        FOR_OUT (given, v, a) {
            if (question->rules[a] == ARC_FREE)
                continue;
            add_row(&form->model, '=', question->rules[a] == ARC_FORCED);
            add_term(&form->model, 1, digraph_find_arc(form->graph, v, given->out[a]));
            if (question->problem == ILP_SPANTREE)
                add_term(&form->model, 1, digraph_find_arc(form->graph, given->out[a], v));
        }
}

int64_t weight_of(const Formulation *form, int tail, int head) {
    const IlpQuestion *question = form->question;
    int arc = digraph_find_arc(question->graph, tail, head);
    int opposite =
        question->problem == ILP_SPANTREE ? digraph_find_arc(question->graph, head, tail) : NONE;
    return MIN(arc == NONE ? INT64_MAX : question->weights[arc],
               opposite == NONE ? INT64_MAX : question->weights[opposite]);
}

static const int *counted_variables(const Formulation *form) {
    return is_tree(form->question) ? form->leaf : form->root;
}

/* Internal nodes are the taken ones less the leaves, and a path's arcs those less its first. */
void set_objective(Formulation *form, int64_t price, bool with_weights) {
    ModelVariable *variables = form->model.variables.at;
    const int *counted = counted_variables(form);
    for (int v = 0; v < form->graph->n; v++) {
        if (counted[v] != NONE)
            variables[counted[v]].cost = price;
        if (maximizes(form->question))
            variables[form->taken[v]].cost = -price;
        FOR_OUT (form->graph, v, a)
            variables[a].cost = with_weights ? weight_of(form, v, form->graph->out[a]) : 0;
    }
}

void limit_leaves(Formulation *form, int most) {
    add_sum_row(form, counted_variables(form), '<', most);
}
