/*
 * Take the matrix over GF(2) that says which two pairings of k ends form a single cycle. If a row
 * is a sum of others, each 1 in it is a 1 in one of those, so it can go. Cygan, Kratsch and
 * Nederlof ("Fast Hamiltonicity checking via bases of perfect matchings") name 2^(k/2 - 1) columns
 * that span all the others, and only these are computed.
 */
#include "engines/hamilton/tables/represent.h"

#include "engines/dp/rowspace.h"
#include "engines/hamilton/tables/subgraph.h"

#include <string.h>

struct Representer {
    Scope *scope;
    Table patterns; /* of degrees; `trail` is the newest row with the pattern */
    IntList earlier, sizes;
    LIST_OF(bool) drop;
    RowSpace space;
};

Representer *representer_new(Scope *scope) {
    Representer *representer = NEW(scope, Representer, 1);
    *representer = (Representer){scope,
                                 {.scope = scope, .words = 1},
                                 {.scope = scope},
                                 {.scope = scope},
                                 {.scope = scope},
                                 {.scope = scope}};
    return representer;
}

/* The full nodes in the high half of the word, and the ends in the low half. */
static uint64_t pattern_of(const uint8_t *codes, int width) {
    uint64_t pattern = 0;
    for (int i = 0; i < width; i++)
        pattern |= ((uint64_t)(codes[i] == CODE_FULL) << MAX_BOUNDARY | (codes[i] >= CODE_MATE))
                   << i;
    return pattern;
}

/*
 * A column takes the ends after the first in twos. It pairs one of each two with the end that is
 * waiting, and the other then waits. `mate` follows the paths that this makes with the row.
 */
static void mark_columns(uint64_t *row, uint8_t *mate, const uint8_t *ends, int twos, int waiting,
                         int column) {
    if (twos == 0) {
        row_flip(row, column);
        return;
    }
    for (int pick = 0; pick < 2; pick++) {
        int picked = ends[pick], a = mate[waiting], b = mate[picked];
        if (a == picked)
            continue;
        mate[a] = (uint8_t)b;
        mate[b] = (uint8_t)a;
        mark_columns(row, mate, ends + 2, twos - 1, ends[!pick], 2 * column + pick);
        mate[a] = (uint8_t)waiting;
        mate[b] = (uint8_t)picked;
    }
}

static bool is_independent(Representer *representer, const uint8_t *codes, int width) {
    uint8_t mate[MAX_BOUNDARY] = {0}, ends[MAX_BOUNDARY] = {0};
    int count = 0;
    for (int i = 0; i < width; i++)
        if (codes[i] >= CODE_MATE) {
            mate[i] = codes[i] - CODE_MATE;
            ends[count++] = (uint8_t)i;
        }
    mark_columns(rowspace_new_row(&representer->space), mate, ends + 1, count / 2 - 1, ends[0], 0);
    return rowspace_offer(&representer->space);
}

static void group_rows(Representer *representer, const Table *table, int width) {
    table_reset(&representer->patterns, table->count / 2);
    representer->earlier.count = representer->sizes.count = representer->drop.count = 0;
    for (int row = 0; row < table->count && !scope_spend(representer->scope, 8 + width); row++) {
        uint64_t pattern = pattern_of((const uint8_t *)table_at(table, row)->key, width);
        Entry *entry = table_offer(&representer->patterns, &pattern, 0);
        int earlier = NONE;
        if (!entry) {
            entry = table_find(&representer->patterns, &pattern);
            earlier = entry->trail;
        }
        entry->trail = row;
        int size = earlier == NONE ? 1 : representer->sizes.at[earlier] + 1;
        PUSH(&representer->earlier, earlier);
        PUSH(&representer->sizes, size);
        PUSH(&representer->drop, false);
    }
}

void represent_rows(Representer *representer, Table *table, int width) {
    if (width < 4 || table->count < 3)
        return;
    Scope *scope = representer->scope;
    group_rows(representer, table, width);
    for (int group = 0; group < representer->patterns.count && !scope_spend(scope, 2); group++) {
        const Entry *entry = table_at(&representer->patterns, group);
        int ends = __builtin_popcount((uint32_t)entry->key[0]);
        int columns = ends < 4 ? 1 : 1 << (ends / 2 - 1);
        if (representer->sizes.at[entry->trail] <= columns)
            continue;
        rowspace_reset(&representer->space, columns);
        for (int row = entry->trail; row != NONE && !scope_spend(scope, 2 * width + columns);
             row = representer->earlier.at[row])
            representer->drop.at[row] =
                representer->space.rank == columns ||
                !is_independent(representer, (const uint8_t *)table_at(table, row)->key, width);
    }
    if (!scope_spend(scope, table->count))
        table_filter(table, representer->drop.at);
}
