/* The states of a dynamic program: keys of a few words, each with its least cost. */
#pragma once

#include "model/digraph.h"

typedef struct Entry {
    int64_t cost;
    int trail;     /* the partial solution, in a Trail */
    uint32_t hash; /* of the key */
    uint64_t key[];
} Entry;

/*
 * Start one as `{.scope = scope, .words = words}`. Entries are numbered in order of arrival. Once
 * its scope has stopped, a large table may fail to find keys that it holds.
 */
typedef struct Table {
    Scope *scope;
    int words;
    int count, capacity;
    uint64_t *entries;
    int *cells; /* open addressing: an entry's number, or NONE */
    int cell_count, cell_capacity;
} Table;

enum { ENTRY_HEADER_WORDS = sizeof(Entry) / sizeof(uint64_t) };

/* Valid until the table next grows. */
static inline Entry *table_at(const Table *table, int number) {
    return (Entry *)(table->entries + (size_t)number * (size_t)(ENTRY_HEADER_WORDS + table->words));
}

/* Empties the table for about `expected` entries, and keeps its memory. Call it before any use. */
void table_reset(Table *table, int expected);

/* Gives the memory back. The table can be reset again. */
void table_release(Table *table);

/* NULL if the key is absent. */
Entry *table_find(const Table *table, const uint64_t *key);

/*
 * If the key is new or was dearer, records the cost and returns the entry, whose trail the caller
 * must set. Otherwise NULL. `key` must not point into this table.
 */
Entry *table_offer(Table *table, const uint64_t *key, int64_t cost);

/* For a table that only numbers its keys, in their costs: the key's number, new or old. */
int table_intern(Table *table, const uint64_t *key);

/* Drops the entries whose numbers are marked in `drop`. The others keep their order. */
void table_filter(Table *table, const bool *drop);
