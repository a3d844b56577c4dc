#include "io/formats/xml/archive.h"

#include <zip.h>

enum { STEP = 1 << 18 };

bool is_zipped(Span bytes) {
    return bytes.length >= 4 && memcmp(bytes.at, "PK\3\4", 4) == 0;
}

static void close_archive(void *zip) {
    zip_discard(zip);
}

static void close_part(void *part) {
    zip_fclose(part);
}

static _Noreturn void fail_with_code(Reader *reader, int code) {
    if (code == ZIP_ER_MEMORY)
        scope_fail(reader->scope, STATUS_MEMORY, "out of memory in libzip");
    reader_fail(reader, "the zip archive is %s",
                code == ZIP_ER_NOPASSWD ? "encrypted: save the workbook without a password"
                : code == ZIP_ER_COMPNOTSUPP
                    ? "packed by an unknown method: save the workbook again"
                    : "damaged or cut short: fetch or save it again");
}

Archive archive_open(Reader *reader, Span bytes) {
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t *source = zip_source_buffer_create(bytes.at, bytes.length, 0, &error);
    zip_t *zip = source ? zip_open_from_source(source, ZIP_RDONLY, &error) : NULL;
    int code = zip_error_code_zip(&error);
    zip_error_fini(&error);
    if (!zip) {
        zip_source_free(source);
        fail_with_code(reader, code);
    }
    scope_defer(reader->scope, close_archive, zip);
    uint64_t limit = MAX(FREELY_UNPACKED_BYTES, (uint64_t)bytes.length * MAX_UNPACK_RATIO);
    return (Archive){reader, zip, MIN(limit, MAX_TEXT_BYTES)};
}

/* The stated size refuses a large part at once, and no more than that size is ever unpacked. */
Buffer archive_unpack(const Archive *archive, const char *name) {
    Reader *reader = archive->reader;
    Buffer bytes = {.scope = reader->scope};
    zip_stat_t facts;
    if (zip_stat(archive->zip, name, ZIP_FL_NOCASE, &facts) != 0)
        return bytes;
    if (facts.size > archive->limit)
        reader_refuse(
            reader, STATUS_LIMIT,
            "the part %.100s unpacks to more than the limit of %llu bytes: save the sheet as CSV",
            name, (unsigned long long)archive->limit);
    Scope *scratch = scope_open(reader->scope);
    zip_file_t *part = zip_fopen_index(archive->zip, facts.index, 0);
    if (!part)
        fail_with_code(reader, zip_error_code_zip(zip_get_error(archive->zip)));
    scope_defer(scratch, close_part, part);
    for (zip_int64_t count = 1; count > 0; bytes.length += (size_t)count) {
        count = zip_fread(part, buffer_reserve(&bytes, STEP), STEP);
        if (count < 0 || bytes.length + (size_t)count > facts.size)
            fail_with_code(reader, zip_error_code_zip(zip_file_get_error(part)));
        reader_spend(reader, (size_t)count);
    }
    scope_close(scratch);
    return bytes;
}
