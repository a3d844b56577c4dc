/* Cytoscape's simple interaction format: a source, a relation, and any number of targets. */
#include "io/formats/parsers.h"
#include "io/text/path.h"

enum { LINES_TO_RECOGNIZE = 100 };

typedef struct Interaction {
    Span source, relation, target;
} Interaction;

/* With a tab anywhere in the file, names may hold spaces. Empty at the end of the line. */
static Span take_name(Span *line, bool has_tabs) {
    *line = span_trimmed(*line);
    return take_field(line, has_tabs);
}

static bool is_usual_relation(Span relation) {
    return span_in(relation, "pp pd pr rc cr gl pm mp interacts interacts-with in-complex-with "
                             "reacts-with catalysis-precedes activates inhibits") ||
           span_is(relation, "interacts with") || span_starts(relation, "controls-");
}

/* Unlike a table's second column, relations repeat and are no nodes, while the third has nodes. */
static bool has_relations_in_middle(const Interaction *rows, int count) {
    int kinds = 0, like_first = 0, chained = 0, numbers = 0;
    for (int i = 0; i < count; i++) {
        bool is_new = true;
        for (int j = 0; j < count; j++) {
            if (span_equals(rows[i].relation, rows[j].source) ||
                span_equals(rows[i].relation, rows[j].target))
                return false;
            is_new &= j >= i || !span_equals(rows[i].relation, rows[j].relation);
            chained += span_equals(rows[i].target, rows[j].source);
        }
        kinds += is_new;
        like_first += span_equals(rows[i].relation, rows[0].relation);
        numbers += is_number(rows[i].target);
    }
    return like_first > 1 && 2 * kinds <= count && chained > 0 && numbers < count;
}

bool recognize_sif(Span text) {
    Interaction rows[LINES_TO_RECOGNIZE];
    int count = 0, usual = 0;
    bool has_tabs = memchr(text.at, '\t', MIN(text.length, MAX_NAME_BYTES));
    Span line;
    for (int i = 0; i < LINES_TO_RECOGNIZE && take_content_line(&text, "", &line); i++) {
        Interaction *row = &rows[count];
        if (!has_tabs && span_has_any(line, ",;|\""))
            return false;
        row->source = take_name(&line, has_tabs);
        row->relation = take_name(&line, has_tabs);
        row->target = take_name(&line, has_tabs);
        if (row->relation.length == 0)
            continue;
        if (row->target.length == 0 || !is_letter(row->relation.at[0]))
            return false;
        usual += is_usual_relation(row->relation);
        count++;
    }
    return count > 0 && (usual == count || has_relations_in_middle(rows, count));
}

void read_sif(Reader *reader) {
    const ReadOptions *options = reader->options;
    bool has_tabs = span_has_any(reader->text, "\t");
    bool is_sure =
        options->format || (options->path && span_is(path_extension(options->path), "sif"));
    for (Span line; reader_line(reader, "", &line);) {
        int source = reader_node(reader, take_name(&line, has_tabs));
        Span relation = take_name(&line, has_tabs);
        if (relation.length > 0 && line.length == 0)
            reader_fail(reader, "a SIF line has one name, or a source, a relation and targets; for "
                                "two names a row, use -format edgelist");
        if (!is_sure && relation.length > 0 && !is_usual_relation(relation))
            reader_warn_here(reader,
                             "read as SIF, with \"%.*s\" as a relation between two nodes: -format "
                             "or -columns settles it",
                             SHOWN(relation));
        is_sure |= relation.length > 0;
        for (Span target; (target = take_name(&line, has_tabs)).length > 0;)
            reader_weighted_link(reader, source, reader_node(reader, target), DIRECTION_UNSTATED,
                                 NO_DECIMAL);
    }
}
