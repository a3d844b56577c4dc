#include "problems/request/answer.h"

#include "model/finishing.h"
#include "problems/request/certify.h"
#include "problems/request/claims.h"
#include "problems/request/result.h"

enum { MEGABYTE = 1 << 20 };

void request_give(Request *request, const char *name, Value value) {
    int position = signature_find(request->signature, name);
    if (position == NONE)
        scope_fail(request->scope, STATUS_USAGE, "%s has no option -%.100s",
                   request->signature->problem->name, name);
    request->values[position] = value;
}

static Value read_choices(Request *request, const Option *option, Value value) {
    Items items = claimed_list(request, value, option_name(option));
    int64_t *positions = NEW(request->scope, int64_t, items.count);
    for (int i = 0; i < items.count; i++)
        positions[i] =
            claimed_choice(request, item_at(&items, i), option_noun(option), option->choices);
    return integers_value(positions, items.count);
}

static Value read_nodes(Request *request, const Option *option, Value value) {
    IntList nodes = claimed_nodes(request, value, option_name(option));
    return nodes_value(nodes.at, nodes.count);
}

/* A choice becomes its position. */
static Value with_type(Request *request, const Option *option, Value value) {
    const char *name = option_name(option);
    Value typed;
    switch (option->type) {
    case OPTION_FLAG:
        if (!value_as(value, VALUE_BOOLEAN, &typed))
            INVALID(request, "\"%s\" holds \"%.60s\", which is no boolean", name,
                    shown(request, value));
        return typed;
    case OPTION_INTEGER:
        return integer_value(claimed_integer(request, value, name, option->least, option->most));
    case OPTION_AMOUNT:
        if (!value_as(value, VALUE_REAL, &typed) || !(typed.real >= 0))
            INVALID(request, "bad %s \"%.100s\": must be 0 or more", option_noun(option),
                    shown(request, value));
        return typed;
    case OPTION_DECIMAL:
        return decimal_value(claimed_decimal(request, value, name));
    case OPTION_TEXT:
        return text_value(shown(request, value));
    case OPTION_CHOICE:
        return integer_value(claimed_choice(request, value, name, option->choices));
    case OPTION_CHOICES:
        return read_choices(request, option, value);
    case OPTION_NODE:
        return node_value(claimed_node(request, value, name));
    case OPTION_NODES:
        return read_nodes(request, option, value);
    default:
        return value;
    }
}

static void read_parameter(Request *request, int position) {
    const Signature *signature = request->signature;
    const Option *option = signature->parameters[position];
    Value *value = &request->values[position];
    if (!value_exists(*value))
        *value = text_value(option->fallback);
    if (value_exists(*value))
        *value = with_type(request, option, *value);
    else if (position < signature->arity && option->type != OPTION_GRAPH)
        INVALID(request, "%s needs a value for \"%s\"", signature->problem->name,
                option_name(option));
}

static void read_parameters(Request *request, bool for_search) {
    const Signature *signature = request->signature;
    request->reads_options = true;
    for (int i = 0; i < signature->count; i++) {
        OptionRole role = signature->parameters[i]->role;
        /* A command that wraps a problem passes the question on as it came. */
        if ((role == ROLE_SEARCH) == for_search &&
            !(role == ROLE_QUESTION && signature->problem->wraps))
            read_parameter(request, i);
    }
    request->reads_options = false;
}

void request_read_options(Request *request) {
    read_parameters(request, false);
}

void request_set(Request *request, const char *name, Value value) {
    request_give(request, name, value);
    request->reads_options = true;
    read_parameter(request, signature_find(request->signature, name));
    request->reads_options = false;
}

void request_read_question(Request *request, Value result) {
    const Signature *signature = request->signature;
    for (int i = 0; i < signature->count; i++) {
        const Option *option = signature->parameters[i];
        if (option->role != ROLE_QUESTION)
            continue;
        Value options = (option->fallback ? claim : claim_optional)(request, result, "options");
        if (value_exists(options))
            request->values[i] = claim_optional(request, options, option_name(option));
        read_parameter(request, i);
    }
}

Verdict request_verify(Request *request, Value result) {
    const Problem *problem = request->signature->problem;
    if (!problem->wraps)
        request_read_question(request, result);
    return problem->verify(request, result);
}

void request_start(Request *request) {
    if (!request->signature->problem->searches)
        return;
    read_parameters(request, true);
    Value seconds = option_value(request, "timelimit"), threads = option_value(request, "threads"),
          megabytes = option_value(request, "memorylimit"), off = option_value(request, "disable");
    if (value_exists(seconds))
        scope_limit_seconds(request->scope, seconds.real);
    request->deadline = request->scope->deadline;
    if (value_exists(megabytes))
        request->scope->worker->budget->memory_limit = megabytes.real * MEGABYTE < (double)SIZE_MAX
                                                           ? (size_t)(megabytes.real * MEGABYTE)
                                                           : SIZE_MAX;
    request->settings =
        (Settings){.seed = (uint64_t)option_value(request, "seed").integer,
                   .threads = value_exists(threads) ? (int)threads.integer : machine_cores(),
                   .target = NONE};
    for (int i = 0; i < off.count; i++)
        if (off.integers[i] < TECHNIQUE_COUNT)
            request->settings.disabled |= (uint64_t)1 << off.integers[i];
}

void request_use_graph(Request *request, Graph *graph) {
    request->graph = graph_digraph(request->scope, graph);
    request->store = graph;
    request->names = &graph->names;
}

Value request_run(Request *request) {
    const Problem *problem = request->signature->problem;
    request->settings.certify = option_flag(request, "certify");
    if (problem->ilp && option_method(request) == METHOD_ILP && !request->settings.certify)
        return problem->ilp(request);
    /* What wraps a problem has its results certified one by one. */
    if (!request->settings.certify || problem->wraps)
        return problem->run(request);
    require_method_certifies(request->scope, option_method(request));
    return lower_to_proven(request, problem->run(request));
}

static Value with_statistics(Scope *scope, Value result) {
    Values extended = dict_copy(scope, result), names = {.scope = scope};
    for (int i = 0; i < TECHNIQUE_COUNT; i++)
        if (scope->worker->budget->techniques >> i & 1U)
            PUSH(&names, text_value(TECHNIQUE_NAMES[i]));
    put(&extended, "techniques", list_value(&names));
    return dict_value(&extended);
}

Value request_answer(Request *request) {
    const Signature *signature = request->signature;
    /* Only with a result can a graph be needless. */
    for (int i = 0; i < signature->arity && !request->graph; i++)
        if (signature->parameters[i]->type == OPTION_GRAPH && !option_given(request, "result"))
            scope_fail(request->scope, STATUS_USAGE, "%s needs a graph", signature->problem->name);
    if (request->graph)
        keep_time_to_finish(request->scope, request->graph);
    request_read_options(request);
    Value result = request_run(request);
    return option_flag(request, "statistics") ? with_statistics(request->scope, result) : result;
}
