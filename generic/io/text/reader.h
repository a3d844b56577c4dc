/* What the parser of a format works with. */
#pragma once

#include "base/size_limits.h"
#include "io/text/buffer.h"
#include "io/text/scan.h"
#include "store/graph.h"

typedef struct Reader Reader;
typedef struct Writer Writer;

typedef struct Format {
    const char *name;
    const char *extensions;
    /* True if the text can hardly be anything else. NULL for the tables, which take the rest. */
    bool (*recognize)(Span text);
    void (*read)(Reader *reader);
    void (*write)(Writer *writer); /* or NULL */
    bool has_labels;
} Format;

typedef enum Choice { CHOICE_AUTO, CHOICE_NO, CHOICE_YES } Choice;

/* `{0}` leaves everything to the file. */
typedef struct ReadOptions {
    const char *path;     /* for its extension and for messages, or NULL */
    const Format *format; /* or NULL */
    const char *encoding; /* or NULL */
    bool is_text;         /* the bytes are UTF-8 already, whatever they declare */
    bool undirected;
    Choice header, labels;
    Span columns[2]; /* names or positions; `at` is NULL if they were not given */
    char separator;  /* a space stands for any run of blanks */
    Span weights;    /* a name, a position or "auto"; `at` is NULL if they are to be ignored */
    Span sheet;      /* of a workbook; `at` is NULL for the first */
    bool has_index;
    int index;
} ReadOptions;

struct Reader {
    Scope *scope; /* closed when the text has been parsed */
    const ReadOptions *options;
    const Format *format;
    /* UTF-8 with "\n" for line ends, no NUL inside, and one after its end. */
    Span text, rest;
    /* Messages name the line of `at`, or `line` if that is not 0. */
    const char *at;
    long line;
    Graph *graph; /* being filled: the result, or a stand-in for another graph of the file */
    Graph *result;
    Scope *stand_in;
    int graph_count;
    int64_t promised_nodes;
    bool has_arcs, has_edges; /* as the file states */
    bool has_decimal_commas;  /* in its weights */
};

#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))

/* A fault of the file. These three put the line in front of the message. */
_Noreturn void reader_fail(Reader *reader, const char *format, ...) PRINTF_LIKE(2);
_Noreturn void reader_refuse(Reader *reader, Status status, const char *format, ...) PRINTF_LIKE(3);
void reader_warn_here(Reader *reader, const char *format, ...) PRINTF_LIKE(2);
void reader_warn(Reader *reader, const char *format, ...) PRINTF_LIKE(2);

/* Counts work, and fails if the host has stopped the request. */
static inline void reader_spend(Reader *reader, size_t work) {
    if (scope_spend(reader->scope, (int64_t)work))
        scope_fail(reader->scope, STATUS_HOST, "reading was interrupted");
}

/* take_content_line on the reader's text, which keeps `at` up to date. */
bool reader_line(Reader *reader, const char *comment_marks, Span *line);

/* Fails if brackets or elements lie this deep inside each other. */
void reader_check_depth(Reader *reader, int depth);

/* Starts the next graph of a format that can hold several. True if it is the one asked for. */
bool reader_next_graph(Reader *reader);

/* Notes a direction that the file states. */
void reader_state_direction(Reader *reader, bool directed);

/* The node with this name, which is added if it is new. */
int reader_node(Reader *reader, Span name);

typedef enum Direction { DIRECTION_UNSTATED, DIRECTION_ARC, DIRECTION_EDGE } Direction;

static inline Direction direction_if(bool directed) {
    return directed ? DIRECTION_ARC : DIRECTION_EDGE;
}

/* NO_DECIMAL for the weight is a fault if `graph->weighted`, which -weights sets. */
void reader_weighted_link(Reader *reader, int from, int to, Direction direction, Decimal weight);

/* An arc, or an edge, of a file that says which it is and gives no weight. */
void reader_link(Reader *reader, int from, int to, bool directed);
