#include "io/text/buffer.h"

#include "io/text/utf8.h"

enum { FIRST_CAPACITY = 32, MOST_DIGITS = 10 };

char *buffer_reserve(Buffer *buffer, size_t extra) {
    if (buffer->capacity - buffer->length <= extra) {
        size_t capacity =
            MAX(buffer->length + extra + 1, buffer->capacity / 2 * 3 + FIRST_CAPACITY);
        buffer->at = scope_resize(buffer->scope, buffer->at, capacity, 1);
        buffer->capacity = capacity;
    }
    return buffer->at + buffer->length;
}

void buffer_add(Buffer *buffer, Span text) {
    if (text.length > 0)
        memcpy(buffer_reserve(buffer, text.length), text.at, text.length);
    buffer->length += text.length;
}

void buffer_add_text(Buffer *buffer, const char *text) {
    buffer_add(buffer, span_of(text));
}

void buffer_add_byte(Buffer *buffer, char byte) {
    *buffer_reserve(buffer, 1) = byte;
    buffer->length++;
}

void buffer_add_character(Buffer *buffer, int code) {
    int length = utf8_put(buffer_reserve(buffer, 4), code);
    buffer->length += (size_t)length;
}

void buffer_add_number(Buffer *buffer, int number) {
    char digits[MOST_DIGITS];
    size_t first = MOST_DIGITS;
    do {
        digits[--first] = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    buffer_add(buffer, (Span){digits + first, MOST_DIGITS - first});
}

Span buffer_text(Buffer *buffer) {
    *buffer_reserve(buffer, 0) = 0;
    return (Span){buffer->at, buffer->length};
}

void buffer_replace(Buffer *buffer, Buffer other) {
    scope_free(buffer->scope, buffer->at);
    *buffer = other;
}

Span span_copy(Scope *scope, Span text) {
    Buffer copy = {.scope = scope};
    buffer_add(&copy, text);
    return buffer_text(&copy);
}
