#include "io/read.h"

#include "io/formats/parsers.h"
#include "io/formats/xml/archive.h"
#include "io/table/guess/dialect.h"
#include "io/table/table.h"
#include "io/text/decode.h"
#include "store/weights.h"

static bool has_table_options(const ReadOptions *options) {
    return options->columns[0].at || options->header != CHOICE_AUTO || options->separator;
}

/* Formats without a mark of their own show by the file's name too, and yield to a table's options.
 */
static bool fits(const Reader *reader, const Format *format, const Format *named) {
    if (!span_in(span_of(format->name), "sif tgf lgl"))
        return format->recognize && format->recognize(reader->text);
    return !has_table_options(reader->options) &&
           (format == named ||
            (!(named && named->read == read_adjlist) && format->recognize(reader->text)));
}

/* Content decides. The file's name counts only where the content could be several things. */
static const Format *find_format(Reader *reader) {
    const ReadOptions *options = reader->options;
    const Format *table = format_named("edgelist");
    if (span_starts(reader->text, OWN_EDGE_LIST) || is_own_csv(reader->text))
        return table;
    const Format *named = options->path ? format_of_path(options->path) : NULL;
    for (const Format *format = FORMATS; format->name; format++) {
        if (!fits(reader, format, named))
            continue;
        if (format->read != read_metis || format == named || !is_plain_table(reader, format))
            return format;
        reader_warn(reader, "read as an edge list, but it could be METIS too: -format settles it");
        return table;
    }
    refuse_foreign_text(reader);
    Span extension = path_extension(options->path ? options->path : "");
    if (span_is(extension, "multiline_adjlist"))
        reader_warn(reader, "minlob has no format \"%.*s\", and reads the file as one arc a row",
                    SHOWN(extension));
    if (!named || named->read == read_table || named->read == read_xlsx)
        return table;
    if (named->read == read_adjlist || named->read == read_matrix || !is_plain_table(reader, named))
        return named;
    reader_warn(reader,
                "the file's name suggests %s, but it is read as a table of arcs: -format "
                "settles it",
                named->name);
    return table;
}

/* A workbook is the one format that is no text. */
static void open_input(Reader *reader, Buffer *bytes) {
    const Format *asked = reader->options->format, *workbook = format_named("xlsx");
    if (asked ? asked == workbook : !reader->options->is_text && is_zipped(buffer_text(bytes))) {
        reader->text = buffer_text(bytes);
        reader->line = 1;
        reader->format = workbook;
        memcpy(reader->graph->origin.encoding, "utf-8", sizeof "utf-8");
        return;
    }
    decode_text(reader, bytes);
    reader->format = asked ? asked : find_format(reader);
}

static void warn_of_idle_options(Reader *reader) {
    const ReadOptions *options = reader->options;
    const Format *format = reader->format;
    if (!span_in(span_of(format->name), "edgelist csv adjlist matrix xlsx") &&
        has_table_options(options))
        reader_warn(reader, "-columns, -header and -separator have no effect on %s", format->name);
    if (format->read != read_xlsx && options->sheet.at)
        reader_warn(reader, "-sheet has no effect on %s", format->name);
    if (!format->has_labels && options->labels == CHOICE_YES)
        reader_warn(reader, "-names label has no effect on %s", format->name);
}

static void parse(Scope *scope, void *data) {
    (void)scope;
    Reader *reader = data;
    reader->format->read(reader);
}

/* The graph's own limits know no lines, so this adds the place. */
static void parse_with_lines(Reader *reader) {
    Status status = scope_try(reader->scope, parse, reader);
    if (status == STATUS_OK)
        return;
    Failure failure = *scope_failure(reader->scope);
    if (status == STATUS_LIMIT && failure.line == 0)
        reader_refuse(reader, status, "%s", failure.message);
    scope_raise(reader->scope, &failure);
}

static void check_index(const Reader *reader) {
    const ReadOptions *options = reader->options;
    int count = MAX(1, reader->graph_count);
    if (count > 1 && (!options->has_index || options->index >= count))
        scope_fail(reader->scope, STATUS_USAGE,
                   "the input holds %d graphs: choose one with -index, from 0 to %d", count,
                   count - 1);
    if (options->index >= count)
        scope_fail(reader->scope, STATUS_USAGE,
                   "the input holds one graph, so -index can only be 0");
}

static const char *direction_of(const Reader *reader) {
    if (reader->options->undirected || (reader->has_edges && !reader->has_arcs))
        return "undirected";
    return reader->has_edges ? "mixed" : reader->has_arcs ? "directed" : "unstated";
}

Graph *graph_read(Scope *scope, Buffer *bytes, const ReadOptions *options) {
    Graph *graph = graph_new(scope);
    Reader reader = {
        .scope = scope_open(scope), .options = options, .graph = graph, .result = graph};
    graph->weighted = options->weights.at != NULL;
    open_input(&reader, bytes);
    graph->origin.format = reader.format->name;
    warn_of_idle_options(&reader);
    parse_with_lines(&reader);
    check_index(&reader);
    reader.graph = graph;
    if (graph->names.count == 0 &&
        (reader.format->read == read_table || span_trimmed(reader.text).length == 0))
        reader_warn(&reader, "the input has no rows of data, so the graph is empty");
    graph->origin.direction = direction_of(&reader);
    scope_close(reader.scope);
    buffer_replace(bytes, (Buffer){.scope = bytes->scope});
    graph_finish(scope, graph);
    graph_warn_of_rounding(scope, graph);
    return graph;
}
