/* Reads a table that has one arc in each row. */
#include "io/table/steps.h"

enum { BATCH_ROWS = 64, MOST_NUMBERS = 1 << 25 };

/* Each kind is reported once. */
typedef enum Doubt { DOUBT_HALF, DOUBT_UNSPLIT, DOUBT_MARK, DOUBT_HEADER, DOUBT_KINDS } Doubt;

typedef struct Arcs {
    Table *table;
    Reader *reader;
    Directions directions;
    WeightColumn weights;
    bool doubted[DOUBT_KINDS];
    /* Links wait here, so that their names are looked up together. */
    Span names[2 * BATCH_ROWS];
    Direction link_directions[BATCH_ROWS];
    Decimal link_weights[BATCH_ROWS];
    int link_count;
    Buffer sided;
    /* While every name is a small number, this array stands in for the hash table. */
    int *by_number; /* the node plus 1 */
    int64_t number_limit;
} Arcs;

/* False, with nothing added, if a name is not a small number in its one plain spelling. */
static bool add_numbers(Arcs *arcs, const Span *names, int count, int *nodes) {
    for (int i = 0; i < count; i++) {
        int64_t number = parse_count(names[i]);
        if (number == NONE || number >= arcs->number_limit ||
            (names[i].at[0] == '0' && names[i].length > 1))
            return false;
        nodes[i] = (int)number;
        __builtin_prefetch(&arcs->by_number[number]);
    }
    Names *known = &arcs->reader->graph->names;
    for (int i = 0; i < count; i++) {
        int *entry = &arcs->by_number[nodes[i]];
        if (*entry == 0) {
            names_append(arcs->reader->scope, known, names[i]);
            *entry = known->count;
        }
        nodes[i] = *entry - 1;
    }
    return true;
}

static void add_names(Arcs *arcs, const Span *names, int count, int *nodes) {
    if (add_numbers(arcs, names, count, nodes))
        return;
    arcs->number_limit = 0;
    names_add_many(arcs->reader->scope, &arcs->reader->graph->names, names, count, nodes);
}

static void flush(Arcs *arcs) {
    int numbers[2 * BATCH_ROWS];
    add_names(arcs, arcs->names, 2 * arcs->link_count, numbers);
    const int *ends = numbers;
    for (int i = 0; i < arcs->link_count; i++, ends += 2)
        reader_weighted_link(arcs->reader, ends[0], ends[1], arcs->link_directions[i],
                             arcs->link_weights[i]);
    arcs->link_count = 0;
}

static int sided_node(Arcs *arcs, char side, Span name) {
    arcs->sided.length = 0;
    buffer_add_byte(&arcs->sided, side);
    buffer_add(&arcs->sided, name);
    return reader_node(arcs->reader, buffer_text(&arcs->sided));
}

static void add_link(Arcs *arcs, const Row *row, Span from, Span to) {
    const Table *table = arcs->table;
    Decimal weight =
        arcs->reader->graph->weighted ? row_weight(table, &arcs->weights, row) : NO_DECIMAL;
    if (arcs->directions.bipartite) {
        int left = sided_node(arcs, 'L', from);
        reader_weighted_link(arcs->reader, left, sided_node(arcs, 'R', to), DIRECTION_EDGE, weight);
        return;
    }
    Span *names = arcs->names + 2 * (size_t)arcs->link_count;
    names[0] = from;
    names[1] = to;
    arcs->link_weights[arcs->link_count] = weight;
    arcs->link_directions[arcs->link_count++] = table->has_arrows || arcs->directions.column != NONE
                                                    ? row_direction(table, &arcs->directions, row)
                                                    : arcs->directions.usual;
    /* A name that is too long must fail while its line is known. */
    if (arcs->link_count == BATCH_ROWS || row->end - row->start > MAX_NAME_BYTES)
        flush(arcs);
}

static void add_lone_node(Arcs *arcs, Span name) {
    flush(arcs);
    add_names(arcs, &name, 1, &(int){0});
}

static void add_listed_links(Arcs *arcs, const Row *row, Span from, Span to) {
    Listing tails = listing_of(arcs->table, from), heads = listing_of(arcs->table, to);
    if (*tails.signs && *heads.signs)
        reader_fail(arcs->reader, "both ends list several nodes: give each arc its own row");
    if (tails.rest.length == 0 || heads.rest.length == 0)
        add_lone_node(arcs, tails.rest.length == 0 ? to : from);
    for (Span tail, head; take_listed(&tails, &tail);)
        for (Listing rest = heads; take_listed(&rest, &head);)
            add_link(arcs, row, tail, head);
}

static bool first_doubt(Arcs *arcs, Doubt doubt) {
    bool first = !arcs->doubted[doubt];
    arcs->doubted[doubt] = true;
    /* A second reading, for lists, has nothing new to say. */
    return first && !arcs->table->listed;
}

static bool has_name(const Table *table, const Row *row, int column) {
    return column < row->count &&
           (row->cells[column].text.length > 0 || table->dialect.separator == BLANKS);
}

