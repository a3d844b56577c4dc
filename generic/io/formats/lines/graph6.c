/* nauty's graph6, digraph6 and sparse6: one graph a line, six bits to a character. */
#include "io/formats/nodes.h"
#include "io/formats/parsers.h"

enum { BIAS = 63, LONG_FORM = 63, BITS = 6, LINES_TO_RECOGNIZE = 20 };

typedef struct Encoded {
    char kind; /* '&' for digraph6, ':' for sparse6, else 0 */
    int64_t nodes;
    Span data;
} Encoded;

static Span without_header(Span line) {
    static const char *const headers[] = {">>graph6<<", ">>digraph6<<", ">>sparse6<<"};
    for (size_t i = 0; i < sizeof headers / sizeof *headers; i++)
        if (span_starts(line, headers[i]))
            return span_after(line, strlen(headers[i]));
    return line;
}

static bool bit_at(Span data, uint64_t position) {
    return (data.at[position / BITS] - BIAS) >> (BITS - 1 - position % BITS) & 1;
}

static int64_t bits_at(Span data, uint64_t position, int count) {
    int64_t value = 0;
    for (int i = 0; i < count; i++)
        value = value << 1 | bit_at(data, position + (uint64_t)i);
    return value;
}

static uint64_t matrix_bits(const Encoded *graph) {
    uint64_t n = (uint64_t)graph->nodes;
    return graph->kind == '&' ? n * n : n * (n - 1) / 2;
}

/* NULL, or what is wrong with the line. Too many nodes are left for the caller to refuse. */
static const char *split_line(Span line, Encoded *graph) {
    if (span_starts(line, ";"))
        return "incremental sparse6 is not read: expand it with nauty's copyg";
    graph->kind = (char)(line.length > 0 && is_one_of(line.at[0], "&:") ? line.at[0] : 0);
    line = span_after(line, graph->kind != 0);
    for (size_t i = 0; i < line.length; i++)
        if (line.at[i] < BIAS || line.at[i] > BIAS + LONG_FORM)
            return "graph6 has only the characters from \"?\" to \"~\"";
    size_t marks = span_starts(line, "~~") ? 2 : span_starts(line, "~"),
           digits = marks ? 3 * marks : 1;
    if (line.length < marks + digits)
        return "the line is cut short in the number of nodes";
    graph->nodes = bits_at(span_after(line, marks), 0, (int)digits * BITS);
    graph->data = span_after(line, marks + digits);
    if (graph->kind == ':' || graph->nodes > MAX_NODES)
        return NULL;
    uint64_t length = (matrix_bits(graph) + BITS - 1) / BITS;
    if (graph->data.length == length)
        return NULL;
    return graph->data.length < length ? "the line is too short for its number of nodes"
                                       : "the line is too long for its number of nodes";
}

bool recognize_graph6(Span text) {
    Span line;
    int lines = 0;
    for (; lines < LINES_TO_RECOGNIZE && take_content_line(&text, "", &line); lines++) {
        Encoded graph;
        if (without_header(line).at != line.at)
            return true;
        if (split_line(line, &graph))
            return lines > 2 && count_words(line) == 1;
        if (graph.kind == ':' || graph.nodes > MAX_NODES)
            continue;
        uint64_t used = matrix_bits(&graph);
        if (bits_at(graph.data, used, (int)(graph.data.length * BITS - used)) != 0)
            return false;
    }
    return lines > 0;
}

static void read_matrix(Reader *reader, const Encoded *graph) {
    bool directed = graph->kind == '&';
    uint64_t position = 0;
    for (int v = 0; v < graph->nodes; v++) {
        for (int w = 0; w < (directed ? graph->nodes : v); w++)
            if (bit_at(graph->data, position++))
                reader_link(reader, directed ? v : w, directed ? w : v, directed);
        reader_spend(reader, (size_t)graph->nodes);
    }
}

static void read_sparse(Reader *reader, const Encoded *graph) {
    int width = 0;
    while (((int64_t)1 << width) < graph->nodes)
        width++;
    uint64_t step = 1 + (uint64_t)width, end = graph->data.length * BITS;
    int64_t v = 0;
    for (uint64_t position = 0; position + step <= end; position += step) {
        v += bit_at(graph->data, position);
        int64_t w = bits_at(graph->data, position + 1, width);
        if (w > v)
            v = w;
        else if (v < graph->nodes)
            reader_link(reader, (int)w, (int)v, false);
        reader_spend(reader, step);
    }
}

static void read_line(Reader *reader, Span line) {
    Encoded graph;
    const char *fault = split_line(line, &graph);
    if (fault)
        reader_fail(reader, "%s", fault);
    int count = promised_nodes(reader, graph.nodes);
    for (int v = 0; v < count; v++)
        names_append_number(reader->scope, &reader->graph->names, v);
    reader_state_direction(reader, graph.kind == '&');
    (graph.kind == ':' ? read_sparse : read_matrix)(reader, &graph);
}

void read_graph6(Reader *reader) {
    for (Span line; reader_line(reader, "", &line);) {
        line = without_header(line);
        if (line.length > 0 && reader->graph_count++ == reader->options->index)
            read_line(reader, line);
    }
    if (reader->graph_count == 0)
        reader_fail(reader, "the input holds no graph");
}
