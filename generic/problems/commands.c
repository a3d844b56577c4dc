#include "problems/commands.h"

#include <pthread.h>
#include <stdio.h>

#include "problems/crosscheck.h"
#include "problems/request/answer.h"
#include "problems/request/certificate_value.h"
#include "problems/request/claims.h"
#include "problems/request/result.h"
#include "problems/table.h"

static Value run_verify(Request *request) {
    Value result = option_value(request, "result");
    const char *name = shown(request, claim(request, result, "problem"));
    const Signature *signature = find_command(name);
    if (!signature || !signature->problem->verify)
        INVALID(request, "the result is of the unknown problem \"%.100s\"", name);
    if (signature->parameters[0]->type == OPTION_GRAPH && !request->graph)
        scope_fail(request->scope, STATUS_USAGE,
                   "\"%.100s\" is not a graph, which a result of %s needs",
                   shown(request, option_value(request, "graph")), name);
    Request inner = request_like(request, request->scope, signature);
    inner.values[0] = option_value(request, "graph");
    return text_value(VERDICT_NAMES[request_verify(&inner, result)]);
}

static const Problem VERIFY = {.name = "verify",
                               .arguments = "graph result",
                               .run = run_verify,
                               .purpose = "Checks a result and its certificate, without a solver",
                               .example = "minlob::verify $g [minlob::solve $g]",
                               .shell_example = "trips.csv result.json"};

static bool has_model(const Problem *problem) {
    return problem->model;
}

static Value run_model(Request *request) {
    Request inner = wrapped_request(request, has_model);
    const char **names = NEW(request->scope, const char *, request->graph->n);
    for (int v = 0; v < request->graph->n; v++)
        names[v] = shown(request, node_value(v));
    return text_value(
        inner.signature->problem->model(&inner, names, option_int(request, "format")));
}

static const Problem MODEL = {.name = "model",
                              .arguments = "graph",
                              .options = "problem format",
                              .wraps = true,
                              .run = run_model,
                              .purpose = "The problem as an integer program for any solver",
                              .example = "minlob::model $g",
                              .shell_example = "graph.txt -o model.lp"};

static const Problem *const GENERAL[] = {&VERIFY, &CROSSCHECK, &MODEL};

enum { GENERAL_COUNT = sizeof GENERAL / sizeof *GENERAL };

static Signature general_signatures[GENERAL_COUNT];
static const Signature *commands[MAX_COMMANDS];

static void add_questions(Signature *wrapper) {
    for (int p = 0; problem_at(p); p++) {
        const Signature *inner = problem_at(p);
        bool is_offered =
            wrapper->problem == &MODEL ? has_model(inner->problem) : can_crosscheck(inner->problem);
        for (int i = 0; i < inner->count && is_offered; i++)
            if (inner->parameters[i]->role == ROLE_QUESTION)
                signature_add(wrapper, option_name(inner->parameters[i]));
    }
}

static void list_commands(void) {
    int count = 0;
    for (; problem_at(count); count++)
        commands[count] = problem_at(count);
    for (int i = 0; i < GENERAL_COUNT; i++) {
        general_signatures[i] = signature_of(GENERAL[i]);
        if (GENERAL[i]->wraps)
            add_questions(&general_signatures[i]);
        commands[count++] = &general_signatures[i];
    }
}

const Signature *command_at(int position) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, list_commands);
    return position >= 0 && position < MAX_COMMANDS ? commands[position] : NULL;
}

const Signature *find_command(const char *name) {
    const Signature *command;
    for (int i = 0; (command = command_at(i)); i++)
        if (strcmp(command->problem->name, name) == 0)
            break;
    return command;
}

/* What the command line adds to a result, and the keys of a graph's info. */
static const Key OTHER_KEYS[] = {
    {"formatversion", SHAPE_NUMBER}, {"index", SHAPE_NUMBER},
    {"line", SHAPE_NUMBER},          {"file", SHAPE_TEXT},
    {"graph6", SHAPE_TEXT},          {"errorcode", SHAPE_TEXTS},
    {"reading", SHAPE_RECORD},       {"undirected", SHAPE_BOOLEAN},
    {"nodes", SHAPE_NUMBER},         {"arcs", SHAPE_NUMBER},
    {"loops", SHAPE_NUMBER},         {"duplicates", SHAPE_NUMBER},
    {"components", SHAPE_NUMBER},    {"sourcecomponents", SHAPE_NUMBER},
    {"acyclic", SHAPE_BOOLEAN},      {"weighted", SHAPE_BOOLEAN},
    {"gzipped", SHAPE_BOOLEAN},      {"header", SHAPE_BOOLEAN},
    {"columns", SHAPE_TEXTS},        {0}};

static const Key *find_key(const Key *keys, const char *name) {
    for (; keys && keys->name; keys++)
        if (*keys->name == *name && strcmp(keys->name, name) == 0)
            return keys;
    return NULL;
}

static Shape shape_of_option(const char *command, const char *name) {
    static const Shape shapes[OPTION_CALLBACK + 1] = {[OPTION_FLAG] = SHAPE_BOOLEAN,
                                                      [OPTION_INTEGER] = SHAPE_NUMBER,
                                                      [OPTION_DECIMAL] = SHAPE_NUMBER,
                                                      [OPTION_NODE] = SHAPE_NODE,
                                                      [OPTION_NODES] = SHAPE_NODES};
    const Option *option = find_option(command, span_of(name));
    return option ? shapes[option->type] : SHAPE_TEXT;
}

/* A key means the same in all problems that do not list it themselves. */
static const Key *find_result_key(const Problem *problem, const char *name) {
    const Key *key = find_key(COMMON_KEYS, name);
    if (!key && problem)
        key = find_key(problem->keys, name);
    if (!key)
        key = find_key(OTHER_KEYS, name);
    for (int i = 0; !key && command_at(i); i++)
        key = find_key(command_at(i)->problem->keys, name);
    return key;
}

Shape shape_of_key(const Problem *problem, const char *section, const char *key) {
    const Key *found;
    if (!section || strcmp(section, "reading") == 0)
        found = find_result_key(problem, key);
    else if (strcmp(section, "options") == 0)
        return shape_of_option(problem ? problem->name : "", key);
    else if (strcmp(section, "graph") == 0)
        return SHAPE_NODES;
    else if (strcmp(section, "independent") == 0)
        return SHAPE_TEXTS;
    else
        found = find_key(CERTIFICATE_KEYS, key);
    return found ? found->shape : SHAPE_TEXT;
}

Value read_stored_result(Scope *scope, const char *text) {
    Value result = json_read(scope, text), version = member_of(result, "formatversion"), number;
    if (value_exists(version) &&
        (!value_as(version, VALUE_INTEGER, &number) || number.integer != FORMAT_VERSION)) {
        Failure failure = {.status = STATUS_PARSE, .line = 1};
        (void)snprintf(
            failure.message, sizeof failure.message,
            "it has format version \"%.60s\", and this minlob reads version %d: use a newer one",
            value_text(scope, NULL, version).at, FORMAT_VERSION);
        scope_raise(scope, &failure);
    }
    return result;
}

static Shape shape_for_writer(const void *problem, const char *section, const char *key) {
    return shape_of_key(problem, section, key);
}

JsonWriter result_writer(Scope *scope, Value result) {
    const Signature *command =
        find_command(value_text(scope, NULL, member_of(result, "problem")).at);
    return (JsonWriter){.text = {.scope = scope},
                        .shape_of = shape_for_writer,
                        .schema = command ? command->problem : NULL};
}
