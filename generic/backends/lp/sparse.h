/* Sparse vectors, and lists of entries that can grow. */
#pragma once

#include "base/array.h"

/* `value` is dense and zero outside `index`. */
typedef struct Vector {
    int count, *index;
    double *value;
} Vector;

Vector vector_new(Scope *scope, int size);

static inline void vector_clear(Vector *vector) {
    for (int k = 0; k < vector->count; k++)
        vector->value[vector->index[k]] = 0;
    vector->count = 0;
}

/* The place must be zero so far. */
static inline void vector_set(Vector *vector, int index, double value) {
    vector->index[vector->count++] = index;
    vector->value[index] = value;
}

typedef struct Nonzero {
    int index;
    double value;
} Nonzero;

typedef struct Line {
    int start, count;
} Line;

/* The rows or the columns of a matrix. A line that outgrows its capacity moves to the end. */
typedef struct Lines {
    Line *line;
    int *capacity;
    LIST_OF(Nonzero) entries;
} Lines;

Lines lines_new(Scope *scope, int count);

/* Empties the lines and lays them out afresh, each with the `capacity` that the caller has set. */
void lines_lay_out(Lines *lines, int count);

void lines_grow(Lines *lines, int line);

static inline void lines_append(Lines *lines, int line, int index, double value) {
    if (lines->line[line].count == lines->capacity[line])
        lines_grow(lines, line);
    Line *own = &lines->line[line];
    lines->entries.at[own->start + own->count++] = (Nonzero){.index = index, .value = value};
}

static inline Nonzero *line_begin(const Lines *lines, int line) {
    return lines->entries.at + lines->line[line].start;
}

#define FOR_LINE(lines, which, entry)                                                              \
    for (Nonzero *entry = line_begin(lines, which),                                                \
                 *entry##_end = entry + (lines)->line[which].count;                                \
         entry < entry##_end; entry++)
