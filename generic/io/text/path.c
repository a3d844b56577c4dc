#include "io/text/path.h"

static Span last_extension(Span path) {
    for (size_t i = path.length; i > 0 && path.at[i - 1] != '/'; i--)
        if (path.at[i - 1] == '.')
            return span_after(path, i);
    return span_after(path, path.length);
}

bool path_is_gzipped(const char *path) {
    return span_is(last_extension(span_of(path)), "gz");
}

Span path_extension(const char *path) {
    size_t packing = path_is_gzipped(path) ? strlen(".gz") : 0;
    return last_extension((Span){path, strlen(path) - packing});
}
