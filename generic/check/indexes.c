#include "check/indexes.h"

#include <stdlib.h>
#include <string.h>

#define FOR_COLUMNS(all, list, i)                                                                  \
    for (int i = (all)->lists.start[list]; i < (all)->lists.start[(list) + 1]; i++)

/* Gives the columns of a list the mark `list`, and returns how many different ones it has. */
static int mark_columns(const ColumnLists *all, int list, int *mark) {
    int size = 0;
    FOR_COLUMNS(all, list, i) {
        size += mark[all->lists.items[i]] != list;
        mark[all->lists.items[i]] = list;
    }
    return size;
}

void check_indexes(const Checker *checker, const ColumnLists *sets, const ColumnLists *indexes,
                   const int *serves) {
    Scope *scope = checker->scope;
    const int *start = indexes->lists.start;
    int *mark = ints_filled(scope, indexes->column_count, NONE);
    for (int index = 0; index < indexes->count; index++)
        if (mark_columns(indexes, index, mark) != start[index + 1] - start[index])
            REFUSE(checker, "index %d repeats a column", index);
    mark = ints_filled(scope, indexes->column_count, NONE);
    for (int set = 0; set < sets->count; set++) {
        int index = serves[set], size = mark_columns(sets, set, mark);
        if (index < 0 || index >= indexes->count)
            REFUSE(checker, "set %d is served by index %d, which does not exist", set, index);
        for (int i = start[index]; i < start[index] + size; i++)
            if (i == start[index + 1] || mark[indexes->lists.items[i]] != set)
                REFUSE(checker, "set %d is no prefix of index %d", set, index);
    }
}

typedef struct Sorted {
    int *columns, size, position;
} Sorted;

static int compare_sorted(const void *left, const void *right) {
    const Sorted *a = left, *b = right;
    return a->size != b->size ? a->size - b->size
                              : memcmp(a->columns, b->columns, (size_t)a->size * sizeof(int));
}

/* Each list as a set in ascending order, and the sets from small to large. */
static Sorted *sorted_sets(Scope *scope, const ColumnLists *all) {
    Sorted *sets = NEW(scope, Sorted, all->count);
    int *columns = NEW(scope, int, all->lists.start[all->count]);
    int *mark = ints_filled(scope, all->column_count, NONE);
    for (int list = 0; list < all->count; list++) {
        Sorted *set = &sets[list];
        *set = (Sorted){columns + all->lists.start[list], 0, list};
        FOR_COLUMNS(all, list, i)
        if (mark[all->lists.items[i]] != list)
            mark[set->columns[set->size++] = all->lists.items[i]] = list;
        ints_sort(set->columns, set->size);
    }
    qsort(sets, (size_t)all->count, sizeof *sets, compare_sorted);
    return sets;
}

/* Files each set that is not empty under the column of it that occurs least. */
static Groups file_by_rarest(Scope *scope, const ColumnLists *all, const Sorted *sets) {
    int *uses = NEW_ZEROED(scope, int, all->column_count),
        *rarest = ints_filled(scope, all->count, NONE);
    for (int i = 0; i < all->lists.start[all->count]; i++)
        uses[all->lists.items[i]]++;
    for (int s = 0; s < all->count; s++)
        for (int i = 0; i < sets[s].size; i++)
            if (i == 0 || uses[sets[s].columns[i]] < uses[rarest[s]])
                rarest[s] = sets[s].columns[i];
    return group_by(scope, rarest, all->count, all->column_count);
}

static _Noreturn void refuse_nested(const Checker *checker, const Sorted *large,
                                    const Sorted *small) {
    REFUSE(checker, "in the antichain, set %d contains set %d", large->position, small->position);
}

static bool is_marked(const Sorted *set, const int *mark, int value) {
    for (int i = 0; i < set->size; i++)
        if (mark[set->columns[i]] != value)
            return false;
    return true;
}

bool check_set_antichain(const Checker *checker, const ColumnLists *sets,
                         const ColumnLists *antichain) {
    Scope *scope = checker->scope;
    const Sorted *given = sorted_sets(scope, sets), *members = sorted_sets(scope, antichain);
    Groups filed = file_by_rarest(scope, antichain, members);
    int *mark = ints_filled(scope, antichain->column_count, NONE);
    for (int s = 0; s < antichain->count; s++) {
        const Sorted *set = &members[s];
        if (!bsearch(set, given, (size_t)sets->count, sizeof *given, compare_sorted))
            REFUSE(checker, "set %d of the antichain is not one of the column sets", set->position);
        if (s > 0 && (set[-1].size == 0 || compare_sorted(set, set - 1) == 0))
            refuse_nested(checker, set, set - 1);
        for (int i = 0; i < set->size; i++)
            mark[set->columns[i]] = s;
        for (int i = 0; i < set->size; i++) {
            int first = filed.start[set->columns[i]], end = filed.start[set->columns[i] + 1],
                f = first;
            for (; f < end && members[filed.items[f]].size < set->size; f++)
                if (is_marked(&members[filed.items[f]], mark, s))
                    refuse_nested(checker, set, &members[filed.items[f]]);
            if (scope_spend(scope, f - first))
                return false;
        }
    }
    return true;
}
