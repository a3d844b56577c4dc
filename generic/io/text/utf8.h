/* UTF-8, widened as names need it: C0 80 is NUL, and a lone surrogate is a character. */
#pragma once

#include <stdbool.h>

enum {
    NOT_UTF8 = -1,
    ESCAPE = 0x1B, /* starts the colour codes of a terminal */
    HIGH_SURROGATE = 0xD800,
    LOW_SURROGATE = 0xDC00,
    AFTER_SURROGATES = 0xE000,
    BYTE_ORDER_MARK = 0xFEFF,
    BEYOND_BMP = 0x10000,
    LAST_CHARACTER = 0x10FFFF
};

static inline bool is_high_surrogate(int code) {
    return code >= HIGH_SURROGATE && code < LOW_SURROGATE;
}

static inline bool is_low_surrogate(int code) {
    return code >= LOW_SURROGATE && code < AFTER_SURROGATES;
}

static inline bool is_surrogate(int code) {
    return code >= HIGH_SURROGATE && code < AFTER_SURROGATES;
}

static inline int join_surrogates(int high, int low) {
    return BEYOND_BMP + ((high - HIGH_SURROGATE) << 10) + (low - LOW_SURROGATE);
}

/* The character at `*at`, which it passes; or NOT_UTF8, and then it passes one byte. */
int utf8_next(const char **at, const char *end);

/* Writes up to four bytes, and returns how many. */
int utf8_put(char *out, int code);

/* The first byte above 127, or `end`. */
const char *utf8_skip_ascii(const char *at, const char *end);
