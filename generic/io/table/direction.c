/* What a table says of direction: in a comment on top, in a column, or by arrows. */
#include "io/table/steps.h"

#define ARC_WORDS "directed forward oneway"
#define EDGE_WORDS "undirected mutual both bidirectional twoway"
#define DIRECTION_STEMS                                                                            \
    "undir bidir bi-dir unidir nondir non-dir unorient non-orient symmetric reciprocal reverse "   \
    "backward ungericht gericht dirigid <-"
#define TYPE_HEADINGS "type typ tipo kind edgetype linktype arctype edgekind dir orientation"

/* SNAP says "# Undirected graph: ..."; KONECT says "% sym unweighted". */
static void read_comments(const Table *table, Directions *directions) {
    Reader *reader = table->reader;
    if (table->caption.length > 0 && span_in(table->caption, "directed undirected"))
        directions->usual = direction_if(span_is(table->caption, "directed"));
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

static Direction direction_named(Span value) {
    if (heading_in(value, ARC_WORDS) || span_in(value, ARC_ARROWS))
        return DIRECTION_ARC;
    return heading_in(value, EDGE_WORDS) || span_in(value, EDGE_ARROWS) ? DIRECTION_EDGE
                                                                        : DIRECTION_UNSTATED;
}

/* True of a value that is about direction, though it does not say for certain which. */
static bool hints_at_direction(Span value) {
    for (Span stems = span_of(DIRECTION_STEMS); stems.length > 0;) {
        Span stem = take_word(&stems);
        if (value.length >= stem.length && span_matches((Span){value.at, stem.length}, stem))
            return true;
    }
    return false;
}

/* A type may be of any kind, so its values must show that it is one of direction. */
static bool shows_direction(const Sample *sample, int column) {
    int named = 0, initials = 0;
    for (int i = 0; i < sample->count; i++) {
        Span value = cell_text(&sample->rows[i], column);
        if (hints_at_direction(value))
            return true;
        named += direction_named(value) != DIRECTION_UNSTATED;
        initials += span_in(value, "d u");
    }
    return 2 * named > sample->count || (initials > 1 && initials == sample->count);
}

static int column_of_direction(const Table *table) {
    int column = column_headed(table, "direction directionality edgedirection linkdirection");
    for (int i = 0; column == NONE && table->headings && i < table->headings->count; i++)
        if (i != table->from && i != table->to &&
            heading_in(cell_text(table->headings, i), TYPE_HEADINGS) &&
            shows_direction(&table->sample, i))
            column = i;
    return column;
}

Directions find_directions(const Table *table) {
    Directions directions = {.if_yes = DIRECTION_ARC, .is_certain = true};
    read_comments(table, &directions);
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
    if (!directions.is_certain && column_of_direction(table) != NONE) {
        directions.column = column_of_direction(table);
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
    Direction named = direction_named(value);
    if (named != DIRECTION_UNSTATED) {
        directions->is_certain = true;
        return named;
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
