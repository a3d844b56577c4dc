#include "base/array.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 16, INSERTION_SORT_LIMIT = 24 };

void *list_grow(Scope *scope, void *items, int *capacity, int64_t needed, size_t size) {
    if (needed > INT_MAX)
        scope_fail(scope, STATUS_LIMIT, "the task needs a list of more than %d items", INT_MAX);
    int64_t grown = MIN(INT_MAX, MAX(needed, (int64_t)*capacity * 3 / 2 + FIRST_CAPACITY));
    items = scope_resize(scope, items, (size_t)grown, size);
    *capacity = (int)grown;
    return items;
}

int *ints_filled(Scope *scope, int count, int value) {
    int *values = NEW(scope, int, count);
    for (int i = 0; i < count; i++)
        values[i] = value;
    return values;
}

int *ints_copy(Scope *scope, const int *values, int count) {
    int *copy = NEW(scope, int, count);
    if (count > 0)
        memcpy(copy, values, (size_t)count * sizeof *copy);
    return copy;
}

int *ints_identity(Scope *scope, int count) {
    int *values = NEW(scope, int, count);
    for (int i = 0; i < count; i++)
        values[i] = i;
    return values;
}

static int compare_ints(const void *left, const void *right) {
    int a = *(const int *)left, b = *(const int *)right;
    return (a > b) - (a < b);
}

void ints_sort(int *values, int count) {
    if (count > INSERTION_SORT_LIMIT) {
        qsort(values, (size_t)count, sizeof *values, compare_ints);
        return;
    }
    for (int i = 1; i < count; i++) {
        int value = values[i], place = i;
        for (; place > 0 && values[place - 1] > value; place--)
            values[place] = values[place - 1];
        values[place] = value;
    }
}

Groups group_by(Scope *scope, const int *key, int count, int group_count) {
    int *start = NEW_ZEROED(scope, int, (size_t)group_count + 2);
    for (int i = 0; i < count; i++)
        if (key[i] >= 0)
            start[key[i] + 2]++;
    for (int g = 0; g < group_count; g++)
        start[g + 2] += start[g + 1];
    int *items = NEW(scope, int, start[group_count + 1]);
    for (int i = 0; i < count; i++)
        if (key[i] >= 0)
            items[start[key[i] + 1]++] = i;
    return (Groups){start, items};
}
