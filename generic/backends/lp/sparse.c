#include "backends/lp/sparse.h"

#include <string.h>

Vector vector_new(Scope *scope, int size) {
    return (Vector){0, NEW(scope, int, size + 1), NEW_ZEROED(scope, double, size)};
}

Lines lines_new(Scope *scope, int count) {
    Lines lines = {NEW_ZEROED(scope, Line, count), NEW_ZEROED(scope, int, count), {.scope = scope}};
    RESERVE(&lines.entries, 1);
    return lines;
}

void lines_lay_out(Lines *lines, int count) {
    int total = 0;
    for (int i = 0; i < count; i++) {
        lines->line[i] = (Line){total, 0};
        total += lines->capacity[i];
    }
    lines->entries.count = 0;
    RESERVE(&lines->entries, total);
    lines->entries.count = total;
}

void lines_grow(Lines *lines, int line) {
    Line *own = &lines->line[line];
    int capacity = 2 * own->count + 2;
    RESERVE(&lines->entries, capacity);
    memcpy(lines->entries.at + lines->entries.count, lines->entries.at + own->start,
           (size_t)own->count * sizeof(Nonzero));
    own->start = lines->entries.count;
    lines->entries.count += capacity;
    lines->capacity[line] = capacity;
}
