#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>

__attribute__((format(printf, 2, 0))) static void append(Text *text, const char *format,
                                                         va_list arguments) {
    for (int space = 1;;) {
        RESERVE(text, space);
        space = text->capacity - text->count;
        va_list copy;
        va_copy(copy, arguments);
        int length = vsnprintf(text->at + text->count, (size_t)space, format, copy);
        va_end(copy);
        REQUIRE(text->scope, length >= 0);
        if (length < space) {
            text->count += length;
            return;
        }
        space = length + 1;
    }
}

void text_printf(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    append(text, format, arguments);
    va_end(arguments);
}

const char *formatted(Scope *scope, const char *format, ...) {
    Text text = {.scope = scope};
    va_list arguments;
    va_start(arguments, format);
    append(&text, format, arguments);
    va_end(arguments);
    return text.at;
}
