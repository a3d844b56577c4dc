#include "engines/ilp/model.h"

void add_arcs_into(Model *model, int factor, const Digraph *graph, int v) {
    FOR_IN (graph, v, a)
        add_term(model, factor, digraph_find_arc(graph, graph->in[a], v));
}

void add_arcs_out_of(Model *model, int factor, const Digraph *graph, int v) {
    FOR_OUT (graph, v, a)
        add_term(model, factor, a);
}

int64_t model_objective(const Model *model, const double *point) {
    int64_t sum = model->constant;
    for (int j = 0; j < model->variables.count; j++)
        sum += model->variables.at[j].cost * (int64_t)point[j];
    return sum;
}

bool model_holds(const Model *model, const double *point) {
    for (int j = 0; j < model->variables.count; j++)
        if (point[j] < model->variables.at[j].least || point[j] > model->variables.at[j].most)
            return false;
    for (int i = 0, t = 0; i < model->rows.count; i++) {
        const ModelRow *row = &model->rows.at[i];
        double sum = 0;
        for (; t < model->terms.count && model->terms.at[t].row == i; t++)
            sum += model->terms.at[t].factor * point[model->terms.at[t].variable];
        if (sum != row->limit && row->relation != (sum < row->limit ? '<' : '>'))
            return false;
    }
    return true;
}
