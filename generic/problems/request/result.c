#include "problems/request/result.h"

const char *const VERDICT_NAMES[] = {"unknown", "none", "feasible", "optimal", NULL};

const char *const STATUS_NAMES[] = {
    [STATUS_USAGE] = "USAGE",     [STATUS_NODE] = "NODE",         [STATUS_FILE] = "FILE",
    [STATUS_PARSE] = "PARSE",     [STATUS_LIMIT] = "LIMIT",       [STATUS_MEMORY] = "MEMORY",
    [STATUS_INVALID] = "INVALID", [STATUS_INTERNAL] = "INTERNAL", [STATUS_HOST] = "STOPPED"};

const Key COMMON_KEYS[] = {{"problem", SHAPE_TEXT},
                           {"options", SHAPE_RECORD},
                           {"status", SHAPE_TEXT},
                           {"method", SHAPE_TEXT},
                           {"seconds", SHAPE_SECONDS},
                           {"reason", SHAPE_TEXT},
                           {"outofmemory", SHAPE_BOOLEAN},
                           {"width", SHAPE_NUMBER},
                           {"techniques", SHAPE_TEXTS},
                           {"warnings", SHAPE_TEXTS},
                           {0}};

Values recorded_options(const Request *request) {
    Values options = {.scope = request->scope};
    for (int i = 0; i < request->signature->count && !request->signature->problem->wraps; i++) {
        const Option *option = request->signature->parameters[i];
        Value value = request->values[i];
        if (option->role == ROLE_QUESTION && value_exists(value))
            put(&options, option_name(option),
                option->type == OPTION_CHOICE ? text_value(option->choices[value.integer]) : value);
    }
    return options;
}

Values new_result(const Request *request, Verdict status, const char *method) {
    Budget *budget = request->scope->worker->budget;
    Values result = {.scope = request->scope}, options = recorded_options(request);
    int64_t microseconds = (int64_t)((clock_seconds() - request->started) * 1e6);
    put_text(&result, "problem", request->signature->problem->name);
    put(&result, "options", dict_value(&options));
    put_text(&result, "status", VERDICT_NAMES[status]);
    put_text(&result, "method", method ? method : METHOD_NAMES[option_method(request)]);
    put(&result, "seconds", (Value){VALUE_REAL, .real = (double)microseconds / 1e6});
    /* What has kept the engines from a proof. */
    bool is_open = status == VERDICT_FEASIBLE || status == VERDICT_UNKNOWN;
    if (is_open && budget->out_of_memory)
        put(&result, "outofmemory", boolean_value(true));
    if (is_open && budget->width >= 0)
        put_integer(&result, "width", budget->width);
    /* A cross-check makes several results in one request. */
    budget->out_of_memory = false;
    budget->width = -1;
    return result;
}
