#include "engines/ilp/formulation.h"

#include <string.h>

Formulation formulate(Scope *scope, const Instance *instance) {
    const Digraph *graph = instance->graph;
    Formulation form = {.graph = graph,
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

void point_of_forest(Scope *scope, const Formulation *form, const int *parent, double *point) {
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
