#include "backends/lp/lu.h"

#include <math.h>

static const double NEGLIGIBLE = 1e-11;
enum { WORD = 64 };

Lu lu_new(Scope *scope, const Elimination *elimination, int capacity) {
    int size = elimination->rank_count;
    Lu lu = {.size = size,
             .rank_count = size,
             .capacity = capacity,
             .lower_columns = lines_new(scope, capacity),
             .lower_rows = lines_new(scope, capacity),
             .upper_columns = lines_new(scope, capacity),
             .upper_rows = lines_new(scope, capacity),
             .inverse_pivot = NEW(scope, double, capacity),
             .pending = NEW_ZEROED(scope, uint64_t, capacity / WORD + 1),
             .pending_words = NEW_ZEROED(scope, uint64_t, capacity / WORD / WORD + 1),
             .spike = {.scope = scope},
             .leaving_row = {.scope = scope}};
    for (int rank = 0; rank < size; rank++)
        lu.inverse_pivot[rank] = 1 / elimination->pivot[rank];
    Lines *by_row[] = {&lu.lower_rows, &lu.upper_rows};
    Lines *by_column[] = {&lu.lower_columns, &lu.upper_columns};
    for (int k = 0; k < elimination->rest.count; k++) {
        Triple *triple = &elimination->rest.at[k];
        int row = elimination->row_rank[triple->row];
        int column = elimination->column_rank[triple->column];
        by_row[row < column]->capacity[row]++;
        by_column[row < column]->capacity[column]++;
    }
    for (int side = 0; side < 2; side++) {
        lines_lay_out(by_row[side], size);
        lines_lay_out(by_column[side], size);
    }
    for (int k = 0; k < elimination->rest.count; k++) {
        Triple *triple = &elimination->rest.at[k];
        int row = elimination->row_rank[triple->row];
        int column = elimination->column_rank[triple->column];
        double value = row < column ? triple->value : triple->value * lu.inverse_pivot[column];
        lines_append(by_row[row < column], row, column, value);
        lines_append(by_column[row < column], column, row, value);
    }
    return lu;
}

static inline void mark(uint64_t *pending, uint64_t *words, unsigned rank) {
    pending[rank / WORD] |= (uint64_t)1 << rank % WORD;
    words[rank / WORD / WORD] |= (uint64_t)1 << rank / WORD % WORD;
}

static inline int next_bit(uint64_t bits, bool upward) {
    return upward ? __builtin_ctzll(bits) : WORD - 1 - __builtin_clzll(bits);
}

/* One triangular solve, which keeps the ranks below `kept`. Two levels of bits order the ranks. */
static inline __attribute__((always_inline)) void
sweep(Lu *lu, Vector *vector, const Lines *lines, const double *scale, bool upward, int kept) {
    uint64_t *pending = lu->pending, *words = lu->pending_words;
    double *value = vector->value;
    for (int k = 0; k < vector->count; k++)
        mark(pending, words, (unsigned)vector->index[k]);
    int count = 0, top_count = lu->rank_count / WORD / WORD + 1;
    int64_t work = 0;
    for (int step = 0; step < top_count; step++) {
        int top = upward ? step : top_count - 1 - step;
        while (words[top]) {
            int word = top * WORD + next_bit(words[top], upward);
            while (pending[word]) {
                int bit = next_bit(pending[word], upward), rank = word * WORD + bit;
                pending[word] ^= (uint64_t)1 << bit;
                double x = scale ? value[rank] * scale[rank] : value[rank];
                value[rank] = 0;
                work += 2;
                if (fabs(x) < NEGLIGIBLE)
                    continue;
                if (rank < kept) {
                    value[rank] = x;
                    vector->index[count++] = rank;
                }
                work += lines->line[rank].count;
                FOR_LINE (lines, rank, entry) {
                    value[entry->index] -= entry->value * x;
                    mark(pending, words, (unsigned)entry->index);
                }
            }
            words[top] &= ~((uint64_t)1 << word % WORD);
        }
    }
    vector->count = count;
    lu->work += work;
}

void lu_solve(Lu *lu, Vector *vector, bool for_update) {
    sweep(lu, vector, &lu->lower_columns, NULL, true, lu->capacity);
    if (for_update) {
        lu->spike.count = 0;
        for (int k = 0; k < vector->count; k++)
            PUSH(&lu->spike, (Nonzero){vector->index[k], vector->value[vector->index[k]]});
    }
    sweep(lu, vector, &lu->upper_columns, lu->inverse_pivot, false, lu->capacity);
}

void lu_solve_transposed(Lu *lu, Vector *vector, bool for_update) {
    sweep(lu, vector, &lu->upper_rows, lu->inverse_pivot, true, lu->capacity);
    if (for_update) {
        lu->leaving_row.count = 0;
        for (int k = 0; k < vector->count; k++)
            PUSH(&lu->leaving_row, (Nonzero){vector->index[k], vector->value[vector->index[k]]});
    }
    sweep(lu, vector, &lu->lower_rows, NULL, false, lu->size);
}

int lu_update(Lu *lu, int leaving_rank, double pivot) {
    int rank = lu->rank_count++;
    double scale = 1 / lu->inverse_pivot[leaving_rank];
    lu->inverse_pivot[leaving_rank] = 0;
    lu->inverse_pivot[rank] = 1 / (pivot * scale);
    for (int k = 0; k < lu->leaving_row.count; k++) {
        Nonzero entry = lu->leaving_row.at[k];
        lines_append(&lu->lower_rows, rank, entry.index, -entry.value * scale);
        lines_append(&lu->lower_columns, entry.index, rank, -entry.value * scale);
    }
    for (int k = 0; k < lu->spike.count; k++) {
        Nonzero entry = lu->spike.at[k];
        if (lu->inverse_pivot[entry.index] == 0)
            continue;
        lines_append(&lu->upper_columns, rank, entry.index, entry.value);
        lines_append(&lu->upper_rows, entry.index, rank, entry.value);
    }
    lu->work += 4 * (int64_t)(lu->spike.count + lu->leaving_row.count);
    return rank;
}
