/* The weights in a table: a column, or one of the attributes that NetworkX puts after an arc. */
#include "io/text/weights.h"

#include "io/table/steps.h"

typedef LIST_OF(WeightSource) Sources;

/* The rest of the row from its attributes on, as in {'weight': 1, 'kind': 'road'}. */
static Span attributes_of(const Row *row) {
    const char *brace = memchr(row->start, '{', (size_t)(row->end - row->start));
    return span_between(brace ? brace : row->end, row->end);
}

/* Passes Python's text up to one of `stops` that is outside quotes and brackets. */
static Span take_until(Span *rest, const char *stops) {
    size_t i = 0;
    char quote = 0;
    for (int depth = 0; i < rest->length; i++) {
        char c = rest->at[i];
        if (!quote && depth == 0 && is_one_of(c, stops))
            break;
        if (is_one_of(c, "'\"") && (!quote || c == quote))
            quote = (char)(quote ? 0 : c);
        depth += quote ? 0 : is_one_of(c, "([{") - is_one_of(c, ")]}");
    }
    Span taken = span_trimmed((Span){rest->at, i});
    *rest = span_after(*rest, i);
    return taken;
}

static Span inside(Span text, size_t opening) {
    return text.length > opening ? (Span){text.at + opening, text.length - opening - 1} : text;
}

static bool take_attribute(Span *rest, Span *key, Span *value) {
    if (rest->length == 0 || rest->at[0] == '}')
        return false;
    *rest = span_after(*rest, 1);
    *key = inside(take_until(rest, ":}"), 1);
    if (!span_starts(*rest, ":"))
        return false;
    *rest = span_after(*rest, 1);
    *value = take_until(rest, ",}");
    /* NumPy prints np.float64(1.5). */
    const char *bracket = memchr(value->at, '(', value->length);
    if (bracket && span_starts(*value, "np."))
        *value = inside(*value, (size_t)(bracket + 1 - value->at));
    return true;
}

static void list_attributes(const Sample *sample, Sources *sources) {
    Names *keys = names_new(sources->scope);
    int columns = sources->count;
    for (const Row *row = sample->rows; row < sample->rows + sample->count; row++)
        for (Span rest = attributes_of(row), key, value; take_attribute(&rest, &key, &value);)
            if (names_add(sources->scope, keys, key) == sources->count - columns)
                PUSH(sources, (WeightSource){key, NONE, is_number(value), span_is(key, "weight")});
}

/* A few faulty cells do not hide a column: they are reported by their lines. */
static bool is_mostly_numeric(const Sample *sample, int column) {
    int numbers = 0, texts = 0;
    for (int i = 0; i < sample->count; i++) {
        numbers += is_numeric_cell(cell_text(&sample->rows[i], column));
        texts += is_text_cell(cell_text(&sample->rows[i], column));
    }
    return numbers > 0 && numbers >= texts;
}

static void list_columns(const Table *table, int width, Sources *sources) {
    const Row *headings = table->headings;
    int after_ends = MAX(table->from, table->to) + 1;
    /* KONECT puts a time after the weight. */
    bool has_own = !headings && (width == after_ends + 1 || table->reader->text.at[0] == '%');
    for (int i = 0; i < width; i++) {
        Span name = headings ? cell_text(headings, i) : span_of("");
        bool is_index = i < after_ends && name.length == 0 && headings;
        if (i != table->from && i != table->to)
            PUSH(sources, (WeightSource){name, i, !is_index && is_mostly_numeric(&table->sample, i),
                                         has_own && i == after_ends});
    }
}

/* 1.234 and 1,234 could each be a thousand times as much. */
static bool may_group_thousands(Span cell) {
    return cell.length > 4 && is_one_of(span_end(cell)[-4], ".,") && cell.at[0] != '0' &&
           parse_count(span_after(cell, cell.length - 3)) != NONE;
}

static void find_decimal_mark(const Table *table, WeightColumn *weights) {
    bool has_points = false, has_commas = false, is_shown = false;
    for (int i = 0; i < table->sample.count; i++) {
        Span cell = cell_text(&table->sample.rows[i], weights->column);
        has_points |= span_has_any(cell, ".");
        has_commas |= span_has_any(cell, ",");
        is_shown |=
            span_has_any(cell, ",") && !span_has_any(cell, ".") && !may_group_thousands(cell);
    }
    table->reader->has_decimal_commas = table->dialect.separator == ';' || is_shown;
    weights->has_both_marks = has_points && has_commas;
}

WeightColumn find_weights(const Table *table) {
    const Sample *sample = &table->sample;
    WeightColumn weights = {.column = NONE};
    int width = 0;
    bool is_networkx = false;
    for (int i = 0; i < sample->count; i++) {
        width = MAX(width, row_width(&sample->rows[i]));
        is_networkx |= has_attributes(&sample->rows[i]) && !table->header;
    }
    if (!table->reader->graph->weighted || (width < 2 && sample->count < SAMPLE_ROWS))
        return weights;
    Sources sources = {.scope = table->reader->scope};
    list_columns(table, MAX(width, table->headings ? row_width(table->headings) : 0), &sources);
    if (is_networkx)
        list_attributes(sample, &sources);
    int chosen = choose_weights(table->reader, sources.at, sources.count);
    weights.column = sources.at[chosen].position;
    weights.key = sources.at[chosen].name;
    find_decimal_mark(table, &weights);
    return weights;
}

Decimal row_weight(const Table *table, const WeightColumn *weights, const Row *row) {
    Span text = cell_text(row, weights->column);
    if (weights->column == NONE)
        for (Span rest = attributes_of(row), key, value; take_attribute(&rest, &key, &value);)
            text = weights->key.at && span_equals(key, weights->key) ? value : text;
    if (weights->has_both_marks && may_group_thousands(text))
        reader_fail(table->reader,
                    "the weights have both points and commas, so \"%.*s\" is unclear: write them "
                    "without a mark for thousands",
                    SHOWN(text));
    return reader_weight(table->reader, text);
}
