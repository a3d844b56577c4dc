/* Matrix Market: an entry is an arc from its row to its column. */
#include "io/formats/nodes.h"
#include "io/formats/parsers.h"
#include "io/text/weights.h"

/* Those that may stand in a first line without a word for the symmetry. */
#define BANNER_WORDS                                                                               \
    "MatrixMarket matrix coordinate array real double integer complex pattern asymmetric "         \
    "unsymmetric"

typedef struct Matrix {
    bool dense, complex, symmetric, skew;
    Numbering nodes;
} Matrix;

bool recognize_mtx(Span text) {
    Span banner = take_word(&text);
    return span_in(banner, "%%MatrixMarket %MatrixMarket") ||
           (span_in(banner, "%% %") && span_is(take_word(&text), "MatrixMarket"));
}

static void read_banner(Reader *reader, Matrix *matrix) {
    Span line;
    if (!recognize_mtx(reader->text) || !reader_line(reader, "", &line)) {
        reader_warn(reader, "there is no %%%%MatrixMarket line, so the matrix is read as general");
        return;
    }
    Span unknown = span_of("");
    bool is_general = false;
    for (Span word; (word = take_word(&line)).length > 0;) {
        is_general |= span_is(word, "general");
        unknown = word.at[0] == '%' || span_in(word, BANNER_WORDS) ? unknown : word;
        matrix->dense |= span_is(word, "array");
        matrix->complex |= span_is(word, "complex");
        matrix->skew |= span_is(word, "skew-symmetric");
        matrix->symmetric |= span_in(word, "symmetric skew-symmetric hermitian");
    }
    if (unknown.length > 0 && !is_general && !matrix->symmetric)
        reader_fail(reader, "expected general or symmetric, but found \"%.*s\"", SHOWN(unknown));
}

static void add_entry(Reader *reader, const Matrix *matrix, int row, int column, Span value) {
    Decimal weight = reader_weight(reader, value);
    bool is_negated = matrix->skew && reader->graph->weighted && row != column;
    reader_weighted_link(reader, row, column,
                         is_negated ? DIRECTION_UNSTATED : direction_if(!matrix->symmetric),
                         weight);
    if (is_negated)
        reader_weighted_link(reader, column, row, DIRECTION_UNSTATED,
                             (Decimal){-weight.digits, weight.exponent});
}

static void read_entries(Reader *reader, Matrix *matrix, long long promised) {
    long long count = 0;
    for (Span line; reader_line(reader, "%", &line); count++) {
        int row = numbered_node(&matrix->nodes, take_word(&line));
        int column = numbered_node(&matrix->nodes, take_word(&line));
        add_entry(reader, matrix, row, column, take_word(&line));
    }
    if (count < promised)
        reader_fail(reader, "the file is cut short: it has %lld of its %lld entries", count,
                    promised);
    if (count > promised)
        reader_warn(reader, "the header promises %lld entries, but the file has %lld", promised,
                    count);
}

static Span take_value(Reader *reader, Span *line) {
    if (line->length == 0 && !reader_line(reader, "%", line))
        reader_fail(reader, "the file is cut short: the matrix lacks values");
    Span word = take_word(line);
    if (!is_number(word))
        reader_fail(reader, "expected a number, but found \"%.*s\"", SHOWN(word));
    return word;
}

/* Column by column; of a symmetric matrix, only the lower triangle. */
static void read_values(Reader *reader, const Matrix *matrix) {
    Span line = span_of("");
    for (int column = 1; column <= matrix->nodes.count; column++)
        for (int row = matrix->symmetric ? column + matrix->skew : 1; row <= matrix->nodes.count;
             row++) {
            Span value = take_value(reader, &line);
            bool is_imaginary = matrix->complex && !is_zero(take_value(reader, &line));
            if (is_imaginary || !is_zero(value))
                add_entry(reader, matrix, row, column, value);
        }
    if (line.length > 0 || reader_line(reader, "%", &line))
        reader_fail(reader, "the matrix has more values than its header promises");
}

void read_mtx(Reader *reader) {
    Matrix matrix = {.nodes.reader = reader};
    read_banner(reader, &matrix);
    choose_own_weights(reader);
    if (matrix.complex && reader->graph->weighted)
        reader_fail(reader, "complex numbers cannot be weights");
    Span line;
    if (!reader_line(reader, "%", &line))
        reader_fail(reader, "the line with the matrix's size is missing");
    long long rows = header_count(reader, take_word(&line), "rows");
    long long columns = header_count(reader, take_word(&line), "columns");
    matrix.nodes.count = promised_nodes(reader, MAX(rows, columns));
    if (rows != columns)
        reader_fail(reader,
                    "the matrix has %lld rows and %lld columns, but that of a graph is square",
                    rows, columns);
    reader_state_direction(reader, !matrix.symmetric);
    if (matrix.dense)
        read_values(reader, &matrix);
    else
        read_entries(reader, &matrix, header_count(reader, take_word(&line), "entries"));
    numbering_finish(&matrix.nodes);
}
