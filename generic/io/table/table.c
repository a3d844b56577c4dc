/* Finds out what shape a table has, and reads it so. */
#include "io/table/steps.h"

static void doubt_no_break_spaces(Reader *reader) {
    const char *found = strstr(reader->text.at, NO_BREAK_SPACE);
    if (!found)
        return;
    reader->at = found;
    reader_warn_here(reader, "a no-break space is read as part of a name: only plain spaces and "
                             "tabs part two names");
}

bool is_own_csv(Span text) {
    static const char *const tops[] = {"source,target", "source\ttarget", "source,target,weight",
                                       "source\ttarget\tweight"};
    Span top = {text.at, strcspn(text.at, "\n")};
    for (size_t i = 0; i < sizeof tops / sizeof *tops; i++)
        if (span_equals(top, span_of(tops[i])))
            return true;
    return false;
}

static Table open_table(Reader *reader) {
    const ReadOptions *options = reader->options;
    Table table = {.reader = reader, .to = 1};
    table.is_own_list = span_starts(reader->text, OWN_EDGE_LIST);
    table.is_own_csv = is_own_csv(reader->text);
    table.is_forced = options->format || options->columns[0].at || table.is_own_list;
    char separator = options->separator;
    if (!table.is_own_list && !table.is_own_csv)
        separator = remove_frame(&table);
    table.dialect = find_dialect(reader, separator, &table.start, true);
    table_skip_to(&table, table.start);
    if (table.dialect.separator == BLANKS && !table.is_own_list)
        doubt_no_break_spaces(reader);
    return table;
}

static bool read_other_shape(Table *table) {
    const ReadOptions *options = table->reader->options;
    if (table->sample.count == 0 || table->is_own_list || options->columns[0].at)
        return false;
    /* A matrix may well be CSV, so that name of a format does not rule it out. */
    if ((!options->format || table->dialect.is_csv) && try_matrix(table))
        return true;
    /* Who asks for weights knows what the further columns hold. */
    return !table->is_forced && options->header != CHOICE_YES && !options->weights.at &&
           (try_adjacency(table) || try_two_rows(table));
}

static void record_columns(const Table *table) {
    Reader *reader = table->reader;
    Origin *origin = &reader->graph->origin;
    int named_nodes = 0;
    origin->header = table->header != NULL;
    for (int i = 0; i < 2; i++) {
        int column = i == 0 ? table->from : table->to;
        Span heading = table->header ? cell_text(table->header, column) : span_of("");
        if (heading.length == 0) {
            names_append_number(reader->scope, &origin->columns, column);
            continue;
        }
        names_append(reader->scope, &origin->columns, heading);
        named_nodes += is_node(table, heading);
    }
    if (named_nodes > 0 && reader->options->header == CHOICE_AUTO)
        reader_warn(reader,
                    "the first row is read as a header, though a node has one of its names: "
                    "-header settles it");
}

static void add_promised_nodes(const Table *table) {
    Buffer name = {.scope = table->reader->scope};
    for (int i = 0; i < table->id_count; i++) {
        name.length = 0;
        buffer_add_number(&name, table->first_id + i);
        reader_node(table->reader, buffer_text(&name));
        reader_spend(table->reader, 16);
    }
}

void read_table(Reader *reader) {
    Table table = open_table(reader);
    reader->graph->origin.format = table.dialect.is_csv ? "csv" : "edgelist";
    if (read_other_shape(&table))
        return;
    Sample top = table.sample;
    find_layout(&table);
    /* Between blanks, any words could be a header; with a separator, known ones are proof. */
    bool is_named = table.header && find_column_pair(table.header).naming == NAMING_CERTAIN;
    bool is_headed = table.dialect.is_csv || table.header == top.rows ||
                     (is_named && 2 * table.sample.count >= top.count - 2);
    if (!table.is_forced && !(is_named && table.dialect.is_csv))
        refuse_foreign_rows(&table, is_headed ? &table.sample : &top);
    read_arcs(&table);
    if (find_lists(&table))
        read_arcs(&table);
    add_promised_nodes(&table);
    warn_of_doubts(&table);
    record_columns(&table);
}

void read_adjlist(Reader *reader) {
    Table table = open_table(reader);
    read_adjacency_rows(&table);
}

void read_matrix(Reader *reader) {
    Table table = open_table(reader);
    read_matrix_rows(&table);
}
