#include "tcl/text.h"

#include "io/text/utf8.h"

enum { SURROGATE_LEAD_BYTE = 0xED };

Tcl_Obj *span_to_tcl(Span text) {
    const char *end = text.at + text.length, *plain = text.at, *at = utf8_skip_ascii(text.at, end);
    if (at == end)
        return Tcl_NewStringObj(text.at, (Tcl_Size)text.length);
    Tcl_Obj *value = Tcl_NewObj();
    while (at < end) {
        const char *start = at;
        int code = utf8_next(&at, end);
        if (code != NOT_UTF8 && (code < BEYOND_BMP || TCL_UTF_MAX > 3))
            continue;
        char pair[6] = "?";
        int length = 1;
        if (code != NOT_UTF8) {
            length = utf8_put(pair, HIGH_SURROGATE + ((code - BEYOND_BMP) >> 10));
            length += utf8_put(pair + length, LOW_SURROGATE + (code & 0x3FF));
        }
        Tcl_AppendToObj(value, plain, (Tcl_Size)(start - plain));
        Tcl_AppendToObj(value, pair, length);
        plain = at;
    }
    Tcl_AppendToObj(value, plain, (Tcl_Size)(end - plain));
    return value;
}

Tcl_Obj *text_to_tcl(const char *text) {
    return span_to_tcl(span_of(text));
}

static Span join_surrogate_pairs(Scope *scope, Span text) {
    if (!memchr(text.at, SURROGATE_LEAD_BYTE, text.length))
        return text;
    char *joined = NEW(scope, char, text.length + 1), *out = joined;
    for (const char *at = text.at, *end = at + text.length; at < end;) {
        const char *after = at;
        int high = utf8_next(&after, end);
        int low = is_high_surrogate(high) && after < end ? utf8_next(&after, end) : 0;
        if (is_low_surrogate(low)) {
            out += utf8_put(out, join_surrogates(high, low));
            at = after;
        } else {
            *out++ = *at++;
        }
    }
    *out = 0;
    return (Span){joined, (size_t)(out - joined)};
}

Span span_from_tcl(Scope *scope, Tcl_Obj *value) {
    Tcl_Size length;
    const char *text = Tcl_GetStringFromObj(value, &length);
    return join_surrogate_pairs(scope, (Span){text, (size_t)length});
}
