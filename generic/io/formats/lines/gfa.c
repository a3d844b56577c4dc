/* GFA assembly graphs: segments are nodes, and links (in GFA 2, dovetail edges) are arcs. */
#include "io/formats/nodes.h"
#include "io/formats/parsers.h"

enum { LINES_TO_RECOGNIZE = 50 };

typedef struct Assembly {
    Reader *reader;
    Declarations segments;
    IntList links; /* pairs of ends, each twice the segment, plus 1 for the reverse strand */
    bool changes_strand, has_small_letter;
    int ignored;
} Assembly;

static bool is_strand(Span word) {
    return span_in(word, "+ -");
}

static bool is_sequence(Span word) {
    for (size_t i = 0; i < MIN(word.length, 100); i++)
        if (!is_one_of(to_lower(word.at[i]), "acgtun"))
            return span_is(word, "*");
    return word.length > 1;
}

bool recognize_gfa(Span text) {
    bool has_evidence = false;
    Span line;
    for (int i = 0; i < LINES_TO_RECOGNIZE && take_content_line(&text, "#", &line); i++) {
        Span kind = take_word(&line), first = take_word(&line), second = take_word(&line);
        bool is_tag = first.length > 4 && first.at[2] == ':' && first.at[4] == ':';
        if (kind.length != 1 || !is_letter(kind.at[0]) ||
            (kind.at[0] == 'H' ? first.length > 0 && !is_tag : second.length == 0))
            return false;
        if (!is_one_of(kind.at[0], "HSsPOU") && count_words(line) == 0)
            return false;
        if (kind.at[0] == 'S' && parse_count(second) != NONE)
            second = take_word(&line);
        has_evidence |= (kind.at[0] == 'H' && is_tag) ||
                        (kind.at[0] == 'S' && is_sequence(second)) ||
                        (span_is(kind, "L") && is_strand(second) && count_words(line) >= 2);
    }
    return has_evidence;
}

static int oriented_end(Assembly *assembly, Span segment, Span strand) {
    if (segment.length == 0 || !is_strand(strand))
        reader_fail(assembly->reader, "a link needs two segments, each with the strand + or -");
    return 2 * mention_node(&assembly->segments, segment) + (strand.at[0] == '-');
}

static void add_link(Assembly *assembly, int from, int to) {
    assembly->changes_strand |= from % 2 != to % 2;
    arcs_push(&assembly->links, from, to);
}

/* `fields` are: id, two references such as "a+", and where the overlap begins and ends on each. */
static void read_edge(Assembly *assembly, const Span *fields) {
    int ends[2];
    bool at_start[2], at_end[2];
    for (int i = 0; i < 2; i++) {
        Span reference = fields[1 + i], last = fields[4 + 2 * i];
        if (last.length == 0 || reference.length == 0)
            reader_fail(assembly->reader, "an edge needs two segments and four positions");
        Span name = {reference.at, reference.length - 1};
        ends[i] = oriented_end(assembly, name, span_after(reference, name.length));
        bool has_first = span_is(fields[3 + 2 * i], "0"), has_last = span_end(last)[-1] == '$';
        at_start[i] = ends[i] % 2 ? has_last : has_first;
        at_end[i] = ends[i] % 2 ? has_first : has_last;
    }
    if (at_start[0] == at_end[0] || at_start[1] == at_end[1] || at_end[0] != at_start[1])
        assembly->ignored++;
    else
        add_link(assembly, ends[at_start[0]], ends[at_end[0]]);
}

static void read_record(Assembly *assembly, Span line) {
    bool has_tabs = span_has_any(line, "\t");
    Span kind = take_field(&line, has_tabs), fields[7];
    if (kind.length != 1)
        reader_fail(assembly->reader, "a GFA line starts with one letter, not \"%.*s\"",
                    SHOWN(kind));
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++)
        fields[i] = take_field(&line, has_tabs);
    if (kind.at[0] == 'S') {
        if (fields[0].length == 0)
            reader_fail(assembly->reader, "the segment has no name");
        declare_node(&assembly->segments, fields[0]);
    } else if (kind.at[0] == 'L') {
        int from = oriented_end(assembly, fields[0], fields[1]);
        add_link(assembly, from, oriented_end(assembly, fields[2], fields[3]));
    } else if (kind.at[0] == 'E') {
        read_edge(assembly, fields);
    } else if (is_one_of(kind.at[0], "sle")) {
        if (!assembly->has_small_letter)
            reader_warn_here(assembly->reader,
                             "ignored lines such as this, which starts with \"%c\": segments and "
                             "links need a capital S, L or E",
                             kind.at[0]);
        assembly->has_small_letter = true;
    } else {
        assembly->ignored += is_one_of(kind.at[0], "CJG");
    }
}

static void orient_names(Reader *reader) {
    Names *names = &reader->graph->names, *segments = names_new(reader->scope);
    *segments = *names;
    *names = (Names){0};
    Buffer name = {.scope = reader->scope};
    for (int i = 0; i < 2 * segments->count; i++) {
        name.length = 0;
        buffer_add(&name, names_at(segments, i / 2));
        buffer_add_byte(&name, i % 2 ? '-' : '+');
        names_append(reader->scope, names, buffer_text(&name));
    }
    reader_warn(reader, "a link changes strand, so each segment s is two nodes, s+ and s-");
}

void read_gfa(Reader *reader) {
    Assembly assembly = {reader, declarations_begin(reader), .links.scope = reader->scope};
    for (Span line; reader_line(reader, "#", &line);)
        read_record(&assembly, line);
    declarations_finish(&assembly.segments);
    if (assembly.ignored > 0)
        reader_warn(reader, "ignored %d containments, jumps or gaps: only links are arcs",
                    assembly.ignored);
    if (assembly.changes_strand)
        orient_names(reader);
    reader_state_direction(reader, true);
    /* A link also holds on the other strand, read backwards. */
    for (int i = 0; i < assembly.links.count; i += 2) {
        int from = assembly.links.at[i], to = assembly.links.at[i + 1];
        if (!assembly.changes_strand) {
            reader_link(reader, (from % 2 ? to : from) / 2, (from % 2 ? from : to) / 2, true);
            continue;
        }
        reader_link(reader, from, to, true);
        if ((to ^ 1) != from)
            reader_link(reader, to ^ 1, from ^ 1, true);
    }
}
