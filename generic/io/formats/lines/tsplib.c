/* TSPLIB's types HCP, TSP and ATSP: keywords, then sections with edges, points or a matrix. */
#include "io/formats/lines/tsplib_distances.h"
#include "io/formats/parsers.h"
#include "io/text/weights.h"

enum { MOST_HEADER_LINES = 100, LONGEST_KEYWORD = 24 };

static const char TYPES[] = "HCP TSP ATSP SOP CVRP TOUR";
static const char KEYWORDS[] =
    "NAME TYPE COMMENT DIMENSION CAPACITY EDGE_WEIGHT_TYPE EDGE_WEIGHT_FORMAT EDGE_DATA_FORMAT "
    "NODE_COORD_TYPE DISPLAY_DATA_TYPE NODE_COORD_SECTION DEPOT_SECTION DEMAND_SECTION "
    "EDGE_DATA_SECTION FIXED_EDGES_SECTION DISPLAY_DATA_SECTION TOUR_SECTION EDGE_WEIGHT_SECTION";

typedef struct Problem {
    Reader *reader;
    Numbering nodes;
    Distances distances;
    Span type;
    IntList ends;
    bool has_edge_data, adjacency_lists;
    bool passes_numbers; /* inside a section that says nothing about the graph */
} Problem;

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

/* Two lines that could hardly be rows of a table are enough, so others may be misspelt. */
bool recognize_tsplib(Span text) {
    Span line;
    int telling = 0, plausible = 0;
    for (int i = 0; i < MOST_HEADER_LINES && take_content_line(&text, "#", &line); i++) {
        Span keyword = take_keyword(&line);
        bool has_colon = span_has_any(span_between(keyword.at, line.at), ":");
        bool is_known = span_in(keyword, KEYWORDS);
        if (keyword.length == 0 || (i == 0 && !is_known && !has_colon))
            return false;
        if (is_known && (span_is(keyword, "DIMENSION") ? parse_count(line) != NONE
                         : span_is(keyword, "TYPE")
                             ? span_in(take_word(&line), TYPES)
                             : span_has_any(keyword, "_") && (has_colon || line.length == 0)))
            telling++;
        else
            plausible += is_known && has_colon;
        if (telling > 0 && telling + plausible > 1)
            return true;
    }
    return false;
}

/* Levenshtein's. Both have at most LONGEST_KEYWORD letters. */
static int edit_distance(Span one, Span other) {
    int row[LONGEST_KEYWORD + 1] = {0};
    for (size_t j = 0; j <= other.length; j++)
        row[j] = (int)j;
    for (size_t i = 0; i < one.length; i++) {
        int diagonal = row[0]++;
        for (size_t j = 0; j < other.length; j++) {
            int replaced = diagonal + (to_lower(one.at[i]) != to_lower(other.at[j]));
            diagonal = row[j + 1];
            row[j + 1] = MIN(replaced, MIN(row[j], row[j + 1]) + 1);
        }
    }
    return row[other.length];
}

