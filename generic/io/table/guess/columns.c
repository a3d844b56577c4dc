#include "io/table/guess/columns.h"

enum { LONGEST_HEADING = 40, MOST_HEADINGS = 256 };

static const struct {
    const char *from, *to; /* either may list several words */
    Naming naming;
} PAIRS[] = {{"source src", "target tgt trg destination dest dst", NAMING_CERTAIN},
             {"from", "to", NAMING_CERTAIN},
             {"parent", "child children", NAMING_CERTAIN},
             {"origin orig", "destination dest target", NAMING_CERTAIN},
             {"sender", "receiver recipient", NAMING_CERTAIN},
             {"predecessor pred", "successor succ", NAMING_CERTAIN},
             {"caller", "callee", NAMING_CERTAIN},
             {"citing", "cited", NAMING_CERTAIN},
             {"follower", "followee followed", NAMING_CERTAIN},
             {"regulator tf", "target", NAMING_CERTAIN},
             {"ego", "alter", NAMING_CERTAIN},
             {"tail", "head", NAMING_LIKELY},
             {"start begin", "end", NAMING_LIKELY},
             {"source", "sink cible", NAMING_LIKELY},
             {"init", "term", NAMING_LIKELY},
             {"upstream", "downstream", NAMING_LIKELY},
             {"subject", "object", NAMING_LIKELY},
             {"manager", "employee", NAMING_LIKELY},
             {"von quelle", "nach ziel", NAMING_LIKELY},
             {"origen origem origine", "destino destination", NAMING_LIKELY}};

enum { PAIR_COUNT = sizeof PAIRS / sizeof *PAIRS };

/* What may stand beside such a word, as in FromNodeId or id_source. */
static const char AFFIXES[] = "id ids node nodes nodeid name nodename vertex vertexid label key s";

/* A cell in small letters and digits alone. Empty if it is too long for a heading. */
typedef struct Heading {
    char text[LONGEST_HEADING];
    size_t length;
} Heading;

static Heading heading_of(Span cell) {
    Heading heading = {.length = 0};
    for (size_t i = 0; i < cell.length && cell.length <= LONGEST_HEADING; i++)
        if (is_letter(cell.at[i]) || is_digit(cell.at[i]) || (unsigned char)cell.at[i] > 127)
            heading.text[heading.length++] = to_lower(cell.at[i]);
    return heading;
}

/* The ranks of a match, from worst to best. */
typedef enum Fit { FIT_NONE, FIT_OTHER_AFFIX, FIT_KNOWN_AFFIX, FIT_EXACT } Fit;

typedef struct Match {
    Fit fit;
    int column;
    Span affix;
} Match;

static Match match_word(const Heading *heading, Span word) {
    Span text = {heading->text, heading->length}, affix;
    if (text.length < word.length)
        return (Match){FIT_NONE, NONE, text};
    if (text.at[0] == word.at[0] && memcmp(text.at, word.at, word.length) == 0)
        affix = span_after(text, word.length);
    else if (span_end(text)[-1] == span_end(word)[-1] &&
             memcmp(span_end(text) - word.length, word.at, word.length) == 0)
        affix = (Span){text.at, text.length - word.length};
    else
        return (Match){FIT_NONE, NONE, text};
    Fit fit = affix.length == 0                   ? FIT_EXACT
              : span_in(affix, AFFIXES)           ? FIT_KNOWN_AFFIX
              : span_has_any(affix, "0123456789") ? FIT_NONE
                                                  : FIT_OTHER_AFFIX;
    return (Match){fit, NONE, affix};
}

