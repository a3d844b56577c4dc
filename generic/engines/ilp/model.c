/*
 * Each node is a root or has one parent, and is a leaf unless it has a child. Within a strong
 * component, each node uses up a unit of a flow that starts where the tree enters the component and
 * follows the tree's arcs. That rules out cycles.
 */
#include "engines/ilp/model.h"

#include "graph/components.h"

typedef struct Builder {
    Model model;
    const Digraph *graph;
    Components components;
    Groups members;
    int *root, *leaf; /* the variables of each node, or NONE */
    int *flow;        /* likewise of each arc; arc a is itself variable a */
} Builder;

static int add_variable(Model *model, VariableKind kind, int number, int most) {
    PUSH(&model->variables, (ModelVariable){kind, number, most});
    return model->variables.count - 1;
}

static void add_row(Model *model, char relation, int limit) {
    PUSH(&model->rows, (ModelRow){relation, limit});
}

static void add_term(Model *model, int factor, int variable) {
    if (variable != NONE)
        PUSH(&model->terms, (ModelTerm){model->rows.count - 1, variable, factor});
}

static int component_size(const Builder *builder, int v) {
    int component = builder->components.of[v];
    return builder->members.start[component + 1] - builder->members.start[component];
}

static void add_variables(Builder *builder) {
    Model *model = &builder->model;
    for (int a = 0; a < builder->graph->m; a++)
        add_variable(model, VARIABLE_ARC, a, 1);
    for (int v = 0; v < builder->graph->n; v++) {
        int size = component_size(builder, v);
        bool may_be_root = builder->components.is_source[builder->components.of[v]];
        builder->leaf[v] = add_variable(model, VARIABLE_LEAF, v, 1);
        builder->root[v] = may_be_root ? add_variable(model, VARIABLE_ROOT, v, 1) : NONE;
        FOR_OUT (builder->graph, v, a) {
            bool is_inner =
                builder->components.of[builder->graph->out[a]] == builder->components.of[v];
            builder->flow[a] =
                is_inner && size > 2 ? add_variable(model, VARIABLE_FLOW, a, size - 1) : NONE;
        }
    }
}

static void add_node_rows(Builder *builder, int v) {
    Model *model = &builder->model;
    const Digraph *graph = builder->graph;
    add_row(model, '=', 1);
    add_term(model, 1, builder->root[v]);
    FOR_IN (graph, v, a)
        add_term(model, 1, digraph_find_arc(graph, graph->in[a], v));
    add_row(model, '>', 1);
    add_term(model, 1, builder->leaf[v]);
    FOR_OUT (graph, v, a)
        add_term(model, 1, a);
}

static void add_flow_row(Builder *builder, int v) {
    Model *model = &builder->model;
    const Digraph *graph = builder->graph;
    int size = component_size(builder, v);
    add_row(model, builder->root[v] == NONE ? '>' : '=', 1);
    add_term(model, size, builder->root[v]);
    FOR_IN (graph, v, a) {
        int arc = digraph_find_arc(graph, graph->in[a], v);
        if (builder->flow[arc] == NONE)
            add_term(model, size, arc);
        add_term(model, 1, builder->flow[arc]);
    }
    FOR_OUT (graph, v, a)
        add_term(model, -1, builder->flow[a]);
}

static void add_arc_rows(Builder *builder, int tail, int arc) {
    Model *model = &builder->model;
    int opposite = digraph_find_arc(builder->graph, builder->graph->out[arc], tail);
    if (opposite > arc) {
        add_row(model, '<', 1);
        add_term(model, 1, arc);
        add_term(model, 1, opposite);
    }
    if (builder->flow[arc] != NONE) {
        add_row(model, '<', 0);
        add_term(model, 1, builder->flow[arc]);
        add_term(model, 1 - component_size(builder, tail), arc);
    }
}

/* With no cycle, each source component holds a root; so only their total needs a row. */
static void add_root_rows(Builder *builder, int root, bool forest) {
    Model *model = &builder->model;
    add_row(model, '=', forest ? builder->components.source_count : 1);
    for (int v = 0; v < builder->graph->n; v++)
        add_term(model, 1, builder->root[v]);
    if (root != NONE && in_degree(builder->graph, root) > 0) {
        add_row(model, '=', 0);
        FOR_IN (builder->graph, root, a)
            add_term(model, 1, digraph_find_arc(builder->graph, builder->graph->in[a], root));
    }
}

Model model_build(Scope *scope, const Digraph *graph, int root, bool forest) {
    Builder builder = {.model = {{.scope = scope}, {.scope = scope}, {.scope = scope}},
                       .graph = graph,
                       .components = strong_components(scope, graph),
                       .root = NEW(scope, int, graph->n),
                       .leaf = NEW(scope, int, graph->n),
                       .flow = NEW(scope, int, graph->m)};
    if (graph->n == 0) {
        /* File formats want a variable and a row, even to say that there is no solution. */
        add_row(&builder.model, '=', 2);
        add_term(&builder.model, 1, add_variable(&builder.model, VARIABLE_LEAF, 0, 1));
        return builder.model;
    }
    builder.members = group_by(scope, builder.components.of, graph->n, builder.components.count);
    add_variables(&builder);
    for (int v = 0; v < graph->n; v++) {
        add_node_rows(&builder, v);
        if (component_size(&builder, v) > 2)
            add_flow_row(&builder, v);
        FOR_OUT (graph, v, a)
            add_arc_rows(&builder, v, a);
    }
    add_root_rows(&builder, root, forest);
    return builder.model;
}
