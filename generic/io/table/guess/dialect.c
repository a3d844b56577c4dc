/* Which character separates the cells of a table. */
#include "io/table/guess/guess.h"
#include "io/text/path.h"

/* In the order of preference. */
static const char SEPARATORS[] = "\t;,|";

enum { TAB, CANDIDATES = sizeof SEPARATORS - 1 };

/* How the first rows fare if one of these splits them. */
typedef struct Evidence {
    int lines, width;
    int tight; /* places where no space comes after it */
    int late;  /* lines where it comes only after two words, as in "1 2 0,5" */
    bool uneven, has_spaced_names, has_known_header;
} Evidence;

typedef struct Survey {
    Evidence of[CANDIDATES];
    int split_lines, numeric_lines;
} Survey;

/* True if the first cell ends inside quotes or brackets, as that of "(0,0) (0,1)" would. */
static bool cuts_enclosure(const Row *row) {
    static const char openers[] = "\"({", closers[] = "\")}";
    Span cell = row->cells[0].text;
    for (const char *at = cell.at; !row->cells[0].quoted && at < span_end(cell); at++) {
        if (!is_one_of(*at, openers) || (at > cell.at && !is_one_of(at[-1], " \t;,|")))
            continue;
        at = memchr(at + 1, closers[strchr(openers, *at) - openers], (size_t)(row->end - at - 1));
        if (!at || at >= span_end(cell))
            return at != NULL;
    }
    return false;
}

static bool is_split_by(const Row *row, char separator) {
    Span first = row->cells[0].text, line = span_between(row->start, row->end);
    if (row->count < 2 || cuts_enclosure(row) || (is_marked(line) && count_words(line) > 1))
        return false;
    /* Tabs also indent, and pad the other separators. */
    return separator != '\t' ||
           (filled_cells(row) > 1 && !(first.length > 0 && is_one_of(span_end(first)[-1], ";,|")));
}

static Evidence try_separator(Reader *reader, char separator, const char *start) {
    Dialect dialect = {.separator = separator, .marks_are_names = separator != BLANKS};
    Sample sample = take_sample(reader, dialect, start, SAMPLE_ROWS);
    Evidence evidence = {0};
    for (const Row *row = sample.rows; row < sample.rows + sample.count; row++) {
        if (row - sample.rows < MOST_TITLE_ROWS)
            evidence.has_known_header |= find_column_pair(row).naming == NAMING_CERTAIN;
        if (!is_split_by(row, separator))
            continue;
        int words = row->cells[0].quoted ? 1 : count_words(cell_text(row, 0));
        evidence.uneven |= evidence.lines++ > 0 && evidence.width != row->count;
        evidence.width = row->count;
        for (const char *at = row->start; at < row->end; at++)
            evidence.tight += at[0] == separator && at[1] != ' ';
        evidence.late += words > 1 + (separator != '\t');
        evidence.has_spaced_names |= words > 1 || count_words(cell_text(row, 1)) > 1;
    }
    return evidence;
}

static Survey survey_text(Reader *reader, const char *start) {
    Survey survey = {0};
    for (int kind = 0; kind < CANDIDATES; kind++)
        survey.of[kind] = try_separator(reader, SEPARATORS[kind], start);
    Sample words = take_sample(reader, (Dialect){.separator = BLANKS}, start, SAMPLE_ROWS);
    for (const Row *row = words.rows; row < words.rows + words.count; row++) {
        survey.split_lines += row->count > 1 || span_has_any(cell_text(row, 0), SEPARATORS);
        survey.numeric_lines += is_number(cell_text(row, 0)) && is_number(cell_text(row, 1));
    }
    return survey;
}

/* Positive if `one` is the likelier separator. */
static int compare_evidence(const Evidence *one, const Evidence *other) {
    if (one->lines != other->lines)
        return one->lines - other->lines;
    return one->uneven != other->uneven ? other->uneven - one->uneven : one->tight - other->tight;
}

static int likeliest(const Survey *survey, int excluded) {
    int best = excluded == TAB ? TAB + 1 : TAB;
    for (int kind = best + 1; kind < CANDIDATES; kind++) {
        const Evidence *evidence = &survey->of[kind];
        bool tab_holds = best == TAB && survey->of[TAB].lines >= evidence->lines;
        if (kind != excluded && !tab_holds && compare_evidence(evidence, &survey->of[best]) > 0)
            best = kind;
    }
    return best;
}