static void read_lone_name(Arcs *arcs, const Row *row, int column) {
    Span name = cell_text(row, column);
    if (filled_cells(row) > 1 && first_doubt(arcs, DOUBT_HALF))
        reader_warn_here(arcs->reader,
                         "one end is empty, so \"%.*s\" is read as a node without an arc, "
                         "as in any later such row",
                         SHOWN(name));
    if (row->count == 1 && !row->cells[0].quoted && span_has_any(name, " \t,;") &&
        first_doubt(arcs, DOUBT_UNSPLIT))
        reader_warn_here(arcs->reader,
                         "\"%.*s\" is read as one node: if it is an arc, its separator "
                         "differs from that of the other rows (see -separator)",
                         SHOWN(name));
    add_lone_node(arcs, name);
}

/* Files that were joined repeat their header. */
static bool repeats_header(const Table *table, const Row *row) {
    const Row *header = table->header;
    return header && span_equals(span_between(row->start, row->end),
                                 span_between(header->start, header->end));
}

static bool is_row_of_totals(const Table *table, const Row *row, bool has_both_ends) {
    return table->dialect.is_csv && !(has_both_ends && MIN(table->from, table->to) == 0) &&
           filled_cells(row) >= 2 && span_in(cell_text(row, 0), "total totals total: sum") &&
           !row->end[strspn(row->end, " \t\n,;")];
}

static void read_row(Arcs *arcs, const Row *row) {
    const Table *table = arcs->table;
    bool has_from = has_name(table, row, table->from), has_to = has_name(table, row, table->to);
    arcs->reader->at = row->start;
    if (is_row_of_totals(table, row, has_from && has_to)) {
        reader_warn_here(arcs->reader, "skipped a row of totals");
    } else if (repeats_header(table, row)) {
        if (first_doubt(arcs, DOUBT_HEADER))
            reader_warn_here(arcs->reader, "skipped a row that repeats the header: if it is an "
                                           "arc, put its names in quotes");
    } else if (has_from && has_to) {
        (table->listed ? add_listed_links : add_link)(arcs, row, row->cells[table->from].text,
                                                      row->cells[table->to].text);
    } else if (has_from || has_to) {
        read_lone_name(arcs, row, has_from ? table->from : table->to);
    }
}

static void doubt_mark(Arcs *arcs, const Row *row) {
    arcs->reader->at = row->start;
    if (first_doubt(arcs, DOUBT_MARK))
        reader_warn_here(arcs->reader,
                         "a row that starts with \"%c\" is read as data: a space after the mark "
                         "makes it a comment",
                         *row->start);
}

char mark_of_names(const Table *table) {
    const Names *names = &table->reader->graph->names;
    for (int v = 0; v < names->count && !table->dialect.marks_are_names && !table->is_own_list; v++)
        if (is_marked(names_at(names, v)))
            return names_at(names, v).at[0];
    return 0;
}

/* Where nodes have names such as #rain, "#rain bob" is a row, and no comment. */
static void read_marked_rows(Arcs *arcs) {
    Table *table = arcs->table;
    char mark = mark_of_names(table);
    if (!mark)
        return;
    Dialect dialect = table->dialect;
    dialect.marks_are_names = true;
    Rows rows = rows_ahead(arcs->reader, dialect, table->start, MAX_COLUMNS);
    for (Row row; rows_next(&rows, &row);) {
        if (!is_marked(cell_text(&row, 0)) || row.cells[0].quoted)
            continue;
        Span head = cell_text(&row, table->to);
        bool is_known = is_node(table, row.cells[0].text);
        if (!is_known && (*row.start != mark || row_width(&row) != row_width(table->sample.rows) ||
                          !(is_marked(head) || is_node(table, head))))
            continue;
        if (!is_known)
            doubt_mark(arcs, &row);
        read_row(arcs, &row);
        flush(arcs);
        table->row_count++;
    }
}

void read_arcs(Table *table) {
    Reader *reader = table->reader;
    Arcs arcs = {table, reader, find_directions(table), find_weights(table),
                 .sided = {.scope = reader->scope}};
    if (!arcs.directions.bipartite)
        arcs.number_limit = (int64_t)MIN(reader->text.length / 2, MOST_NUMBERS);
    arcs.by_number = NEW_ZEROED(reader->scope, int, arcs.number_limit);
    /* One cell beyond the ends shows whether a row with an empty end has other data. */
    int last = MAX(table->from, table->to) + table->dialect.is_csv;
    last = MAX(last, MAX(arcs.directions.column, arcs.weights.column));
    Rows rows = rows_from(reader, table->dialect, table->start, last + 1);
    table->row_count = 0;
    for (Row row; rows_next(&rows, &row); table->row_count++) {
        if (*row.start == '#' || *row.start == '%')
            doubt_mark(&arcs, &row);
        read_row(&arcs, &row);
    }
    flush(&arcs);
    read_marked_rows(&arcs);
    warn_of_directions(table, &arcs.directions);
}
