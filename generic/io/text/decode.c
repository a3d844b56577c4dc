#include "io/text/decode.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>

#include "io/text/gzip.h"
#include "io/text/utf8.h"

enum { SAMPLE_BYTES = 4096, STEP = 1 << 18, TAR_MAGIC_OFFSET = 257, END_OF_FILE_MARK = 0x1A };

#define BYTES(literal)                                                                             \
    { literal, sizeof(literal) - 1 }

typedef struct Signature {
    Span bytes;
    const char *meaning;
} Signature;

static const Signature MARKS[] = {
    {BYTES("\xEF\xBB\xBF"), "utf-8"},    {BYTES("\xFF\xFE\0\0"), "utf-32le"},
    {BYTES("\0\0\xFE\xFF"), "utf-32be"}, {BYTES("\xFF\xFE"), "utf-16le"},
    {BYTES("\xFE\xFF"), "utf-16be"},     {{0}, NULL}};

static const Signature CONTAINERS[] = {
    {BYTES("PK\3\4"), "a zip archive or a workbook: unpack it, or save the sheet as CSV"},
    {BYTES("\xD0\xCF\x11\xE0"), "an Office document: save the sheet as CSV"},
    {BYTES("BZh91AY&SY"), "packed with bzip2: unpack it first"},
    {BYTES("\xFD\x37zXZ"), "packed with xz: unpack it first"},
    {BYTES("\x28\xB5\x2F\xFD"), "packed with zstd: unpack it first"},
    {BYTES("7z\xBC\xAF"), "a 7-Zip archive: unpack it first"},
    {{0}, NULL}};

static const char *signature_of(Span bytes, const Signature *signatures) {
    for (; signatures->meaning; signatures++)
        if (span_equals((Span){bytes.at, MIN(bytes.length, signatures->bytes.length)},
                        signatures->bytes))
            break;
    return signatures->meaning;
}

bool has_byte_signature(Span bytes) {
    return is_gzipped(bytes) || signature_of(bytes, MARKS) || span_starts(bytes, "PK\3\4");
}

static void refuse_containers(Reader *reader, Span bytes) {
    const char *container = signature_of(bytes, CONTAINERS);
    if (bytes.length > TAR_MAGIC_OFFSET && memchr(bytes.at, 0, TAR_MAGIC_OFFSET) &&
        span_starts(span_after(bytes, TAR_MAGIC_OFFSET), "ustar"))
        container = "a tar archive: unpack it first";
    if (container)
        reader_fail(reader, "this is binary data, %s", container);
}

/* UTF-16 without a mark shows in the zero halves of its ASCII characters. */
static const char *unmarked_utf16(Span bytes) {
    size_t units = MIN(bytes.length, SAMPLE_BYTES) / 2, little = 0, big = 0;
    if (bytes.length % 2 != 0 || units < 3)
        return NULL;
    for (size_t i = 0; i < units; i++) {
        char first = bytes.at[2 * i], second = bytes.at[2 * i + 1];
        little += !second && ((unsigned char)first >= ' ' || is_one_of(first, "\t\r\n"));
        big += !first && ((unsigned char)second >= ' ' || is_one_of(second, "\t\r\n"));
    }
    return 3 * little > 2 * units ? "utf-16le" : 3 * big > 2 * units ? "utf-16be" : NULL;
}

/* The encoding in an XML declaration, unless it is one that the bytes would have shown. */
static Span declared_encoding(Span bytes) {
    const char *end = memchr(bytes.at, '>', MIN(bytes.length, SAMPLE_BYTES));
    const char *key = end && span_starts(bytes, "<?xml")
                          ? memmem(bytes.at, (size_t)(end - bytes.at), "encoding", 8)
                          : NULL;
    if (!key)
        return span_of("");
    key += 8 + strspn(key + 8, " =\"'");
    Span name = {key, strcspn(key, " \"'?>\r\n")};
    return span_starts(name, "utf") || span_in(name, "ascii us-ascii") ? span_of("") : name;
}

