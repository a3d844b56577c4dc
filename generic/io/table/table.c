/* Reads the arcs of an edge list or a CSV file. */
#include "io/table/table.h"

enum { BATCH_ROWS = 64, MOST_NUMBERS = 1 << 25 };

typedef enum Link { LINK_UNSTATED, LINK_ARC, LINK_EDGE } Link;

/* Each kind is reported once. */
typedef enum Doubt { DOUBT_HALF, DOUBT_UNSPLIT, DOUBT_MARK, DOUBT_KINDS } Doubt;

typedef struct Table {
    Reader *reader;
    Dialect dialect;
    Layout layout;
    Link link;      /* of a row that does not say */
    bool bipartite; /* the two columns number their nodes apart */
    Span odd_type;  /* a cell of the type column that names no direction */
    bool doubted[DOUBT_KINDS];
    int64_t row_count;
    /* Names wait here, to be looked up together. */
    Span names[2 * BATCH_ROWS];
    Link links[BATCH_ROWS];
    int link_count;
    Buffer sided;
    /* While every name is a small number, this array stands in for the hash table. */
    int *by_number; /* the node plus 1 */
    int64_t number_limit;
} Table;

/* SNAP says "# Undirected graph: ..."; KONECT says "% sym unweighted". */
static void read_stated_direction(Table *table) {
    Span rest = table->reader->text, line;
    while (take_content_line(&rest, "", &line) && is_one_of(line.at[0], "#%")) {
        bool is_konect = line.at[0] == '%' && count_words(span_after(line, 1)) <= 2;
        line = span_after(line, 1);
        Span first = take_word(&line), second = take_word(&line);
        bool is_snap = second.length == 0 || span_starts(second, "graph") ||
                       span_starts(second, "network") || span_starts(second, "multigraph");
        table->bipartite = is_konect && span_is(first, "bip");
        if ((is_snap && span_is(first, "directed")) || (is_konect && span_is(first, "asym")))
            table->link = LINK_ARC;
        else if ((is_snap && span_is(first, "undirected")) ||
                 (is_konect && span_in(first, "sym bip")))
            table->link = LINK_EDGE;
        if (table->link != LINK_UNSTATED)
            break;
    }
    if (table->link != LINK_UNSTATED)
        reader_state_direction(table->reader, table->link == LINK_ARC);
    if (table->bipartite)
        reader_warn(table->reader, "the two sides of this bipartite graph are numbered apart, so "
                                   "their nodes are named L1, L2, ... and R1, R2, ...");
}

/* False, with nothing added, if a name is not a small number in its one plain spelling. */
static bool add_numbers(Table *table, const Span *names, int count, int *nodes) {
    for (int i = 0; i < count; i++) {
        int64_t number = parse_count(names[i]);
        if (number == NONE || number >= table->number_limit ||
            (names[i].at[0] == '0' && names[i].length > 1))
            return false;
        nodes[i] = (int)number;
        __builtin_prefetch(&table->by_number[number]);
    }
    Names *known = &table->reader->graph->names;
    for (int i = 0; i < count; i++) {
        int *entry = &table->by_number[nodes[i]];
        if (*entry == 0) {
            names_append(table->reader->scope, known, names[i]);
            *entry = known->count;
        }
        nodes[i] = *entry - 1;
    }
    return true;
}

static void add_names(Table *table, const Span *names, int count, int *nodes) {
    if (add_numbers(table, names, count, nodes))
        return;
    table->number_limit = 0;
    names_add_many(table->reader->scope, &table->reader->graph->names, names, count, nodes);
}

static void flush(Table *table) {
    Reader *reader = table->reader;
    int numbers[2 * BATCH_ROWS];
    add_names(table, table->names, 2 * table->link_count, numbers);
    const int *ends = numbers;
    for (int i = 0; i < table->link_count; i++) {
        Link link = table->links[i];
        if (link == LINK_UNSTATED && !reader->options->undirected)
            graph_push_arc(reader->scope, reader->graph, ends[0], ends[1]);
        else
            reader_link(reader, ends[0], ends[1], link != LINK_EDGE);
        ends += 2;
    }
    table->link_count = 0;
}

static int sided_node(Table *table, char side, Span name) {
    table->sided.length = 0;
    buffer_add_byte(&table->sided, side);
    buffer_add(&table->sided, name);
    return reader_node(table->reader, buffer_text(&table->sided));
}

static void add_link(Table *table, Span from, Span to, Link link) {
    if (table->bipartite) {
        int left = sided_node(table, 'L', from);
        reader_link(table->reader, left, sided_node(table, 'R', to), false);
        return;
    }
    Span *names = table->names + 2 * (size_t)table->link_count;
    names[0] = from;
    names[1] = to;
    table->links[table->link_count++] = link;
}

static bool first_doubt(Table *table, Doubt doubt) {
    bool first = !table->doubted[doubt];
    table->doubted[doubt] = true;
    return first;
}

static Link link_of(Table *table, const Row *row) {
    if (table->layout.has_arrows && span_in(cell_text(row, 1), EDGE_ARROWS))
        return LINK_EDGE;
    Span type = cell_text(row, table->layout.type);
    if (type.length == 0)
        return table->link;
    if (span_is(type, "directed"))
        return LINK_ARC;
    if (span_in(type, "undirected mutual"))
        return LINK_EDGE;
    table->odd_type = type;
    return table->link;
}

static bool has_name(const Table *table, const Row *row, int column) {
    return column < row->count &&
           (row->cells[column].text.length > 0 || table->dialect.separator == BLANKS);
}

