/* ::minlob::graph, which makes graphs. */
#include "tcl/commands/graph.h"

#include <pthread.h>

#include "problems/reading.h"
#include "store/igraph/generate.h"
#include "store/weights.h"
#include "tcl/arguments.h"
#include "tcl/commands/tables.h"

/* The numbers of the nodes that an option lists, which are added if they are new. */
static IntList add_listed_nodes(Call *call, Graph *graph, const char *option) {
    Tcl_Obj *list = option_word(call, option);
    int count = 0;
    Tcl_Obj **items = list ? get_list(call, list, &count) : NULL;
    IntList nodes = {call->scope, NEW(call->scope, int, count), count, count};
    for (int i = 0; i < count; i++)
        nodes.at[i] = names_add(call->scope, &graph->names, span_from_tcl(call->scope, items[i]));
    return nodes;
}

static Tcl_Obj *run_create(Call *call) {
    Scope *scope = call->scope;
    bool undirected = option_is_on(call, "-undirected");
    Graph *graph = graph_new(scope);
    add_listed_nodes(call, graph, "-nodes");
    IntList ends = add_listed_nodes(call, graph, "-arcs");
    if (ends.count % 2 != 0)
        scope_fail(scope, STATUS_USAGE,
                   "-arcs has an odd number of names: give a flat list {from to from to ...}");
    Tcl_Obj *list = option_word(call, "-weights");
    int count = ends.count / 2;
    Tcl_Obj **weights = list ? get_list(call, list, &count) : NULL;
    if (count != ends.count / 2)
        scope_fail(scope, STATUS_USAGE, "-weights has %d items for %d arcs: give one for each",
                   count, ends.count / 2);
    graph->weighted = list;
    for (int i = 0; i < ends.count; i += 2) {
        Decimal weight = list ? get_weight(call, weights[i / 2]) : NO_DECIMAL;
        graph_push_weighted_arc(scope, graph, ends.at[i], ends.at[i + 1], weight);
        if (undirected && ends.at[i] != ends.at[i + 1])
            graph_push_weighted_arc(scope, graph, ends.at[i + 1], ends.at[i], weight);
    }
    graph_finish(scope, graph);
    graph_warn_of_rounding(scope, graph);
    return call_adopt_graph(call, graph);
}

static double parameter_value(Call *call, Parameter parameter) {
    const char *option = call->command->options[parameter];
    if (parameter == PARAMETER_DIRECTED)
        return option_is_on(call, option);
    if (parameter >= PARAMETER_PROBABILITY)
        return get_nonnegative(call, call->values[parameter], option + 1);
    return (double)get_integer(call, call->values[parameter], option + 1, 0, INT64_MAX / 2);
}

static Tcl_Obj *run_generate(Call *call) {
    Tcl_Obj *name = option_word(call, "-name"), *seed = option_word(call, "-seed");
    Recipe recipe = {.kind = Tcl_GetString(call->args[0]),
                     .name = name ? Tcl_GetString(name) : NULL,
                     .seed = seed ? (uint64_t)get_integer(call, seed, "seed", INT64_MIN, INT64_MAX)
                                  : 1};
    for (Parameter i = 0; i < PARAMETER_COUNT; i++) {
        recipe.given[i] = call->values[i] != NULL;
        recipe.value[i] = recipe.given[i] ? parameter_value(call, i) : 0;
    }
    return call_adopt_graph(call, graph_generate(call->scope, &recipe));
}

static Tcl_Obj *run_names(Call *call) {
    return graph_handle_names(call->interp);
}

static Command subcommands[] = {
    {.name = "create",
     .options = {"-nodes", "-arcs", "-undirected", "-weights"},
     .run = run_create},
    {"deserialize", "serialization", 1, .run = run_graph_deserialize},
    {"generate", "kind", 1, .options = {GENERATOR_OPTIONS, "-name", "-seed"}, .run = run_generate},
    {.name = "names", .run = run_names},
    {"parse", "text", 1, .run = run_graph_parse},
    {"read", "file", 1, .run = run_graph_read},
    {0}};

static int dispatch(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void)data;
    const Command *command = find_subcommand(interp, subcommands, 1, objc, objv);
    return command ? call_command(interp, command, NULL, 2, objc, objv) : TCL_ERROR;
}

static void add_reading_options(void) {
    Command reading = command_for(reading_signature(), NULL);
    for (Command *command = subcommands; command->name; command++)
        if (command->run == run_graph_read || command->run == run_graph_parse)
            memcpy(command->options, reading.options, sizeof reading.options);
}

int graph_commands_init(Tcl_Interp *interp) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, add_reading_options);
    Tcl_CreateObjCommand(interp, "::minlob::graph", dispatch, NULL, NULL);
    return graph_handles_init(interp, graph_method);
}
