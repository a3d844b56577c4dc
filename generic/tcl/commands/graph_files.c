/* `graph read`, `graph parse` and the method `write`. */
#include <errno.h>

#include "io/read.h"
#include "io/save.h"
#include "io/text/decode.h"
#include "io/text/gzip.h"
#include "io/text/utf8.h"
#include "io/write.h"
#include "problems/reading.h"
#include "problems/request/answer.h"
#include "tcl/arguments.h"
#include "tcl/commands/graph.h"
#include "tcl/commands/tables.h"

/* Unlike format_called, it takes an abbreviation. */
static const Format *format_option(Call *call) {
    Tcl_Obj *word = option_word(call, "-format");
    int index;
    if (!word || span_in(span_of(Tcl_GetString(word)), "auto sparse6 digraph6"))
        return word ? format_called(call->scope, Tcl_GetString(word)) : NULL;
    call_check(call, Tcl_GetIndexFromObjStruct(call->interp, word, FORMATS, sizeof *FORMATS,
                                               "format", 0, &index));
    return &FORMATS[index];
}

static ReadOptions read_options(Call *call) {
    const Format *format = format_option(call);
    Request request = call_request(call, reading_signature());
    request_give(&request, "format", text_value(format ? format->name : NULL));
    return reading_options(&request);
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
    BinaryChannel *binary = data;
    for (int i = 0; i < 4; i++) {
        Tcl_SetChannelOption(NULL, binary->channel, CHANNEL_SETTINGS[i],
                             Tcl_DStringValue(&binary->settings[i]));
        Tcl_DStringFree(&binary->settings[i]);
    }
    Tcl_UnregisterChannel(NULL, binary->channel);
}

static void make_binary(Scope *scope, BinaryChannel *binary, Tcl_Channel channel) {
    binary->channel = channel;
    Tcl_RegisterChannel(NULL, channel);
    for (int i = 0; i < 4; i++) {
        Tcl_DStringInit(&binary->settings[i]);
        Tcl_GetChannelOption(NULL, channel, CHANNEL_SETTINGS[i], &binary->settings[i]);
    }
    Tcl_SetChannelOption(NULL, channel, "-translation", "binary");
    Tcl_SetChannelOption(NULL, channel, "-blocking", "1");
    scope_defer(scope, release_channel, binary);
}

static bool names_standard_channel(const Call *call) {
    return strcmp(Tcl_GetString(call->args[0]), "-") == 0;
}

/* The file or standard channel that the first argument names, until `scope` closes. */
static Tcl_Channel open_channel(Call *call, Scope *scope, bool for_output) {
    BinaryChannel *binary = NEW(scope, BinaryChannel, 1);
    Tcl_SetErrno(ENOENT);
    Tcl_Channel channel = names_standard_channel(call)
                              ? Tcl_GetChannel(call->interp, for_output ? "stdout" : "stdin", NULL)
                              : Tcl_FSOpenFileChannel(NULL, call->args[0], "r", 0);
    if (!channel)
        fail_on_file(call, for_output ? "write" : "read", Tcl_GetErrno());
    make_binary(scope, binary, channel);
    return channel;
}

typedef struct Input {
    Call *call;
    Tcl_Channel channel;
} Input;

static size_t read_step(void *source, char *place) {
    const Input *input = source;
    Tcl_Size count = Tcl_Eof(input->channel) ? 0 : Tcl_Read(input->channel, place, READ_STEP);
    if (count < 0)
        fail_on_file(input->call, "read", Tcl_GetErrno());
    return (size_t)count;
}

static Buffer read_bytes(Call *call) {
    Scope *scratch = scope_open(call->scope);
    Input input = {call, open_channel(call, scratch, false)};
    if (!names_standard_channel(call))
        Tcl_SetChannelBufferSize(input.channel, READ_STEP);
    Buffer bytes = read_all(call->scope, read_step, &input);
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
