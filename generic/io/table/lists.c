/* Cells that list several nodes, as the predecessors in a table of tasks do. */
#include "io/table/steps.h"

static Span take_part(Span *rest, char sign) {
    const char *end = memchr(rest->at, sign, rest->length);
    Span part = span_trimmed(end ? span_between(rest->at, end) : *rest);
    *rest = span_between(end ? end + 1 : span_end(*rest), span_end(*rest));
    while (rest->length > 0 && (rest->at[0] == sign || is_blank(rest->at[0])))
        *rest = span_after(*rest, 1);
    /* Python prints ['a', 'b']. */
    while (part.length > 0 && is_one_of(part.at[0], "['"))
        part = span_after(part, 1);
    while (part.length > 0 && is_one_of(span_end(part)[-1], "]'"))
        part.length--;
    return part;
}

static bool lists_names(Scope *scope, Names *names, Span cell, char sign) {
    int parts = 0;
    for (; cell.length > 0; parts++)
        if (names_find(scope, names, take_part(&cell, sign)) == NONE)
            return false;
    return parts > 1;
}

Listing listing_of(const Table *table, Span cell) {
    bool is_list = lists_names(table->reader->scope, table->listed, cell, table->list_sign);
    return (Listing){cell, (char)(is_list ? table->list_sign : 0)};
}

Span take_listed(Listing *listing) {
    return take_part(&listing->rest, listing->sign);
}

/* The first node whose name lists others, or NONE. */
static int find_list(Table *table) {
    Reader *reader = table->reader;
    Names *names = &reader->graph->names;
    /* Many a name is made of others with a space between them, so that needs a header. */
    for (const char *sign = table->header ? ",;| " : ",;|"; *sign; sign++)
        for (int v = 0; v < names->count; v++) {
            Span name = names_at(names, v);
            table->list_sign = *sign;
            reader_spend(reader, 1);
            if (memchr(name.at, *sign, name.length) &&
                lists_names(reader->scope, names, name, *sign))
                return v;
        }
    return NONE;
}

bool find_lists(Table *table) {
    Reader *reader = table->reader;
    Graph *graph = reader->graph;
    if (table->is_own_list ||
        !(is_key_column(&table->sample, table->from) || is_key_column(&table->sample, table->to)))
        return false;
    int node = find_list(table);
    if (node == NONE)
        return false;
    /* Spaces are too weak a sign between words; between ids such as 7 or T3 they will do. */
    Span list = names_at(&graph->names, node);
    bool is_split = !reader->options->format && !table->is_own_csv && list.at[0] != '[' &&
                    (table->list_sign != ' ' || !span_has_any(list, "aeiou"));
    reader_warn(reader,
                is_split ? "\"%.*s\" and cells like it are read as lists of nodes: -format csv "
                           "reads each as one name"
                         : "\"%.*s\" is read as one node: if it lists several, give each a row",
                SHOWN(list));
    if (!is_split)
        return false;
    table->listed = names_new(reader->scope);
    *table->listed = graph->names;
    graph->names = (Names){0};
    graph->arc_count = 0;
    graph->loops = 0;
    return true;
}
