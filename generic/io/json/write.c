#include <math.h>
#include <stdio.h>

#include "io/json/json.h"
#include "io/text/scan.h"
#include "io/text/utf8.h"

enum { DRAIN_BYTES = 1 << 14, ESCAPE_BYTES = 6, MOST_DIGITS = 20, MILLION = 1000000 };
static const int64_t MOST_EXACT = (int64_t)1 << 53;

static void write_value(JsonWriter *writer, Value value, Shape shape, const char *section);

static char *put_escape(char *out, int unit) {
    return out + snprintf(out, ESCAPE_BYTES + 1, "\\u%04x", (unsigned)unit & 0xFFFFU);
}

/* Escapes what Tcl 8.6 or a strict reader of UTF-8 would not take as it is. */
static char *put_character(char *out, const char **at, const char *end) {
    const char *start = *at;
    int code = utf8_next(at, end);
    if (code >= BEYOND_BMP)
        return put_escape(put_escape(out, HIGH_SURROGATE + ((code - BEYOND_BMP) >> 10)),
                          LOW_SURROGATE + (code & 0x3FF));
    if (code != NOT_UTF8 && (code < ' ' || is_surrogate(code)))
        return put_escape(out, code);
    if (code == '"' || code == '\\')
        *out++ = '\\';
    while (start < *at)
        *out++ = *start++;
    return out;
}

static Span text_of(const JsonWriter *writer, Value value) {
    return value_text(writer->text.scope, writer->names, value);
}

void json_add_string(Buffer *buffer, Span text) {
    char *out = buffer_reserve(buffer, ESCAPE_BYTES * text.length + 2);
    *out++ = '"';
    for (const char *at = text.at, *end = span_end(text); at < end;)
        if (*at > '"' && *at <= '~' && *at != '\\')
            *out++ = *at++;
        else
            out = put_character(out, &at, end);
    *out++ = '"';
    buffer->length = (size_t)(out - buffer->at);
}

/* At least `least` digits. Batches write many numbers, and printf would take most of the time. */
static void write_digits(JsonWriter *writer, uint64_t number, int least) {
    char digits[MOST_DIGITS], *end = digits + MOST_DIGITS, *first = end;
    for (; number > 0 || end - first < least; number /= 10)
        *--first = (char)('0' + number % 10);
    buffer_add(&writer->text, span_between(first, end));
}

/* False if the value is not of this shape. */
static bool write_scalar(JsonWriter *writer, Value value, Shape shape) {
    Value typed;
    if (shape == SHAPE_BOOLEAN && value_as(value, VALUE_BOOLEAN, &typed)) {
        buffer_add_text(&writer->text, typed.integer ? "true" : "false");
    } else if ((shape == SHAPE_NUMBER || shape == SHAPE_WEIGHT) &&
               value_as(value, VALUE_INTEGER, &typed)) {
        if (shape == SHAPE_WEIGHT && (typed.integer > MOST_EXACT || typed.integer < -MOST_EXACT))
            return false;
        if (typed.integer < 0)
            buffer_add_byte(&writer->text, '-');
        write_digits(writer, typed.integer < 0 ? -(uint64_t)typed.integer : (uint64_t)typed.integer,
                     1);
    } else if (shape == SHAPE_NUMBER && value_as(value, VALUE_DECIMAL, &typed)) {
        buffer_add_text(&writer->text, decimal_text(typed.decimal).at);
    } else if (shape == SHAPE_SECONDS && value_as(value, VALUE_REAL, &typed) && typed.real >= 0 &&
               typed.real < (double)(INT64_MAX / MILLION)) {
        uint64_t microseconds = (uint64_t)llround(typed.real * MILLION);
        write_digits(writer, microseconds / MILLION, 1);
        buffer_add_byte(&writer->text, '.');
        write_digits(writer, microseconds % MILLION, 6);
    } else if (shape == SHAPE_NODE && value.kind == VALUE_NODE && !writer->names) {
        buffer_add_byte(&writer->text, '"');
        write_digits(writer, (uint64_t)value.integer, 1);
        buffer_add_byte(&writer->text, '"');
    } else {
        return false;
    }
    return true;
}

static Items items_of(const JsonWriter *writer, Value value, bool paired) {
    Items items;
    if (!value_items(writer->text.scope, value, false, &items) || (paired && items.count % 2 != 0))
        scope_fail(writer->text.scope, STATUS_USAGE,
                   "the result is damaged: expected a %s, but got \"%.60s\"",
                   paired ? "dict" : "list", text_of(writer, value).at);
    return items;
}

/* The last byte always tells whether something came before, as draining follows this. */
static void separate(JsonWriter *writer) {
    char last = writer->text.at[writer->text.length - 1];
    if (last != '{' && last != '[')
        buffer_add_byte(&writer->text, ',');
    if (writer->drain && writer->text.length >= DRAIN_BYTES)
        writer->drain(writer);
}

static void write_members(JsonWriter *writer, Value dict, Shape shape, const char *section) {
    Items items = items_of(writer, dict, true);
    for (int i = 0; i < items.count; i += 2) {
        separate(writer);
        Value key = item_at(&items, i), value = item_at(&items, i + 1);
        write_value(writer, key, SHAPE_NODE, NULL);
        buffer_add_byte(&writer->text, ':');
        if (shape == SHAPE_RECORD) {
            const char *name = text_of(writer, key).at;
            write_value(writer, value, writer->shape_of(writer->schema, section, name),
                        section ? section : name);
        } else {
            write_value(writer, value, shape == SHAPE_TREE ? SHAPE_NODE : SHAPE_RECORD, NULL);
        }
    }
}

static void write_list(JsonWriter *writer, Value list, Shape shape, const char *section) {
    Items items = items_of(writer, list, false);
    buffer_add_byte(&writer->text, '[');
    for (int i = 0; i < items.count; i++) {
        separate(writer);
        write_value(writer, item_at(&items, i), shape, section);
    }
    buffer_add_byte(&writer->text, ']');
}

static void write_value(JsonWriter *writer, Value value, Shape shape, const char *section) {
    static const Shape item_shapes[] = {
        [SHAPE_TEXTS] = SHAPE_TEXT, [SHAPE_NUMBERS] = SHAPE_NUMBER, [SHAPE_WEIGHTS] = SHAPE_WEIGHT,
        [SHAPE_NODES] = SHAPE_NODE, [SHAPE_GROUPS] = SHAPE_NODES,   [SHAPE_RECORDS] = SHAPE_RECORD};
    if (shape <= SHAPE_NODE) {
        if (!write_scalar(writer, value, shape))
            json_add_string(&writer->text, text_of(writer, value));
    } else if (shape == SHAPE_TREE || shape == SHAPE_RECORD || shape == SHAPE_RESULTS) {
        buffer_add_byte(&writer->text, '{');
        write_members(writer, value, shape, section);
        buffer_add_byte(&writer->text, '}');
    } else {
        write_list(writer, value, item_shapes[shape], section);
    }
}

void json_write(JsonWriter *writer, const Value *dicts, int count) {
    buffer_add_byte(&writer->text, '{');
    for (int i = 0; i < count; i++)
        write_members(writer, dicts[i], SHAPE_RECORD, NULL);
    buffer_add_byte(&writer->text, '}');
}
