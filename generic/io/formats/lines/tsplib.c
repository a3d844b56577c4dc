/* TSPLIB's Hamiltonian cycle problems: keywords, then a list of edges or of neighbours. */
#include "io/formats/nodes.h"
#include "io/formats/parsers.h"

enum { MOST_HEADER_LINES = 100 };

/* Leaves the value in `line`. */
static Span take_keyword(Span *line) {
    size_t length = 0;
    while (length < line->length && (is_letter(line->at[length]) || line->at[length] == '_'))
        length++;
    Span keyword = {line->at, length};
    *line = span_trimmed(span_after(*line, length));
    if (span_starts(*line, ":"))
        *line = span_trimmed(span_after(*line, 1));
    return keyword;
}

bool recognize_tsplib(Span text) {
    Span line;
    bool has_dimension = false, has_type = false;
    for (int i = 0; i < MOST_HEADER_LINES && take_content_line(&text, "#", &line); i++) {
        Span keyword = take_keyword(&line);
        if (keyword.length == 0 || (i == 0 && !span_in(keyword, "NAME TYPE COMMENT DIMENSION")))
            return false;
        has_dimension |= span_is(keyword, "DIMENSION") && parse_count(line) != NONE;
        has_type |= span_is(keyword, "EDGE_DATA_SECTION") ||
                    (span_is(keyword, "TYPE") && span_in(line, "HCP TSP ATSP SOP CVRP TOUR"));
        if (has_dimension && has_type)
            return true;
    }
    return false;
}

/* The next number of a section; false at the -1 that ends a list, or at EOF. */
static bool take_node(Numbering *nodes, Span *line, int *node) {
    Reader *reader = nodes->reader;
    Span before = reader->rest;
    if (line->length == 0 && !reader_line(reader, "#", line))
        reader_fail(reader, "the file is cut short: the edges end with neither -1 nor EOF");
    if (span_is(*line, "EOF")) {
        reader->rest = before;
        line->length = 0;
        return false;
    }
    Span word = take_word(line);
    if (span_is(word, "-1"))
        return false;
    *node = numbered_node(nodes, word);
    return true;
}

static void read_edges(Numbering *nodes, bool adjacency_lists) {
    Span line = span_of("");
    for (int from, to; take_node(nodes, &line, &from);) {
        if (adjacency_lists) {
            while (take_node(nodes, &line, &to))
                reader_link(nodes->reader, from, to, false);
        } else if (take_node(nodes, &line, &to)) {
            reader_link(nodes->reader, from, to, false);
        } else {
            reader_fail(nodes->reader, "the last edge has only one end");
        }
    }
}

void read_tsplib(Reader *reader) {
    Numbering nodes = {reader, NONE, .allows_zero = true};
    bool adjacency_lists = false, has_edges = false, passes_numbers = false;
    for (Span line; reader_line(reader, "#", &line);) {
        Span keyword = take_keyword(&line);
        if (keyword.length == 0 && !passes_numbers && !span_is(line, "-1"))
            reader_fail(reader, "expected a keyword, but found \"%.*s\"", SHOWN(line));
        if (keyword.length > 0)
            passes_numbers = line.length == 0;
        if (span_is(keyword, "DIMENSION") && nodes.count == NONE) {
            nodes.count = promised_nodes(reader, header_count(reader, line, "nodes"));
        } else if (span_is(keyword, "EDGE_DATA_FORMAT")) {
            adjacency_lists = span_is(line, "ADJ_LIST");
        } else if (span_is(keyword, "EDGE_DATA_SECTION")) {
            if (nodes.count == NONE)
                reader_fail(reader, "DIMENSION must come before the edges");
            read_edges(&nodes, adjacency_lists);
            has_edges = true;
            passes_numbers = false;
        } else if (span_starts(keyword, "FIXED_EDGES")) {
            reader_warn_here(reader, "the fixed edges are ignored: a solution need not use them");
        } else if (span_is(keyword, "EOF")) {
            break;
        }
    }
    if (!has_edges)
        reader_fail(reader,
                    "there is no EDGE_DATA_SECTION: of TSPLIB's types, only HCP is a graph");
    reader_state_direction(reader, false);
    numbering_finish(&nodes);
}
