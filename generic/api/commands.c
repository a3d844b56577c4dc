/* The functions of minlob.h that reach the commands by name, and JSON. */
#include "problems/commands.h"
#include "api/arrays.h"
#include "api/values.h"
#include "problems/description.h"
#include "problems/reading.h"
#include "problems/request/answer.h"

const char *minlob_version(void) {
    return PACKAGE_VERSION;
}

typedef struct Order {
    const char *command;
    const minlob_graph_t *graph;
    const minlob_argument_t *arguments;
    const minlob_value_t *result;
} Order;

static void call(Scope *scope, void *data, Reply *reply) {
    const Order *order = data;
    require_pointer(scope, order->command, "the command");
    const Signature *signature = find_command(order->command);
    if (!signature)
        scope_fail(scope, STATUS_USAGE, "unknown command \"%.100s\"", order->command);
    Request request = request_new(scope, signature);
    give_arguments(&request, order->arguments);
    request_start(&request);
    if (signature_find(signature, "graph") != NONE)
        give_graph(&request, order->graph);
    Value result = request_answer(&request);
    reply_with(scope, reply, result, request.graph ? NULL : request.names);
}

minlob_answer_t *minlob_call(const char *command, const minlob_graph_t *graph,
                             const minlob_argument_t *arguments, const minlob_watch_t *watch) {
    return new_answer(call, &(Order){command, graph, arguments, NULL}, watch);
}

static void write_json(Scope *scope, void *data, Reply *reply) {
    const Order *order = data;
    require_pointer(scope, order->result, "the result");
    Values stamp = {.scope = scope};
    if (!minlob_get(order->result, "formatversion"))
        put_integer(&stamp, "formatversion", FORMAT_VERSION);
    Value dicts[] = {from_caller(scope, order->result), dict_value(&stamp)};
    JsonWriter writer = result_writer(scope, dicts[0]);
    writer.names = order->graph && order->graph->has_names ? &order->graph->store->names : NULL;
    json_write(&writer, dicts, 2);
    reply_with(scope, reply, span_value(buffer_text(&writer.text)), NULL);
}

minlob_answer_t *minlob_to_json(const minlob_graph_t *graph, const minlob_value_t *result) {
    return new_answer(write_json, &(Order){.graph = graph, .result = result}, NULL);
}

static void read_json(Scope *scope, void *text, Reply *reply) {
    require_pointer(scope, text, "the text");
    reply_with(scope, reply, read_stored_result(scope, text), NULL);
}

minlob_answer_t *minlob_from_json(const char *text) {
    return new_answer(read_json, (void *)text, NULL);
}

static void describe(Scope *scope, void *data, Reply *reply) {
    (void)data;
    Values commands = dict_copy(scope, describe_commands(scope));
    put(&commands, "read", describe_command(scope, reading_signature()));
    reply_with(scope, reply, dict_value(&commands), NULL);
}

minlob_answer_t *minlob_describe(void) {
    return new_answer(describe, NULL, NULL);
}

const char *minlob_key_shape(const char *problem, const char *section, const char *key) {
    static const char *const names[] = {
        [SHAPE_TEXT] = "text",       [SHAPE_BOOLEAN] = "boolean", [SHAPE_NUMBER] = "number",
        [SHAPE_SECONDS] = "seconds", [SHAPE_NODE] = "node",       [SHAPE_TEXTS] = "texts",
        [SHAPE_NUMBERS] = "numbers", [SHAPE_NODES] = "nodes",     [SHAPE_GROUPS] = "groups",
        [SHAPE_TREE] = "tree",       [SHAPE_RECORD] = "record",   [SHAPE_RECORDS] = "records",
        [SHAPE_RESULTS] = "results", [SHAPE_WEIGHT] = "number",   [SHAPE_WEIGHTS] = "numbers"};
    const Signature *command = find_command(problem ? problem : "");
    return names[shape_of_key(command ? command->problem : NULL, section, key ? key : "")];
}
