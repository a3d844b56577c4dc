#include "engines/dp/table.h"

#include <string.h>

enum { FEWEST_CELLS = 16, MOST_CELLS = 1 << 30, POLL_INTERVAL = 1 << 18 };

static uint32_t hash_of(const uint64_t *key, int words) {
    uint64_t hash = 0;
    for (int i = 0; i < words; i++) {
        hash = (hash ^ key[i]) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32;
    }
    return (uint32_t)((hash * 0xBF58476D1CE4E5B9U) >> 32);
}

static bool has_key(const Entry *entry, const uint64_t *key, int words) {
    for (int i = 0; i < words; i++)
        if (entry->key[i] != key[i])
            return false;
    return true;
}

/* The cell where the key is or would be. */
static inline int *probe(const Table *table, const uint64_t *key, uint32_t hash) {
    uint32_t mask = (uint32_t)table->cell_count - 1, cell = hash & mask;
    while (table->cells[cell] != NONE &&
           !has_key(table_at(table, table->cells[cell]), key, table->words))
        cell = (cell + 1) & mask;
    return &table->cells[cell];
}

/* Indexes the entries anew, in cells that `expected` entries fill at most half. */
static void reindex(Table *table, int expected) {
    int size = FEWEST_CELLS;
    while (size / 2 < expected && size < MOST_CELLS)
        size *= 2;
    if (size / 2 < table->count)
        scope_fail(table->scope, STATUS_LIMIT, "a table has more than %d states", MOST_CELLS / 2);
    if (size > table->cell_capacity) {
        table->cells = scope_resize(table->scope, table->cells, (size_t)size, sizeof(int));
        table->cell_capacity = size;
    }
    table->cell_count = size;
    memset(table->cells, NONE, (size_t)size * sizeof(int));
    for (int number = 0; number < table->count; number++) {
        if ((number + 1) % POLL_INTERVAL == 0 && scope_spend(table->scope, POLL_INTERVAL))
            return;
        uint32_t mask = (uint32_t)size - 1, cell = table_at(table, number)->hash & mask;
        while (table->cells[cell] != NONE)
            cell = (cell + 1) & mask;
        table->cells[cell] = number;
    }
}

static size_t entry_size(const Table *table) {
    return sizeof(Entry) + (size_t)table->words * sizeof(uint64_t);
}

void table_reset(Table *table, int expected) {
    table->count = 0;
    reindex(table, expected);
}

void table_release(Table *table) {
    scope_free(table->scope, table->entries);
    scope_free(table->scope, table->cells);
    *table = (Table){.scope = table->scope, .words = table->words};
}

Entry *table_find(const Table *table, const uint64_t *key) {
    int number = *probe(table, key, hash_of(key, table->words));
    return number == NONE ? NULL : table_at(table, number);
}

Entry *table_offer(Table *table, const uint64_t *key, int64_t cost) {
    uint32_t hash = hash_of(key, table->words);
    int *cell = probe(table, key, hash);
    if (*cell != NONE) {
        Entry *known = table_at(table, *cell);
        if (known->cost <= cost)
            return NULL;
        known->cost = cost;
        return known;
    }
    if (table->count == table->capacity)
        table->entries = list_grow(table->scope, table->entries, &table->capacity,
                                   (int64_t)table->count + 1, entry_size(table));
    *cell = table->count++;
    Entry *entry = table_at(table, *cell);
    entry->cost = cost;
    entry->hash = hash;
    for (int i = 0; i < table->words; i++)
        entry->key[i] = key[i];
    if (table->count > table->cell_count / 2)
        reindex(table, table->count);
    return entry;
}

int table_intern(Table *table, const uint64_t *key) {
    const Entry *known = table_find(table, key);
    if (known)
        return (int)known->cost;
    table_offer(table, key, table->count)->trail = NONE;
    return table->count - 1;
}

void table_filter(Table *table, const bool *drop) {
    int kept = 0;
    for (int number = 0; number < table->count; number++) {
        if (drop[number])
            continue;
        if (kept < number)
            memcpy(table_at(table, kept), table_at(table, number), entry_size(table));
        kept++;
    }
    if (kept == table->count)
        return;
    table->count = kept;
    reindex(table, kept);
}
