/* DIMACS and PACE: a "p" line, then edges ("e 1 2", or just "1 2") and arcs ("a 1 2"). */
#include "io/formats/nodes.h"
#include "io/formats/parsers.h"
#include "io/text/weights.h"

static const char COMMENT_MARKS[] = "cC#%";

typedef struct Problem {
    int64_t nodes, links; /* NONE if missing */
} Problem;

/* `line` is what follows the "p". */
static Problem parse_problem(Span line) {
    int64_t numbers[3] = {NONE, NONE, NONE};
    int count = 0;
    bool is_two_sided = false;
    for (Span word; count < 3 && (word = take_word(&line)).length > 0;) {
        is_two_sided |= span_is(word, "ocr");
        if (parse_count(word) != NONE)
            numbers[count++] = parse_count(word);
        else if (count > 0)
            break;
    }
    if (is_two_sided && count == 3)
        return (Problem){MIN(numbers[0], INT64_MAX / 2) + MIN(numbers[1], INT64_MAX / 2),
                         numbers[2]};
    return (Problem){numbers[0], numbers[1]};
}

/* Weights, terminals, coordinates and the like, which do not change the graph. */
static bool is_annotation(Span kind) {
    return span_in(kind, "n v d x t s f w l");
}

bool recognize_dimacs(Span text) {
    Span line;
    if (!take_content_line(&text, COMMENT_MARKS, &line) || !span_is(take_word(&line), "p") ||
        parse_problem(line).links == NONE)
        return false;
    if (!take_content_line(&text, COMMENT_MARKS, &line))
        return true;
    Span kind = take_word(&line);
    if (span_in(kind, "e a"))
        kind = take_word(&line);
    return (is_annotation(kind) || is_number(kind)) && is_number(take_word(&line));
}

void read_dimacs(Reader *reader) {
    choose_own_weights(reader);
    Span line;
    Span first = reader_line(reader, COMMENT_MARKS, &line) ? take_word(&line) : span_of("");
    if (!span_is(first, "p"))
        reader_fail(
            reader,
            "a DIMACS file starts with a line such as \"p edge NODES EDGES\", not with \"%.*s\"",
            SHOWN(first));
    Problem problem = parse_problem(line);
    if (problem.nodes == NONE || span_in(take_word(&line), "cnf wcnf"))
        reader_fail(reader, "the \"p\" line of a graph has the form \"p edge NODES EDGES\"");
    Numbering nodes = {reader, promised_nodes(reader, problem.nodes), .allows_zero = true};
    long long links = 0;
    while (reader_line(reader, COMMENT_MARKS, &line)) {
        Span rest = line, kind = take_word(&rest);
        bool is_bare = is_digit(kind.at[0]), is_arc = span_is(kind, "a");
        if (is_bare || is_arc || span_is(kind, "e")) {
            rest = is_bare ? line : rest;
            int from = numbered_node(&nodes, take_word(&rest));
            int to = numbered_node(&nodes, take_word(&rest));
            reader_weighted_link(reader, from, to, direction_if(is_arc),
                                 reader_weight(reader, take_word(&rest)));
            links++;
        } else if (!is_annotation(kind)) {
            reader_fail(reader, "expected \"e FROM TO\" or \"a FROM TO\", but found \"%.*s\"",
                        SHOWN(line));
        }
    }
    if (problem.links != NONE && problem.links != links)
        reader_warn(reader, "the \"p\" line promises %lld edges or arcs, but the file lists %lld",
                    (long long)problem.links, links);
    numbering_finish(&nodes);
}