static void read_lone_name(Table *table, const Row *row, int column) {
    Reader *reader = table->reader;
    Span name = cell_text(row, column);
    if (filled_cells(row) > 1 && first_doubt(table, DOUBT_HALF))
        reader_warn_here(reader,
                         "one end is empty, so \"%.*s\" is read as a node without an arc, "
                         "as in any later such row",
                         SHOWN(name));
    if (row->count == 1 && !row->cells[0].quoted && span_has_any(name, " \t,;") &&
        first_doubt(table, DOUBT_UNSPLIT))
        reader_warn_here(reader,
                         "\"%.*s\" is read as one node: if it is an arc, its separator "
                         "differs from that of the other rows (see -separator)",
                         SHOWN(name));
    add_names(table, &name, 1, &(int){0});
}

/* Files that were joined repeat their header. */
static bool repeats_header(const Table *table, const Row *row) {
    const Row *header = table->layout.header;
    return header && span_equals(span_between(row->start, row->end),
                                 span_between(header->start, header->end));
}

/* "-", "----", or Markdown's ":--". */
static bool is_rule(const Table *table, Span cell) {
    for (size_t i = 0; i < cell.length; i++)
        if (cell.at[i] != '-' && (cell.at[i] != ':' || table->dialect.separator != '|'))
            return false;
    return cell.length > 0;
}

/* What people put around the data: dashes below the header, and totals at the end. */
static const char *trimming_in(const Table *table, const Row *row) {
    const Layout *layout = &table->layout;
    Span from = cell_text(row, layout->from), to = cell_text(row, layout->to);
    if (table->row_count == 0 && layout->header && is_rule(table, from) && is_rule(table, to))
        return "dashes";
    if (!table->dialect.is_csv)
        return NULL;
    bool is_arc = from.length > 0 && to.length > 0 && MIN(layout->from, layout->to) == 0;
    if (is_arc || filled_cells(row) < 2 || !span_in(cell_text(row, 0), "total totals total: sum"))
        return NULL;
    return row->end[strspn(row->end, " \t\n,;")] ? NULL : "totals";
}

static void read_row(Table *table, const Row *row) {
    const Layout *layout = &table->layout;
    bool has_from = has_name(table, row, layout->from), has_to = has_name(table, row, layout->to);
    if (is_one_of(*row->start, "#%") && first_doubt(table, DOUBT_MARK))
        reader_warn_here(table->reader,
                         "a row that starts with \"%c\" is read as data: a space "
                         "after the mark, or -format edgelist, makes it a comment",
                         *row->start);
    const char *trimming = trimming_in(table, row);
    if (trimming) {
        reader_warn_here(table->reader, "skipped a row of %s", trimming);
    } else if (repeats_header(table, row)) {
        reader_warn_here(table->reader, "skipped a row that repeats the header: if it is an arc, "
                                        "put its names in quotes");
    } else if (has_from && has_to) {
        add_link(table, cell_text(row, layout->from), cell_text(row, layout->to),
                 link_of(table, row));
    } else if (has_from || has_to) {
        flush(table);
        read_lone_name(table, row, has_from ? layout->from : layout->to);
    }
    /* A name that is too long must fail while its line is known. */
    if (table->link_count == BATCH_ROWS || row->end - row->start > MAX_NAME_BYTES)
        flush(table);
}

static void record_columns(const Table *table) {
    Reader *reader = table->reader;
    Origin *origin = &reader->graph->origin;
    const Layout *layout = &table->layout;
    int named_nodes = 0;
    origin->header = layout->header != NULL;
    for (int i = 0; i < 2; i++) {
        int column = i == 0 ? layout->from : layout->to;
        Span heading = layout->header ? cell_text(layout->header, column) : span_of("");
        if (heading.length == 0) {
            names_append_number(reader->scope, &origin->columns, column);
            continue;
        }
        names_append(reader->scope, &origin->columns, heading);
        named_nodes += names_find(reader->scope, &reader->graph->names, heading) != NONE;
    }
    if (named_nodes > 0 && reader->options->header == CHOICE_AUTO)
        reader_warn(reader,
                    "the first row is read as a header, though a node has one of its names: "
                    "-header settles it");
}

void read_table(Reader *reader) {
    const char *start;
    Table table = {.reader = reader, .dialect = find_dialect(reader, &start, true)};
    table.sided.scope = reader->scope;
    reader->graph->origin.format = table.dialect.is_csv ? "csv" : "edgelist";
    table.layout = find_layout(reader, table.dialect, start);
    table.dialect.marks_are_names |= table.dialect.is_csv && table.layout.header;
    read_stated_direction(&table);
    table.number_limit = table.bipartite ? 0 : (int64_t)MIN(reader->text.length / 2, MOST_NUMBERS);
    table.by_number = NEW_ZEROED(reader->scope, int, table.number_limit);
    Sample sample = take_sample(reader, table.dialect, table.layout.start, SAMPLE_ROWS);

    /* One cell beyond the ends shows whether a row with an empty end has other data. */
    int wanted =
        MAX(MAX(table.layout.from, table.layout.to) + table.dialect.is_csv, table.layout.type) + 1;
    Rows rows = rows_from(reader, table.dialect, table.layout.start, wanted);
    for (Row row; rows_next(&rows, &row); table.row_count++) {
        reader->at = row.start;
        read_row(&table, &row);
    }
    flush(&table);
    if (table.odd_type.at && table.link == LINK_UNSTATED && reader->has_edges &&
        !reader->options->undirected)
        reader_warn(reader, "the type \"%.*s\" is neither Directed nor Undirected: read as an arc",
                    SHOWN(table.odd_type));
    warn_of_doubts(&(TableFacts){reader, table.dialect, table.layout, sample, table.row_count});
    record_columns(&table);
}
