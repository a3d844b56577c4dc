/* minlob::model */
#include "engines/ilp/model.h"
#include "tcl/arguments.h"
#include "tcl/graph_handle.h"
#include "tcl/problem_commands.h"
#include "tcl/room.h"
#include "tcl/text.h"

/* By ModelFormat. */
static const char *const FORMATS[] = {"lp", "mps", NULL};

Tcl_Obj *run_model(Call *call) {
    const Digraph *graph = call->digraph;
    int root = option_node(call, "-root");
    bool forest = option_flag(call, "-forest", false);
    ModelFormat format = (ModelFormat)option_choice(call, "-format", FORMATS);
    const char **names = NEW(call->scope, const char *, graph->n);
    for (int v = 0; v < graph->n; v++)
        names[v] = span_from_tcl(call->scope, call_name(call, v)).at;
    Model model = model_build(call->scope, graph, root, forest);
    return make_text(call, span_of(model_text(call->scope, &model, graph, names, format)));
}
