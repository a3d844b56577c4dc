#include "problems/description.h"

#include "graph/components.h"
#include "problems/commands.h"

static const char *const TYPE_NAMES[] = {
    [OPTION_FLAG] = "flag",       [OPTION_INTEGER] = "integer", [OPTION_AMOUNT] = "amount",
    [OPTION_DECIMAL] = "decimal", [OPTION_TEXT] = "text",       [OPTION_CHOICE] = "choice",
    [OPTION_CHOICES] = "choices", [OPTION_NODE] = "node",       [OPTION_NODES] = "nodes",
    [OPTION_TEXTS] = "texts",     [OPTION_TREE] = "tree",       [OPTION_SETS] = "sets",
    [OPTION_RESULT] = "result",   [OPTION_GRAPH] = "graph",     [OPTION_CALLBACK] = "callback"};

static Value describe_option(Scope *scope, const Option *option) {
    Values dict = {.scope = scope}, choices = {.scope = scope};
    put_text(&dict, "type", TYPE_NAMES[option->type]);
    put_text(&dict, "placeholder", option->placeholder);
    put_text(&dict, "help", option->help);
    put_text(&dict, "default", option->fallback);
    for (int i = 0; option->choices && option->choices[i]; i++)
        PUSH(&choices, text_value(option->choices[i]));
    if (option->choices)
        put(&dict, "choices", list_value(&choices));
    return dict_value(&dict);
}

Value describe_command(Scope *scope, const Signature *signature) {
    const Problem *problem = signature->problem;
    Values dict = {.scope = scope}, arguments = dict, options = dict, keys = dict;
    for (int i = 0; i < signature->count; i++)
        put(i < signature->arity ? &arguments : &options, option_name(signature->parameters[i]),
            describe_option(scope, signature->parameters[i]));
    for (const Key *key = problem->keys; key && key->name; key++)
        PUSH(&keys, text_value(key->name));
    put(&dict, "arguments", dict_value(&arguments));
    put(&dict, "options", dict_value(&options));
    put(&dict, "keys", list_value(&keys));
    put(&dict, "verifiable", boolean_value(problem->verify));
    put_text(&dict, "purpose", problem->purpose);
    put_text(&dict, "example", problem->example);
    put_text(&dict, "shellexample", problem->shell_example);
    put_text(&dict, "objective", problem->objective);
    if (problem->objective)
        put(&dict, "maximizes", boolean_value(problem->maximizes));
    return dict_value(&dict);
}

Value describe_commands(Scope *scope) {
    Values dict = {.scope = scope};
    for (int i = 0; command_at(i); i++)
        put(&dict, command_at(i)->problem->name, describe_command(scope, command_at(i)));
    return dict_value(&dict);
}

Value names_value(Scope *scope, const Names *names) {
    Values list = {.scope = scope};
    for (int i = 0; i < names->count; i++)
        PUSH(&list, span_value(names_at(names, i)));
    return list_value(&list);
}

static void put_origin(Values *info, const Origin *origin) {
    put_text(info, "format", origin->format);
    put_text(info, "encoding", origin->encoding);
    put(info, "gzipped", boolean_value(origin->gzipped));
    put_text(info, "direction", origin->direction);
    put(info, "header", boolean_value(origin->header));
    put(info, "columns", names_value(info->scope, &origin->columns));
}

Value describe_graph(Scope *scope, Graph *graph) {
    const Digraph *digraph = graph_digraph(scope, graph);
    Components components = strong_components(scope, digraph);
    Values info = {.scope = scope};
    put_integer(&info, "nodes", digraph->n);
    put_integer(&info, "arcs", digraph->m);
    put_integer(&info, "loops", graph->loops);
    put_integer(&info, "duplicates", graph->duplicates);
    put_integer(&info, "components", components.count);
    put_integer(&info, "sourcecomponents", components.source_count);
    put(&info, "acyclic", boolean_value(components.count == digraph->n));
    put(&info, "weighted", boolean_value(graph->weighted));
    put(&info, "warnings", names_value(scope, &graph->origin.warnings));
    if (graph->origin.format)
        put_origin(&info, &graph->origin);
    return dict_value(&info);
}
