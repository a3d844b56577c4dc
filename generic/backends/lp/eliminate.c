/* Singletons first, which is nearly all of a basis here; then Markowitz's rule on the nucleus. */
#include "backends/lp/eliminate.h"

#include <math.h>
#include <string.h>

#include "model/digraph.h"

static const double THRESHOLD = 0.1, NEGLIGIBLE = 1e-11;
enum { COLUMNS_SEARCHED = 3 };

static void take_pivot(Elimination *result, int row, int column, double value) {
    result->row_rank[row] = result->column_rank[column] = result->rank_count;
    result->pivot[result->rank_count++] = value;
}

/* Takes each line of `own` with one entry left, which may leave others so. */
static void peel(Scope *scope, Elimination *result, const Lines *own, const Lines *cross,
                 int *own_rank, int *cross_rank, int size) {
    int *left = NEW_ZEROED(scope, int, size), *queue = NEW(scope, int, size), count = 0;
    for (int i = 0; i < size; i++) {
        if (own_rank[i] != NONE)
            continue;
        FOR_LINE (own, i, entry)
            left[i] += cross_rank[entry->index] == NONE;
        if (left[i] == 1)
            queue[count++] = i;
    }
    while (count > 0) {
        int i = queue[--count];
        if (left[i] != 1)
            continue;
        const Nonzero *last = line_begin(own, i);
        while (cross_rank[last->index] != NONE)
            last++;
        own_rank[i] = cross_rank[last->index] = result->rank_count;
        result->pivot[result->rank_count++] = last->value;
        FOR_LINE (cross, last->index, entry)
            if (--left[entry->index] == 1)
                queue[count++] = entry->index;
    }
}

typedef struct Nucleus {
    Elimination *result;
    Lines columns, rows; /* `rows` has no values, and may name columns that have left it */
    int *row_count;
    int *first, *next, *previous, *listed, least; /* columns by their count */
    IntList singletons;                           /* rows that may have one entry left */
    Vector multipliers;
    int *updated; /* by row: the last column in which it was found */
} Nucleus;

static void unlist(Nucleus *nucleus, int column) {
    int next = nucleus->next[column], previous = nucleus->previous[column];
    *(previous == NONE ? &nucleus->first[nucleus->listed[column]] : &nucleus->next[previous]) =
        next;
    if (next != NONE)
        nucleus->previous[next] = previous;
}

static void enlist(Nucleus *nucleus, int column) {
    int count = nucleus->listed[column] = nucleus->columns.line[column].count;
    nucleus->previous[column] = NONE;
    nucleus->next[column] = nucleus->first[count];
    if (nucleus->first[count] != NONE)
        nucleus->previous[nucleus->first[count]] = column;
    nucleus->first[count] = column;
    if (count > 0)
        nucleus->least = MIN(nucleus->least, count);
}

typedef struct Choice {
    int row, column;
    int64_t fill;
} Choice;

static void consider_column(const Nucleus *nucleus, int column, Choice *best) {
    double largest = 0;
    FOR_LINE (&nucleus->columns, column, entry)
        largest = MAX(largest, fabs(entry->value));
    FOR_LINE (&nucleus->columns, column, entry) {
        int64_t fill = (int64_t)(nucleus->row_count[entry->index] - 1) *
                       (nucleus->columns.line[column].count - 1);
        if (fill < best->fill && fabs(entry->value) >= THRESHOLD * largest)
            *best = (Choice){entry->index, column, fill};
    }
}

static Choice choose_pivot(Nucleus *nucleus, int size) {
    Choice best = {NONE, NONE, INT64_MAX};
    while (nucleus->singletons.count > 0 && best.fill > 1) {
        int row = nucleus->singletons.at[--nucleus->singletons.count];
        if (nucleus->row_count[row] > 2 || nucleus->result->row_rank[row] != NONE)
            continue;
        FOR_LINE (&nucleus->rows, row, entry)
            if (nucleus->result->column_rank[entry->index] == NONE)
                consider_column(nucleus, entry->index, &best);
        if (best.row != NONE)
            break;
    }
    while (nucleus->least <= size && nucleus->first[nucleus->least] == NONE)
        nucleus->least++;
    int column = nucleus->least <= size ? nucleus->first[nucleus->least] : NONE;
    for (int k = 0; k < COLUMNS_SEARCHED && column != NONE && best.fill > 1; k++) {
        consider_column(nucleus, column, &best);
        column = nucleus->next[column];
    }
    return best;
}

static void drop_entry(Nucleus *nucleus, int column, Nonzero *entry) {
    int row = entry->index;
    *entry = line_begin(&nucleus->columns, column)[--nucleus->columns.line[column].count];
    if (--nucleus->row_count[row] <= 2)
        PUSH(&nucleus->singletons, row);
}

