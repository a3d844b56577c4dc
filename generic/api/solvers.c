/* The solvers of minlob.h on igraph's types: from fields to options, and from keys to fields. */
#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "api/arrays.h"
#include "api/fields.h"
#include "io/text/scan.h"
#include "problems/commands.h"
#include "problems/request/answer.h"
#include "store/igraph/guard.h"

/* The options of version 1.0 end with `cover`. */
static const size_t FIRST_OPTIONS_SIZE = offsetof(minlob_options_t, cover) + sizeof(minlob_cover_t);

typedef struct OwnedResult {
    minlob_result_t result;
    Reply reply;
} OwnedResult;

typedef struct Order {
    const char *command;
    const igraph_t *graph;
    const igraph_vector_int_list_t *sets;
    const minlob_options_t *given;
    int question, k;
    minlob_options_t options;
    minlob_result_t *result;
} Order;

/* A function ignores the fields that are not meant for it. */
static void offer(Request *request, const char *name, bool is_set, Value value) {
    if (is_set && signature_find(request->signature, name) != NONE)
        request_give(request, name, value);
}

static Value constant_name(Scope *scope, int constant, const char *option, const char *type) {
    const char *const *choices = find_option("", span_of(option))->choices;
    for (int i = 0; choices[i]; i++)
        if (i == constant)
            return text_value(choices[i]);
    scope_fail(scope, STATUS_USAGE, "bad %s %d: must be a minlob_%s_t", type, constant, type);
}

static Value vertex_value(igraph_integer_t vertex) {
    return (Value){VALUE_NODE, .integer = vertex};
}

static Value real_value(double real) {
    return (Value){VALUE_REAL, .real = real};
}

static Value words_value(Scope *scope, const char *text) {
    Values words = {.scope = scope};
    for (Span rest = span_of(text ? text : ""), word; (word = take_word(&rest)).length > 0;) {
        Buffer copy = {.scope = scope};
        buffer_add(&copy, word);
        PUSH(&words, span_value(buffer_text(&copy)));
    }
    return list_value(&words);
}

/* What is too large for a node stays too large. */
static void append_vector(IntList *list, const igraph_vector_int_t *vector) {
    for (igraph_integer_t i = 0; vector && i < igraph_vector_int_size(vector); i++)
        PUSH(list, (int)MAX(INT_MIN, MIN(VECTOR(*vector)[i], INT_MAX)));
}

static Value sets_value(Scope *scope, const igraph_vector_int_list_t *sets) {
    IntList starts = {.scope = scope}, columns = {.scope = scope};
    RESERVE(&columns, 1);
    PUSH(&starts, 0);
    for (igraph_integer_t i = 0; i < igraph_vector_int_list_size(sets); i++) {
        append_vector(&columns, igraph_vector_int_list_get_ptr(sets, i));
        PUSH(&starts, columns.count);
    }
    return groups_value((Groups){starts.at, columns.at}, starts.count - 1);
}

static bool takes_method(const Request *request, Value method) {
    int position = signature_find(request->signature, "method");
    for (int i = 0; position != NONE && request->signature->parameters[position]->choices[i]; i++)
        if (is_text(method, request->signature->parameters[position]->choices[i]))
            return true;
    return false;
}

static void offer_search(Request *request, const minlob_options_t *options) {
    Value method = constant_name(request->scope, (int)options->method, "method", "method");
    offer(request, "method", takes_method(request, method), method);
    offer(request, "timelimit", !(options->time_limit < 0), real_value(options->time_limit));
    offer(request, "memorylimit", options->memory_limit > 0,
          real_value(ldexp((double)options->memory_limit, -20)));
    offer(request, "seed", true, integer_value((int64_t)options->seed));
    offer(request, "threads", options->threads != 0, integer_value(options->threads));
    offer(request, "disable", true, words_value(request->scope, options->disable));
    offer(request, "certify", options->certify, boolean_value(true));
    offer(request, "statistics", options->statistics, boolean_value(true));
}

static void offer_question(Request *request, const Order *order) {
    const minlob_options_t *options = &order->options;
    Scope *scope = request->scope;
    IntList use = {.scope = scope};
    append_vector(&use, options->use);
    offer(request, "root", options->root != -1, vertex_value(options->root));
    offer(request, "from", options->from != -1, vertex_value(options->from));
    offer(request, "to", options->to != -1, vertex_value(options->to));
    offer(request, "forest", true, boolean_value(options->forest));
    offer(request, "cycle", true, boolean_value(options->cycle));
    offer(request, "cheapest", options->cheapest, boolean_value(true));
    offer(request, "leafcost", !(options->leaf_cost < 0), real_value(options->leaf_cost));
    offer(request, "use", use.count > 0, nodes_value(use.at, use.count));
    offer(request, "cover", options->cover_arcs, text_value("arcs"));
    offer(request, "question", true, constant_name(scope, order->question, "question", "question"));
    offer(request, "k", true, integer_value(order->k));
    if (signature_find(request->signature, "mode") != NONE)
        request_give(request, "mode", constant_name(scope, (int)options->cover, "mode", "cover"));
    if (order->sets)
        request_give(request, "columnSets", sets_value(scope, order->sets));
}

