/* The Large Graph Layout format: a line "# name", then one for each neighbour, with its weight. */
#include "io/formats/parsers.h"
#include "io/text/weights.h"

enum { LINES_TO_RECOGNIZE = 2000, HEADS_TO_COMPARE = 16 };

static bool is_listed(Span name, const Span *names, int count) {
    for (int i = 0; i < count; i++)
        if (span_equals(name, names[i]))
            return true;
    return false;
}

/* True if one of the first lines has a neighbour among `heads`. */
static bool names_head(Span text, const Span *heads, int count) {
    Span line;
    for (int i = 0; i < LINES_TO_RECOGNIZE && take_content_line(&text, "#", &line); i++)
        if (is_listed(take_word(&line), heads, count))
            return true;
    return false;
}

/* An edge list of numbers under comments of one word has the shape of weighted LGL. */
bool recognize_lgl(Span text) {
    Span heads[HEADS_TO_COMPARE], rest = text, line, head = {0};
    int count = 0, width = 0;
    for (int i = 0; i < LINES_TO_RECOGNIZE && take_content_line(&rest, "", &line); i++) {
        bool is_head = line.at[0] == '#';
        line = span_after(line, is_head);
        int words = count_words(line);
        Span name = take_word(&line);
        if (is_head ? words != 1
                    : !head.at || words > 2 || (width > 0 && words != width) ||
                          (words == 2 && (!is_number(take_word(&line)) || span_equals(name, head))))
            return false;
        if (is_head && count < HEADS_TO_COMPARE)
            heads[count++] = name;
        head = is_head ? name : head;
        width = is_head ? width : words;
        if (span_has_any(name, ",;|"))
            return false;
    }
    return count > 1 && width > 0 && (width == 1 || names_head(text, heads, count));
}

void read_lgl(Reader *reader) {
    choose_own_weights(reader);
    int from = NONE;
    for (Span line; reader_line(reader, "", &line);) {
        bool is_head = line.at[0] == '#';
        Span rest = span_after(line, is_head), name = take_word(&rest), weight = take_word(&rest);
        if (name.length == 0 || rest.length > 0 ||
            (weight.length > 0 && (is_head || !is_number(weight))) || (!is_head && from == NONE))
            reader_fail(reader, "expected \"# NAME\"%s of LGL, but found \"%.*s\"",
                        from == NONE ? "" : " or \"NAME WEIGHT\"", SHOWN(line));
        if (is_head)
            from = reader_node(reader, name);
        else
            reader_weighted_link(reader, from, reader_node(reader, name), DIRECTION_UNSTATED,
                                 reader_weight(reader, weight));
    }
}
