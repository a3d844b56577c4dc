#include "io/json/scanner.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#include "io/text/scan.h"
#include "io/text/utf8.h"

enum { MAX_DEPTH = 500 };

static _Noreturn void expected(const JsonScanner *scanner, const char *what) {
    Failure failure = {.status = STATUS_PARSE, .line = line_number(scanner->start, scanner->at)};
    (void)snprintf(failure.message, sizeof failure.message, "line %ld: expected %s%s", failure.line,
                   what, *scanner->at ? "" : ", but the text ends");
    scope_raise(scanner->scope, &failure);
}

static char peek(JsonScanner *scanner) {
    while (*scanner->at == ' ' || *scanner->at == '\n' || *scanner->at == '\t' ||
           *scanner->at == '\r')
        scanner->at++;
    return *scanner->at;
}

static inline bool accept(JsonScanner *scanner, const char *token) {
    size_t length = strlen(token);
    if (peek(scanner) != *token || strncmp(scanner->at, token, length) != 0)
        return false;
    scanner->at += length;
    return true;
}

JsonScanner json_scanner(Scope *scope, const char *text) {
    JsonScanner scanner = {.scope = scope, .start = text, .at = text};
    accept(&scanner, "\xEF\xBB\xBF");
    return scanner;
}

JsonType json_peek(JsonScanner *scanner) {
    switch (peek(scanner)) {
    case '{':
        return JSON_OBJECT;
    case '[':
        return JSON_ARRAY;
    case '"':
        return JSON_STRING;
    case 't':
    case 'f':
        return JSON_BOOLEAN;
    case 'n':
        return JSON_NULL;
    default:
        return JSON_NUMBER;
    }
}

void json_enter(JsonScanner *scanner, JsonType type) {
    if (json_peek(scanner) != type)
        expected(scanner, type == JSON_OBJECT ? "a JSON object" : "a JSON array");
    if (scanner->depth++ > MAX_DEPTH)
        expected(scanner, "less nesting");
    scanner->at++;
    scanner->is_first = true;
}

static inline bool goes_on(JsonScanner *scanner, const char *closer, const char *choices) {
    bool is_first = scanner->is_first;
    scanner->is_first = false;
    if (accept(scanner, closer)) {
        scanner->depth--;
        return false;
    }
    if (!is_first && !accept(scanner, ","))
        expected(scanner, choices);
    return true;
}

bool json_next_item(JsonScanner *scanner) {
    return goes_on(scanner, "]", "a comma or ]");
}

bool json_next_key(JsonScanner *scanner, Span *key) {
    if (!goes_on(scanner, "}", "a comma or }"))
        return false;
    if (peek(scanner) != '"')
        expected(scanner, "a key in quotes");
    *key = json_scalar(scanner);
    if (!accept(scanner, ":"))
        expected(scanner, "a colon");
    return true;
}

static int read_code_unit(JsonScanner *scanner) {
    char digits[5] = {0};
    for (int i = 0; i < 4; i++) {
        if (!isxdigit((unsigned char)*scanner->at))
            expected(scanner, "four hexadecimal digits after \\u");
        digits[i] = *scanner->at++;
    }
    return (int)strtol(digits, NULL, 16);
}

/* Half of a surrogate pair without the other stays as it is. */
static int read_code_point(JsonScanner *scanner) {
    int code = read_code_unit(scanner);
    if (!is_high_surrogate(code) || strncmp(scanner->at, "\\u", 2) != 0)
        return code;
    JsonScanner ahead = *scanner;
    ahead.at += 2;
    int low = read_code_unit(&ahead);
    if (!is_low_surrogate(low))
        return code;
    *scanner = ahead;
    return join_surrogates(code, low);
}

static int read_escape(JsonScanner *scanner) {
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    if (!is_one_of(*scanner->at, letters) && *scanner->at != 'u')
        expected(scanner, "an escape after \\");
    char letter = *scanner->at++;
    return letter == 'u' ? read_code_point(scanner) : meanings[strchr(letters, letter) - letters];
}

/* Up to the next quote or backslash. */
static Span read_plain(JsonScanner *scanner) {
    const char *start = scanner->at;
    for (; *scanner->at != '"' && *scanner->at != '\\'; scanner->at++)
        if ((unsigned char)*scanner->at < ' ')
            expected(scanner, "a closing quote");
    return span_between(start, scanner->at);
}

static Span read_string(JsonScanner *scanner) {
    scanner->at++;
    Span plain = read_plain(scanner);
    if (*scanner->at++ == '"')
        return plain;
    Buffer text = {.scope = scanner->scope};
    buffer_add(&text, plain);
    do {
        buffer_add_character(&text, read_escape(scanner));
        buffer_add(&text, read_plain(scanner));
    } while (*scanner->at++ != '"');
    return buffer_text(&text);
}

static void skip_digits(JsonScanner *scanner) {
    if (!is_digit(*scanner->at))
        expected(scanner, "a value");
    while (is_digit(*scanner->at))
        scanner->at++;
}

static void skip_number(JsonScanner *scanner) {
    scanner->at += *scanner->at == '-';
    if (*scanner->at == '0')
        scanner->at++;
    else
        skip_digits(scanner);
    if (*scanner->at == '.') {
        scanner->at++;
        skip_digits(scanner);
    }
    if (*scanner->at == 'e' || *scanner->at == 'E') {
        scanner->at += scanner->at[1] == '+' || scanner->at[1] == '-' ? 2 : 1;
        skip_digits(scanner);
    }
}

Span json_scalar(JsonScanner *scanner) {
    if (peek(scanner) == '"')
        return read_string(scanner);
    const char *start = scanner->at;
    bool is_non_number =
        scanner->allows_non_numbers &&
        (accept(scanner, "NaN") || accept(scanner, "Infinity") || accept(scanner, "-Infinity"));
    if (!is_non_number && !accept(scanner, "true") && !accept(scanner, "false") &&
        !accept(scanner, "null"))
        skip_number(scanner);
    return span_between(start, scanner->at);
}

void json_skip(JsonScanner *scanner) {
    JsonType type = json_peek(scanner);
    if (type != JSON_OBJECT && type != JSON_ARRAY) {
        json_scalar(scanner);
        return;
    }
    json_enter(scanner, type);
    for (Span key; type == JSON_OBJECT ? json_next_key(scanner, &key) : json_next_item(scanner);)
        json_skip(scanner);
}

void json_finish(JsonScanner *scanner) {
    if (peek(scanner))
        expected(scanner, "nothing after the first object");
}
