/* Cells that list several nodes, as the predecessors in a table of tasks do. */
#include "io/table/steps.h"

#define LIST_SIGNS ",;|\n"
/* Many a name is made of others with one of these between them. */
#define WEAK_LIST_SIGNS LIST_SIGNS " /&+"

enum { MOST_KEYED_ROWS = 100000 };

/* Python prints ['a', 'b'], and SQL {a,b}. */
static Span without_brackets(Span cell) {
    bool has_them =
        cell.length > 1 && is_one_of(cell.at[0], "[{") && is_one_of(span_end(cell)[-1], "]}");
    return has_them ? span_trimmed((Span){cell.at + 1, cell.length - 2}) : cell;
}

bool take_listed(Listing *listing, Span *name) {
    Span *rest = &listing->rest;
    while (rest->length > 0) {
        size_t length = 0;
        while (length < rest->length && !is_one_of(rest->at[length], listing->signs))
            length++;
        *name = span_trimmed((Span){rest->at, length});
        *rest = span_after(*rest, MIN(length + 1, rest->length));
        if (!*listing->signs)
            return true;
        if (name->length > 2 && is_one_of(name->at[0], "'\"") && span_end(*name)[-1] == name->at[0])
            *name = (Span){name->at + 1, name->length - 2};
        if (name->length > 0 && !span_is(*name, "and"))
            return true;
    }
    return false;
}

static bool lists_names(Scope *scope, Names *names, Span cell, const char *signs) {
    Listing listing = {without_brackets(cell), signs};
    int parts = listing.rest.length < cell.length ? 2 : 0;
    for (Span name; take_listed(&listing, &name); parts++)
        if (names_find(scope, names, name) == NONE)
            return false;
    return parts > 1;
}

/* NULL if the cell is one name. Weak signs part only keys, and not below "from" and "to". */
static const char *signs_in(const Table *table, Names *names, Span cell) {
    Scope *scope = table->reader->scope;
    if (!span_has_any(cell, table->header ? WEAK_LIST_SIGNS "[{" : LIST_SIGNS))
        return NULL;
    if (lists_names(scope, names, cell, LIST_SIGNS) && span_has_any(cell, LIST_SIGNS))
        return LIST_SIGNS;
    if (!table->keys || names_find(scope, table->keys, cell) != NONE)
        return NULL;
    if (lists_names(scope, table->keys, cell, LIST_SIGNS))
        return LIST_SIGNS;
    return !table->has_known_header && lists_names(scope, table->keys, cell, WEAK_LIST_SIGNS)
               ? WEAK_LIST_SIGNS
               : NULL;
}

Listing listing_of(const Table *table, Span cell) {
    const char *signs = signs_in(table, table->listed, cell);
    if (signs)
        return (Listing){without_brackets(cell), signs};
    bool is_none = table->keys && is_missing_value(cell) &&
                   names_find(table->reader->scope, table->keys, cell) == NONE;
    return (Listing){is_none ? span_of("") : cell, ""};
}

/* The names in the column that has a row for each node; NULL if the rows are too many to say. */
static Names *find_keys(const Table *table) {
    const Sample *sample = &table->sample;
    int column = MIN(table->from, table->to);
    if (!table->header || !is_key_column(sample, column) || table->row_count > MOST_KEYED_ROWS)
        return NULL;
    Names *keys = names_new(table->reader->scope);
    Rows rows = rows_ahead(table->reader, table->dialect, table->start, column + 1);
    for (Row row; rows_next(&rows, &row);)
        names_add(table->reader->scope, keys, cell_text(&row, column));
    return keys;
}

bool find_lists(Table *table) {
    Reader *reader = table->reader;
    Graph *graph = reader->graph;
    if (table->is_own_list ||
        !(is_key_column(&table->sample, table->from) || is_key_column(&table->sample, table->to)))
        return false;
    table->keys = find_keys(table);
    int node = 0;
    for (; node < graph->names.count; node++) {
        Span name = names_at(&graph->names, node);
        reader_spend(reader, name.length);
        if (without_brackets(name).length > 0 && signs_in(table, &graph->names, name))
            break;
    }
    if (node == graph->names.count)
        return false;
    bool is_split = !reader->options->format && !table->is_own_csv;
    reader_warn(reader,
                is_split ? "\"%.*s\" and cells like it are read as lists of nodes: -format csv "
                           "reads each as one name"
                         : "\"%.*s\" is read as one node: if it lists several, give each a row",
                SHOWN(names_at(&graph->names, node)));
    if (!is_split)
        return false;
    table->listed = names_new(reader->scope);
    *table->listed = graph->names;
    graph->names = (Names){0};
    graph->arc_count = 0;
    graph->loops = 0;
    return true;
}
