#include "io/text/reader.h"

#include <stdarg.h>
#include <stdio.h>

enum { MESSAGE_BYTES = 700 };

static long current_line(const Reader *reader) {
    if (reader->line > 0 || reader->text.length == 0)
        return MAX(1, reader->line);
    return line_number(reader->text.at, MIN(reader->at, span_end(reader->text) - 1));
}

static _Noreturn void fail_with(Reader *reader, Status status, const char *cause) {
    const char *path = reader->options->path;
    Failure failure = {.status = status, .line = current_line(reader)};
    (void)snprintf(failure.message, sizeof failure.message, "line %ld%s%.250s%s: %s", failure.line,
                   path ? " of \"" : "", path ? path : "", path ? "\"" : "", cause);
    scope_raise(reader->scope, &failure);
}

/* Formats the caller's variable arguments into the array `text`. */
#define FORMAT_MESSAGE(text, format)                                                               \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        (void)vsnprintf(text, sizeof(text), format, arguments);                                    \
        va_end(arguments);                                                                         \
    } while (0)

void reader_fail(Reader *reader, const char *format, ...) {
    char cause[MESSAGE_BYTES];
    FORMAT_MESSAGE(cause, format);
    fail_with(reader, STATUS_PARSE, cause);
}

void reader_refuse(Reader *reader, Status status, const char *format, ...) {
    char cause[MESSAGE_BYTES];
    FORMAT_MESSAGE(cause, format);
    fail_with(reader, status, cause);
}

static bool takes_warnings(const Reader *reader) {
    return reader->graph == reader->result && reader->graph->origin.warnings.count < MAX_WARNINGS;
}

void reader_warn(Reader *reader, const char *format, ...) {
    if (!takes_warnings(reader))
        return;
    char warning[MESSAGE_BYTES];
    FORMAT_MESSAGE(warning, format);
    names_append(reader->scope, &reader->graph->origin.warnings, span_of(warning));
}

void reader_warn_here(Reader *reader, const char *format, ...) {
    if (!takes_warnings(reader))
        return;
    char warning[MESSAGE_BYTES];
    FORMAT_MESSAGE(warning, format);
    reader_warn(reader, "line %ld: %s", current_line(reader), warning);
}

bool reader_line(Reader *reader, const char *comment_marks, Span *line) {
    if (!take_content_line(&reader->rest, comment_marks, line)) {
        reader->at = reader->rest.at;
        return false;
    }
    reader->at = line->at;
    reader_spend(reader, line->length);
    return true;
}

void reader_check_depth(Reader *reader, int depth) {
    if (depth > MAX_NESTING)
        reader_refuse(reader, STATUS_LIMIT, "the nesting is deeper than the limit of %d levels",
                      MAX_NESTING);
}

bool reader_next_graph(Reader *reader) {
    if (reader->stand_in)
        scope_close(reader->stand_in);
    bool wanted = reader->graph_count++ == reader->options->index;
    reader->stand_in = wanted ? NULL : scope_open(reader->scope);
    reader->graph = wanted ? reader->result : graph_new(reader->stand_in);
    return wanted;
}

void reader_state_direction(Reader *reader, bool directed) {
    if (reader->graph == reader->result)
        *(directed ? &reader->has_arcs : &reader->has_edges) = true;
}

int reader_node(Reader *reader, Span name) {
    return names_add(reader->scope, &reader->graph->names, name);
}

void reader_weighted_link(Reader *reader, int from, int to, Direction direction, Decimal weight) {
    if (reader->graph->weighted && !decimal_exists(weight))
        reader_fail(reader, "weights are wanted, but this arc or edge has none");
    if (direction != DIRECTION_UNSTATED)
        reader_state_direction(reader, direction == DIRECTION_ARC);
    graph_push_weighted_arc(reader->scope, reader->graph, from, to, weight);
    if ((direction == DIRECTION_EDGE || reader->options->undirected) && from != to)
        graph_push_weighted_arc(reader->scope, reader->graph, to, from, weight);
}

void reader_link(Reader *reader, int from, int to, bool directed) {
    reader_weighted_link(reader, from, to, direction_if(directed), NO_DECIMAL);
}
