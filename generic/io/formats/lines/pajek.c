/* Pajek networks and projects. igraph's reader gives all sections the direction of the last. */
#include "io/formats/escapes.h"
#include "io/formats/nodes.h"
#include "io/formats/parsers.h"
#include "io/text/weights.h"

enum { LINES_TO_RECOGNIZE = 20 };

static const char COMMENT_MARKS[] = "%#";

/* Parts of a project that have their own *Vertices line. */
static const char OTHER_PARTS[] = "*partition *vector *permutation *cluster *hierarchy";

typedef enum Section { SKIPPED, VERTICES, PAIRS, LISTS, MATRIX } Section;

typedef struct Network {
    Reader *reader;
    Numbering nodes;
    LabelList labels;
    bool is_open, in_other_part;
    int first_mode; /* the nodes of the first kind in a two-mode network, else 0 */
    Section section;
    bool directed;
    int64_t values; /* of the matrix, so far */
} Network;

static Span take_keyword(Span *line) {
    size_t length = 1;
    while (length < line->length && is_letter(line->at[length]))
        length++;
    Span keyword = {line->at, length};
    *line = span_after(*line, length);
    return keyword;
}

bool recognize_pajek(Span text) {
    Span line;
    for (int i = 0; i < LINES_TO_RECOGNIZE && take_content_line(&text, COMMENT_MARKS, &line); i++) {
        Span keyword = take_keyword(&line);
        if (span_is(keyword, "*vertices") ||
            (i == 0 && (span_is(keyword, "*network") || span_in(keyword, OTHER_PARTS))))
            return true;
    }
    return false;
}

static int64_t matrix_rows(const Network *network) {
    return network->first_mode > 0 ? network->first_mode : network->nodes.count;
}

static int64_t matrix_columns(const Network *network) {
    return network->nodes.count - network->first_mode;
}

static void end_section(Network *network) {
    int64_t size = matrix_rows(network) * matrix_columns(network);
    if (network->section == MATRIX && network->values < size)
        reader_fail(network->reader, "the matrix is cut short: it has %lld of its %lld values",
                    (long long)network->values, (long long)size);
    network->section = SKIPPED;
    network->values = 0;
}

static void end_network(Network *network) {
    if (!network->is_open)
        return;
    numbering_finish(&network->nodes);
    for (int i = 0; i < network->labels.count; i++)
        network->labels.at[i].node -= !network->nodes.has_zero;
    apply_labels(network->reader, &network->labels);
    network->labels.count = 0;
    network->is_open = false;
}

static void begin_network(Network *network, Span line) {
    Reader *reader = network->reader;
    end_network(network);
    reader_next_graph(reader);
    int count = promised_nodes(reader, header_count(reader, take_word(&line), "vertices"));
    int64_t first_mode = parse_count(take_word(&line));
    network->nodes = (Numbering){reader, count, .allows_zero = true};
    network->first_mode = first_mode > 0 && first_mode < count ? (int)first_mode : 0;
    network->is_open = true;
    network->section = VERTICES;
}

static void begin_section(Network *network, Span line) {
    Span keyword = take_keyword(&line);
    end_section(network);
    if (span_is(keyword, "*vertices")) {
        if (!network->in_other_part)
            begin_network(network, line);
        network->in_other_part = false;
    } else if (span_in(keyword, "*arcs *edges *arcslist *edgeslist *matrix *links")) {
        if (!network->is_open)
            reader_fail(network->reader, "*Vertices must come before %.*s", SHOWN(keyword));
        bool is_matrix = span_is(keyword, "*matrix");
        network->section = is_matrix                                  ? MATRIX
                           : span_in(keyword, "*arcslist *edgeslist") ? LISTS
                                                                      : PAIRS;
        network->directed = is_matrix ? network->first_mode == 0 : !span_starts(keyword, "*edges");
    } else if (span_in(keyword, "*network *description") || span_in(keyword, OTHER_PARTS)) {
        network->in_other_part = span_in(keyword, OTHER_PARTS);
    } else {
        reader_fail(network->reader,
                    "unknown section \"%.*s\": expected *Vertices, *Arcs, *Edges, "
                    "*Arcslist, *Edgeslist or *Matrix",
                    SHOWN(keyword));
    }
}

static Span quoted_label(Reader *reader, Span inside) {
    bool escaped;
    const char *close = find_closing_quote(inside, &escaped);
    if (!close)
        reader_fail(reader, "the label's quote is not closed");
    /* Tools that escape nothing leave quotes inside the label. */
    for (const char *at = close;
         at < span_end(inside) && close + 1 < span_end(inside) && !is_blank(close[1]); at++)
        if (*at == '"')
            close = at;
    return unescape(reader->scope, span_between(inside.at, close), false, escaped);
}

static void read_vertex(Network *network, Span line) {
    Label label = {numbered_node(&network->nodes, take_word(&line)), {"", 0}};
    line = span_trimmed(line);
    if (line.length == 0)
        return;
    label.text =
        line.at[0] == '"' ? quoted_label(network->reader, span_after(line, 1)) : take_word(&line);
    PUSH(&network->labels, label);
}

/* In a list, a minus sign marks a negative link. */
static int take_node(Network *network, Span *line) {
    Span word = take_word(line);
    bool is_signed = network->section == LISTS && word.length > 1 && word.at[0] == '-';
    return numbered_node(&network->nodes, span_after(word, is_signed));
}

static void read_links(Network *network, Span line) {
    /* A line such as "2: 1 5" names the relation first. */
    Span rest = line, relation = take_word(&rest);
    if (span_end(relation)[-1] == ':')
        line = rest;
    int from = take_node(network, &line);
    if (network->section == PAIRS) {
        int to = take_node(network, &line);
        reader_weighted_link(network->reader, from, to, direction_if(network->directed),
                             reader_weight(network->reader, take_word(&line)));
    }
    while (network->section == LISTS && line.length > 0)
        reader_link(network->reader, from, take_node(network, &line), network->directed);
}

static void read_values(Network *network, Span line) {
    Reader *reader = network->reader;
    int64_t columns = matrix_columns(network);
    /* The matrix covers every node, so it settles from where they count. */
    int first = !network->nodes.has_zero;
    network->nodes.has_last |= first == 1;
    for (Span word; (word = take_word(&line)).length > 0; network->values++) {
        if (!is_number(word))
            reader_fail(reader, "expected a number, but found \"%.*s\"", SHOWN(word));
        if (network->values == matrix_rows(network) * columns)
            reader_fail(reader, "the matrix has more values than its vertices allow");
        if (!is_zero(word))
            reader_weighted_link(reader, first + (int)(network->values / columns),
                                 first + network->first_mode + (int)(network->values % columns),
                                 direction_if(network->directed), reader_weight(reader, word));
    }
}

void read_pajek(Reader *reader) {
    choose_own_weights(reader);
    Network network = {reader, .labels.scope = reader->scope};
    for (Span line; reader_line(reader, COMMENT_MARKS, &line);) {
        if (line.at[0] == '*')
            begin_section(&network, line);
        else if (network.section == SKIPPED || span_starts(line, "/*"))
            continue;
        else if (network.section == VERTICES)
            read_vertex(&network, line);
        else if (network.section == MATRIX)
            read_values(&network, line);
        else
            read_links(&network, line);
    }
    end_section(&network);
    if (reader->graph_count == 0)
        reader_fail(reader, "there is no network: a Pajek file has a line \"*Vertices COUNT\"");
    end_network(&network);
}
