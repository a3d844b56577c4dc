/* Which character separates the cells of a table. */
#include "io/table/steps.h"
#include "io/text/path.h"

/* In the order of preference. */
static const char SEPARATORS[] = "\t;,|";

enum { TAB, CANDIDATES = sizeof SEPARATORS - 1 };

/* What one line shows outside quotes and brackets. */
typedef struct LineShape {
    int count[CANDIDATES], tight[CANDIDATES]; /* `tight` ones have no space after them */
    int words_before[CANDIDATES];             /* whole words before the first of each */
    int words;
} LineShape;

typedef struct Evidence {
    int lines, tight, width;
    int late; /* lines where it comes only after two words, as in "1 2 0,5" */
    bool uneven;
} Evidence;

typedef struct Survey {
    Evidence of[CANDIDATES];
    int split_lines, numeric_lines;
    bool has_spaced_names; /* in the first two cells between tabs */
} Survey;

static size_t skip_enclosed(Span line, size_t i) {
    bool opens = i == 0 || is_blank(line.at[i - 1]) || is_one_of(line.at[i - 1], SEPARATORS);
    if (!opens || !is_one_of(line.at[i], "\"({"))
        return i;
    int closer = line.at[i] == '"' ? '"' : line.at[i] == '(' ? ')' : '}';
    for (size_t j = i + 1; j < line.length; j++) {
        if (line.at[j] != closer)
            continue;
        if (closer != '"' || j + 1 == line.length || line.at[j + 1] != '"')
            return j;
        j++;
    }
    return i;
}

static LineShape shape_of(Span line) {
    LineShape shape = {.words = 1};
    line.length = MIN(line.length, 4096);
    for (size_t i = 0; i < line.length; i = skip_enclosed(line, i) + 1) {
        const char *at = line.at + i, *found = strchr(SEPARATORS, *at);
        bool is_padding = is_blank(*at) && i > 0 && is_one_of(at[-1], ";,|");
        if (found && !is_padding) {
            size_t kind = (size_t)(found - SEPARATORS);
            if (shape.count[kind]++ == 0)
                shape.words_before[kind] = shape.words - (kind != TAB);
            shape.tight[kind] += at[1] != ' ';
        }
        shape.words += is_blank(*at) && !is_padding && !is_space(at[1]) && !is_one_of(at[1], ";,|");
    }
    return shape;
}

static bool has_spaced_name(Span line) {
    for (int cell = 0; cell < 2; cell++) {
        const char *tab = memchr(line.at, '\t', line.length);
        if (count_words(tab ? span_between(line.at, tab) : line) > 1)
            return true;
        line = span_between(tab ? tab + 1 : span_end(line), span_end(line));
    }
    return false;
}

static void survey_line(Survey *survey, Span line) {
    LineShape shape = shape_of(line);
    bool is_split = shape.words > 1;
    for (int kind = 0; kind < CANDIDATES; kind++) {
        Evidence *evidence = &survey->of[kind];
        if (shape.count[kind] == 0)
            continue;
        is_split = true;
        evidence->uneven |= evidence->lines++ > 0 && evidence->width != shape.count[kind];
        evidence->width = shape.count[kind];
        evidence->tight += shape.tight[kind];
        evidence->late += shape.words_before[kind] >= 2;
    }
    survey->split_lines += is_split;
    survey->has_spaced_names |= shape.count[TAB] > 0 && has_spaced_name(line);
    Span first = take_word(&line);
    survey->numeric_lines += is_number(first) && is_number(take_word(&line));
}

static Survey survey_text(Span text) {
    Survey survey = {0};
    Span line;
    for (int i = 0; i < SAMPLE_ROWS && take_content_line(&text, "", &line); i++) {
        bool could_be_row = line.length > 1 && !is_one_of(line.at[1], " #%") &&
                            count_words(line) == 1 && span_has_any(line, ";,");
        if (!is_one_of(line.at[0], "#%") || could_be_row)
            survey_line(&survey, line);
        else
            i--;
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

static bool has_known_header(Reader *reader, char separator, const char *start) {
    Dialect dialect = {.separator = separator, .marks_are_names = separator != BLANKS};
    Sample sample = take_sample(reader, dialect, start, MOST_TITLE_ROWS);
    for (int i = 0; i < sample.count; i++)
        if (find_column_pair(&sample.rows[i]).naming == NAMING_CERTAIN)
            return true;
    return false;
}

static char separator_by_header(Reader *reader, const Survey *survey, const char *start) {
    for (int kind = 0; kind < CANDIDATES; kind++)
        if (survey->of[kind].lines > 0 && has_known_header(reader, SEPARATORS[kind], start))
            return SEPARATORS[kind];
    return 0;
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
    Survey survey = survey_text(span_between(*start, span_end(reader->text)));
    if (!separator)
        separator = (char)(span_starts(reader->text, OWN_EDGE_LIST) ? BLANKS : declared);
    bool is_given = separator != 0;
    if (!separator)
        separator = separator_by_header(reader, &survey, *start);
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
                     .blanks_too = separator == '\t' && !is_given && !survey.has_spaced_names,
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
    if (has_known_header(reader, dialect.separator, start))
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
