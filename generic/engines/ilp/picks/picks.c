#include "engines/ilp/picks/picks.h"

#include <string.h>

Picks picks_new(Scope *scope, const Instance *instance) {
    const Digraph *graph = instance->graph;
    Picks form = {.graph = graph,
                  .paths = instance->paths,
                  .variables = graph->m,
                  .is_root = NEW_ZEROED(scope, bool, graph->n),
                  .root_variable = ints_filled(scope, graph->n, NONE)};
    if (form.paths)
        return form;
    form.components = strong_components(scope, graph);
    int rooted = instance->root == NONE ? NONE : form.components.of[instance->root];
    for (int v = 0; v < graph->n; v++) {
        int component = form.components.of[v];
        if (v == instance->root || in_degree(graph, v) == 0)
            form.is_root[v] = true;
        else if (form.components.is_source[component] && component != rooted)
            form.root_variable[v] = form.variables++;
    }
    return form;
}

static void add_root_choices(Scope *scope, const Picks *form, Model *model) {
    int n = form->graph->n;
    int *component = NEW(scope, int, n);
    for (int v = 0; v < n; v++) {
        component[v] = form->root_variable[v] == NONE ? NONE : form->components.of[v];
        if (component[v] != NONE)
            add_variable(model, ROOT, v, 1);
    }
    Groups choices = group_by(scope, component, n, form->components.count);
    for (int c = 0; c < form->components.count; c++)
        for (int i = choices.start[c]; i < choices.start[c + 1]; i++) {
            if (i == choices.start[c])
                add_row(model, '=', 1);
            add_term(model, 1, form->root_variable[choices.items[i]]);
        }
}

Model picks_model(Scope *scope, const Picks *form) {
    const Digraph *graph = form->graph;
    Model model = model_new(scope);
    model.constant = graph->n;
    RESERVE(&model.variables, form->variables);
    for (int v = 0; v < graph->n; v++) {
        if (scope_spend(scope, 8 + 16 * (int64_t)out_degree(graph, v)))
            return model;
        FOR_OUT (graph, v, a)
            PUSH(&model.variables, (ModelVariable){ARC, a, 0, 1, -1});
        add_row(&model, '<', 1);
        add_arcs_out_of(&model, 1, graph, v);
        add_row(&model, '<', !form->is_root[v]);
        add_arcs_into(&model, 1, graph, v);
        add_term(&model, 1, form->root_variable[v]);
    }
    add_root_choices(scope, form, &model);
    return model;
}

void point_of_forest(Scope *scope, const Picks *form, const int *parent, double *point) {
    memset(point, 0, (size_t)form->variables * sizeof *point);
    bool *has_picked = NEW_ZEROED(scope, bool, form->graph->n);
    for (int v = 0; v < form->graph->n; v++)
        if (parent[v] == NONE) {
            if (form->root_variable[v] != NONE)
                point[form->root_variable[v]] = 1;
        } else if (!has_picked[parent[v]]) {
            has_picked[parent[v]] = true;
            point[digraph_find_arc(form->graph, parent[v], v)] = 1;
        }
    scope_free(scope, has_picked);
}
