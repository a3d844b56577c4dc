/* `graph read`, `graph parse` and the method `write`. */
#include <errno.h>

#include "io/read.h"
#include "io/save.h"
#include "io/text/decode.h"
#include "io/text/gzip.h"
#include "io/text/utf8.h"
#include "io/write.h"
#include "tcl/arguments.h"
#include "tcl/graph_commands.h"

enum { READ_STEP = 1 << 18 };

static const Format *format_option(Call *call) {
    Tcl_Obj *value = option_word(call, "-format");
    if (!value || strcmp(Tcl_GetString(value), "auto") == 0)
        return NULL;
    if (span_in(span_of(Tcl_GetString(value)), "sparse6 digraph6"))
        return format_named("graph6");
    int index;
    call_check(call, Tcl_GetIndexFromObjStruct(call->interp, value, FORMATS, sizeof *FORMATS,
                                               "format", 0, &index));
    return &FORMATS[index];
}

static char separator_option(Call *call) {
    Tcl_Obj *value = option_word(call, "-separator");
    if (!value)
        return 0;
    Span text = span_of(Tcl_GetString(value));
    if (span_in(text, "tab \\t"))
        return '\t';
    if (span_is(text, "space"))
        return ' ';
    if (text.length != 1 || is_one_of(text.at[0], "\"\r\n"))
        scope_fail(call->scope, STATUS_USAGE,
                   "bad separator \"%.*s\": must be tab, space or one ASCII character but a quote",
                   SHOWN(text));
    return text.at[0];
}

static void columns_option(Call *call, Span *columns) {
    Tcl_Obj *value = option_word(call, "-columns");
    if (!value)
        return;
    int count;
    Tcl_Obj **items = get_list(call, value, &count);
    if (count != 2)
        scope_fail(
            call->scope, STATUS_USAGE,
            "bad columns \"%.100s\": must be a list of two header names, or of two positions",
            Tcl_GetString(value));
    for (int i = 0; i < 2; i++)
        columns[i] = span_from_tcl(call->scope, items[i]);
}

static Span text_option(Call *call, const char *name) {
    Tcl_Obj *value = option_word(call, name);
    return value ? span_from_tcl(call->scope, value) : (Span){0};
}

static ReadOptions read_options(Call *call) {
    static const char *const name_sources[] = {"auto", "id", "label", NULL}; /* as in Choice */
    ReadOptions options = {
        .format = format_option(call),
        .undirected = option_is_on(call, "-undirected"),
        .labels = option_word(call, "-names")
                      ? (Choice)get_choice(call, option_word(call, "-names"), "names", name_sources)
                      : CHOICE_AUTO,
        .separator = separator_option(call)};
    columns_option(call, options.columns);
    options.sheet = text_option(call, "-sheet");
    options.weights = text_option(call, "-weights");
    if (option_word(call, "-header"))
        options.header = option_is_on(call, "-header") ? CHOICE_YES : CHOICE_NO;
    Tcl_Obj *encoding = option_word(call, "-encoding"), *index = option_word(call, "-index");
    options.encoding = encoding ? Tcl_GetString(encoding) : NULL;
    options.has_index = index != NULL;
    options.index = index ? (int)get_integer(call, index, "index", 0, INT_MAX - 1) : 0;
    return options;
}

static _Noreturn void fail_on_file(Call *call, const char *verb, int error) {
    scope_fail(call->scope, STATUS_FILE, "cannot %s \"%.500s\": %s", verb,
               Tcl_GetString(call->args[0]),
               error == EISDIR ? "it is a directory, not a file" : Tcl_ErrnoMsg(error));
}

/* A channel in binary mode, which is put back as it was when the scope closes. */
typedef struct BinaryChannel {
    Tcl_Channel channel;
    Tcl_DString settings[4];
} BinaryChannel;

static const char *const CHANNEL_SETTINGS[] = {"-translation", "-encoding", "-eofchar",
                                               "-blocking"};

static void release_channel(void *data) {
    BinaryChannel *held = data;
    for (int i = 0; i < 4; i++) {
        Tcl_SetChannelOption(NULL, held->channel, CHANNEL_SETTINGS[i],
                             Tcl_DStringValue(&held->settings[i]));
        Tcl_DStringFree(&held->settings[i]);
    }
    Tcl_UnregisterChannel(NULL, held->channel);
}

static void hold_channel(Scope *scope, BinaryChannel *held, Tcl_Channel channel) {
    held->channel = channel;
    Tcl_RegisterChannel(NULL, channel);
    for (int i = 0; i < 4; i++) {
        Tcl_DStringInit(&held->settings[i]);
        Tcl_GetChannelOption(NULL, channel, CHANNEL_SETTINGS[i], &held->settings[i]);
    }
    Tcl_SetChannelOption(NULL, channel, "-translation", "binary");
    Tcl_SetChannelOption(NULL, channel, "-blocking", "1");
    scope_defer(scope, release_channel, held);
}

static bool names_standard_channel(const Call *call) {
    return strcmp(Tcl_GetString(call->args[0]), "-") == 0;
}

