#include "problems/reading.h"

#include <pthread.h>

#include "base/text.h"
#include "io/formats.h"
#include "io/text/decode.h"
#include "problems/request/answer.h"

static const Problem READ = {
    .name = "read",
    .options = "format undirected encoding columns header names index separator weights sheet"};

static Signature signature;

static void make_signature(void) {
    signature = signature_of(&READ);
}

const Signature *reading_signature(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_signature);
    return &signature;
}

const Format *format_called(Scope *scope, const char *name) {
    const Format *format =
        format_named(span_in(span_of(name), "sparse6 digraph6") ? "graph6" : name);
    if (format || strcmp(name, "auto") == 0)
        return format;
    Text names = {.scope = scope};
    for (format = FORMATS; format->name; format++)
        text_printf(&names, ", %s", format->name);
    scope_fail(scope, STATUS_USAGE, "bad format \"%.100s\": must be auto%s", name, names.at);
}

static char separator_of(Scope *scope, Span text) {
    if (!text.at)
        return 0;
    if (span_in(text, "tab \\t"))
        return '\t';
    if (span_is(text, "space"))
        return ' ';
    if (text.length != 1 || is_one_of(text.at[0], "\"\r\n"))
        scope_fail(scope, STATUS_USAGE,
                   "bad separator \"%.*s\": must be tab, space or one ASCII character but a quote",
                   SHOWN(text));
    return text.at[0];
}

static void read_columns(const Request *request, Span *columns) {
    Value value = option_value(request, "columns");
    Items items;
    if (!value_exists(value))
        return;
    if (!value_items(request->scope, value, true, &items) || items.count != 2)
        scope_fail(
            request->scope, STATUS_USAGE,
            "bad columns \"%.100s\": must be a list of two header names, or of two positions",
            shown(request, value));
    for (int i = 0; i < 2; i++)
        columns[i] = value_text(request->scope, NULL, item_at(&items, i));
}

ReadOptions reading_options(Request *request) {
    request_read_options(request);
    const char *format = option_value(request, "format").text.at;
    ReadOptions options = {
        .format = format ? format_called(request->scope, format) : NULL,
        .encoding = option_value(request, "encoding").text.at,
        .undirected = option_flag(request, "undirected"),
        .labels = (Choice)MAX(0, option_int(request, "names")),
        .separator = separator_of(request->scope, option_value(request, "separator").text),
        .weights = option_value(request, "weights").text,
        .sheet = option_value(request, "sheet").text,
        .has_index = option_given(request, "index"),
        .index = MAX(0, option_int(request, "index"))};
    if (option_given(request, "header"))
        options.header = option_flag(request, "header") ? CHOICE_YES : CHOICE_NO;
    read_columns(request, options.columns);
    return options;
}

Buffer read_all(Scope *scope, ByteSource *read, void *source) {
    Buffer bytes = {.scope = scope};
    for (size_t count; (count = read(source, buffer_reserve(&bytes, READ_STEP))) > 0;) {
        bytes.length += count;
        if (bytes.length > MAX_TEXT_BYTES)
            scope_fail(scope, STATUS_LIMIT, "a file may have at most %llu bytes",
                       (unsigned long long)MAX_TEXT_BYTES);
        if (scope_spend(scope, READ_STEP))
            scope_fail(scope, STATUS_HOST, "reading was interrupted");
        /* Whatever follows, an endless device among them, this is not text. */
        if (!has_byte_signature(buffer_text(&bytes)) &&
            memmem(bytes.at + bytes.length - count, count, "\0\0\0\0\0\0\0\0", 8))
            break;
    }
    return bytes;
}
