/* Taking text apart, whatever the locale. */
#pragma once

#include "store/names.h"

/* The arguments for "%.*s" in a message. */
#define SHOWN(span) (int)MIN((span).length, 80), (span).at

static inline bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\f' || c == '\v';
}

static inline bool is_space(char c) {
    return is_blank(c) || c == '\n';
}

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline char to_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool is_letter(char c) {
    return to_lower(c) >= 'a' && to_lower(c) <= 'z';
}

static inline bool is_one_of(char c, const char *set) {
    return c && strchr(set, c);
}

static inline Span span_between(const char *start, const char *end) {
    return (Span){start, (size_t)(end - start)};
}

static inline const char *span_end(Span text) {
    return text.at + text.length;
}

static inline Span span_after(Span text, size_t count) {
    return (Span){text.at + count, text.length - count};
}

static inline bool span_equals(Span one, Span other) {
    return one.length == other.length && memcmp(one.at, other.at, one.length) == 0;
}

Span span_trimmed(Span text);
bool span_has_any(Span text, const char *set);

/* These four ignore the case of ASCII letters. `words` has a space between each two. */
bool span_matches(Span one, Span other);
bool span_is(Span text, const char *word);
bool span_starts(Span text, const char *prefix);
bool span_in(Span text, const char *words);

/* Each takes its result from the front of `rest`. A line comes trimmed; a word may be empty. */
bool take_line(Span *rest, Span *line);
Span take_word(Span *rest);
/* Up to the next tab, and trimmed; or a word. */
Span take_field(Span *line, bool has_tabs);
/* Passes empty lines, and those that start with one of `comment_marks`. */
bool take_content_line(Span *rest, const char *comment_marks, Span *line);

int count_words(Span text);

/* The value of a word of digits, at most INT64_MAX; else NONE. */
int64_t parse_count(Span word);

/* A decimal number, with an optional sign, fraction and exponent. */
bool is_number(Span word);
/* Of such a number. */
bool is_zero(Span number);

/* The line, from 1, of `position` in the text that begins at `start`. */
long line_number(const char *start, const char *position);