static void choose_encoding(const Reader *reader, Span bytes, char *encoding, size_t size) {
    const char *given = reader->options->encoding, *shown = signature_of(bytes, MARKS);
    bool is_wide = given && span_in(span_of(given), "unicode utf-16 utf16 ucs-2");
    if (!shown && (!given || is_wide))
        shown = unmarked_utf16(bytes);
    Span name = shown     ? span_of(shown)
                : is_wide ? span_of("utf-16le")
                : given   ? span_of(given)
                          : declared_encoding(bytes);
    (void)snprintf(encoding, size, "%.*s", SHOWN(name));
}

/* Tcl's names that iconv spells otherwise. Its own Shift JIS has no backslash and no tilde. */
static const char *iconv_name(const char *encoding) {
    static const char *const names[][2] = {{"shiftjis", "CP932"},
                                           {"shift_jis", "CP932"},
                                           {"shift-jis", "CP932"},
                                           {"sjis", "CP932"},
                                           {"macRoman", "MACINTOSH"},
                                           {"macCyrillic", "MAC-CYRILLIC"},
                                           {"macCentEuro", "MAC-CENTRALEUROPE"},
                                           {"iso2022-jp", "ISO-2022-JP"},
                                           {"iso2022-kr", "ISO-2022-KR"},
                                           {"latin-1", "ISO-8859-1"}};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (span_is(span_of(encoding), names[i][0]))
            return names[i][1];
    return encoding;
}

static void close_converter(void *converter) {
    iconv_close(converter);
}

static void convert(Reader *reader, Buffer *bytes, const char *encoding) {
    /* After a slash, iconv would take orders to drop or replace characters. */
    bool is_name = !strchr(encoding, '/');
    iconv_t converter = is_name ? iconv_open("UTF-8", iconv_name(encoding)) : NULL;
    if (!is_name || (intptr_t)converter == -1)
        scope_fail(
            reader->scope, STATUS_USAGE,
            "unknown encoding \"%s\": give -encoding a name such as utf-8, utf-16, cp1252 or "
            "iso8859-2",
            encoding);
    scope_defer(reader->scope, close_converter, converter);
    Buffer text = {.scope = bytes->scope};
    char *input = bytes->at;
    size_t left = bytes->length;
    /* A last call without input brings out a letter that was held back for its accents. */
    for (bool is_last = false; !is_last;) {
        is_last = left == 0;
        size_t size = MIN(STEP, 4 * left + 16), room = size;
        char *output = buffer_reserve(&text, size);
        bool failed =
            iconv(converter, is_last ? NULL : &input, &left, &output, &room) == (size_t)-1 &&
            errno != E2BIG;
        text.length += size - room;
        if (failed) {
            reader->line = line_number(text.at, output);
            reader_fail(reader,
                        "the text is not %s, or is cut short: name its encoding with "
                        "-encoding",
                        encoding);
        }
        reader_spend(reader, size);
    }
    buffer_replace(bytes, text);
}

typedef struct Census {
    size_t valid, invalid; /* characters above 127, and bytes that belong to none */
    const char *first_invalid;
} Census;

static bool is_character(int code) {
    return code > 0 && !is_surrogate(code);
}

static Census utf8_census(Span bytes) {
    Census census = {0};
    const char *end = span_end(bytes);
    for (const char *at = utf8_skip_ascii(bytes.at, end); at < end; at = utf8_skip_ascii(at, end)) {
        const char *start = at;
        if (is_character(utf8_next(&at, end)))
            census.valid++;
        else if (census.invalid++ == 0)
            census.first_invalid = start;
    }
    return census;
}

bool is_utf8(Span bytes) {
    return utf8_census(bytes).invalid == 0;
}

