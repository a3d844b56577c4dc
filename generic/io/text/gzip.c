#include "io/text/gzip.h"

#define ZLIB_CONST
#include <zlib.h>

enum { STEP = 1 << 18, GZIP_WINDOW = MAX_WBITS + 16, MEMORY_LEVEL = 8 };

bool is_gzipped(Span bytes) {
    return span_starts(bytes, "\x1F\x8B");
}

static void end_inflating(void *stream) {
    inflateEnd(stream);
}

static void end_deflating(void *stream) {
    deflateEnd(stream);
}

static void check_memory(Scope *scope, int code) {
    if (code == Z_MEM_ERROR)
        scope_fail(scope, STATUS_MEMORY, "out of memory in zlib");
}

/* Gives zlib a step's worth of `input` and of room in `output`, and moves both on. */
static int run_step(z_stream *stream, int (*step)(z_stream *, int), int last_flush, Span *input,
                    Buffer *output) {
    stream->next_in = (const Bytef *)input->at;
    stream->avail_in = (uInt)MIN(input->length, STEP);
    stream->next_out = (Bytef *)buffer_reserve(output, STEP);
    stream->avail_out = STEP;
    int code = step(stream, input->length <= STEP ? last_flush : Z_NO_FLUSH);
    check_memory(output->scope, code);
    *input = span_between((const char *)stream->next_in, span_end(*input));
    output->length += STEP - stream->avail_out;
    return code;
}

static bool is_padding(Span bytes) {
    while (bytes.length > 0 && (bytes.at[0] == 0 || is_one_of(bytes.at[0], "\r\n")))
        bytes = span_after(bytes, 1);
    return bytes.length == 0;
}

static void point_at_end(Reader *reader, Buffer *text) {
    Span so_far = buffer_text(text);
    reader->line = line_number(so_far.at, span_end(so_far));
}

/* Unpacks every member of the stream. With `keep` off, only counts. Returns the size. */
static uint64_t inflate_all(Reader *reader, z_stream *stream, Span input, Buffer *text, bool keep,
                            uint64_t limit) {
    uint64_t size = 0;
    inflateReset(stream);
    for (bool done = false; !done && size <= limit;) {
        size_t before = text->length = keep ? text->length : 0;
        int code = run_step(stream, inflate, Z_NO_FLUSH, &input, text);
        size += text->length - before;
        reader_spend(reader, STEP);
        done = code == Z_STREAM_END && !is_gzipped(input);
        if (done && keep && size <= limit && !is_padding(input))
            reader_warn(reader, "ignored %zu bytes after the end of the gzip stream", input.length);
        if (code == Z_STREAM_END) {
            inflateReset(stream);
        } else if (code != Z_OK && !keep) {
            break;
        } else if (code != Z_OK) {
            point_at_end(reader, text);
            reader_fail(reader, "the gzip stream is %s: fetch or pack the file again",
                        code == Z_BUF_ERROR ? "cut short" : "damaged");
        }
    }
    return size;
}

void gzip_unpack(Reader *reader, Buffer *bytes) {
    Scope *scratch = scope_open(reader->scope);
    z_stream *stream = NEW_ZEROED(scratch, z_stream, 1);
    check_memory(scratch, inflateInit2(stream, GZIP_WINDOW));
    scope_defer(scratch, end_inflating, stream);
    Span packed = buffer_text(bytes);
    Buffer text = {.scope = bytes->scope};
    uint64_t limit = MAX(FREELY_UNPACKED_BYTES, (uint64_t)packed.length * MAX_UNPACK_RATIO);
    limit = MIN(limit, MAX_TEXT_BYTES);
    /* Real graphs pack far less well than this. What does is measured before it gets memory. */
    uint64_t plausible = MIN(limit, (uint64_t)packed.length * (MAX_UNPACK_RATIO / 10) + STEP);
    if (inflate_all(reader, stream, packed, &text, true, plausible) > plausible) {
        point_at_end(reader, &text);
        if (inflate_all(reader, stream, packed, &text, false, limit) > limit)
            reader_refuse(reader, STATUS_LIMIT,
                          "%zu bytes of gzip unpack to more than the limit of %llu: if that is "
                          "right, unpack the file first",
                          packed.length, (unsigned long long)limit);
        text.length = 0;
        reader->line = 0;
        inflate_all(reader, stream, packed, &text, true, limit);
    }
    scope_close(scratch);
    buffer_replace(bytes, text);
}

void gzip_pack(Buffer *bytes) {
    Scope *scratch = scope_open(bytes->scope);
    z_stream *stream = NEW_ZEROED(scratch, z_stream, 1);
    check_memory(scratch, deflateInit2(stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, GZIP_WINDOW,
                                       MEMORY_LEVEL, Z_DEFAULT_STRATEGY));
    scope_defer(scratch, end_deflating, stream);
    Span input = buffer_text(bytes);
    Buffer packed = {.scope = bytes->scope};
    for (int code = Z_OK; code != Z_STREAM_END;) {
        code = run_step(stream, deflate, Z_FINISH, &input, &packed);
        REQUIRE(scratch, code == Z_OK || code == Z_STREAM_END);
        if (scope_spend(scratch, STEP))
            scope_fail(scratch, STATUS_HOST, "writing was interrupted");
    }
    scope_close(scratch);
    buffer_replace(bytes, packed);
}
