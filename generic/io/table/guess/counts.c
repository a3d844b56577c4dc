/* Many programs want a first row with the numbers of nodes and arcs. */
#include "io/table/steps.h"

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

bool take_counts(Table *table) {
    Reader *reader = table->reader;
    const Row *first = table->sample.rows, *last = first;
    int64_t numbers[3] = {NONE, NONE, NONE};
    if (table->sample.count < 2 || first->count > 3 || reader->options->header == CHOICE_NO)
        return false;
    for (int i = 0; i < first->count; i++)
        if ((numbers[i] = parse_count(first->cells[i].text)) == NONE)
            return false;
    /* The forms are "n", "n m", "n m k", a matrix's "n n m", and n above m. */
    int64_t nodes = numbers[0], arcs = numbers[1 + (first->count == 3 && nodes == numbers[1])];
    if (first->count == 1 && first[1].count == 1 && table->sample.count > 2)
        arcs = parse_count((++last)->cells[0].text);
    bool is_asked = reader->options->header == CHOICE_YES;
    /* One row more may be a question about the graph, or an end mark. */
    Body body =
        survey_body(table, last->end, nodes, is_asked || arcs > INT32_MAX ? INT64_MAX : arcs + 1);
    bool is_in_range = body.most - MAX(body.least, 0) < nodes;
    bool fits = is_in_range && arcs > 1 && (body.rows == arcs || body.rows - 1 == arcs);
    bool is_no_arc = last->count != last[1].count || arcs > nodes;
    reader->at = first->start;
    if (!is_in_range || body.least == NONE ||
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
    table_skip_to(table, last->end);
    return true;
}