/* The best column for one of `words`. With `partner`, one that goes with it. */
static Match best_match(const Heading *headings, int count, const char *words,
                        const Match *partner) {
    Match best = {FIT_NONE, NONE, {"", 0}};
    for (Span rest = span_of(words); rest.length > 0;) {
        Span word = take_word(&rest);
        for (int column = 0; column < count; column++) {
            Match match = match_word(&headings[column], word);
            match.column = column;
            if (partner && match.fit != FIT_NONE && !span_equals(match.affix, partner->affix))
                match.fit =
                    MIN(match.fit, partner->fit) > FIT_OTHER_AFFIX ? FIT_KNOWN_AFFIX : FIT_NONE;
            if (match.fit > best.fit && !(partner && partner->column == column))
                best = match;
        }
    }
    return best;
}

static ColumnPair find_named_pair(const Heading *headings, int count) {
    ColumnPair best = {NAMING_NONE, 0, 1, false};
    int best_rank = 0;
    for (int i = 0; i < PAIR_COUNT; i++) {
        Match from = best_match(headings, count, PAIRS[i].from, NULL);
        Match to = from.fit ? best_match(headings, count, PAIRS[i].to, &from) : from;
        Fit fit = MIN(from.fit, to.fit);
        if (fit == FIT_NONE)
            continue;
        Naming naming = fit == FIT_OTHER_AFFIX ? NAMING_LIKELY : PAIRS[i].naming;
        int rank = (int)naming * (FIT_EXACT + 1) + (int)fit;
        if (rank > best_rank)
            best = (ColumnPair){naming, from.column, to.column, false};
        else if (rank == best_rank)
            best.has_rival = true;
        best_rank = MAX(best_rank, rank);
    }
    return best;
}

/* V1 and V2, node_0 and node_1, geneA and geneB, id1_name and id2_name. */
static bool is_numbered_pair(Span one, Span other) {
    if (one.length != other.length || one.length < 2 || !is_letter(one.at[0]))
        return false;
    size_t i = 1;
    while (i < one.length && one.at[i] == other.at[i])
        i++;
    if (i == one.length || one.at[0] != other.at[0] || other.at[i] != one.at[i] + 1 ||
        !span_equals(span_after(one, i + 1), span_after(other, i + 1)) ||
        span_has_any((Span){one.at, i}, "0123456789") ||
        span_has_any(span_after(one, i + 1), "0123456789"))
        return false;
    bool stands_apart = !is_letter(one.at[i - 1]) || (one.at[i] == 'A' && one.at[i - 1] >= 'a');
    return is_one_of(one.at[i], "01") || (to_lower(one.at[i]) == 'a' && stands_apart);
}

ColumnPair find_column_pair(const Row *row) {
    Heading headings[MOST_HEADINGS];
    int count = MIN(row->count, MOST_HEADINGS), words = 0;
    for (int i = 0; i < count; i++) {
        headings[i] = heading_of(row->cells[i].text);
        words += headings[i].length > 1 && !is_digit(headings[i].text[0]);
    }
    ColumnPair none = {NAMING_NONE, 0, 1, false};
    ColumnPair pair = words >= 2 ? find_named_pair(headings, count) : none;
    for (int i = 0; i + 1 < count && pair.naming == NAMING_NONE; i++) {
        if (is_numbered_pair(row->cells[i].text, row->cells[i + 1].text))
            pair = (ColumnPair){NAMING_NUMBERED, i, i + 1, false};
        else if (is_numbered_pair(row->cells[i + 1].text, row->cells[i].text))
            pair = (ColumnPair){NAMING_NUMBERED, i + 1, i, false};
    }
    return pair;
}

bool heading_in(Span cell, const char *words) {
    Heading heading = heading_of(cell);
    return span_in((Span){heading.text, heading.length}, words);
}

bool is_column_word(Span cell) {
    for (int i = 0; i < PAIR_COUNT; i++)
        if (PAIRS[i].naming == NAMING_CERTAIN &&
            (heading_in(cell, PAIRS[i].from) || heading_in(cell, PAIRS[i].to)))
            return true;
    return cell.length > 1 && (heading_in(cell, AFFIXES) ||
                               heading_in(cell, "weight value type user friend person item task "
                                                "package dependency dependson neighbor neighbour"));
}
