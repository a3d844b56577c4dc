#include "problems/request/claims.h"

#include <limits.h>

#include "base/text.h"

enum { NAMES_BETWEEN_POLLS = 4096, STEPS_PER_NAME = 16, MOST_LATE_NAMES = 2000000 };

Value claim_optional(Request *request, Value dict, const char *key) {
    Value member;
    if (!value_member(dict, key, &member))
        INVALID(request, "expected a dict with the key \"%s\", but got \"%.60s\"", key,
                shown(request, dict));
    return member;
}

Value claim(Request *request, Value dict, const char *key) {
    Value value = claim_optional(request, dict, key);
    if (!value_exists(value))
        INVALID(request, "the result lacks the key \"%s\"", key);
    return value;
}

bool claim_has(Request *request, Value dict, const char *key) {
    return value_exists(claim_optional(request, dict, key));
}

bool claim_is(Request *request, Value dict, const char *key, const char *text) {
    return strcmp(shown(request, claim(request, dict, key)), text) == 0;
}

int64_t claimed_integer(Request *request, Value value, const char *what, int64_t least,
                        int64_t most) {
    Value number;
    if (!value_as(value, VALUE_INTEGER, &number) || number.integer < least || number.integer > most)
        INVALID(request, "\"%s\" holds \"%.60s\", which is no integer from %lld to %lld", what,
                shown(request, value), (long long)least, (long long)most);
    return number.integer;
}

int claim_count(Request *request, Value dict, const char *key) {
    return (int)claimed_integer(request, claim(request, dict, key), key, 0, INT_MAX);
}

Decimal claimed_decimal(Request *request, Value value, const char *what) {
    Value number;
    if (!value_as(value, VALUE_DECIMAL, &number))
        INVALID(request, "\"%s\" holds \"%.60s\", which is no decimal number", what,
                shown(request, value));
    return number.decimal;
}

int claimed_choice(Request *request, Value value, const char *what, const char *const *choices) {
    const char *name = shown(request, value);
    for (int i = 0; choices[i]; i++)
        if (strcmp(choices[i], name) == 0)
            return i;
    Text all = {.scope = request->scope};
    for (int i = 0; choices[i]; i++)
        text_printf(&all, "%s%s", i == 0 ? "" : choices[i + 1] ? ", " : " or ", choices[i]);
    INVALID(request, "unknown %s \"%.100s\": must be %s", what, name, all.at);
}

static int find_node(Request *request, Value value) {
    Value number = value;
    if (value.kind != VALUE_NODE && request->names)
        return names_find(request->scope, request->names,
                          value_text(request->scope, request->names, value));
    if (value.kind != VALUE_NODE && !value_as(value, VALUE_INTEGER, &number))
        return NONE;
    return number.integer >= 0 && number.integer < request->graph->n ? (int)number.integer : NONE;
}

int claimed_node(Request *request, Value value, const char *what) {
    int node = find_node(request, value);
    if (node == NONE && request->reads_options)
        scope_fail(request->scope, STATUS_NODE, "the graph has no node \"%.200s\"%s",
                   shown(request, value), request->names ? ": names are compared exactly" : "");
    if (node == NONE)
        INVALID(request, "\"%s\" names \"%.200s\", which is no node of the graph", what,
                shown(request, value));
    return node;
}

static Items read_items(Request *request, Value value, const char *what, bool lasting) {
    Items items;
    if (!value_items(request->scope, value, lasting, &items))
        INVALID(request, "\"%s\" is no list", what);
    return items;
}

Items claimed_list(Request *request, Value value, const char *what) {
    return read_items(request, value, what, true);
}

void spend_on_reading(Request *request, int names) {
    if (!scope_spend(request->scope, (int64_t)STEPS_PER_NAME * names))
        return;
    request->late_names += names;
    if (request->late_names > MOST_LATE_NAMES)
        scope_fail(request->scope, STATUS_LIMIT,
                   "%s was stopped while it read its arguments: give it more time",
                   request->signature->problem->name);
}

static void append_nodes(Request *request, Value value, const char *what, IntList *nodes) {
    Items items = read_items(request, value, what, false);
    if (items.count > NAMES_BETWEEN_POLLS && items.list.kind == VALUE_HOSTED)
        items = read_items(request, value, what, true);
    RESERVE(nodes, items.count);
    for (int i = 0; i < items.count; i++) {
        nodes->at[nodes->count++] = claimed_node(request, item_at(&items, i), what);
        if (i % NAMES_BETWEEN_POLLS == 0 && i > 0 && items.list.kind != VALUE_NODES)
            spend_on_reading(request, NAMES_BETWEEN_POLLS);
    }
}

IntList claimed_nodes(Request *request, Value value, const char *what) {
    IntList nodes = {.scope = request->scope};
    append_nodes(request, value, what, &nodes);
    return nodes;
}

IntList claim_nodes(Request *request, Value dict, const char *key) {
    return claimed_nodes(request, claim(request, dict, key), key);
}

Groups claim_groups(Request *request, Value dict, const char *key, int *count) {
    Items groups = claimed_list(request, claim(request, dict, key), key);
    int *start = NEW_ZEROED(request->scope, int, groups.count + 1);
    IntList nodes = {.scope = request->scope};
    RESERVE(&nodes, 1);
    for (int g = 0; g < groups.count; g++) {
        append_nodes(request, item_at(&groups, g), key, &nodes);
        start[g + 1] = nodes.count;
        if (groups.list.kind != VALUE_GROUPS)
            spend_on_reading(request, (start[g + 1] - start[g]) % NAMES_BETWEEN_POLLS);
    }
    *count = groups.count;
    return (Groups){start, nodes.at};
}

int *claimed_tree(Request *request, Value tree) {
    IntList nodes = claimed_nodes(request, tree, "tree");
    if (nodes.count % 2 != 0)
        INVALID(request, "\"tree\" is no dict from child to parent");
    int *parent = ints_filled(request->scope, request->graph->n, NONE);
    for (int i = 0; i < nodes.count; i += 2) {
        if (parent[nodes.at[i]] != NONE)
            INVALID(request, "\"%.200s\" has two parents", shown(request, node_value(nodes.at[i])));
        parent[nodes.at[i]] = nodes.at[i + 1];
    }
    scope_free(request->scope, nodes.at);
    return parent;
}

void claim_length(Request *request, const char *key, int count, int needed) {
    if (count != needed)
        INVALID(request, "\"%s\" has %d items where %d are needed", key, count, needed);
}

void claim_equals(Request *request, Value dict, const char *key, int actual) {
    int claimed = claim_count(request, dict, key);
    if (claimed != actual)
        INVALID(request, "\"%s\" is given as %d, but it is %d", key, claimed, actual);
}

Verdict claim_verdict(Request *request, Value result, int value, int proven) {
    bool maximizes = request->signature->problem->maximizes;
    int bound = claim_count(request, result, "bound");
    if (maximizes ? bound < value : bound > value)
        INVALID(request, "the bound %d is %s the solution's value %d", bound,
                maximizes ? "below" : "above", value);
    const char *status = bound == value ? "optimal" : "feasible";
    if (!claim_is(request, result, "status", status))
        INVALID(request, "the status must be %s with value %d and bound %d", status, value, bound);
    bool is_optimal = maximizes ? proven <= value : proven >= value;
    put_integer(&request->proven, "bound", is_optimal ? value : proven);
    return is_optimal ? VERDICT_OPTIMAL : VERDICT_FEASIBLE;
}