static char separator_by_counts(Reader *reader, const Survey *survey, bool named_csv, bool warn) {
    int best = likeliest(survey, NONE), second = likeliest(survey, best);
    const Evidence *evidence = &survey->of[best];
    if (evidence->lines == 0 || (!named_csv && 2 * evidence->lines <= survey->split_lines))
        return BLANKS;
    bool numeric = survey->numeric_lines == survey->split_lines;
    if (evidence->late == evidence->lines && (numeric || (!named_csv && best != TAB))) {
        if (warn && !numeric)
            reader_warn(reader,
                        "cells are taken to end at spaces, but could end at \"%c\": "
                        "-separator settles it",
                        SEPARATORS[best]);
        return BLANKS;
    }
    if (warn && best != TAB && compare_evidence(evidence, &survey->of[second]) == 0)
        reader_warn(reader,
                    "cells are taken to end at \"%c\", but could end at \"%c\": -separator "
                    "settles it",
                    SEPARATORS[best], SEPARATORS[second]);
    return SEPARATORS[best];
}

/* Excel's own way to say it: a first line such as "sep=;". */
static char take_declared_separator(const char **start) {
    const char *at = *start + (**start == '"');
    if (strncmp(at, "sep=", 4) != 0 || !is_one_of(at[4], ",;|\t:"))
        return 0;
    *start = at + strcspn(at, "\n");
    return at[4];
}

Dialect find_dialect(Reader *reader, char separator, const char **start, bool warn) {
    const ReadOptions *options = reader->options;
    bool asks_csv = options->format && strcmp(options->format->name, "csv") == 0;
    const char *path = options->path ? options->path : "";
    bool named_csv = options->format ? asks_csv : span_in(path_extension(path), CSV_EXTENSIONS);
    *start = reader->text.at;
    char declared = take_declared_separator(start);
    Survey survey = survey_text(reader, *start);
    if (!separator)
        separator = (char)(span_starts(reader->text, OWN_EDGE_LIST) ? BLANKS : declared);
    bool is_given = separator != 0;
    for (int kind = 0; kind < CANDIDATES && !separator; kind++)
        if (survey.of[kind].lines > 0 && survey.of[kind].has_known_header)
            separator = SEPARATORS[kind];
    if (!separator)
        separator = separator_by_counts(reader, &survey, named_csv, warn);
    if (separator == BLANKS && !is_given && asks_csv)
        separator = ',';
    /* Tabs serve both kinds. Comments on top, or the file's name, mark an edge list. */
    bool listed = separator == '\t' && !named_csv &&
                  (is_one_of(**start, "#%") || span_in(path_extension(path), "edgelist edges el"));
    bool is_csv = options->format ? asks_csv : separator != BLANKS && !listed;
    return (Dialect){.separator = separator,
                     .is_csv = is_csv,
                     .blanks_too =
                         separator == '\t' && !is_given && !survey.of[TAB].has_spaced_names,
                     .marks_are_names = is_csv && separator != '\t' && separator != BLANKS};
}

/* True if the row could be a line of some other format. */
static bool is_syntax(const Row *row, bool is_first) {
    Span first = cell_text(row, 0);
    return span_in(first, "graph digraph strict creator") || span_starts(first, "*") ||
           (is_first && span_in(first, "e a") && row->count > 2 && is_number(cell_text(row, 1)));
}

bool is_plain_table(Reader *reader, const Format *rival) {
    const char *start;
    Dialect dialect = find_dialect(reader, reader->options->separator, &start, false);
    if (try_separator(reader, dialect.separator, start).has_known_header)
        return true;
    Sample sample = take_sample(reader, dialect, start, SAMPLE_ROWS);
    int width = 0;
    for (int i = 0; i < sample.count; i++) {
        const Row *row = &sample.rows[i];
        int count = span_starts(cell_text(row, 2), "{") ? 3 : row->count;
        if (count == 1 && strcmp(rival->name, "metis") != 0 && !is_syntax(row, i == 0))
            continue;
        if (is_syntax(row, i == 0) || (width > 0 && count != width))
            return false;
        width = count;
    }
    bool starts_with_size = width > 1 && strcmp(rival->name, "mtx") == 0 &&
                            sample.rows->count == 3 &&
                            span_equals(cell_text(sample.rows, 0), cell_text(sample.rows, 1));
    return width > 1 && !starts_with_size;
}
