/* Many programs want a first row with the numbers of nodes and arcs. */
#include "io/table/steps.h"

/* True if there are `arcs` rows, or that is NONE, and their ends can number `nodes` nodes. */
static bool counts_fit(Table *table, const char *start, int64_t nodes, int64_t arcs) {
    Rows rows = rows_from(table->reader, table->dialect, start, 2);
    rows.tolerant = true;
    int64_t count = 0, least = 1, most = 0;
    for (Row row; rows_next(&rows, &row); count++) {
        for (int i = 0; i < row.count; i++) {
            least = MIN(least, parse_count(row.cells[i].text));
            most = MAX(most, parse_count(row.cells[i].text));
        }
        if (least == NONE || most - least >= nodes || count == arcs)
            return false;
    }
    table->first_id = (int)least;
    return arcs == NONE || count == arcs;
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
    /* The forms are "n m", "n m k", a matrix's "n n m", and n above m. */
    int64_t nodes = numbers[0], arcs = numbers[1 + (first->count == 3 && nodes == numbers[1])];
    if (first->count == 1 && first[1].count == 1 && table->sample.count > 2)
        arcs = parse_count((++last)->cells[0].text);
    bool is_asked = reader->options->header == CHOICE_YES;
    bool is_no_arc = last->count != last[1].count || arcs > nodes;
    if (!(is_asked || (arcs > 1 && is_no_arc)) ||
        !counts_fit(table, last->end, nodes, is_asked ? NONE : arcs))
        return false;
    reader->at = first->start;
    if (nodes > MIN(MAX_NODES, MAX_UNLISTED_NODES + (int64_t)reader->text.length))
        reader_refuse(reader, STATUS_LIMIT, "the count of %lld nodes is too large for this file",
                      (long long)nodes);
    if (!is_asked)
        reader_warn_here(reader, "this row is read as the counts of nodes and arcs: -header 0 "
                                 "makes it data");
    table->id_count = (int)nodes;
    table_skip_to(table, last->end);
    return true;
}
