#include "io/formats/escapes.h"

#include <libxml/HTMLparser.h>

#include "io/text/scan.h"
#include "io/text/utf8.h"

enum { LONGEST_REFERENCE = 12, DELETE = 127 };

const char *find_closing_quote(Span text, bool *escaped) {
    *escaped = false;
    const char *end = span_end(text);
    for (const char *at = text.at; at < end; at++) {
        if (*at != '"')
            continue;
        bool could_close = at + 1 == end || is_space(at[1]) || at[1] == ']';
        if (at == text.at || at[-1] != '\\' || (could_close && !*escaped))
            return at;
        *escaped = true;
    }
    return NULL;
}

static int numbered_character(Span digits) {
    bool hexadecimal = span_starts(digits, "x");
    int code = 0;
    for (size_t i = hexadecimal; i < digits.length; i++) {
        char c = to_lower(digits.at[i]);
        if (code > LAST_CHARACTER || !(is_digit(c) || (hexadecimal && c >= 'a' && c <= 'f')))
            return NONE;
        code = code * (hexadecimal ? 16 : 10) + (is_digit(c) ? c - '0' : c - 'a' + 10);
    }
    return digits.length > hexadecimal && code <= LAST_CHARACTER && !is_surrogate(code) ? code
                                                                                        : NONE;
}

/* The character that `name`, between "&" and ";", stands for, or NONE. */
static int referenced_character(Span name, bool named) {
    if (span_starts(name, "#"))
        return numbered_character(span_after(name, 1));
    char terminated[LONGEST_REFERENCE] = {0};
    memcpy(terminated, name.at, name.length);
    /* libxml2 2.15 deprecates this, and has no other way to its table than to parse a document. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
    const htmlEntityDesc *entity = named ? htmlEntityLookup((const xmlChar *)terminated) : NULL;
#pragma GCC diagnostic pop
    return entity ? (int)entity->value : NONE;
}

Span unescape(Scope *scope, Span text, bool named, bool escaped_quotes) {
    if (!escaped_quotes && !memchr(text.at, '&', text.length))
        return text;
    Buffer plain = {.scope = scope};
    while (text.length > 0) {
        const char *end =
            text.at[0] == '&' ? memchr(text.at, ';', MIN(text.length, LONGEST_REFERENCE)) : NULL;
        int code = end ? referenced_character(span_between(text.at + 1, end), named) : NONE;
        if (code != NONE)
            buffer_add_character(&plain, code);
        else if (!escaped_quotes || !span_starts(text, "\\\""))
            buffer_add_byte(&plain, text.at[0]);
        text = span_after(text, code != NONE ? (size_t)(end - text.at) + 1 : 1);
    }
    return buffer_text(&plain);
}

static const char *named_reference(int code) {
    return code == '&'   ? "&amp;"
           : code == '"' ? "&quot;"
           : code == '<' ? "&lt;"
           : code == '>' ? "&gt;"
                         : NULL;
}

void add_escaped(Buffer *buffer, Span text, const char *special, Escaping escaping) {
    for (const char *at = text.at, *end = span_end(text); at < end;) {
        int code = utf8_next(&at, end);
        bool is_special = code < ' ' || (code < DELETE ? is_one_of((char)code, special)
                                                       : escaping == ESCAPE_BY_NAME_ASCII);
        if (!is_special) {
            buffer_add_character(buffer, code);
        } else if (escaping != ESCAPE_BY_NUMBER && named_reference(code)) {
            buffer_add_text(buffer, named_reference(code));
        } else {
            buffer_add_text(buffer, "&#");
            buffer_add_number(buffer, code);
            buffer_add_byte(buffer, ';');
        }
    }
}
