/* The Trivial Graph Format: lines of an id and a label, "#", and lines of two ids and a label. */
#include "io/formats/nodes.h"
#include "io/formats/parsers.h"
#include "io/text/weights.h"

enum { EDGES_TO_RECOGNIZE = 5 };

static int times_declared(Span nodes, Span id) {
    int count = 0;
    for (Span line; count < 2 && take_content_line(&nodes, "", &line);)
        count += span_equals(take_word(&line), id);
    return count;
}

/* An edge list with an empty comment has the same shape, but there the second words are nodes. */
bool recognize_tgf(Span text) {
    const char *mark = strchr(text.at, '#');
    while (mark && mark > text.at && mark[-1] != '\n')
        mark = strchr(mark + 1, '#');
    Span nodes = span_between(text.at, mark ? mark : text.at), rest = nodes, first, line;
    Span edges = span_after(text, nodes.length);
    if (!take_content_line(&rest, "", &first) || !take_line(&edges, &line) || line.length != 1)
        return false;
    Span id = take_word(&first), label = take_word(&first);
    if (!span_equals(id, label) && times_declared(nodes, label) > 0)
        return false;
    int count = 0;
    for (; count < EDGES_TO_RECOGNIZE && take_content_line(&edges, "", &line); count++)
        for (int end = 0; end < 2; end++)
            if (times_declared(nodes, take_word(&line)) != 1)
                return false;
    return count > 0;
}

void read_tgf(Reader *reader) {
    choose_own_weights(reader);
    Declarations nodes = declarations_begin(reader);
    LabelList labels = {.scope = reader->scope};
    Span line;
    bool has_mark = false;
    while (!has_mark && reader_line(reader, "", &line) && !(has_mark = span_is(line, "#"))) {
        int node = declare_node(&nodes, take_word(&line));
        if (line.length > 0 && reader->options->labels == CHOICE_YES)
            PUSH(&labels, (Label){node, span_trimmed(line)});
    }
    if (!has_mark)
        reader_warn(reader, "no line \"#\" ends the nodes of this TGF file, so it has no arcs");
    while (reader_line(reader, "", &line)) {
        int from = mention_node(&nodes, take_word(&line));
        if (line.length == 0)
            reader_fail(reader, "after the line \"#\", each line of TGF starts with two ids");
        int to = mention_node(&nodes, take_word(&line));
        reader_weighted_link(reader, from, to, DIRECTION_UNSTATED,
                             reader_weight(reader, span_trimmed(line)));
    }
    declarations_finish(&nodes);
    apply_labels(reader, &labels);
}
