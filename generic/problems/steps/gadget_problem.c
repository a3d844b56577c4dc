/* The command gadget. */
#include <stdio.h>

#include "engines/kernel/gadget.h"
#include "problems/request/request.h"

enum { MOST_NEW_LEAVES = 10000000 };

/* The graph's names, and then x1, x2 and so on, but for those that it uses. */
static Names *extended_names(Scope *scope, const Names *own, int count) {
    Names *names = names_new(scope);
    for (int v = 0; v < own->count; v++)
        names_append(scope, names, names_at(own, v));
    for (int serial = 1; names->count < count; serial++) {
        char name[16];
        (void)snprintf(name, sizeof name, "x%d", serial);
        names_add(scope, names, span_of(name));
    }
    return names;
}

static Value run_gadget(Request *request) {
    bool ratio = option_int(request, "question") == 1;
    int k = option_int(request, "k"), least = ratio ? 2 : 1;
    int most = ratio ? request->graph->n + 1 : MOST_NEW_LEAVES;
    if (k < least || k > most)
        scope_fail(request->scope, STATUS_USAGE, "bad k \"%d\": must be from %d to %d", k, least,
                   most);
    const Digraph *graph = (ratio ? gadget_for_ratio : gadget_for_leaves)(
        request->scope, request->graph, option_int(request, "name"), k);
    if (request->names)
        request->names = extended_names(request->scope, request->names, graph->n);
    return graph_value(request->scope, graph, ints_identity(request->scope, graph->n));
}

const Problem GADGET = {.name = "gadget",
                        .arguments = "question graph name k",
                        .run = run_gadget,
                        .purpose = "The graph that shows leaves or ratio to be NP-hard",
                        .example = "[minlob::gadget leaves $g c 2] order"};
