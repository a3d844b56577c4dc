/*
 * Each node is a root or has one parent, and is a leaf unless it has a child. Within a strong
 * component, each node uses up a unit of a flow that starts where the tree enters the component and
 * follows the tree's arcs. That rules out cycles.
 */
#include "engines/ilp/direct/compact.h"

#include "graph/components.h"

typedef struct Builder {
    Model *model;
    const Digraph *graph;
    Components components;
    Groups members;
    int *root, *leaf; /* the variables of each node, or NONE */
    int *flow;        /* likewise of each arc; arc a is itself variable a */
} Builder;

static int component_size(const Builder *builder, int v) {
    int component = builder->components.of[v];
    return builder->members.start[component + 1] - builder->members.start[component];
}

static void add_variables(Builder *builder) {
    Model *model = builder->model;
    for (int v = 0; v < builder->graph->n; v++) {
        int size = component_size(builder, v);
        bool may_be_root = builder->components.is_source[builder->components.of[v]];
        builder->leaf[v] = add_variable(model, LEAF, v, 1);
        builder->root[v] = may_be_root ? add_variable(model, ROOT, v, 1) : NONE;
        FOR_OUT (builder->graph, v, a) {
            bool is_inner =
                builder->components.of[builder->graph->out[a]] == builder->components.of[v];
            builder->flow[a] = is_inner && size > 2 ? add_variable(model, FLOW, a, size - 1) : NONE;
        }
    }
}

static void add_node_rows(Builder *builder, int v) {
    Model *model = builder->model;
    const Digraph *graph = builder->graph;
    add_row(model, '=', 1);
    add_term(model, 1, builder->root[v]);
    add_arcs_into(model, 1, graph, v);
    add_row(model, '>', 1);
    add_term(model, 1, builder->leaf[v]);
    add_arcs_out_of(model, 1, graph, v);
}

static void add_flow_row(Builder *builder, int v) {
    Model *model = builder->model;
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
    Model *model = builder->model;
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
    Model *model = builder->model;
    add_row(model, '=', forest ? builder->components.source_count : 1);
    for (int v = 0; v < builder->graph->n; v++)
        add_term(model, 1, builder->root[v]);
    if (root != NONE && in_degree(builder->graph, root) > 0) {
        add_row(model, '=', 0);
        add_arcs_into(model, 1, builder->graph, root);
    }
}

Formulation compact_branching(Scope *scope, const IlpQuestion *question) {
    const Digraph *graph = question->graph;
    Formulation form = formulation_new(scope, question);
    Builder builder = {.model = &form.model,
                       .graph = graph,
                       .components = strong_components(scope, graph),
                       .root = form.root,
                       .leaf = form.leaf,
                       .flow = NEW(scope, int, graph->m)};
    builder.members = group_by(scope, builder.components.of, graph->n, builder.components.count);
    add_variables(&builder);
    for (int v = 0; v < graph->n; v++) {
        add_node_rows(&builder, v);
        if (component_size(&builder, v) > 2)
            add_flow_row(&builder, v);
        FOR_OUT (graph, v, a)
            add_arc_rows(&builder, v, a);
    }
    add_root_rows(&builder, question->from, question->forest);
    add_rules(&form);
    return form;
}
