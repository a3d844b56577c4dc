/* A caller built against the header beside it. It uses what release 2 has added. */
#include "minlob.h"

#include <string.h>
#include <tcl.h>

static minlob_result_t *result;
static minlob_answer_t *answer;

#define CHECK(condition)                                                                           \
    ((condition) ? (void)0 : Tcl_AppendResult(interp, "false: " #condition "\n", (char *)NULL))

static minlob_result_t **fresh(void) {
    minlob_result_destroy(result);
    return &result;
}

static bool succeeds(minlob_answer_t *next) {
    minlob_answer_destroy(answer);
    answer = next;
    return !answer->error && !answer->message[0];
}

static bool is_text(const minlob_value_t *value, const char *text) {
    return value && value->kind == MINLOB_TEXT && strcmp(value->text, text) == 0;
}

static bool has(const char *key, minlob_kind_t kind) {
    const minlob_value_t *value = minlob_get(&answer->value, key);
    return value && value->kind == kind;
}

static bool is_proven(const minlob_graph_t *graph, minlob_value_t claim) {
    minlob_argument_t arguments[] = {{"result", claim}, {0}};
    return succeeds(minlob_call("verify", graph, arguments, NULL)) &&
           is_text(&answer->value, "optimal");
}

static igraph_bool_t go_on(const minlob_progress_t *progress, void *data) {
    return !progress->stage || data != &answer;
}

static void check_igraph(Tcl_Interp *interp) {
    igraph_t fork;
    igraph_vector_t weights;
    igraph_vector_int_t use;
    igraph_small(&fork, 4, IGRAPH_DIRECTED, 0, 1, 1, 2, 1, 3, 0, 3, -1);
    igraph_vector_init_real(&weights, 4, 1.0, 2.0, 5.0, -0.5);
    igraph_vector_int_init_int(&use, 2, 1, 3);
    minlob_graph_t *graph;
    CHECK(succeeds(minlob_graph_from_igraph(&fork, &weights, &graph)));

    minlob_options_t options = MINLOB_OPTIONS_INIT;
    options.disable = "sat dp";
    options.certify = options.statistics = true;
    CHECK(!minlob_longestpath(&fork, &options, fresh()) && result->value == 2);
    CHECK(minlob_get(&result->record, "techniques") && is_proven(graph, result->record));
    options.weights = &weights;
    options.cheapest = true;
    CHECK(!minlob_solve(&fork, &options, fresh()) && result->cost == 2.5);
    CHECK(result->cost_bound == 2.5 && is_proven(graph, result->record));
    options.cheapest = false;
    options.leaf_cost = 10;
    options.use = &use;
    CHECK(!minlob_solve(&fork, &options, fresh()) && result->cost == 28);
    minlob_options_t walks = MINLOB_OPTIONS_INIT;
    walks.cover = MINLOB_COVER_WALKS;
    walks.cover_arcs = true;
    CHECK(!minlob_pathcover(&fork, &walks, fresh()) && result->value == 3);

    minlob_graph_destroy(graph);
    igraph_vector_int_destroy(&use);
    igraph_vector_destroy(&weights);
    igraph_destroy(&fork);
}

static void check_arrays(Tcl_Interp *interp) {
    minlob_arrays_t arrays = MINLOB_ARRAYS_INIT;
    arrays.node_count = 3;
    arrays.arc_count = 2;
    arrays.tails = (const int[]){0, 1};
    arrays.heads = (const int[]){1, 2};
    arrays.weights = (const double[]){0.1, 0.2};
    arrays.names = (const char *const[]){"a", "b", "c"};
    arrays.undirected = true;
    minlob_graph_t *graph;
    CHECK(succeeds(minlob_graph_from_arrays(&arrays, &graph)));
    CHECK(minlob_graph_order(graph) == 3 && strcmp(minlob_graph_name(graph, 2), "c") == 0);
    minlob_argument_t arguments[] = {{"root", {MINLOB_NODE, .integer = 2}},
                                     {"cheapest", {MINLOB_BOOLEAN, .integer = 1}},
                                     {"timelimit", {MINLOB_REAL, .real = 60}},
                                     {0}};
    CHECK(succeeds(minlob_call("solve", graph, arguments, &(minlob_watch_t){go_on, &answer})));
    CHECK(has("leaves", MINLOB_INTEGER) && has("roots", MINLOB_NODES));
    CHECK(has("tree", MINLOB_TREE) && minlob_get(&answer->value, "tree")->nodes[0] == 1);
    CHECK(has("cost", MINLOB_DECIMAL) && !strcmp(minlob_get(&answer->value, "cost")->text, "0.3"));
    CHECK(succeeds(minlob_to_json(graph, &answer->value)));
    CHECK(succeeds(minlob_from_json(answer->value.text)) && is_proven(graph, answer->value));
    minlob_graph_destroy(graph);

    arrays.tails = NULL;
    arrays.width = 8;
    arrays.starts = (const int64_t[]){0, 2, 2, 2};
    arrays.heads = (const int64_t[]){1, 2};
    CHECK(succeeds(minlob_graph_from_arrays(&arrays, &graph)));
    CHECK(succeeds(minlob_call("pathcover", graph, NULL, NULL)) && has("paths", MINLOB_GROUPS));
    CHECK(answer->value.count > 0 && minlob_get(&answer->value, "paths")->starts[1] == 3);
    minlob_graph_destroy(graph);
}

static void check_reading(Tcl_Interp *interp) {
    minlob_argument_t options[] = {{"weights", {MINLOB_TEXT, .text = "2"}}, {0}};
    minlob_graph_t *graph;
    CHECK(succeeds(minlob_graph_read("priced.csv", options, NULL, &graph)));
    CHECK(succeeds(minlob_graph_info(graph)) && minlob_get(&answer->value, "arcs")->integer == 4);
    minlob_graph_destroy(graph);
    CHECK(!succeeds(minlob_graph_parse("a b 1\nb c x\n", 12, options, NULL, &graph)) && !graph);
    CHECK(answer->error && strcmp(answer->error, "PARSE") == 0 && answer->line == 2);
}

/* Loading fails with a line for each broken promise. */
DLLEXPORT int Abi_Init(Tcl_Interp *interp) {
    if (!Tcl_InitStubs(interp, "8.6-", 0))
        return TCL_ERROR;
    check_igraph(interp);
    check_arrays(interp);
    check_reading(interp);
    CHECK(succeeds(minlob_describe()) && has("longestpath", MINLOB_DICT) &&
          has("read", MINLOB_DICT));
    CHECK(strcmp(minlob_key_shape("solve", "certificate", "tails"), "nodes") == 0);
    minlob_answer_destroy(answer);
    minlob_result_destroy(result);
    return Tcl_GetStringResult(interp)[0] ? TCL_ERROR : TCL_OK;
}
