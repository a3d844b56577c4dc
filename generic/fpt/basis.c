#include "fpt/basis.h"

#include <string.h>

static uint64_t *row_at(const Basis *basis, int row) {
    return basis->rows + (size_t)row * (size_t)basis->words;
}

void basis_reset(Basis *basis, int columns) {
    basis->words = columns / 64 + 1;
    basis->rank = 0;
    if (columns >= basis->column_capacity)
        basis->row_of = list_grow(basis->scope, basis->row_of, &basis->column_capacity,
                                  (int64_t)columns + 1, sizeof(int));
    memset(basis->row_of, -1, (size_t)columns * sizeof(int));
}

uint64_t *basis_new_row(Basis *basis) {
    int64_t needed = ((int64_t)basis->rank + 1) * basis->words;
    if (needed > basis->word_capacity)
        basis->rows =
            list_grow(basis->scope, basis->rows, &basis->word_capacity, needed, sizeof(uint64_t));
    return memset(row_at(basis, basis->rank), 0, (size_t)basis->words * sizeof(uint64_t));
}

bool basis_offer(Basis *basis) {
    uint64_t *restrict row = row_at(basis, basis->rank);
    int words = basis->words;
    for (int word = 0; word < words; word++)
        while (row[word]) {
            int column = 64 * word + __builtin_ctzll(row[word]);
            if (basis->row_of[column] < 0) {
                basis->row_of[column] = basis->rank++;
                return true;
            }
            const uint64_t *restrict pivot = row_at(basis, basis->row_of[column]);
            for (int i = word; i < words; i++)
                row[i] ^= pivot[i];
            scope_spend(basis->scope, 2 + (words - word) / 2);
        }
    return false;
}