/* Where Windows-1252 has a gap, Latin-1 stands in, so that different bytes stay different. */
static int windows_character(unsigned char byte) {
    static const uint16_t from_128[32] = {
        0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021, 0x2C6,  0x2030, 0x160,
        0x2039, 0x152,  0x8D,   0x17D,  0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
    return byte >= 128 && byte < 160 ? from_128[byte - 128] : byte;
}

static void convert_windows(Reader *reader, Buffer *bytes, bool keep_utf8) {
    Buffer text = {.scope = bytes->scope};
    for (const char *at = bytes->at, *end = at + bytes->length; at < end;) {
        const char *after = at;
        int code = utf8_next(&after, end);
        bool keep = keep_utf8 && is_character(code);
        if (*at)
            buffer_add_character(&text, keep ? code : windows_character((unsigned char)*at));
        else
            buffer_add_byte(&text, 0);
        at = keep ? after : at + 1;
        reader_spend(reader, 1);
    }
    buffer_replace(bytes, text);
}

/* Text that names no encoding is UTF-8 if it can be. Returns what it was. */
static const char *guess_encoding(Reader *reader, Buffer *bytes) {
    Census census = utf8_census(buffer_text(bytes));
    if (census.invalid == 0)
        return "utf-8";
    bool mostly_utf8 = census.valid >= census.invalid;
    reader->line = line_number(bytes->at, census.first_invalid);
    if (reader->options->encoding)
        reader_fail(reader, "the text is not utf-8: name another encoding with -encoding");
    reader_warn_here(reader, "%s read as Windows-1252; -encoding names another",
                     mostly_utf8 ? "some bytes are not UTF-8, unlike the rest, and are"
                                 : "the text is not UTF-8, and is");
    reader->line = 0;
    convert_windows(reader, bytes, mostly_utf8);
    return mostly_utf8 ? "utf-8" : "cp1252";
}

/* CR, CR LF and the CR CR LF that comes of converting twice each become LF. */
static void unify_line_ends(Buffer *text) {
    char *out = memchr(buffer_text(text).at, '\r', text->length);
    if (!out)
        return;
    for (const char *at = out, *end = text->at + text->length; at < end; at++) {
        bool is_return = *at == '\r';
        if (!is_return)
            *out++ = *at;
        else if (at[1] != '\n' && !(at[1] == '\r' && at[2] == '\n'))
            *out++ = '\n';
    }
    text->length = (size_t)(out - text->at);
}

/* Blanks the marks around text that was copied from Markdown. */
static void remove_code_fence(Buffer *text) {
    Span inner = span_trimmed(buffer_text(text));
    const char *first_end = memchr(inner.at, '\n', inner.length);
    if (!span_starts(inner, "```") || !first_end ||
        !span_is(span_after(inner, inner.length - 4), "\n```"))
        return;
    memset(text->at + (inner.at - text->at), ' ', (size_t)(first_end - inner.at));
    text->length = (size_t)(span_end(inner) - text->at) - 3;
}

static void tidy(Reader *reader, Buffer *bytes) {
    unify_line_ends(bytes);
    if (bytes->length > 0 && bytes->at[bytes->length - 1] == END_OF_FILE_MARK)
        bytes->length--;
    Span text = buffer_text(bytes);
    size_t marks = 0;
    while (span_starts(span_after(text, marks), MARKS[0].bytes.at))
        marks += MARKS[0].bytes.length;
    if (marks > 0)
        memmove(bytes->at, bytes->at + marks, bytes->length -= marks);
    remove_code_fence(bytes);
    reader->text = reader->rest = text = buffer_text(bytes);
    const char *nul = memchr(text.at, 0, text.length);
    if (!nul && reader->options->is_text)
        nul = strstr(text.at, "\xC0\x80");
    reader->at = nul ? nul : text.at;
    if (nul)
        reader_fail(reader, "this is binary data (a NUL byte), not text");
}

void decode_text(Reader *reader, Buffer *bytes) {
    Origin *origin = &reader->graph->origin;
    for (int layers = 0; !reader->options->is_text && is_gzipped(buffer_text(bytes)); layers++) {
        if (layers == MAX_GZIP_LAYERS)
            reader_refuse(reader, STATUS_LIMIT, "more than %d layers of gzip", MAX_GZIP_LAYERS);
        gzip_unpack(reader, bytes);
        origin->gzipped = true;
    }
    const char *found = "utf-8";
    if (!reader->options->is_text) {
        refuse_containers(reader, buffer_text(bytes));
        choose_encoding(reader, buffer_text(bytes), origin->encoding, sizeof origin->encoding);
        bool is_named = origin->encoding[0] && !span_in(span_of(origin->encoding), "utf-8 utf8");
        if (is_named)
            convert(reader, bytes, origin->encoding);
        found = is_named ? NULL : guess_encoding(reader, bytes);
    }
    if (found)
        memcpy(origin->encoding, found, strlen(found) + 1);
    tidy(reader, bytes);
}