/* Other programs add keywords of their own, but one that is nearly TSPLIB's is a mistake. */
static void check_keyword(Reader *reader, Span keyword) {
    if (span_in(keyword, KEYWORDS))
        return;
    Span rest = span_of(KEYWORDS);
    for (Span known; keyword.length <= LONGEST_KEYWORD && (known = take_word(&rest)).length > 0;)
        if (edit_distance(keyword, known) <= (known.length > strlen("TYPE") ? 2 : 1))
            reader_fail(reader, "TSPLIB has no keyword \"%.*s\": is it %.*s?", SHOWN(keyword),
                        SHOWN(known));
    reader_warn_here(reader, "TSPLIB has no keyword \"%.*s\", so it is ignored", SHOWN(keyword));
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

static void read_edges(Problem *problem) {
    Span line = span_of("");
    for (int from, to; take_node(&problem->nodes, &line, &from);) {
        if (problem->adjacency_lists) {
            while (take_node(&problem->nodes, &line, &to))
                arcs_push(&problem->ends, from, to);
        } else if (take_node(&problem->nodes, &line, &to)) {
            arcs_push(&problem->ends, from, to);
        } else {
            reader_fail(problem->reader, "the last edge has only one end");
        }
    }
    problem->has_edge_data = true;
}

static bool wants_distances(const Problem *problem) {
    return !span_is(problem->type, "HCP") || problem->reader->options->weights.at;
}

/* False if the keyword begins no section that shapes the graph. */
static bool read_section(Problem *problem, Span keyword) {
    Reader *reader = problem->reader;
    bool is_edges = span_is(keyword, "EDGE_DATA_SECTION");
    bool is_points = span_is(keyword, "NODE_COORD_SECTION") && problem->distances.metric;
    if (!is_edges &&
        !(wants_distances(problem) && (is_points || span_is(keyword, "EDGE_WEIGHT_SECTION"))))
        return false;
    if (problem->nodes.count == NONE)
        reader_fail(reader, "DIMENSION must come before %.*s", SHOWN(keyword));
    reader->graph->weighted |= !is_edges;
    if (is_edges)
        read_edges(problem);
    else
        (is_points ? read_points : read_distance_matrix)(&problem->distances);
    return true;
}

static void read_setting(Problem *problem, Span keyword, Span value) {
    Reader *reader = problem->reader;
    if (span_is(keyword, "DIMENSION") && problem->nodes.count == NONE) {
        problem->nodes.count = promised_nodes(reader, header_count(reader, value, "nodes"));
    } else if (span_is(keyword, "TYPE")) {
        problem->type = take_word(&value);
        if (span_in(problem->type, "SOP CVRP TOUR"))
            reader_fail(reader, "of TSPLIB's types, only HCP, TSP and ATSP are graphs");
        if (!span_in(problem->type, TYPES))
            reader_warn_here(reader, "the TYPE \"%.*s\" is unknown, so links are read as edges",
                             SHOWN(problem->type));
    } else if (span_is(keyword, "EDGE_DATA_FORMAT")) {
        problem->adjacency_lists = span_is(value, "ADJ_LIST");
        if (!span_in(value, "ADJ_LIST EDGE_LIST"))
            reader_fail(reader, "EDGE_DATA_FORMAT may be EDGE_LIST or ADJ_LIST, not \"%.*s\"",
                        SHOWN(value));
    } else if (span_is(keyword, "EDGE_WEIGHT_TYPE") && wants_distances(problem)) {
        set_distance_type(&problem->distances, value);
    } else if (span_is(keyword, "EDGE_WEIGHT_FORMAT") && wants_distances(problem)) {
        set_distance_layout(&problem->distances, value);
    } else if (span_starts(keyword, "FIXED_EDGES")) {
        reader_warn_here(reader, "the fixed edges are ignored: a solution need not use them");
    } else {
        check_keyword(reader, keyword);
    }
}

static void add_link(Problem *problem, int from, int to, Direction direction) {
    const Distances *distances = &problem->distances;
    reader_weighted_link(problem->reader, from, to, direction,
                         has_distances(distances) ? distance_between(distances, from, to)
                                                  : NO_DECIMAL);
    reader_spend(problem->reader, 1);
}

static void link_all_pairs(Problem *problem) {
    Reader *reader = problem->reader;
    int count = problem->nodes.count, first = !problem->nodes.has_zero;
    int64_t arcs = (int64_t)count * (count - 1);
    if (arcs - (int64_t)reader->text.length > MAX_IMPLIED_ARCS)
        reader_refuse(reader, STATUS_LIMIT,
                      "%d points make %lld arcs, but a file may imply at most %d", count,
                      (long long)arcs, MAX_IMPLIED_ARCS);
    graph_reserve_arcs(reader->scope, reader->graph, arcs);
    bool is_full = has_full_matrix(&problem->distances);
    for (int from = first; from < first + count; from++)
        for (int to = is_full ? first : from; to < first + count; to++)
            if (to != from)
                add_link(problem, from, to, is_full ? DIRECTION_UNSTATED : DIRECTION_EDGE);
}

static void add_links(Problem *problem) {
    bool directed = span_is(problem->type, "ATSP");
    if (!problem->has_edge_data && !has_distances(&problem->distances))
        reader_fail(
            problem->reader,
            "there is no graph: that takes an EDGE_DATA_SECTION, an EDGE_WEIGHT_SECTION, or "
            "an EDGE_WEIGHT_TYPE and then a NODE_COORD_SECTION");
    if (!problem->has_edge_data)
        link_all_pairs(problem);
    for (int i = 0; i < problem->ends.count; i += 2)
        add_link(problem, problem->ends.at[i], problem->ends.at[i + 1], direction_if(directed));
    if (!problem->reader->has_edges)
        reader_state_direction(problem->reader, directed);
}

void read_tsplib(Reader *reader) {
    choose_own_weights(reader);
    Problem problem = {reader, {reader, NONE, .allows_zero = true}, .ends.scope = reader->scope};
    problem.distances.nodes = &problem.nodes;
    for (Span line; reader_line(reader, "#", &line);) {
        Span keyword = take_keyword(&line);
        if (span_is(keyword, "EOF"))
            break;
        if (keyword.length == 0 && !problem.passes_numbers && !span_is(line, "-1"))
            reader_fail(reader, "expected a keyword, but found \"%.*s\"%s", SHOWN(line),
                        has_distances(&problem.distances) ? ": is DIMENSION too small?" : "");
        if (keyword.length == 0)
            continue;
        bool is_read = read_section(&problem, keyword);
        if (!is_read)
            read_setting(&problem, keyword, line);
        problem.passes_numbers = !is_read && line.length == 0;
    }
    add_links(&problem);
    numbering_finish(&problem.nodes);
}