static bool has_known_size(const minlob_options_t *options) {
    return options->size >= FIRST_OPTIONS_SIZE && options->size <= sizeof *options;
}

static void solve(Scope *scope, void *data, Reply *reply) {
    Order *order = data;
    if (order->given && !has_known_size(order->given))
        scope_fail(scope, STATUS_USAGE,
                   "bad options: start from MINLOB_OPTIONS_INIT, in a minlob.h no newer than %s",
                   PACKAGE_VERSION);
    require_pointer(scope, order->graph ? (const void *)order->graph : order->sets,
                    "the first argument");
    const Signature *signature = find_command(order->command);
    REQUIRE(scope, signature);
    Request request = request_new(scope, signature);
    offer_search(&request, &order->options);
    offer_question(&request, order);
    request_start(&request);
    minlob_graph_t graph = {0};
    if (order->graph) {
        graph_of_igraph(scope, order->graph, order->options.weights, &graph);
        give_graph(&request, &graph);
    }
    reply_with(scope, reply, request_answer(&request), NULL);
    order->result->record = reply->answer.value;
    bool finished = guard_igraph(scope, 0, fill_fields, order->result);
    REQUIRE(scope, finished);
}

static igraph_error_t run_solver(Order order, minlob_result_t **result) {
    static const igraph_error_t errors[] = {
        [STATUS_OK] = IGRAPH_SUCCESS,         [STATUS_USAGE] = IGRAPH_EINVAL,
        [STATUS_NODE] = IGRAPH_EINVVID,       [STATUS_FILE] = IGRAPH_EFILE,
        [STATUS_PARSE] = IGRAPH_PARSEERROR,   [STATUS_LIMIT] = IGRAPH_EOVERFLOW,
        [STATUS_MEMORY] = IGRAPH_ENOMEM,      [STATUS_INVALID] = IGRAPH_EINTERNAL,
        [STATUS_INTERNAL] = IGRAPH_EINTERNAL, [STATUS_HOST] = IGRAPH_INTERRUPTED};
    double started = clock_seconds();
    if (!result)
        return IGRAPH_EINVAL;
    OwnedResult *owned = calloc(1, sizeof *owned);
    order.result = *result = (minlob_result_t *)owned;
    if (!owned)
        return IGRAPH_ENOMEM;
    /* A caller that was compiled against an older header has a shorter struct. */
    order.options = (minlob_options_t)MINLOB_OPTIONS_INIT;
    if (order.given && has_known_size(order.given))
        memcpy(&order.options, order.given, order.given->size);
    run_session(&owned->reply, solve, &order,
                &(minlob_watch_t){order.options.progress, order.options.progress_data});
    if (owned->reply.answer.error) {
        clear_fields(&owned->result);
        owned->result.reason = owned->reply.answer.message;
    }
    owned->result.seconds = clock_seconds() - started;
    return errors[owned->reply.failure.status];
}

void minlob_result_destroy(minlob_result_t *result) {
    if (!result)
        return;
    clear_fields(result);
    keep_release(&((OwnedResult *)result)->reply.keep);
    free(result);
}

#define SOLVER(name)                                                                               \
    igraph_error_t minlob_##name(const igraph_t *graph, const minlob_options_t *options,           \
                                 minlob_result_t **result) {                                       \
        return run_solver((Order){#name, graph, .given = options}, result);                        \
    }

SOLVER(solve)
SOLVER(pathcover)
SOLVER(outtree)
SOLVER(hampath)
SOLVER(spantree)
SOLVER(longestpath)

igraph_error_t minlob_decide(const igraph_t *graph, minlob_question_t question, igraph_integer_t k,
                             const minlob_options_t *options, minlob_result_t **result) {
    /* No graph has so many vertices that a larger k would change the answer. */
    return run_solver((Order){"decide", graph, .given = options, .question = (int)question,
                              .k = (int)MAX(INT_MIN, MIN(k, INT_MAX))},
                      result);
}

igraph_error_t minlob_indexes(const igraph_vector_int_list_t *sets, const minlob_options_t *options,
                              minlob_result_t **result) {
    return run_solver((Order){"indexes", .sets = sets, .given = options}, result);
}
