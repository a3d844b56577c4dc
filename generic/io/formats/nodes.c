#include "io/formats/nodes.h"

int promised_nodes(Reader *reader, int64_t count) {
    if (count > MAX_NODES)
        reader_refuse(reader, STATUS_LIMIT,
                      "the header promises %lld nodes, but a graph may have at most %d",
                      (long long)count, MAX_NODES);
    reader->promised_nodes += count;
    if (reader->promised_nodes - (int64_t)reader->text.length > MAX_UNLISTED_NODES)
        reader_refuse(reader, STATUS_LIMIT,
                      "the header promises %lld nodes in %zu bytes, but a file may have at most %d "
                      "more nodes than bytes: is it cut short?",
                      (long long)count, reader->text.length, MAX_UNLISTED_NODES);
    return (int)count;
}

int64_t header_count(Reader *reader, Span word, const char *what) {
    int64_t count = parse_count(word);
    if (count == NONE)
        reader_fail(reader, "expected the number of %s, but found \"%.*s\"", what, SHOWN(word));
    return count;
}

int numbered_node(Numbering *numbering, Span word) {
    Reader *reader = numbering->reader;
    int64_t number = parse_count(word);
    if (word.length == 0)
        reader_fail(reader, "a node's number is missing: is the file cut short?");
    if (number == NONE)
        reader_fail(reader, "expected a node's number, but found \"%.*s\"", SHOWN(word));
    numbering->has_zero |= number == 0;
    numbering->has_last |= number == numbering->count;
    if (number > numbering->count ||
        (numbering->has_zero && (numbering->has_last || !numbering->allows_zero)))
        reader_fail(reader, "there is no node %lld: the header gives nodes 1 to %d",
                    number > numbering->count ? (long long)number : 0, numbering->count);
    return (int)number;
}

void numbering_finish(const Numbering *numbering) {
    Reader *reader = numbering->reader;
    Graph *graph = reader->graph;
    int first = numbering->has_zero ? 0 : 1;
    if (numbering->has_zero)
        reader_warn(reader, "the file has a node 0, so its nodes are taken to be 0 to %d",
                    numbering->count - 1);
    for (size_t i = 0; i < 2 * (size_t)graph->arc_count; i++)
        graph->ends[i] -= first;
    for (int v = 0; v < numbering->count; v++) {
        names_append_number(reader->scope, &graph->names, first + v);
        reader_spend(reader, 1);
    }
}

Declarations declarations_begin(Reader *reader) {
    return (Declarations){reader, {.scope = reader->scope}};
}

int mention_node(Declarations *declarations, Span id) {
    int node = reader_node(declarations->reader, id);
    if (node == declarations->declared.count)
        PUSH(&declarations->declared, false);
    return node;
}

int declare_node(Declarations *declarations, Span id) {
    int node = mention_node(declarations, id);
    if (declarations->declared.at[node])
        reader_fail(declarations->reader, "two nodes have the id \"%.*s\": give each its own",
                    SHOWN(id));
    declarations->declared.at[node] = true;
    return node;
}

void declarations_finish(const Declarations *declarations) {
    int count = 0, first = NONE;
    for (int v = declarations->declared.count - 1; v >= 0; v--)
        if (!declarations->declared.at[v]) {
            count++;
            first = v;
        }
    if (count > 0)
        reader_warn(declarations->reader,
                    "links name %d node%s that the file does not declare, such as \"%.80s\": added",
                    count, count == 1 ? "" : "s",
                    names_at(&declarations->reader->graph->names, first).at);
}

void push_label_copy(LabelList *labels, int node, Span text) {
    if (text.length > 0)
        PUSH(labels, (Label){node, span_copy(labels->scope, text)});
}

static void drop_nodes(Reader *reader, const bool *dropped, LabelList *labels) {
    Graph *graph = reader->graph;
    int *number = NEW(reader->scope, int, graph->names.count), kept = 0;
    for (int v = 0, live = 0; v < graph->names.count; v++)
        number[v] = dropped[v] ? NONE : live++;
    for (size_t i = 0; i < 2 * (size_t)graph->arc_count; i++)
        graph->ends[i] = number[graph->ends[i]];
    for (int i = 0; i < labels->count; i++)
        if (!dropped[labels->at[i].node])
            labels->at[kept++] = (Label){number[labels->at[i].node], labels->at[i].text};
    labels->count = kept;
    names_remove(&graph->names, dropped);
}

void drop_groups(Reader *reader, const IntList *groups, LabelList *labels) {
    Graph *graph = reader->graph;
    if (groups->count == 0)
        return;
    bool *dropped = NEW_ZEROED(reader->scope, bool, graph->names.count);
    for (int i = 0; i < groups->count; i++)
        dropped[groups->at[i]] = true;
    int linked = NONE;
    for (size_t i = 0; i < 2 * (size_t)graph->arc_count; i++) {
        linked = linked == NONE && dropped[graph->ends[i]] ? graph->ends[i] : linked;
        dropped[graph->ends[i]] = false;
    }
    if (linked != NONE)
        reader_warn(
            reader,
            "a link ends at the group \"%.80s\", so that is a node, as is any other such group",
            names_at(&graph->names, linked).at);
    drop_nodes(reader, dropped, labels);
}

void drop_named_groups(Reader *reader, const Names *groups, LabelList *labels) {
    IntList nodes = {.scope = reader->scope};
    for (int i = 0; i < groups->count; i++) {
        int node = names_find(reader->scope, &reader->graph->names, names_at(groups, i));
        if (node != NONE)
            PUSH(&nodes, node);
    }
    drop_groups(reader, &nodes, labels);
}

/* The first node whose label is missing or not its own, or NONE. */
static int collect_labels(Reader *reader, const Span *by_node, Names *names) {
    for (int v = 0; v < reader->graph->names.count; v++) {
        if (!by_node[v].at || names_add(reader->scope, names, by_node[v]) != v)
            return v;
        reader_spend(reader, by_node[v].length);
    }
    return NONE;
}

void apply_labels(Reader *reader, const LabelList *labels) {
    Choice choice = reader->options->labels;
    if (choice == CHOICE_NO || reader->graph != reader->result ||
        (choice == CHOICE_AUTO && labels->count == 0))
        return;
    Names *ids = &reader->graph->names, *names = names_new(reader->scope);
    Span *by_node = NEW_ZEROED(reader->scope, Span, ids->count);
    for (int i = 0; i < labels->count; i++)
        by_node[labels->at[i].node] = labels->at[i].text;
    int faulty = collect_labels(reader, by_node, names);
    if (faulty == NONE) {
        Names old = *ids;
        *ids = *names;
        *names = old;
        return;
    }
    const char *id = names_at(ids, faulty).at;
    const char *fault = by_node[faulty].at ? "the same label as another" : "no label";
    if (choice == CHOICE_YES)
        scope_fail(reader->scope, STATUS_USAGE,
                   "labels cannot be the names, as node %.80s has %s: use -names id", id, fault);
    reader_warn(reader, "nodes are named by their ids, as node %.80s has %s", id, fault);
}
