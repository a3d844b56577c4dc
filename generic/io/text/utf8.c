#include "io/text/utf8.h"

#include <stdint.h>
#include <string.h>

int utf8_next(const char **at, const char *end) {
    static const int least[] = {0, 0x80, 0x800, BEYOND_BMP};
    const unsigned char *bytes = (const unsigned char *)(*at)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    int following = bytes[0] >= 0xF0 ? 3 : bytes[0] >= 0xE0 ? 2 : 1;
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4 || end - *at < following)
        return NOT_UTF8;
    int code = bytes[0] & (0x3F >> following);
    for (int i = 1; i <= following; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return NOT_UTF8;
        code = code << 6 | (bytes[i] & 0x3F);
    }
    bool is_nul = code == 0 && following == 1;
    if ((code < least[following] && !is_nul) || code > LAST_CHARACTER)
        return NOT_UTF8;
    *at += following;
    return code;
}

int utf8_put(char *out, int code) {
    static const int lead[] = {0, 0xC0, 0xE0, 0xF0};
    int following = code >= BEYOND_BMP ? 3 : code >= 0x800 ? 2 : code >= 0x80 || code == 0;
    for (int i = following; i > 0; i--, code >>= 6)
        out[i] = (char)(0x80 | (code & 0x3F));
    out[0] = (char)(lead[following] | code);
    return following + 1;
}

const char *utf8_skip_ascii(const char *at, const char *end) {
    for (uint64_t word; end - at >= (int)sizeof word; at += sizeof word) {
        memcpy(&word, at, sizeof word);
        if (word & 0x8080808080808080U)
            break;
    }
    while (at < end && (unsigned char)*at < 0x80)
        at++;
    return at;
}
