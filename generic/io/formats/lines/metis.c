/* METIS: a header, then one line of neighbours for each node. PACE uses it for digraphs too. */
#include "base/random.h"
#include "io/formats/nodes.h"
#include "io/formats/parsers.h"
#include "io/text/weights.h"

static const char COMMENT_MARKS[] = "%#";

typedef struct Header {
    int64_t nodes, edges;
    int64_t leading; /* sizes and weights before a node's neighbours */
    bool edge_weights;
} Header;

static bool parse_header(Span line, Header *header) {
    int words = count_words(line);
    header->nodes = parse_count(take_word(&line));
    header->edges = parse_count(take_word(&line));
    int64_t code = words > 2 ? parse_count(take_word(&line)) : 0;
    int64_t weights = words > 3 ? parse_count(take_word(&line)) : 1;
    if (words > 4 || header->nodes == NONE || header->edges == NONE || code == NONE ||
        weights == NONE || weights > MAX_COLUMNS || code > 111 || code % 100 > 11 || code % 10 > 1)
        return false;
    header->leading = code / 100 + (code % 100 >= 10 ? MAX(1, weights) : 0);
    header->edge_weights = code % 10 == 1;
    return true;
}

typedef struct Lists {
    Header header;
    Span rest, line;
    Span weight; /* of the last entry */
    bool skips_empty_lines;
    int64_t node, entries;
    uint64_t imbalance; /* 0 if each entry has its opposite */
} Lists;

/* An empty line is a node without neighbours, unless the others are enough for all nodes. */
static Lists lists_of(Header header, Span body) {
    int64_t filled = 0;
    Span rest = body, line;
    while (filled <= header.nodes && take_content_line(&rest, COMMENT_MARKS, &line))
        filled++;
    return (Lists){header, body, .skips_empty_lines = filled >= header.nodes};
}

static bool next_list(Lists *lists) {
    while (take_line(&lists->rest, &lists->line)) {
        bool is_over = lists->skips_empty_lines || lists->node >= lists->header.nodes;
        if (lists->line.length == 0 ? is_over : is_one_of(lists->line.at[0], COMMENT_MARKS))
            continue;
        lists->node++;
        for (int64_t i = 0; i < lists->header.leading && lists->line.length > 0; i++)
            take_word(&lists->line);
        return true;
    }
    return false;
}

static bool next_neighbour(Lists *lists, Span *word) {
    *word = take_word(&lists->line);
    if (word->length == 0)
        return false;
    if (lists->header.edge_weights)
        lists->weight = take_word(&lists->line);
    uint64_t from = (uint64_t)lists->node, to = (uint64_t)parse_count(*word);
    lists->imbalance += mix_bits(from << 32 | to) - mix_bits(to << 32 | from);
    lists->entries++;
    return true;
}

static bool lists_edges(const Lists *lists) {
    return lists->imbalance == 0 && lists->entries / 2 == lists->header.edges;
}

static bool lists_arcs(const Lists *lists) {
    return lists->imbalance != 0 && lists->entries == lists->header.edges;
}

/* Nothing marks the format, so every count has to agree. */
bool recognize_metis(Span text) {
    Span line, word;
    Header header;
    if (!take_content_line(&text, COMMENT_MARKS, &line) || !parse_header(line, &header) ||
        header.edges == 0 || header.nodes > (int64_t)text.length + 1)
        return false;
    Lists lists = lists_of(header, text);
    while (next_list(&lists)) {
        if (lists.node > header.nodes)
            return false;
        while (next_neighbour(&lists, &word))
            if (parse_count(word) < 1 || parse_count(word) > header.nodes)
                return false;
    }
    return lists_edges(&lists) || (lists_arcs(&lists) && lists.node == header.nodes);
}

static void add_opposites(Reader *reader) {
    Graph *graph = reader->graph;
    int count = graph->arc_count;
    const Digraph *listed = digraph_build(reader->scope, graph->names.count, graph->ends, count);
    for (size_t a = 0; a < (size_t)count; a++) {
        int tail = graph->ends[2 * a], head = graph->ends[2 * a + 1];
        if (!digraph_has_arc(listed, head, tail))
            graph_push_weighted_arc(reader->scope, graph, head, tail,
                                    graph->weighted ? graph->weights[a] : NO_DECIMAL);
    }
}

void read_metis(Reader *reader) {
    choose_own_weights(reader);
    Span top, word;
    Header header;
    if (!reader_line(reader, COMMENT_MARKS, &top))
        top = span_of("");
    if (!parse_header(top, &header))
        reader_fail(reader,
                    "a METIS file starts with \"NODES EDGES\", and perhaps a format code, not with "
                    "\"%.*s\"",
                    SHOWN(top));
    Numbering nodes = {reader, .count = promised_nodes(reader, header.nodes)};
    Lists lists = lists_of(header, reader->rest);
    while (next_list(&lists)) {
        reader->at = lists.line.at;
        reader_spend(reader, lists.line.length + 1);
        if (lists.node > header.nodes)
            reader_fail(reader, "the header promises %d nodes, but more lines follow", nodes.count);
        while (next_neighbour(&lists, &word))
            graph_push_weighted_arc(reader->scope, reader->graph, (int)lists.node,
                                    numbered_node(&nodes, word),
                                    reader_weight(reader, lists.weight));
    }
    bool directed = lists_arcs(&lists), agrees = directed || lists_edges(&lists);
    if (!agrees && lists.node < header.nodes)
        reader_fail(reader, "the file is cut short: it has lines for %lld of its %d nodes",
                    (long long)lists.node, nodes.count);
    if (!agrees)
        reader_warn(reader,
                    "the header promises %lld edges, each listed at both ends, but there "
                    "are %lld entries%s",
                    (long long)header.edges, (long long)lists.entries,
                    lists.imbalance != 0 ? "; the missing opposites are added" : "");
    if (directed)
        reader_warn(reader, "each link is listed at one end only, so the lists are read as arcs: "
                            "-undirected 1 makes them edges");
    reader_state_direction(reader, directed);
    numbering_finish(&nodes);
    if (lists.imbalance != 0 && (!directed || reader->options->undirected))
        add_opposites(reader);
}