static void update_column(Nucleus *nucleus, int column, int pivot_row) {
    Lines *columns = &nucleus->columns;
    const Vector *multipliers = &nucleus->multipliers;
    double factor = 0;
    FOR_LINE (columns, column, entry)
        if (entry->index == pivot_row) {
            factor = entry->value;
            *entry = line_begin(columns, column)[--columns->line[column].count];
            break;
        }
    if (factor == 0)
        return;
    PUSH(&nucleus->result->rest, (Triple){pivot_row, column, factor});
    for (int k = columns->line[column].count - 1; k >= 0; k--) {
        Nonzero *entry = line_begin(columns, column) + k;
        nucleus->updated[entry->index] = column;
        entry->value -= factor * multipliers->value[entry->index];
        if (fabs(entry->value) < NEGLIGIBLE)
            drop_entry(nucleus, column, entry);
    }
    for (int k = 0; k < multipliers->count; k++) {
        int row = multipliers->index[k];
        if (nucleus->updated[row] != column) {
            lines_append(columns, column, row, -factor * multipliers->value[row]);
            lines_append(&nucleus->rows, row, column, 0);
            nucleus->row_count[row]++;
        }
    }
    unlist(nucleus, column);
    enlist(nucleus, column);
}

static void eliminate_pivot(Scope *scope, Nucleus *nucleus, Choice choice) {
    double pivot = 0;
    FOR_LINE (&nucleus->columns, choice.column, entry)
        if (entry->index == choice.row)
            pivot = entry->value;
    take_pivot(nucleus->result, choice.row, choice.column, pivot);
    unlist(nucleus, choice.column);
    FOR_LINE (&nucleus->columns, choice.column, entry) {
        if (entry->index == choice.row)
            continue;
        PUSH(&nucleus->result->rest, (Triple){entry->index, choice.column, entry->value});
        vector_set(&nucleus->multipliers, entry->index, entry->value / pivot);
        nucleus->updated[entry->index] = NONE;
        if (--nucleus->row_count[entry->index] <= 2)
            PUSH(&nucleus->singletons, entry->index);
    }
    for (int k = 0; k < nucleus->rows.line[choice.row].count; k++) {
        int column = line_begin(&nucleus->rows, choice.row)[k].index;
        if (nucleus->result->column_rank[column] == NONE)
            update_column(nucleus, column, choice.row);
    }
    scope_spend(scope, 20 + choice.fill * 4);
    vector_clear(&nucleus->multipliers);
}

static void eliminate_nucleus(Scope *scope, Elimination *result, const Lines *columns, int size) {
    Nucleus nucleus = {.result = result,
                       .columns = lines_new(scope, size),
                       .rows = lines_new(scope, size),
                       .row_count = NEW_ZEROED(scope, int, size),
                       .first = ints_filled(scope, size + 1, NONE),
                       .next = NEW(scope, int, size),
                       .previous = NEW(scope, int, size),
                       .listed = NEW(scope, int, size),
                       .least = size,
                       .singletons = {.scope = scope},
                       .multipliers = vector_new(scope, size),
                       .updated = NEW(scope, int, size)};
    for (int column = 0; column < size; column++) {
        if (result->column_rank[column] != NONE)
            continue;
        FOR_LINE (columns, column, entry)
            if (result->row_rank[entry->index] == NONE) {
                lines_append(&nucleus.columns, column, entry->index, entry->value);
                lines_append(&nucleus.rows, entry->index, column, 0);
                nucleus.row_count[entry->index]++;
            }
        enlist(&nucleus, column);
    }
    while (result->rank_count < size && !scope->stopped) {
        Choice choice = choose_pivot(&nucleus, size);
        if (choice.row == NONE)
            break;
        eliminate_pivot(scope, &nucleus, choice);
    }
}

static Lines transposed(Scope *scope, const Lines *columns, int size) {
    Lines rows = lines_new(scope, size);
    for (int column = 0; column < size; column++)
        FOR_LINE (columns, column, entry)
            rows.capacity[entry->index]++;
    lines_lay_out(&rows, size);
    for (int column = 0; column < size; column++)
        FOR_LINE (columns, column, entry)
            lines_append(&rows, entry->index, column, entry->value);
    return rows;
}

Elimination eliminate(Scope *scope, const Lines *columns, int size) {
    Elimination result = {0,
                          ints_filled(scope, size, NONE),
                          ints_filled(scope, size, NONE),
                          NEW(scope, double, size),
                          {.scope = scope}};
    Scope *scratch = scope_open(scope);
    Lines rows = transposed(scratch, columns, size);
    peel(scratch, &result, columns, &rows, result.column_rank, result.row_rank, size);
    peel(scratch, &result, &rows, columns, result.row_rank, result.column_rank, size);
    RESERVE(&result.rest, rows.entries.count);
    for (int column = 0; column < size; column++)
        FOR_LINE (columns, column, entry)
            if (result.column_rank[column] != result.row_rank[entry->index])
                result.rest.at[result.rest.count++] = (Triple){entry->index, column, entry->value};
    if (result.rank_count < size && !scope_stopped(scratch))
        eliminate_nucleus(scratch, &result, columns, size);
    scope_spend(scope, 8 * ((int64_t)size + rows.entries.count));
    scope_close(scratch);
    return result;
}
