#include "problems/request/request.h"

#include "io/text/scan.h"

Request request_new(Scope *scope, const Signature *signature) {
    return (Request){.scope = scope,
                     .signature = signature,
                     .started = scope->worker->budget->started,
                     .deadline = scope->deadline,
                     .proven = {.scope = scope}};
}

Request request_like(const Request *outer, Scope *scope, const Signature *signature) {
    Request request = request_new(scope, signature);
    request.graph = outer->graph;
    request.store = outer->store;
    request.names = outer->names;
    request.settings = outer->settings;
    request.started = clock_seconds();
    return request;
}

void signature_add(Signature *signature, const char *names) {
    for (Span rest = span_of(names ? names : ""), name; (name = take_word(&rest)).length > 0;) {
        const Option *option = find_option(signature->problem->name, name);
        if (option && signature->count < MAX_PARAMETERS &&
            signature_find(signature, option_name(option)) == NONE)
            signature->parameters[signature->count++] = option;
    }
}

Signature signature_of(const Problem *problem) {
    Signature signature = {.problem = problem};
    signature_add(&signature, problem->arguments);
    signature.arity = signature.count;
    signature_add(&signature, problem->options);
    if (problem->verify)
        signature_add(&signature, "certify");
    for (const Option *option = OPTIONS; option->flag && problem->searches; option++)
        if (option->role == ROLE_SEARCH)
            signature_add(&signature, option_name(option));
    return signature;
}

int signature_find(const Signature *signature, const char *name) {
    for (int i = 0; i < signature->count; i++) {
        const char *other = option_name(signature->parameters[i]);
        if (*other == *name && strcmp(other, name) == 0)
            return i;
    }
    return NONE;
}

Value option_value(const Request *request, const char *name) {
    int position = signature_find(request->signature, name);
    return position == NONE ? (Value){0} : request->values[position];
}

Method option_method(const Request *request) {
    int position = signature_find(request->signature, "method");
    if (position == NONE || !value_exists(request->values[position]))
        return METHOD_AUTO;
    /* A command may offer only some of the methods. */
    const char *name =
        request->signature->parameters[position]->choices[request->values[position].integer];
    for (Method method = 0; METHOD_NAMES[method]; method++)
        if (strcmp(METHOD_NAMES[method], name) == 0)
            return method;
    return METHOD_AUTO;
}

const char *shown(const Request *request, Value value) {
    return value_text(request->scope, request->names, value).at;
}

static const char *name_for_checker(void *names, int node) {
    return names_at(names, node).at;
}

Checker request_checker(const Request *request) {
    return (Checker){.scope = request->scope,
                     .graph = request->graph,
                     .name = request->names ? name_for_checker : NULL,
                     .names = request->names};
}
