#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>

void text_printf(Text *text, const char *format, ...) {
    for (int room = 1;;) {
        RESERVE(text, room);
        room = text->capacity - text->count;
        va_list arguments;
        va_start(arguments, format);
        int length = vsnprintf(text->at + text->count, (size_t)room, format, arguments);
        va_end(arguments);
        REQUIRE(text->scope, length >= 0);
        if (length < room) {
            text->count += length;
            return;
        }
        room = length + 1;
    }
}
