/*
 * Each value joins its parent before it is filled, so the held top value frees everything after a
 * failure. An object becomes a flat list, which Tcl reads as a dict.
 */
#include "tcl/json.h"

#include "io/text/utf8.h"
#include "tcl/room.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_DEPTH = 500 };

typedef struct Reader {
    Call *call;
    const char *start, *at; /* the text ends in NUL and holds no other */
    LIST_OF(char) word;
} Reader;

static void read_value(Reader *reader, Tcl_Obj *parent, int depth);

static _Noreturn void expected(const Reader *reader, const char *what) {
    Failure failure = {.status = STATUS_PARSE, .line = 1};
    for (const char *at = reader->start; at < reader->at; at++)
        failure.line += *at == '\n';
    snprintf(failure.message, sizeof failure.message, "line %ld: expected %s%s", failure.line, what,
             *reader->at ? "" : ", but the text ends");
    scope_raise(reader->call->scope, &failure);
}

static char peek(Reader *reader) {
    reader->at += strspn(reader->at, " \t\r\n");
    return *reader->at;
}

static bool accept(Reader *reader, const char *token) {
    size_t length = strlen(token);
    if (peek(reader) != *token || strncmp(reader->at, token, length) != 0)
        return false;
    reader->at += length;
    return true;
}

static int read_code_unit(Reader *reader) {
    char digits[5] = {0};
    for (int i = 0; i < 4; i++) {
        if (!isxdigit((unsigned char)*reader->at))
            expected(reader, "four hexadecimal digits after \\u");
        digits[i] = *reader->at++;
    }
    return (int)strtol(digits, NULL, 16);
}

static int read_escape(Reader *reader) {
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    if (*reader->at == 'u') {
        reader->at++;
        return read_code_unit(reader);
    }
    const char *letter = *reader->at ? strchr(letters, *reader->at) : NULL;
    if (!letter)
        expected(reader, "an escape after \\");
    reader->at++;
    return meanings[letter - letters];
}

/* Tcl 8.6 holds each half of a surrogate pair as a character. */
static void push_character(Reader *reader, int code) {
    if (TCL_HOLDS_FULL_UNICODE && is_high_surrogate(code) && strncmp(reader->at, "\\u", 2) == 0) {
        reader->at += 2;
        int low = read_code_unit(reader);
        if (!is_low_surrogate(low))
            expected(reader, "the second half of a surrogate pair");
        code = join_surrogates(code, low);
    }
    char bytes[4];
    for (int i = 0, length = utf8_put(bytes, code); i < length; i++)
        PUSH(&reader->word, bytes[i]);
}

static Tcl_Obj *read_text(Reader *reader) {
    reader->word.count = 0;
    RESERVE(&reader->word, 1);
    for (reader->at++; *reader->at != '"';) {
        if ((unsigned char)*reader->at < ' ')
            expected(reader, "a closing quote");
        char letter = *reader->at++;
        if (letter == '\\')
            push_character(reader, read_escape(reader));
        else
            PUSH(&reader->word, letter);
    }
    reader->at++;
    need_room(reader->call, 2 * (size_t)reader->word.count);
    return Tcl_NewStringObj(reader->word.at, reader->word.count);
}

static void skip_digits(Reader *reader) {
    if (!isdigit((unsigned char)*reader->at))
        expected(reader, "a value");
    while (isdigit((unsigned char)*reader->at))
        reader->at++;
}

static Tcl_Obj *read_number(Reader *reader) {
    const char *start = reader->at;
    reader->at += *reader->at == '-';
    if (*reader->at == '0')
        reader->at++;
    else
        skip_digits(reader);
    if (*reader->at == '.') {
        reader->at++;
        skip_digits(reader);
    }
    if (*reader->at == 'e' || *reader->at == 'E') {
        reader->at += reader->at[1] == '+' || reader->at[1] == '-' ? 2 : 1;
        skip_digits(reader);
    }
    return Tcl_NewStringObj(start, (Tcl_Size)(reader->at - start));
}

static Tcl_Obj *read_scalar(Reader *reader) {
    if (peek(reader) == '"')
        return read_text(reader);
    if (accept(reader, "true"))
        return Tcl_NewWideIntObj(1);
    if (accept(reader, "false"))
        return Tcl_NewWideIntObj(0);
    return accept(reader, "null") ? Tcl_NewObj() : read_number(reader);
}

static void read_items(Reader *reader, Tcl_Obj *list, int depth) {
    if (depth > MAX_DEPTH)
        expected(reader, "less nesting");
    bool is_object = *reader->at++ == '{';
    const char *closer = is_object ? "}" : "]";
    if (accept(reader, closer))
        return;
    do {
        if (is_object) {
            if (peek(reader) != '"')
                expected(reader, "a key in quotes");
            append(reader->call, list, read_text(reader));
            if (!accept(reader, ":"))
                expected(reader, "a colon");
        }
        read_value(reader, list, depth + 1);
    } while (accept(reader, ","));
    if (!accept(reader, closer))
        expected(reader, is_object ? "a comma or }" : "a comma or ]");
}

static void read_value(Reader *reader, Tcl_Obj *parent, int depth) {
    bool nests = peek(reader) == '{' || *reader->at == '[';
    Tcl_Obj *value = nests ? Tcl_NewObj() : read_scalar(reader);
    append(reader->call, parent, value);
    if (nests)
        read_items(reader, value, depth);
}

Tcl_Obj *json_read(Call *call, Tcl_Obj *text) {
    const char *start = Tcl_GetString(text);
    Reader reader = {call, start, start, {.scope = call->scope}};
    accept(&reader, "\xEF\xBB\xBF");
    if (peek(&reader) != '{')
        expected(&reader, "a JSON object");
    Tcl_Obj *record = call_hold(call, Tcl_NewObj());
    read_items(&reader, record, 0);
    if (peek(&reader))
        expected(&reader, "nothing after the first object");
    return record;
}