/* The file or standard channel that the first argument names, until `scope` closes. */
static Tcl_Channel open_channel(Call *call, Scope *scope, bool for_output) {
    BinaryChannel *held = NEW(scope, BinaryChannel, 1);
    Tcl_SetErrno(ENOENT);
    Tcl_Channel channel = names_standard_channel(call)
                              ? Tcl_GetChannel(call->interp, for_output ? "stdout" : "stdin", NULL)
                              : Tcl_FSOpenFileChannel(NULL, call->args[0], "r", 0);
    if (!channel)
        fail_on_file(call, for_output ? "write" : "read", Tcl_GetErrno());
    hold_channel(scope, held, channel);
    return channel;
}

static Buffer read_bytes(Call *call) {
    Scope *scratch = scope_open(call->scope);
    Tcl_Channel channel = open_channel(call, scratch, false);
    if (!names_standard_channel(call))
        Tcl_SetChannelBufferSize(channel, READ_STEP);
    Buffer bytes = {.scope = call->scope};
    while (!Tcl_Eof(channel) || bytes.capacity == 0) {
        Tcl_Size count = Tcl_Read(channel, buffer_reserve(&bytes, READ_STEP), READ_STEP);
        if (count < 0)
            fail_on_file(call, "read", Tcl_GetErrno());
        bytes.length += (size_t)count;
        if (bytes.length > MAX_TEXT_BYTES)
            scope_fail(scratch, STATUS_LIMIT, "a file may have at most %llu bytes",
                       (unsigned long long)MAX_TEXT_BYTES);
        if (scope_spend(scratch, READ_STEP))
            scope_fail(scratch, STATUS_HOST, "reading was interrupted");
        /* Whatever follows, an endless device among them, this is not text. */
        if (!has_byte_signature(buffer_text(&bytes)) &&
            memmem(bytes.at + bytes.length - count, (size_t)count, "\0\0\0\0\0\0\0\0", 8))
            break;
    }
    scope_close(scratch);
    return bytes;
}

Tcl_Obj *run_graph_read(Call *call) {
    ReadOptions options = read_options(call);
    if (!names_standard_channel(call))
        options.path = span_from_tcl(call->scope, call->args[0]).at;
    Buffer bytes = read_bytes(call);
    return call_adopt_graph(call, graph_read(call->scope, &bytes, &options));
}

/* True if every character is below 256; then `bytes` has them, one byte each. */
static bool narrow_to_bytes(Span text, Buffer *bytes) {
    for (const char *at = text.at; at < span_end(text);) {
        int code = utf8_next(&at, span_end(text));
        if (code == NOT_UTF8 || code > UINT8_MAX)
            return false;
        buffer_add_byte(bytes, (char)code);
    }
    return true;
}

/* A string stands for bytes if it starts as only bytes do, or if -encoding says so. */
static bool take_as_bytes(Span text, const char *encoding, Buffer *bytes) {
    bool may_have_signature = is_one_of(text.at[0], "\x1FP") || (unsigned char)text.at[0] > 127;
    if (!(encoding || may_have_signature) || !narrow_to_bytes(text, bytes))
        return false;
    Span narrowed = buffer_text(bytes);
    return has_byte_signature(narrowed) ||
           (encoding && (!span_in(span_of(encoding), "utf-8 utf8") || is_utf8(narrowed)));
}

Tcl_Obj *run_graph_parse(Call *call) {
    ReadOptions options = read_options(call);
    Span text = span_from_tcl(call->scope, call->args[0]);
    Buffer bytes = {.scope = call->scope};
    options.is_text = !take_as_bytes(text, options.encoding, &bytes);
    if (options.is_text) {
        bytes.length = 0;
        buffer_add(&bytes, text);
    }
    return call_adopt_graph(call, graph_read(call->scope, &bytes, &options));
}

static const Format *format_to_write(Call *call, const char *path) {
    const Format *format = format_option(call);
    if (!format)
        format = format_of_path(path);
    if (!format && path_extension(path).length == 0)
        format = format_named("edgelist");
    if (!format || !format->write)
        scope_fail(call->scope, STATUS_USAGE,
                   "cannot write %s \"%.*s\": -format may be edgelist, csv, dot, graphml, gexf, "
                   "json, gml or pajek",
                   format ? "the format" : "a file that ends in",
                   SHOWN(format ? span_of(format->name) : path_extension(path)));
    return format;
}

static void print_bytes(Call *call, Span bytes) {
    Tcl_Channel channel = open_channel(call, call->scope, true);
    while (bytes.length > 0) {
        size_t count = MIN(bytes.length, READ_STEP);
        if (Tcl_Write(channel, bytes.at, (Tcl_Size)count) < 0)
            fail_on_file(call, "write", Tcl_GetErrno());
        bytes = span_after(bytes, count);
    }
    if (Tcl_Flush(channel) != TCL_OK)
        fail_on_file(call, "write", Tcl_GetErrno());
}

Tcl_Obj *run_graph_write(Call *call) {
    const char *path = Tcl_GetString(call->args[0]);
    WriteOptions options = {format_to_write(call, path),
                            span_in(path_extension(path), "tsv tab") ? '\t' : ',',
                            option_is_on(call, "-escape")};
    call_borrow_own_graph(call);
    Buffer bytes = graph_write(call->scope, call->graph, &options);
    if (path_is_gzipped(path))
        gzip_pack(&bytes);
    if (names_standard_channel(call)) {
        print_bytes(call, buffer_text(&bytes));
        return NULL;
    }
    const char *native = Tcl_FSGetNativePath(call->args[0]);
    int error = native ? save_file(native, buffer_text(&bytes)) : ENOENT;
    if (error)
        fail_on_file(call, "write", error);
    return NULL;
}
