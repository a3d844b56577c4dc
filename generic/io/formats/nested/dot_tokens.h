/* The tokens of Graphviz's DOT language. */
#pragma once

#include "io/text/scan.h"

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
    return token.kind == DOT_WORD && span_in(token.text, keywords);
}
