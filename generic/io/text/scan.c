#include "io/text/scan.h"

Span span_trimmed(Span text) {
    while (text.length > 0 && is_space(text.at[0]))
        text = span_after(text, 1);
    while (text.length > 0 && is_space(text.at[text.length - 1]))
        text.length--;
    return text;
}

bool span_has_any(Span text, const char *set) {
    for (; *set; set++)
        if (memchr(text.at, *set, text.length))
            return true;
    return false;
}

bool span_matches(Span one, Span other) {
    if (one.length != other.length)
        return false;
    for (size_t i = 0; i < one.length; i++)
        if (to_lower(one.at[i]) != to_lower(other.at[i]))
            return false;
    return true;
}

bool span_is(Span text, const char *word) {
    return span_matches(text, span_of(word));
}

bool span_starts(Span text, const char *prefix) {
    return span_is((Span){text.at, MIN(text.length, strlen(prefix))}, prefix);
}

bool span_in(Span text, const char *words) {
    for (Span rest = span_of(words); rest.length > 0;)
        if (span_matches(text, take_word(&rest)))
            return true;
    return false;
}

bool take_line(Span *rest, Span *line) {
    if (rest->length == 0)
        return false;
    const char *end = memchr(rest->at, '\n', rest->length);
    size_t length = end ? (size_t)(end - rest->at) : rest->length;
    *line = span_trimmed((Span){rest->at, length});
    *rest = span_after(*rest, length + (end != NULL));
    return true;
}

Span take_field(Span *line, bool has_tabs) {
    if (!has_tabs)
        return take_word(line);
    const char *tab = memchr(line->at, '\t', line->length);
    Span field = tab ? span_between(line->at, tab) : *line;
    *line = span_after(*line, field.length + (tab != NULL));
    return span_trimmed(field);
}

bool take_content_line(Span *rest, const char *comment_marks, Span *line) {
    while (take_line(rest, line))
        if (line->length > 0 && !is_one_of(line->at[0], comment_marks))
            return true;
    return false;
}

Span take_word(Span *rest) {
    const char *at = rest->at, *end = span_end(*rest);
    while (at < end && is_space(*at))
        at++;
    const char *start = at;
    while (at < end && !is_space(*at))
        at++;
    *rest = span_between(at, end);
    return span_between(start, at);
}

int count_words(Span text) {
    int count = 0;
    while (count < INT32_MAX && take_word(&text).length > 0)
        count++;
    return count;
}

int64_t parse_count(Span word) {
    int64_t value = 0;
    for (size_t i = 0; i < word.length; i++) {
        if (!is_digit(word.at[i]))
            return NONE;
        value = value >= INT64_MAX / 10 ? INT64_MAX : value * 10 + (word.at[i] - '0');
    }
    return word.length > 0 ? value : NONE;
}

static bool take_one_of(Span *rest, const char *set) {
    bool found = rest->length > 0 && is_one_of(rest->at[0], set);
    *rest = span_after(*rest, found);
    return found;
}

static size_t take_digits(Span *rest) {
    size_t count = 0;
    while (count < rest->length && is_digit(rest->at[count]))
        count++;
    *rest = span_after(*rest, count);
    return count;
}

bool is_number(Span word) {
    take_one_of(&word, "+-");
    size_t digits = take_digits(&word);
    if (take_one_of(&word, "."))
        digits += take_digits(&word);
    if (digits > 0 && take_one_of(&word, "eE")) {
        take_one_of(&word, "+-");
        digits = take_digits(&word);
    }
    return digits > 0 && word.length == 0;
}

bool is_zero(Span number) {
    while (take_one_of(&number, "+-0.")) {
    }
    return number.length == 0 || to_lower(number.at[0]) == 'e';
}

long line_number(const char *start, const char *position) {
    long line = 1;
    for (; start < position; start++)
        line += *start == '\n';
    return line;
}
