/* What a table says of direction: in a comment on top, in a column, or by arrows. */
#include "io/table/steps.h"

#define ARC_WORDS "directed forward oneway"
#define EDGE_WORDS "undirected mutual both bidirectional twoway"

/* SNAP says "# Undirected graph: ..."; KONECT says "% sym unweighted". */
static void read_comments(Reader *reader, Directions *directions) {
    Span rest = reader->text, line;
    while (directions->usual == DIRECTION_UNSTATED && take_content_line(&rest, "", &line) &&
           is_one_of(line.at[0], "#%")) {
        bool is_konect = line.at[0] == '%' && count_words(span_after(line, 1)) <= 2;
        line = span_after(line, 1);
        Span first = take_word(&line), second = take_word(&line);
        bool is_snap = second.length == 0 || span_starts(second, "graph") ||
                       span_starts(second, "network") || span_starts(second, "multigraph");
        directions->bipartite = is_konect && span_is(first, "bip");
        if ((is_snap && span_is(first, "directed")) || (is_konect && span_is(first, "asym")))
            directions->usual = DIRECTION_ARC;
        else if ((is_snap && span_is(first, "undirected")) ||
                 (is_konect && span_in(first, "sym bip")))
            directions->usual = DIRECTION_EDGE;
    }
    if (directions->usual != DIRECTION_UNSTATED)
        reader_state_direction(reader, directions->usual == DIRECTION_ARC);
}

static int column_headed(const Table *table, const char *words) {
    for (int i = 0; table->headings && i < table->headings->count; i++)
        if (i != table->from && i != table->to && heading_in(cell_text(table->headings, i), words))
            return i;
    return NONE;
}

static int column_with_undirected(const Table *table) {
    for (const Row *row = table->sample.rows; row < table->sample.rows + table->sample.count; row++)
        for (int i = 0; i < row->count; i++)
            if (i != table->from && i != table->to && span_is(row->cells[i].text, "undirected"))
                return i;
    return NONE;
}

Directions find_directions(const Table *table) {
    Directions directions = {.if_yes = DIRECTION_ARC, .is_certain = true};
    read_comments(table->reader, &directions);
    directions.column = column_headed(table, "directed isdirected oneway isoneway dirflag");
    if (directions.column != NONE)
        return directions;
    directions.if_yes = DIRECTION_EDGE;
    directions.column = column_headed(table, "isundirected isbidirectional symmetric " EDGE_WORDS);
    if (directions.column != NONE)
        return directions;
    directions.if_yes = DIRECTION_UNSTATED;
    directions.column = column_with_undirected(table);
    if (directions.column != NONE)
        return directions;
    directions.column = column_headed(table, "type typ tipo");
    /* Beside other headings than Gephi's, a type may be of any kind. */
    directions.is_certain =
        directions.column != NONE &&
        heading_in(cell_text(table->headings, table->from), "source quelle origen");
    if (!directions.is_certain && column_headed(table, "direction") != NONE) {
        directions.column = column_headed(table, "direction");
        directions.is_certain = true;
    }
    return directions;
}

Direction row_direction(const Table *table, Directions *directions, const Row *row) {
    if (table->has_arrows && span_in(cell_text(row, 1), EDGE_ARROWS))
        return DIRECTION_EDGE;
    Span value = cell_text(row, directions->column);
    if (directions->if_yes != DIRECTION_UNSTATED && span_in(value, YES_WORDS))
        return directions->if_yes;
    if (directions->if_yes != DIRECTION_UNSTATED && span_in(value, NO_WORDS))
        return direction_if(directions->if_yes == DIRECTION_EDGE);
    bool is_arc = heading_in(value, ARC_WORDS) || span_in(value, ARC_ARROWS);
    if (is_arc || heading_in(value, EDGE_WORDS) || span_in(value, EDGE_ARROWS)) {
        directions->is_certain = true;
        return direction_if(is_arc);
    }
    if (value.length > 0 && !directions->odd_value.at) {
        directions->odd_value = value;
        directions->odd_row = row->start;
    }
    return directions->usual;
}

void warn_of_directions(const Table *table, const Directions *directions) {
    Reader *reader = table->reader;
    if (directions->bipartite)
        reader_warn(reader, "the two sides of this bipartite graph are numbered apart, so their "
                            "nodes are named L1, L2, ... and R1, R2, ...");
    if (!directions->odd_value.at || !directions->is_certain || reader->options->undirected ||
        directions->usual == DIRECTION_EDGE || table->listed)
        return;
    reader->at = directions->odd_row;
    reader_warn_here(reader,
                     "\"%.*s\" is neither %s, so such rows are read as arcs: -undirected makes "
                     "every row an edge",
                     SHOWN(directions->odd_value),
                     directions->if_yes == DIRECTION_UNSTATED ? "Directed nor Undirected"
                                                              : "true nor false");
}
