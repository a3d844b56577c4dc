/* Calls the functions of minlob.h that work by name, and reports each broken promise. */
#include <math.h>
#include <minlob.h>
#include <stdio.h>
#include <string.h>

static int passed, failed;
static minlob_answer_t *answer;

#define CHECK(condition)                                                                           \
    ((condition) ? passed++ : (printf("line %d: false: %s\n", __LINE__, #condition), failed++))
#define WITH(...) ((const minlob_argument_t[]){__VA_ARGS__, {NULL, {MINLOB_NOTHING, .count = 0}}})
#define TEXT(string) ((minlob_value_t){MINLOB_TEXT, .text = (string)})
#define NODE(number) ((minlob_value_t){MINLOB_NODE, .integer = (number)})

/* The new answer may rest on the last, which is destroyed only now. */
static bool gives(minlob_answer_t *next, const char *error) {
    minlob_answer_destroy(answer);
    answer = next;
    return error ? next->error && strcmp(next->error, error) == 0 && next->message[0]
                 : !next->error;
}

static const minlob_value_t *key(const char *name) {
    return minlob_get(&answer->value, name);
}

static bool says(const minlob_value_t *value, const char *text) {
    return value && value->text && strcmp(value->text, text) == 0;
}

static bool verifies(const minlob_graph_t *graph, minlob_value_t result, const char *verdict) {
    return gives(minlob_call("verify", graph, WITH({"result", result}), NULL), NULL) &&
           says(&answer->value, verdict);
}

/* A fork 0 -> 1, 0 -> 2, 2 -> 3, with a loop. */
static void check_fork(const minlob_arrays_t *arrays, int duplicates) {
    minlob_graph_t *graph;
    CHECK(gives(minlob_graph_from_arrays(arrays, &graph), NULL));
    CHECK(minlob_graph_order(graph) == 4 && !minlob_graph_name(graph, 0));
    CHECK(gives(minlob_graph_info(graph), NULL) && key("arcs")->integer == 3);
    CHECK(key("loops")->integer == 1 && key("duplicates")->integer == duplicates);
    CHECK(gives(minlob_call("solve", graph, WITH({"root", NODE(0)}), NULL), NULL));
    CHECK(key("leaves")->integer == 2 && key("tree")->kind == MINLOB_TREE);
    CHECK(key("tree")->nodes[3] == 2 && says(minlob_get(key("certificate"), "kind"), "matching"));
    CHECK(gives(minlob_to_json(graph, &answer->value), NULL));
    CHECK(strstr(answer->value.text, "\"tree\":{\"1\":\"0\",\"2\":\"0\",\"3\":\"2\"}"));
    CHECK(gives(minlob_from_json(answer->value.text), NULL));
    CHECK(verifies(graph, answer->value, "optimal"));
    CHECK(
        gives(minlob_call("crosscheck", graph, WITH({"problem", TEXT("pathcover")}), NULL), NULL));
    CHECK(key("agree")->integer && verifies(graph, answer->value, "optimal"));
    CHECK(gives(minlob_call("model", graph, NULL, NULL), NULL) &&
          strstr(answer->value.text, "End"));
    CHECK(gives(minlob_call("solve", graph, WITH({"root", NODE(4)}), NULL), "NODE"));
    minlob_graph_destroy(graph);
}

static void check_arrays(void) {
    static const int pairs[] = {0, 1, 0, 2, 2, 3, 2, 2, 0, 1};
    static const int64_t starts[] = {0, 2, 2, 4, 4}, sorted[] = {1, 2, 2, 3},
                         mixed[] = {2, 1, 3, 2};
    minlob_arrays_t flat = MINLOB_ARRAYS_INIT, rows = MINLOB_ARRAYS_INIT;
    flat.node_count = rows.node_count = rows.arc_count = 4;
    flat.arc_count = 5;
    flat.tails = pairs;
    flat.heads = pairs + 1;
    flat.stride = 2;
    check_fork(&flat, 1);
    rows.width = 8;
    rows.starts = starts;
    rows.heads = sorted;
    check_fork(&rows, 0);
    rows.heads = mixed;
    check_fork(&rows, 0);

    minlob_graph_t *graph;
    rows.arc_count = 3;
    CHECK(gives(minlob_graph_from_arrays(&rows, &graph), "USAGE") && !graph);
    flat.weights = (const double[]){0.1, 0.2, NAN, 0, 0};
    CHECK(gives(minlob_graph_from_arrays(&flat, &graph), "USAGE"));
    flat.node_count = 3;
    CHECK(gives(minlob_graph_from_arrays(&flat, &graph), "NODE"));
    CHECK(gives(minlob_graph_from_arrays(NULL, &graph), "USAGE"));
}

static void check_text(const char *path) {
    static const char text[] = "from,to,km\na,b,1\nb,c,2.5\n";
    minlob_graph_t *graph;
    CHECK(gives(minlob_graph_parse(text, strlen(text), WITH({"weights", TEXT("km")}), NULL, &graph),
                NULL));
    CHECK(strcmp(minlob_graph_name(graph, 2), "c") == 0);
    CHECK(gives(minlob_graph_info(graph), NULL) && key("weighted")->integer);
    CHECK(gives(minlob_call("hampath", graph, WITH({"from", TEXT("a")}), NULL), NULL));
    CHECK(key("path")->count == 3 && key("path")->nodes[2] == 2);
    CHECK(gives(minlob_to_json(graph, &answer->value), NULL));
    CHECK(strstr(answer->value.text, "\"path\":[\"a\",\"b\",\"c\"]"));
    CHECK(gives(minlob_call("decide", graph, WITH({"k", TEXT("1")}), NULL), "USAGE"));
    CHECK(gives(minlob_call("solve", graph, WITH({"roots", NODE(0)}), NULL), "USAGE"));
    CHECK(gives(minlob_call("solve", graph, WITH({"method", TEXT(NULL)}), NULL), "USAGE"));
    CHECK(gives(minlob_call("solve", NULL, NULL, NULL), "USAGE"));
    CHECK(gives(minlob_call("guess", graph, NULL, NULL), "USAGE"));
    CHECK(gives(minlob_from_json("{\"problem\":\"solve\"}"), NULL));
    CHECK(gives(minlob_call("verify", graph, WITH({"result", answer->value}), NULL), "INVALID"));
    CHECK(gives(minlob_from_json("\n{\"a\":}"), "PARSE") && answer->line == 2);
    minlob_graph_destroy(graph);
    CHECK(gives(minlob_graph_read("absent.txt", NULL, NULL, &graph), "FILE") && !graph);
    CHECK(gives(minlob_graph_read(".", NULL, NULL, &graph), "FILE"));
    CHECK(gives(minlob_graph_read(path, NULL, NULL, &graph), NULL));
    CHECK(gives(minlob_call("spantree", graph, WITH({"certify", TEXT("1")}), NULL), NULL));
    CHECK(verifies(graph, answer->value, "optimal"));
    minlob_graph_destroy(graph);
}

static void check_sets(void) {
    minlob_value_t columns[] = {TEXT("city"), TEXT("street")};
    minlob_value_t lists[] = {{MINLOB_LIST, 2, .items = columns},
                              {MINLOB_LIST, 1, .items = columns + 1}};
    minlob_value_t sets = {MINLOB_LIST, 2, .items = lists};
    CHECK(gives(minlob_call("indexes", NULL, WITH({"columnSets", sets}), NULL), NULL));
    CHECK(key("count")->integer == 1 && says(&key("indexes")->items[0].items[0], "street"));
    CHECK(gives(minlob_call("verify", NULL, WITH({"graph", sets}, {"result", answer->value}), NULL),
                NULL) &&
          says(&answer->value, "optimal"));
}

static igraph_bool_t stop(const minlob_progress_t *progress, void *calls) {
    (void)progress;
    return ++*(int *)calls;
}

static void check_igraph(void) {
    igraph_t cubic;
    igraph_k_regular_game(&cubic, 20000, 3, IGRAPH_UNDIRECTED, true);
    minlob_graph_t *graph;
    int calls = 0;
    CHECK(gives(minlob_graph_from_igraph(&cubic, NULL, &graph), NULL));
    CHECK(gives(minlob_call("pathcover", graph, NULL, &(minlob_watch_t){stop, &calls}), NULL));
    CHECK(calls == 1 && verifies(graph, answer->value, "feasible"));
    minlob_options_t options = MINLOB_OPTIONS_INIT;
    options.time_limit = 0;
    options.statistics = options.certify = true;
    options.disable = "dp flow";
    minlob_result_t *result;
    CHECK(!minlob_pathcover(&cubic, &options, &result) &&
          minlob_get(&result->record, "techniques"));
    CHECK(verifies(graph, result->record, "feasible"));
    minlob_result_destroy(result);
    minlob_graph_destroy(graph);
    igraph_destroy(&cubic);
}

int main(int count, char **words) {
    check_arrays();
    check_text(words[count - 1]);
    check_sets();
    check_igraph();
    CHECK(gives(minlob_describe(), NULL) && key("read"));
    CHECK(
        says(minlob_get(minlob_get(minlob_get(key("solve"), "options"), "root"), "type"), "node"));
    CHECK(strcmp(minlob_key_shape("indexes", NULL, "antichain"), "groups") == 0);
    CHECK(strcmp(minlob_key_shape("solve", "certificate", "tails"), "nodes") == 0);
    CHECK(strcmp(minlob_key_shape("solve", "certificate", "tailweights"), "numbers") == 0);
    minlob_answer_destroy(answer);
    printf("%d checks passed\n", passed);
    return failed > 0;
}
