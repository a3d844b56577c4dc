/* Arrays in a scope. */
#pragma once

#include "base/scope.h"

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

/* A growing array. Start it as `{.scope = scope}`. */
#define LIST_OF(Type)                                                                              \
    struct {                                                                                       \
        Scope *scope;                                                                              \
        Type *at;                                                                                  \
        int count, capacity;                                                                       \
    }

typedef LIST_OF(int) IntList;

/* Makes room for `extra` more items. */
#define RESERVE(list, extra)                                                                       \
    ((list)->capacity - (list)->count < (extra)                                                    \
         ? (void)((list)->at = list_grow((list)->scope, (list)->at, &(list)->capacity,             \
                                         (int64_t)(list)->count + (extra), sizeof *(list)->at))    \
         : (void)0)

#define PUSH(list, ...) (RESERVE(list, 1), (void)((list)->at[(list)->count++] = (__VA_ARGS__)))

void *list_grow(Scope *scope, void *items, int *capacity, int64_t needed, size_t size)
    __attribute__((returns_nonnull));

int *ints_filled(Scope *scope, int count, int value);
int *ints_copy(Scope *scope, const int *values, int count);
/* 0, 1, ..., count-1. */
int *ints_identity(Scope *scope, int count);
void ints_sort(int *values, int count);

/* The place of `value` among ascending values, or -1. O(log count). */
static inline int ints_find(const int *values, int count, int value) {
    int low = 0;
    for (int left = count; left > 1; left -= left / 2)
        low += values[low + left / 2] <= value ? left / 2 : 0;
    return count > 0 && values[low] == value ? low : -1;
}

/* Items sorted by a key: group g is items[start[g]] up to items[start[g + 1]], ascending. */
typedef struct Groups {
    int *start, *items;
} Groups;

/* Groups 0 to count-1 by `key`, each below `group_count`. A negative key leaves one out. */
Groups group_by(Scope *scope, const int *key, int count, int group_count);

/* Disjoint sets over an array from ints_identity. */
static inline int set_find(int *leader, int item) {
    while (leader[item] != item)
        item = leader[item] = leader[leader[item]];
    return item;
}
