#include "io/formats/nested/dot_tokens.h"

static bool is_name_start(char c) {
    return is_letter(c) || c == '_' || (unsigned char)c > 127;
}

/* Stops at a comment that is never closed. */
static const char *skip_space(const char *at) {
    for (;;) {
        const char *close = at[0] == '/' && at[1] == '*' ? strstr(at + 2, "*/") : NULL;
        if (close)
            at = close + 2;
        else if (is_space(*at))
            at++;
        else if (*at == '#' || (at[0] == '/' && at[1] == '/'))
            at += strcspn(at, "\n");
        else
            return at;
    }
}

static const char *string_end(const char *at) {
    for (at++; *at && *at != '"'; at++)
        at += at[0] == '\\' && at[1];
    return at;
}

static const char *html_end(const char *at) {
    for (size_t depth = 0; *at; at++) {
        depth += *at == '<';
        if (*at == '>' && --depth == 0)
            break;
    }
    return at;
}

/* `at` itself if no name or numeral starts there. */
static const char *word_end(const char *at) {
    const char *end = at;
    if (is_name_start(*at)) {
        while (is_name_start(*end) || is_digit(*end))
            end++;
        return end;
    }
    end += *end == '-';
    size_t whole = strspn(end, "0123456789");
    size_t fraction = end[whole] == '.' ? 1 + strspn(end + whole + 1, "0123456789") : 0;
    return whole > 0 || fraction > 1 ? end + whole + fraction : at;
}

DotToken take_dot_token(Span *rest) {
    const char *at = skip_space(rest->at), *end = word_end(at);
    DotToken token = {DOT_WORD, span_between(at, end)};
    if (*at == '"' || *at == '<') {
        end = *at == '"' ? string_end(at) : html_end(at);
        token = (DotToken){!*end        ? DOT_UNCLOSED
                           : *at == '"' ? DOT_QUOTED
                                        : DOT_HTML,
                           span_between(at + 1, end)};
        end += *end != 0;
    } else if (at[0] == '-' && is_one_of(at[1], "->")) {
        end = at + 2;
        token = (DotToken){at[1] == '>' ? DOT_ARC : DOT_EDGE, {at, 2}};
    } else if (end == at) {
        end += *at != 0;
        token =
            (DotToken){at[0] == '/' && at[1] == '*' ? DOT_UNCLOSED : *at, span_between(at, end)};
    }
    *rest = span_between(end, span_end(*rest));
    return token;
}

bool is_dot_id(DotToken token) {
    return token.kind == DOT_QUOTED || token.kind == DOT_HTML ||
           (token.kind == DOT_WORD &&
            !is_dot_keyword(token, "node edge graph digraph subgraph strict"));
}

void dot_advance(DotScanner *scanner) {
    Reader *reader = scanner->reader;
    DotToken token = scanner->token = take_dot_token(&reader->rest);
    reader->at = token.text.at;
    reader_spend(reader, token.text.length + 1);
    if (token.kind == DOT_UNCLOSED)
        reader_fail(reader, "a quote, \"<\" or comment is not closed: is the file cut short?");
}

bool dot_accept(DotScanner *scanner, int kind) {
    bool found = scanner->token.kind == kind;
    if (found)
        dot_advance(scanner);
    return found;
}

_Noreturn void dot_fail_expecting(DotScanner *scanner, const char *what) {
    if (scanner->token.kind == DOT_END)
        reader_fail(scanner->reader, "the file is cut short: expected %s", what);
    reader_fail(scanner->reader, "expected %s, but found \"%.*s\"", what,
                SHOWN(scanner->token.text));
}

/* Only \" and a backslash before a line end mean anything; others stay, as in Graphviz. */
static void add_unquoted(Buffer *name, Span text) {
    for (const char *at = text.at; at < span_end(text); at++) {
        bool is_escape = *at == '\\';
        at += is_escape;
        if (is_escape && !is_one_of(*at, "\"\n"))
            buffer_add_byte(name, '\\');
        if (!is_escape || *at != '\n')
            buffer_add_byte(name, *at);
    }
}

Span dot_take_id(DotScanner *scanner, const char *what) {
    DotToken token = scanner->token;
    if (!is_dot_id(token))
        dot_fail_expecting(scanner, what);
    dot_advance(scanner);
    if (token.kind == DOT_WORD)
        return token.text;
    scanner->name.length = 0;
    for (;; dot_advance(scanner)) {
        (token.kind == DOT_QUOTED ? add_unquoted : buffer_add)(&scanner->name, token.text);
        if (!dot_accept(scanner, '+'))
            return buffer_text(&scanner->name);
        if (scanner->token.kind != DOT_QUOTED && scanner->token.kind != DOT_HTML)
            dot_fail_expecting(scanner, "a quoted string after \"+\"");
        token = scanner->token;
    }
}
