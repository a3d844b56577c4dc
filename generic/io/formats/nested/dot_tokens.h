/* The tokens of Graphviz's DOT language. */
#pragma once

#include "io/text/reader.h"

/* Any other token is one character, which is its own kind. */
enum {
    DOT_END = 0,
    DOT_WORD = 256, /* a name, a numeral or a keyword */
    DOT_QUOTED,
    DOT_HTML,
    DOT_ARC,
    DOT_EDGE,
    DOT_UNCLOSED /* a string or a comment */
};

typedef struct DotToken {
    int kind;
    Span text; /* without quotes or outer angle brackets */
} DotToken;

/* `rest` has a NUL after its end. */
DotToken take_dot_token(Span *rest);

static inline bool is_dot_keyword(DotToken token, const char *keywords) {
    /* All keywords have four letters or more, and most names are told apart at once. */
    return token.kind == DOT_WORD && token.text.length > 3 && is_letter(span_end(token.text)[-1]) &&
           is_one_of(to_lower(token.text.at[0]), "negds") && span_in(token.text, keywords);
}

bool is_dot_id(DotToken token);

/* The reader's text, with one token in view. */
typedef struct DotScanner {
    Reader *reader;
    DotToken token;
    Buffer name;
} DotScanner;

void dot_advance(DotScanner *scanner);
/* Passes the token if it is of this kind. */
bool dot_accept(DotScanner *scanner, int kind);
_Noreturn void dot_fail_expecting(DotScanner *scanner, const char *what);
/* Valid until the next one. */
Span dot_take_id(DotScanner *scanner, const char *what);
