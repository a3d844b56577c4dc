/* A binary heap of the items 0 to n-1, with the least key on top. Keys can change. */
#pragma once

#include <string.h>

#include "base/scope.h"

typedef struct HeapEntry {
    int64_t key;
    int item;
} HeapEntry;

typedef struct Heap {
    HeapEntry *at; /* at[0] is the top */
    int *position; /* by item: its place in `at`, counted from 1; 0 if it is absent */
    int count;
} Heap;

Heap heap_new(Scope *scope, int n);

/* Adds the item, or changes its key. O(log n), like the next two. */
void heap_set(Heap *heap, int item, int64_t key);
/* The item may be absent. */
void heap_remove(Heap *heap, int item);
int heap_pop(Heap *heap);

/* O(count). */
void heap_clear(Heap *heap);

static inline bool heap_has(const Heap *heap, int item) {
    return heap->position[item] > 0;
}

/* A key that sorts like `value`, which must not be negative. */
static inline int64_t heap_key_of(double value) {
    int64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}
