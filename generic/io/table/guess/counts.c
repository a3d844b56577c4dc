/* Many programs want a first row with the numbers of nodes and arcs. */
#include "io/table/guess/guess.h"

/* What the rows below the counts show, as far as they keep to them. */
typedef struct Body {
    int64_t rows, least, most; /* `least` is NONE if some end is no number */
} Body;

static Body survey_body(const Table *table, const char *start, int64_t nodes, int64_t most_rows) {
    Rows rows = rows_ahead(table->reader, table->dialect, start, 2);
    Body body = {0, 1, 0};
    for (Row row;
         body.rows <= most_rows && body.most - MAX(body.least, 0) < nodes && rows_next(&rows, &row);
         body.rows++)
        for (int i = 0; i < row.count; i++) {
            body.least = MIN(body.least, parse_count(row.cells[i].text));
            body.most = MAX(body.most, parse_count(row.cells[i].text));
        }
    return body;
}

/* What the first rows would say if they were counts. */
typedef struct Counts {
    int64_t nodes, arcs; /* `arcs` may be NONE */
    const Row *last;     /* NULL if they cannot be counts */
    bool is_odd;         /* in width, beside the row below */
} Counts;

/* The forms are "n", "n m", "n m k", a matrix's "n n m", and n above m. */
static Counts find_counts(const Sample *sample) {
    const Row *first = sample->rows, *last = first;
    int64_t numbers[3] = {NONE, NONE, NONE};
    int width = row_width(first) == 2 && !has_attributes(first) ? 2 : first->count;
    for (int i = 0; i < width; i++)
        if (width > 3 || (numbers[i] = parse_count(first->cells[i].text)) == NONE)
            return (Counts){0};
    int64_t arcs = numbers[1 + (width == 3 && numbers[0] == numbers[1])];
    if (sample->count == 1)
        return (Counts){numbers[0], arcs, width == 2 && arcs == 0 ? last : NULL, false};
    if (width == 1 && first[1].count == 1 && sample->count > 2)
        arcs = parse_count((++last)->cells[0].text);
    return (Counts){numbers[0], arcs, last, last->count != last[1].count};
}

static bool keeps_to(Body body, int64_t nodes) {
    return body.most - MAX(body.least, 0) < nodes;
}

void doubt_counts_below_header(const Table *table) {
    if (table->sample.count < 2 || table->from + table->to != 1)
        return;
    Counts counts = find_counts(&table->sample);
    if (!counts.last || counts.nodes < 2 || row_width(counts.last) > 2)
        return;
    /* One number alone may count either. */
    bool is_lone = counts.arcs == NONE;
    Body body = survey_body(table, counts.last->end, is_lone ? INT64_MAX : counts.nodes,
                            is_lone ? INT64_MAX : counts.arcs);
    table->reader->at = table->sample.rows->start;
    if (is_lone ? body.rows == counts.nodes || body.most - body.least == counts.nodes - 1
                : body.rows == counts.arcs && keeps_to(body, counts.nodes))
        reader_warn_here(table->reader,
                         "this row is read as data, but could count the nodes or arcs: if so, "
                         "delete the header and give -header 1; if not, -columns says so");
}

bool take_counts(Table *table) {
    Reader *reader = table->reader;
    const Row *first = table->sample.rows;
    Counts counts = find_counts(&table->sample);
    if (!counts.last || reader->options->header == CHOICE_NO)
        return false;
    int64_t nodes = counts.nodes, arcs = counts.arcs;
    bool is_asked = reader->options->header == CHOICE_YES;
    Body body = survey_body(table, counts.last->end, nodes,
                            is_asked || arcs > INT32_MAX ? INT64_MAX : arcs + 1);
    /* One row more may be a question about the graph, or an end mark. Tiny counts fit by chance. */
    bool fits = keeps_to(body, nodes) &&
                (arcs > 1 ? body.rows == arcs || body.rows - 1 == arcs
                          : body.rows == arcs && nodes > 1 && (first->count < 3 || counts.is_odd));
    bool is_no_arc = arcs > 1 && (counts.is_odd || arcs > nodes);
    reader->at = first->start;
    if (!keeps_to(body, nodes) || body.least == NONE ||
        !(is_asked || (fits && is_no_arc && body.rows == arcs))) {
        if (!is_asked && (fits || (first->count == 1 && first[1].count > 1)))
            reader_warn_here(reader, "this row is read as data, but could count the nodes or "
                                     "arcs: -header 1 reads it so");
        return false;
    }
    if (nodes > MIN(MAX_NODES, MAX_UNLISTED_NODES + (int64_t)reader->text.length))
        reader_refuse(reader, STATUS_LIMIT, "the count of %lld nodes is too large for this file",
                      (long long)nodes);
    if (!is_asked)
        reader_warn_here(reader, "this row is read as the counts of nodes and arcs: -header 0 "
                                 "makes it data");
    table->first_id = (int)body.least;
    table->id_count = (int)nodes;
    table_skip_to(table, counts.last->end);
    return true;
}
