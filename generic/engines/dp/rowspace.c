#include "engines/dp/rowspace.h"

#include <string.h>

static uint64_t *row_at(const RowSpace *space, int row) {
    return space->rows + (size_t)row * (size_t)space->words;
}

void rowspace_reset(RowSpace *space, int columns) {
    space->words = columns / 64 + 1;
    space->rank = 0;
    if (columns >= space->column_capacity)
        space->row_of = list_grow(space->scope, space->row_of, &space->column_capacity,
                                  (int64_t)columns + 1, sizeof(int));
    memset(space->row_of, -1, (size_t)columns * sizeof(int));
}

uint64_t *rowspace_new_row(RowSpace *space) {
    int64_t needed = ((int64_t)space->rank + 1) * space->words;
    if (needed > space->word_capacity)
        space->rows =
            list_grow(space->scope, space->rows, &space->word_capacity, needed, sizeof(uint64_t));
    return memset(row_at(space, space->rank), 0, (size_t)space->words * sizeof(uint64_t));
}

bool rowspace_offer(RowSpace *space) {
    uint64_t *restrict row = row_at(space, space->rank);
    int words = space->words;
    for (int word = 0; word < words; word++)
        while (row[word]) {
            int column = 64 * word + __builtin_ctzll(row[word]);
            if (space->row_of[column] < 0) {
                space->row_of[column] = space->rank++;
                return true;
            }
            const uint64_t *restrict pivot = row_at(space, space->row_of[column]);
            for (int i = word; i < words; i++)
                row[i] ^= pivot[i];
            scope_spend(space->scope, 2 + (words - word) / 2);
        }
    return false;
}
